using System.Text.RegularExpressions;

namespace TbNotebooks.Tests.Reader;

public sealed class MadeUpDataTests
{
    private const string Copied = "look calculated",
        Slipped = "do not follow the populations";

    [Theory]
    [InlineData("population", 6e-5, "The deaths are nearly one rate")]
    [InlineData("notifications", 0.08, "The deaths are nearly one share")]
    public void Deaths_that_were_calculated_are_noticed(string basis, double rate, string expected) =>
        Assert.InRange(
            Alarms(30, 0.4, expected, table =>
                table.With("deaths", table.Numbers(basis).Select(value => Math.Round(rate * value)))
            ),
            39,
            40
        );

    [Theory]
    [InlineData(30, 0, 34)]
    [InlineData(100, 50, 38)]
    public void A_column_that_slipped_by_a_row_is_noticed(int areas, int from, int least) =>
        Assert.InRange(
            Alarms(areas, 0.4, Slipped, table =>
                table.With(
                    "notifications",
                    table.Text("notifications").Where((_, row) => row != from).Append(table.Text("notifications")[from])
                )
            ),
            least,
            40
        );

    [Fact]
    public void So_is_one_that_was_sorted_alone() =>
        Assert.InRange(
            Alarms(60, 0.4, Slipped, table => table.With("notifications", table.Numbers("notifications").Order())),
            38,
            40
        );

    [Fact]
    public void Honest_data_seldom_raise_either_alarm()
    {
        IEnumerable<int> alarms =
            from areas in new[] { 5, 10, 30, 100 }
            from spread in new[] { 0, 0.3, 0.6, 1 }
            select Alarms(areas, spread, $"{Copied}|{Slipped}", table => table);
        Assert.InRange(alarms.Sum(), 0, 2);
    }

    [SharedTheory]
    [InlineData("trend-brazil-states")]
    [InlineData("spatial-brazil")]
    [InlineData("spatial-rio")]
    [InlineData("country-india")]
    [InlineData("country-pakistan")]
    [InlineData("prevalence-blantyre")]
    [InlineData("small-area-michigan")]
    public void Real_data_raise_neither(string folder) =>
        Assert.DoesNotMatch(
            $"{Copied}|{Slipped}",
            Table.Read(Shared.File($"reference/{folder}/data.csv")).Check().ToString()
        );

    /// <summary>In how many of 40 simulated countries a check says something. The spread is that of the log rates.</summary>
    private static int Alarms(int areas, double spread, string finding, Func<Table, Table> change)
    {
        var random = new SeededRandom(areas);
        Table Country()
        {
            double[] people =
            [
                .. Enumerable.Range(0, areas).Select(_ => Math.Round(2e5 * Math.Exp(random.NextNormal()))),
            ];
            double[] cases = [.. people.Select(count => 1e-3 * count * Math.Exp(spread * random.NextNormal()))];
            return Table.From(
                new Provenance("t"),
                ("area", Enumerable.Range(1, areas)),
                ("population", people),
                ("notifications", cases.Select(random.NextPoisson)),
                ("deaths", cases.Select(count => random.NextPoisson(0.08 * count)))
            );
        }

        return Enumerable.Range(0, 40).Count(_ => Regex.IsMatch(change(Country()).Check().ToString(), finding));
    }
}
