using TbNotebooks.Papers;
using TbNotebooks.Terms;

namespace TbNotebooks.Tests;

public class CustomModelTests
{
    private static readonly Table Counts = Table.From(
        new Provenance("counts.csv"),
        ("area", new[] { "a", "b", "c" }),
        ("cases", new[] { 3, 0, 9 }),
        ("expected", new[] { 2.0, 1, 5 })
    );

    [Fact]
    public void One_risk_under_a_flat_prior_has_the_Gamma_posterior()
    {
        var model = new CustomModel(Counts, cells => new PoissonCounts(cells, new Intercept("intercept", Prior.Flat)))
        {
            IsPoisson = true,
        };
        Fit fit = model.Fit();
        Summary all = fit["relative_risk"].Value("b"),
            withoutFirst = (model with { HeldOut = [new("a")] }).Fit()["relative_risk"].Value("a");

        Assert.True(model.CheckGradient().Passed);
        Assert.Equal(12 / 8.0, all.Mean, 4 * all.Mcse);
        Assert.Equal(9 / 6.0, withoutFirst.Mean, 4 * withoutFirst.Mcse);
        Assert.Equal([Math.Sqrt(12) / 8, Math.Sqrt(9) / 6], new[] { all.Sd, withoutFirst.Sd }, (a, b) =>
            Math.Abs((a / b) - 1) < 0.08
        );
        Assert.Equal(8 * all.Mean, fit["relative_risk"].Total().Count().Value().Mean, 1e-6);
    }

    [Fact]
    public void Counts_not_declared_Poisson_are_never_predicted_or_simulated_as_such()
    {
        var model = new CustomModel(Counts, cells => new PoissonCounts(
            cells,
            new Intercept("intercept", Prior.Normal(0, 1))
        ));

        Assert.Empty(model.Describe().Observations);
        Assert.Contains("IsPoisson", Assert.Throws<InputException>(() => model.Simulate()).Message);
        Assert.Contains(
            "relative_risk",
            Assert.Throws<InputException>((model with { Quantity = "rate" }).Describe).Message
        );
    }

    [Fact]
    public void Edited_equations_are_not_taken_for_the_saved_ones()
    {
        static string Settings(double offset) =>
            new CustomModel(Counts, cells => new PoissonCounts(
                cells,
                new Intercept("a", Prior.Flat),
                new Offset([offset])
            ))
                .Describe()
                .Settings["equations"];
        Assert.NotEqual(Settings(0), Settings(1));
    }

    [Fact]
    public void The_stand_in_is_marked_and_connected()
    {
        ((Table table, NeighbourGraph graph), _) = LipCancer.StandIn();
        Assert.True(table.Provenance.IsSimulated);
        Assert.Equal((1, (7 * 7) + (6 * 8)), (graph.Components.Count, graph.Edges.Count));
    }

    [Fact]
    public void Changed_assumptions_change_only_what_they_name()
    {
        var model = new TrendModel(TrendData.From(Toy.TrendTable()));
        (double a, double b) = (BetaPrior)
            model.WithMisreporting(times: 2, confidence: 0.1).Priors.MisreportingWhereRecordsAreGood;

        Assert.Equal((2 * 52.97 / 504.12, 50.412), (a / (a + b), a + b), (x, y) =>
            Math.Abs(x.Item1 - y.Item1) + Math.Abs(x.Item2 - y.Item2) < 1e-9
        );
        Assert.Equal(180, model.WithOverdiagnosis(0.1).Data.Table.Numbers("notifications")[0]);
        Assert.Equal(0.72, model.WithCoverageTimes(0.8).Data.Table.Numbers("death_coverage")[0], 1e-12);
    }
}
