using TbNotebooks.Papers;

namespace TbNotebooks.Tests.Papers;

public class MunicipalitiesPaperTests
{
    private static readonly FitOptions Few = new()
    {
        Chains = 2,
        Warmup = 60,
        Draws = 30,
        MaxDepth = 6,
    };
    private static readonly Lazy<(SpatialData Data, Fit Truth)> StandIn = new(() => MunicipalitiesPaper.StandIn(90));
    private static readonly Lazy<Fit> Fitted = new(() => new SpatialModel(StandIn.Value.Data).Fit(Few));

    [Theory, Reference("spatial-brazil")]
    public void The_authors_files_give_the_reference_inputs(string name)
    {
        SpatialData data = Datasets.BrazilMunicipalities();
        Table reference = Table.Read(Reference.File(name, "data.csv"));
        Assert.All(reference.Columns, column =>
            Assert.Equal(reference.Numbers(column), data.Table.Numbers(column), (a, b) => Math.Abs(a - b) < 1e-8)
        );
        Assert.Equal(
            NeighbourGraph.From(Table.Read(Reference.File(name, "neighbours.csv"))).For(data.Areas).Edges,
            data.Graph.Edges
        );
        Assert.Equal(
            ["Manaus", "Amazonas", "North"],
            new[] { "name", "state_name", "region" }.Select(column =>
                data.Table.Text(column)[data.Areas.IndexOf("1302603")]
            )
        );
    }

    [PrisonersFact]
    public void The_prisons_returns_give_the_reference_sums()
    {
        static IEnumerable<string> Rows(Table table) =>
            Enumerable.Range(0, table.RowCount).Select(table.Key(["area", "year", "prisoners"])).Order();
        Table prisoners = Datasets.BrazilPrisoners();

        Assert.Equal(["area", "year", "prisoners"], prisoners.Columns);
        Assert.Equal(Rows(Table.Read(Shared.File("reference/prisoners/december.csv"))), Rows(prisoners));
    }

    [Fact]
    public void Prisoners_are_averaged_over_the_years_reported_and_set_against_residents()
    {
        SpatialData invented = StandIn.Value.Data;
        var real = new Provenance("real.csv");
        Table table = invented
            .Table.WithProvenance(real)
            .With("notifications", invented.Table.Numbers("person_years").Select(people => Math.Round(people / 100)));
        var graph = new NeighbourGraph(invented.Graph.Codes, invented.Graph.Edges, real);
        Fit fit = new SpatialModel(SpatialData.From(table, graph)).Fit(Few);
        string area = invented.Areas[0];
        var prisoners = Table.From(real, ("area", new[] { area, area }), ("prisoners", new[] { 4000, 6000 }));

        Table listed = Table.From(MunicipalitiesPaper.HighestIncidence(fit, prisoners));

        Assert.Equal(
            Math.Round(1000 * 5000 / (table.Numbers("person_years")[0] / 3)),
            listed.Where("area", code => code == area).Numbers("prisoners_per_1000").Single()
        );
        Assert.Equal(1, listed.Numbers("prisoners_per_1000").Count(rate => rate > 0));
    }

    [Fact]
    public void The_stand_in_is_marked_and_has_the_published_totals()
    {
        (SpatialData data, Fit truth) = StandIn.Value;
        Assert.True(data.Provenance.IsSimulated);
        Assert.Equal(44.8, truth.Incidence.Total().Draws()[0], 0.05);
        Assert.Equal(0.86, truth.FractionTreated.Total().Draws()[0], 0.002);
    }

    [Fact]
    public void The_scenarios_add_up_and_are_a_hundredth_of_the_cases()
    {
        double[] gains = Table
            .From(MunicipalitiesPaper.OnePointScenarios(StandIn.Value.Truth))
            .Numbers("fewer_untreated_a_year");
        Assert.Equal(gains[2], gains[0] + gains[1], 1e-6);
        Assert.Equal(
            0.01
                * StandIn.Value.Truth.Incidence.Total().Draws()[0]
                * StandIn.Value.Data.Table.Numbers("person_years").Sum()
                / 3e5,
            gains[2],
            1e-3
        );
    }

    [Fact]
    public void The_most_untreated_are_listed_highest_first()
    {
        double[] people = Table.From(MunicipalitiesPaper.HighestUntreated(Fitted.Value)).Numbers("untreated_a_year");
        Assert.Equal(
            Fitted.Value.Untreated.CountPerYear(3).Summaries.Select(summary => summary.Mean).OrderDescending().Take(65),
            people
        );
    }

    [Fact]
    public void The_modes_average_to_the_whole()
    {
        Table modes = Table.From(MunicipalitiesPaper.Modes(Fitted.Value));
        int row = modes.Text("mean_of").ToList().IndexOf("incidence, all municipalities");
        double whole = new[] { "low_mode", "high_mode" }
            .Select(side => modes.Numbers(side, allowMissing: true))
            .Where(side => side[0] > 0)
            .Sum(side => side[0] * side[row]);
        Assert.Equal(Fitted.Value.Incidence.Total().Value().Mean, whole, 1e-6);
    }

    [Fact]
    public void The_tables_of_an_unconverged_fit_say_so() =>
        Assert.All(
            new[]
            {
                MunicipalitiesPaper.Modes,
                MunicipalitiesPaper.OnePointScenarios,
                MunicipalitiesPaper.HighestUntreated,
            },
            table => Assert.Equal("not converged", table(Fitted.Value)["fit"][0])
        );

    [Fact]
    public void Refits_hold_survival_at_their_priors_and_more_survival_means_more_incidence()
    {
        var refits = SurvivalRefits.Of(StandIn.Value.Data, (model, _) => model.Fit(Few));
        Assert.Equal(0.3, refits.Low.Parameter("survival_untreated").Summary.Mean, 0.005);
        Assert.Equal(0.7, refits.High.Parameter("survival_untreated").Summary.Mean, 0.005);
        Assert.True(refits.High.Incidence.Total().Value().Mean > refits.Low.Incidence.Total().Value().Mean);
        Assert.Matches(@"correlation is -?\d\.\d\d with incidence", MunicipalitiesFigures.Survival(refits.Weak).Note);
        Assert.DoesNotContain(MunicipalitiesPaper.Scorecard(Fitted.Value, refits).Rows, score =>
            score.Verdict == Agreement.NotRun
        );
    }

    [Fact]
    public void A_stand_in_reproduces_nothing_and_refits_wait()
    {
        Scorecard card = MunicipalitiesPaper.Scorecard(Fitted.Value, truth: StandIn.Value.Truth);
        Assert.Equal(
            [(Agreement.NotComparable, 54), (Agreement.NotRun, 4)],
            card.Rows.CountBy(score => score.Verdict).Select(pair => (pair.Key, pair.Value))
        );
    }
}
