using TbNotebooks.Terms;

namespace TbNotebooks.Tests;

/// <summary>Poisson counts with one shared rate and an exponential prior, so that every posterior and prediction has a closed form.</summary>
internal sealed record Conjugate(double[] Counts, double PriorMean = 5) : Model
{
    /// <summary>A fault to be caught: the likelihood takes the rate to be this many times what it records.</summary>
    public double Distortion { get; init; } = 1;

    public override string Name => "conjugate";

    private Table Table =>
        Table.From(new Provenance("counts"), ("area", Counts.Select((_, area) => $"A{area}")), ("count", Counts));

    private Grid Grid => new(Areas.From(Table), []);

    internal override ModelOutline Describe()
    {
        double[] people = [.. Counts.Select(_ => 1e5)];
        return new ModelOutline(
            Grid,
            people,
            [new("rate", "Rate", Quantity.RateUnit, ["mean"]) { IsReported = true }],
            [new("cases", "rate", Counts, people)],
            new Dictionary<string, Table> { ["data"] = Table }
        );
    }

    internal override Likelihood Build() =>
        new SharedRate(
            [.. Seen(Grid, Counts).Where(double.IsFinite)],
            Prior.ExponentialWithMean(PriorMean),
            Distortion
        );

    internal override Model WithCounts(
        IReadOnlyDictionary<string, double[]> counts,
        Provenance provenance,
        SeededRandom random
    ) => this with { Counts = counts["cases"] };

    private sealed class SharedRate : Likelihood
    {
        private readonly Scalar mean;
        private readonly double total,
            exposure;

        public SharedRate(double[] counts, Prior prior, double distortion) =>
            (mean, total, exposure) = (
                Own(new Scalar("mean", prior, Support.Positive)),
                counts.Sum(),
                counts.Length * distortion
            );

        public override double Evaluate()
        {
            mean.Gradient += (total / mean.Value) - exposure;
            return (total * Math.Log(mean.Value)) - (exposure * mean.Value);
        }

        public override void Record(DrawRecord record) { }
    }
}
