namespace TbNotebooks.Papers;

// Invented covariates that go with an area's size and drift over the years, as real ones do.
public sealed partial class MortalityStandIn
{
    private static (Table Census, Table Covariates) InventCovariates(Table people, SeededRandom random)
    {
        int[] years = [.. people.Years("year").Distinct().Order()];
        (string Code, double People)[] areas =
        [
            .. people
                .Text("area")
                .Zip(people.Numbers("population"))
                .GroupBy(row => row.First, row => row.Second)
                .Select(area => (area.Key, area.Sum() / years.Length)),
        ];

        // A value for each area and year, an area's years together. Drift is over a decade.
        double[] Invent(int[] wanted, double urban, double drift, double yearly) =>
            [
                .. areas.SelectMany(area =>
                {
                    double level = (urban * Math.Log((area.People + 1) / 12_000)) + random.NextNormal();
                    return wanted.Select(year => level + (drift * (year - 2008) / 10) + (yearly * random.NextNormal()));
                }),
            ];

        int[] censuses = [2000, 2010];
        Table census = Table.From(
            Source,
            ("area", areas.SelectMany(area => censuses.Select(_ => area.Code))),
            ("year", areas.SelectMany(_ => censuses)),
            ("crowding", Invent(censuses, 0.2, -1.8, 0.2).Select(value => Math.Round(1.7 * Math.Exp(0.08 * value), 3))),
            (
                "literacy",
                Invent(censuses, 0.4, 0.7, 0.2)
                    .Select(value => Math.Round(MathNet.Numerics.SpecialFunctions.Logistic(2 + (0.4 * value)), 3))
            ),
            ("income", Invent(censuses, 0.5, 1.5, 0.2).Select(value => Math.Round(600 * Math.Exp(0.15 * value))))
        );
        double[] prisons = Invent(years, 0.6, 0.2, 0.1);
        double[] Prisoners() =>
            [.. prisons.Zip(Invent(years, 0, 0.3, 0.1), (prison, size) => prison > 1 ? Math.Exp(0.5 * size) : 0)];
        Table table = census
            .Interpolate(years[0], years[^1], new Dictionary<string, (double, double)> { ["literacy"] = (0, 1) })
            .With("density", Invent(years, 0.9, 0.1, 0))
            .With("female_prisoners", Prisoners())
            .With("male_prisoners", Prisoners())
            .With("prison", prisons.Select(prison => prison > 1 ? 1 : 0))
            .With("temperature", Invent(years, 0, 0.1, 0.2))
            .With("lights", Invent(years, 0.8, 0.4, 0.1))
            .With("air_pollution", Invent(years, 0.4, -0.3, 0.2))
            .With("family_health", Invent(years, -0.3, 1.5, 0.3))
            .With("state", areas.SelectMany(area => years.Select(_ => MortalityPaper.StateOf(area.Code))));
        foreach (string column in (string[])["income", "family_health"])
        {
            double[] values = table.Numbers(column);
            Func<int, string> key = table.Key(["state", "year"]);
            Dictionary<string, double> means = table
                .RowsAlikeIn(["state", "year"])
                .ToDictionary(rows => key(rows[0]), rows => rows.Average(row => values[row]));
            table = table.With($"state_{column}", values.Select((_, row) => means[key(row)]));
        }

        // The notes on scaling invented numbers would tell a reader nothing.
        table = table.Standardise([.. MortalityPaper.Covariates, "state_income", "state_family_health"]);
        return (census, new Table(Source, table.Columns.Select(column => (column, table.Text(column).ToArray()))));
    }
}
