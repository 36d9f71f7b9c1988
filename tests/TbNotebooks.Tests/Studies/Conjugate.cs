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

    internal override void Write(JointDensity joint)
    {
        var m = new Equations(joint, CellTable.ByArea(Table, Grid.Areas), null, values => Seen(Grid, values));
        m.Observe(
            "cases",
            Counts,
            Formulas.Poisson(Distortion * m.Parameter("mean", Prior.ExponentialWithMean(PriorMean)))
        );
    }

    internal override Model WithCounts(
        IReadOnlyDictionary<string, double[]> counts,
        Provenance provenance,
        SeededRandom random
    ) => this with { Counts = counts["cases"] };
}
