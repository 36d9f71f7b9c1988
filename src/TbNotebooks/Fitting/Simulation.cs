namespace TbNotebooks;

/// <summary>A model on simulated data, with the truth behind those data.</summary>
/// <param name="Model">The model, ready to fit.</param>
/// <param name="Truth">The true values, as a fit with a single draw.</param>
public sealed record Simulation<TModel>(TModel Model, Fit Truth)
    where TModel : Model;

public static partial class ModelVariants
{
    /// <summary>Simulates new counts for the model's areas, populations and covariates.</summary>
    /// <param name="model">The model to simulate from.</param>
    /// <param name="seed">Fixes the result.</param>
    /// <param name="values">True values of parameters, by name. The rest are drawn from their priors.</param>
    public static Simulation<TModel> Simulate<TModel>(
        this TModel model,
        int seed = 1,
        IReadOnlyDictionary<string, double>? values = null
    )
        where TModel : Model
    {
        TModel pinned = (values ?? new Dictionary<string, double>()).Aggregate(model, (sofar, pair) =>
            sofar.WithPrior(pair.Key, Prior.Fixed(pair.Value))
        );
        Fit truth = pinned.SamplePrior(draws: 1, seed);
        var random = new SeededRandom(seed, RandomStreams.SimulatedCounts);
        double Draw(Observation observed, int cell) =>
            truth.ExpectedCounts(observed, cell)[0] < 1e12
                ? truth.NewValues(observed, cell, random)[0]
                : throw new InputException(
                    "The priors are too wide to simulate from: they gave an impossibly large count.",
                    "Give the parameters values, or narrower priors."
                );
        Dictionary<string, double[]> counts = truth.Outline.Observations.ToDictionary(
            observed => observed.Name,
            observed =>
                observed.Counts.Select((count, cell) => double.IsNaN(count) ? count : Draw(observed, cell)).ToArray()
        );
        return new Simulation<TModel>((TModel)model.Simulated(truth, counts, random), truth);
    }
}
