using MathNet.Numerics;

namespace TbNotebooks;

/// <summary>The true values from which examples and stand-ins of the trend and spatial models are simulated.</summary>
internal static class SynthesisTruth
{
    /// <summary>How deaths come about and are recorded: the centres of the priors and of the experts' opinion.</summary>
    public static IReadOnlyDictionary<string, double> OfDeaths { get; } =
        new Dictionary<string, double>
        {
            ["misreporting.intercept"] = -2,
            ["misreporting.ill_defined"] = 3,
            ["misreporting.sigma"] = 0.3,
            ["survival_untreated"] = 0.435,
            ["death_if_lost"] = 0.05,
        };

    /// <summary>Simulates from these values, with the two intercepts moved until all areas together have this incidence and fraction treated.</summary>
    public static Simulation<TModel> SimulateAt<TModel>(
        this TModel model,
        IReadOnlyDictionary<string, double> values,
        double incidence,
        double fractionTreated,
        int? year = null
    )
        where TModel : SynthesisModel
    {
        // One seed gives the same effects each time, so only the intercepts change between rounds.
        Dictionary<string, double> moved = new(values)
        {
            ["incidence.intercept"] = 0,
            ["fraction_treated.intercept"] = 2,
        };
        for (int round = 0; round < 3; round++)
        {
            Fit trial = model.Simulate(seed: 1, moved).Truth;
            moved["incidence.intercept"] += Math.Log(incidence / trial.Incidence.Total().Draws(year: year)[0]);
            moved["fraction_treated.intercept"] +=
                SpecialFunctions.Logit(fractionTreated)
                - SpecialFunctions.Logit(trial.FractionTreated.Total().Draws(year: year)[0]);
        }

        return model.Simulate(seed: 1, moved);
    }
}
