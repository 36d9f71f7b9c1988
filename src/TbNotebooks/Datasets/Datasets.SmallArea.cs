using TbNotebooks.RData;

namespace TbNotebooks;

// Deaths and populations by age.
public static partial class Datasets
{
    /// <summary>Heart-attack deaths in Michigan's 83 counties, 1979–1988, in six age groups from 35 (CDC WONDER, by way of the R package RSTr).</summary>
    public static SmallAreaData Michigan()
    {
        RObject file = RFile.ReadOne(Fetch("miheart.rda"));
        RObject adjacency = RFile.ReadOne(Fetch("miadj.rda"));
        IReadOnlyList<string> counties = file["Y"].DimensionNames[0];
        IReadOnlyList<string> ages = file["Y"].DimensionNames[1];
        IReadOnlyList<string> years = file["Y"].DimensionNames[2];

        // R lays an array out with its first index running fastest.
        var cells = (from year in years from age in ages from county in counties select (county, age, year)).ToArray();
        Table table = Table.From(
            ProvenanceOf("miheart.rda"),
            ("area", cells.Select(cell => cell.county)),
            ("year", cells.Select(cell => cell.year)),
            ("age", cells.Select(cell => cell.age)),
            ("population", file["n"].Numbers()),
            ("events", file["Y"].Numbers())
        );
        return SmallAreaData.From(
            table,
            new NeighbourGraph(
                counties,
                adjacency.Items.SelectMany((others, county) => others.Integers().Select(other => (county, other - 1))),
                ProvenanceOf("miadj.rda")
            )
        );
    }

    /// <summary>
    /// The people of Brazil's 5,570 municipalities (DATASUS, by way of the R package brpop): <c>area</c> (six digits),
    /// <c>year</c>, <c>age</c> (0-4 to 80+), <c>sex</c> and <c>population</c>.
    /// </summary>
    /// <param name="firstYear">The first year, from 2000.</param>
    /// <param name="lastYear">The last year, up to 2021.</param>
    /// <param name="states">Codes, abbreviations or names; by default all.</param>
    public static Table BrazilPopulations(int firstYear = 2001, int lastYear = 2015, IEnumerable<string>? states = null)
    {
        if (firstYear < 2000 || lastYear > 2021 || firstYear > lastYear)
        {
            throw new InputException(
                $"There are no populations for {firstYear}–{lastYear}.",
                "Give years from 2000 to 2021, the earlier first."
            );
        }

        HashSet<int> wanted =
        [
            .. StatesNamed(states)
                .Select(state => int.Parse(state.Code, System.Globalization.CultureInfo.InvariantCulture)),
        ];
        Dictionary<string, int> starts = Enumerable
            .Range(0, 17)
            .ToDictionary(
                group => group < 16 ? $"From {5 * group} to {(5 * group) + 4} years" : "From 80 years or more",
                group => 5 * group
            );
        var rows = new List<(int Area, int Year, int Age, string Sex, int People)>();
        foreach (string sex in (string[])["male", "female"])
        {
            RObject file = RFile.ReadOne(Fetch($"datasus_mun_{sex}_pop.rds"));
            int[] areas = file["code_muni"].Integers();
            int[] years = file["year"].Integers();
            string[] ages = file["age_group"].Text();
            int[] people = file["pop"].Integers();

            // A state's code followed by 0000 is its row for an unknown municipality.
            rows.AddRange(
                Enumerable
                    .Range(0, areas.Length)
                    .Where(row =>
                        years[row] >= firstYear
                        && years[row] <= lastYear
                        && wanted.Contains(areas[row] / 10_000)
                        && areas[row] % 10_000 != 0
                        && ages[row] != "Total"
                    )
                    .Select(row => (areas[row], years[row], starts[ages[row]], sex, people[row]))
                    .OrderBy(row => (row.Item1, row.Item2, row.Item3))
            );
        }

        // Millions of rows repeat few values, so each value's text is made once.
        string[] Shared(
            Func<(int Area, int Year, int Age, string Sex, int People), int> value,
            Func<int, string>? write = null
        )
        {
            Dictionary<int, string> texts = rows.Select(value)
                .Distinct()
                .ToDictionary(number => number, write ?? (number => Words.Plain($"{number}")));
            return [.. rows.Select(row => texts[value(row)])];
        }

        return new Table(
            ProvenanceOf("datasus_mun_male_pop.rds"),
            [
                ("area", Shared(row => row.Area)),
                ("year", Shared(row => row.Year)),
                ("age", Shared(row => row.Age, FiveYearGroup)),
                ("sex", [.. rows.Select(row => row.Sex)]),
                ("population", Shared(row => row.People)),
            ]
        );
    }

    internal static string FiveYearGroup(int start) => start < 80 ? $"{start}-{start + 4}" : "80+";

    internal static BrazilianState[] StatesNamed(IEnumerable<string>? names) =>
        names is null
            ? [.. BrazilianStates.All]
            :
            [
                .. names
                    .Select(name =>
                        BrazilianStates.Find(name)
                        ?? throw new InputException(
                            $"Brazil has no state '{name}'.",
                            "Give its code, abbreviation or name, such as 33, RJ or Rio de Janeiro."
                        )
                    )
                    .Distinct(),
            ];
}
