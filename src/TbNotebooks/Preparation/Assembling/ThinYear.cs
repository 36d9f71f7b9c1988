namespace TbNotebooks.Tables;

/// <summary>Finds the years that a table only brushes, as a year's file of records does with a few diagnoses from the year before.</summary>
internal static class ThinYear
{
    // TB does not change fivefold in a year, and from 50 cases nor does chance.
    public const double Share = 0.2;
    private const double Enough = 50;

    /// <summary>Reports and gives those years. Each is judged by the nearest covered one on the side of the fullest, even if that is not wanted.</summary>
    public static int[] Find(Join join, string column)
    {
        Period[] periods = join.Whole.When!.Periods;
        Dictionary<int, YearCoverage> years = YearCoverage.Of(periods);
        KeyValuePair<int, double>[] totals =
        [
            .. periods
                .Zip(join.Whole.Table.Text(column).Select(Table.NumberOrNaN))
                .Where(row =>
                    years[row.First.Year].IsWhole && years[row.First.Year].Uses(row.First) && !double.IsNaN(row.Second)
                )
                .AggregateBy(row => row.First.Year, 0.0, (sum, row) => sum + row.Second)
                .OrderBy(total => total.Key),
        ];
        if (totals.Length == 0)
        {
            return [];
        }

        int fullest = totals.Index().MaxBy(total => total.Item.Value).Index;
        SortedDictionary<int, Message> thin = [];
        foreach (
            IEnumerable<KeyValuePair<int, double>> side in new[]
            {
                totals[fullest..],
                Enumerable.Reverse(totals[..fullest]),
            }
        )
        {
            KeyValuePair<int, double> covered = totals[fullest];
            foreach (KeyValuePair<int, double> total in side)
            {
                if (covered.Value < Enough || total.Value >= Share * covered.Value)
                {
                    covered = total;
                }
                else if (join.Input.Options.Keeps(Words.Plain($"{total.Key}")))
                {
                    thin[total.Key] = Message.Of(
                        "join.thin_year",
                        new
                        {
                            year = total.Key,
                            total = total.Value,
                            usual = covered.Value,
                            other = covered.Key,
                        }
                    );
                }
            }
        }

        if (thin.Count > 0)
        {
            join.SayNotJoined(
                Message
                    .Of("join.thin_years", new { column, years = Message.List(thin.Values) })
                    .Then(Message.Of("join.keep_thin"))
            );
        }

        return [.. thin.Keys];
    }
}
