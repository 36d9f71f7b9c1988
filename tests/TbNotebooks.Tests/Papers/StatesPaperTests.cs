using TbNotebooks.Papers;

namespace TbNotebooks.Tests;

[Collection(WholeProcess.Name)]
public sealed class StatesPaperTests
{
    private static readonly FitOptions Brief = new()
    {
        Chains = 2,
        Warmup = 150,
        Draws = 150,
    };

    [Theory, Reference("trend-brazil-states")]
    public void The_authors_file_is_read_as_the_reference_reads_it(string name)
    {
        using var data = Variables.WithSharedData();
        Table ours = Datasets.BrazilStates().Table,
            reference = Table.Read(Reference.File(name, "data.csv"));

        Assert.Equal(reference.RowCount, ours.RowCount);
        Assert.All(reference.Columns, column =>
            Assert.Equal(reference.Numbers(column), ours.Numbers(column), (a, b) => Math.Abs(a - b) < 1e-9)
        );
        Assert.Empty(new TrendModel(Datasets.BrazilStates()).Describe().Warnings);
        Assert.StartsWith(
            "In 2018",
            Assert.Single(new TrendModel(Datasets.BrazilStates(lastYear: 2018)).Describe().Warnings)
        );
    }

    [SharedFact]
    public void The_real_data_are_consistent_with_the_headlines_and_what_needs_2008_is_not_comparable()
    {
        using var data = Variables.WithSharedData();

        Scorecard card = StatesPaper.Scorecard(new TrendModel(Datasets.BrazilStates()).Fit(Brief));

        Score Row(string published) => card.Rows.Single(row => row.Published == published);
        Assert.Equal(("38.3", Agreement.Consistent), (Row("38.3").Ours, Row("38.3").Verdict));
        Assert.Equal(Agreement.Consistent, Row("41.5 (40.7, 42.5)").Verdict);
        Assert.Equal(Agreement.Consistent, Row("Amazonas, Rio de Janeiro, Pernambuco").Verdict);
        Assert.All(card.Rows, row =>
            Assert.Equal(
                row.Figure.Contains("2008") || !row.Figure.Contains("2017"),
                row.Verdict == Agreement.NotComparable
            )
        );
    }

    [Fact]
    public void With_no_data_the_stand_in_is_announced_and_nothing_is_comparable()
    {
        using var scratch = new Scratch();
        using var bare = Variables.WithoutData(scratch);
        using var said = new StringWriter();
        using var host = new Cli.TerminalHost(new Cli.Terminal(TextWriter.Null, said));

        (TrendData data, Fit? truth) = Datasets.RealOrStandIn(() => Datasets.BrazilStates(), StatesPaper.StandIn);
        Scorecard card = StatesPaper.Scorecard(new TrendModel(data).Fit(Brief), truth);

        Assert.StartsWith("SIMULATED DATA", said.ToString());
        Assert.Equal(41.5, truth!.Incidence.Total().Draws(year: 2017)[0], 0.05);
        Assert.Equal(0.919, truth.FractionTreated.Total().Draws(year: 2017)[0], 0.0005);
        Assert.All(card.Rows, row => Assert.Equal(("simulated", Agreement.NotComparable), (row.Ours, row.Verdict)));
        Assert.InRange(Table.From(card.Recovery!.Estimates()).Numbers("correlation")[0], 0.99, 1);
    }

    [Fact]
    public void A_fit_to_other_areas_cannot_be_scored() =>
        Assert.Throws<InputException>(() => StatesPaper.Scorecard(Toy.TrendFit));
}
