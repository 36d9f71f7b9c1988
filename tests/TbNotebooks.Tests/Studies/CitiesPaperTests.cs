using TbNotebooks.Papers;

namespace TbNotebooks.Tests;

public class CitiesPaperTests
{
    [Fact]
    public void The_printed_tables_are_whole_and_keep_their_errata()
    {
        Assert.Equal(
            [27, 101, 101, 16, 12],
            Enumerable
                .Range(1, 4)
                .Select(CitiesPaper.AppendixTable)
                .Prepend(CitiesPaper.MainTable)
                .Select(table => table.RowCount)
        );
        Assert.Equal(
            CitiesPaper.AppendixTable(1).Text("area").Order(),
            CitiesPaper.AppendixTable(2).Text("area").Order()
        );
        Assert.Equal(2, CitiesPaper.MainTable.Text("name").Count(name => name == "Rio Branco"));
        Assert.Contains(
            "Gravataí",
            CitiesPaper.AppendixTable(2).Where("name", name => name == "Gravatá").Text("erratum")[0]
        );
        foreach (
            Table table in new[] { CitiesPaper.MainTable, CitiesPaper.AppendixTable(1), CitiesPaper.AppendixTable(2) }
        )
        {
            foreach (string quantity in new[] { "incidence", "fraction_treated", "untreated" })
            {
                Assert.All(
                    table.Numbers(quantity).Zip(table.Numbers($"{quantity}_lower"), table.Numbers($"{quantity}_upper")),
                    row => Assert.InRange(row.First, row.Second, row.Third)
                );
            }
        }
    }

    [SharedFact]
    public void Every_row_of_every_table_stands_in_the_paper()
    {
        static string Digits(string text) =>
            string.Join(
                ' ',
                System
                    .Text.RegularExpressions.Regex.Matches(text, @"(?<![\d.)])-?\d+(\.\d+)?|(?<=\d-)\d+\.\d+")
                    .Select(match => match.Value)
            );
        string[] lines =
        [
            .. File.ReadLines(Shared.File("papers/chitwood-2021-cities.md"))
                .Where(line => line.StartsWith('|'))
                .Select(Digits),
        ];
        foreach (Table table in Enumerable.Range(1, 4).Select(CitiesPaper.AppendixTable).Prepend(CitiesPaper.MainTable))
        {
            string[] columns =
            [
                .. table.Columns.Except(["area", "name", "state", "erratum", "parameter", "symbol", "alternative"]),
            ];
            Assert.All(
                Enumerable
                    .Range(0, table.RowCount)
                    .Select(row => Digits(string.Join(' ', columns.Select(column => table.Text(column)[row])))),
                row => Assert.Contains(lines, line => line.EndsWith(row, StringComparison.Ordinal))
            );
        }
    }

    [Fact]
    public void The_scorecard_judges_the_printed_tables_and_nothing_else_without_data()
    {
        IReadOnlyList<Score> rows = CitiesPaper.Scorecard().Rows;
        Assert.All(rows, row =>
            Assert.Equal(row.IsFromPrintedTables, row.Verdict is Agreement.Reproduced or Agreement.Differs)
        );
        Assert.All(rows.Where(row => row.Verdict == Agreement.Differs), row => Assert.NotEmpty(row.Note));
        Score mean = rows.Single(row =>
            row.Figure.StartsWith("Incidence in 2017, unweighted", StringComparison.Ordinal)
        );
        Assert.Equal(("51.4", Agreement.Differs), (mean.Ours, mean.Verdict));
        Assert.Equal(Agreement.Reproduced, rows.Single(row => row.Published == "13.7 to 138").Verdict);
    }

    [Fact]
    public void A_reviewers_own_file_has_every_figure_of_the_fit_judged()
    {
        using var scratch = new Scratch();
        Table invented = CitiesPaper.StandIn(cities: 4).Data.Table;
        IReadOnlyList<string> codes = CitiesPaper.AppendixTable(1).Text("area");
        invented
            .With("area", invented.Text("area").Select(code => codes[code[^1] - '1']))
            .WithProvenance(new Provenance("a reviewer's"))
            .Save(scratch["data.csv"]);
        var few = new FitOptions
        {
            Chains = 1,
            Warmup = 30,
            Draws = 20,
            MaxDepth = 3,
        };
        TrendModel model = CitiesPaper.Model(Datasets.Cities(scratch.Folder));

        Scorecard card = CitiesPaper.Scorecard(
            model.Fit(few).Sensitivity(CitiesPaper.Alternatives(model), few),
            null,
            null
        );

        Assert.DoesNotContain(card.Rows, row => row.Verdict == Agreement.NotComparable);
        Score cities = card.Rows.Single(row => row.Published == "101 cities");
        Assert.Equal(Agreement.Differs, cities.Verdict);
        Assert.Contains("of 606 agree [not converged]", cities.Ours);
    }

    [Fact]
    public void The_stand_in_is_marked_has_the_published_parameters_and_takes_each_alternative()
    {
        (TrendData data, Fit truth) = CitiesPaper.StandIn(cities: 8);
        Assert.True(data.Provenance.IsSimulated);
        Assert.Equal(0.5196, truth.Parameter("survival_untreated").Draws()[0], 1e-6);
        var alternatives = CitiesPaper.Alternatives(CitiesPaper.Model(data));
        Assert.Equal(
            7,
            alternatives
                .Select(named => RunRecord.Of(named.Model, named.Model.Describe(), new()).Fingerprint)
                .Distinct()
                .Count()
        );
        Assert.Equal(2, alternatives.Single(named => named.Name == "less certain experts").Model.ReplacedPriors.Count);
        Assert.Throws<InputException>(() => CitiesPaper.Beside(truth));
    }
}
