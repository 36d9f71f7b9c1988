namespace TbNotebooks;

/// <summary>The age structure that a standardised rate assumes.</summary>
public sealed class StandardPopulation
{
    private readonly AgeGroup[] groups;
    private readonly double[] people;

    private StandardPopulation(Table table)
    {
        table.Require("age", "population");
        (groups, int[] ofRow, Note) = AgeGroup.In(table);
        if (ofRow.Index().GroupBy(row => row.Item).FirstOrDefault(rows => rows.Count() > 1) is { } twice)
        {
            throw table.Error(
                twice.Last().Index,
                "age",
                $"{groups[twice.Key]} is given twice.",
                "A standard has one row for each age group."
            );
        }

        Table = table;
        people = table.Counts("population", allowFractions: true);
        Array.Sort(ofRow, people);
    }

    /// <summary>WHO's world standard (Ahmad et al. 2001).</summary>
    public static StandardPopulation Who { get; } =
        new(
            Table.From(
                new Provenance("WHO's standard population"),
                (
                    "age",
                    Enumerable
                        .Range(0, 21)
                        .Select(group => new AgeGroup(5 * group, group < 20 ? (5 * group) + 4 : null))
                ),
                (
                    "population",
                    new[]
                    {
                        8.86,
                        8.69,
                        8.60,
                        8.47,
                        8.22,
                        7.93,
                        7.61,
                        7.15,
                        6.59,
                        6.04,
                        5.37,
                        4.55,
                        3.72,
                        2.96,
                        2.21,
                        1.52,
                        0.91,
                        0.44,
                        0.15,
                        0.04,
                        0.005,
                    }
                )
            )
        );

    /// <summary>The table as it was given.</summary>
    public Table Table { get; }

    internal Message? Note { get; }

    /// <summary>A standard from the columns <c>age, population</c>, in people, shares or percent.</summary>
    public static StandardPopulation From(Table table) => new(table);

    /// <inheritdoc/>
    public override string ToString() => Table.Provenance.Source;

    /// <summary>
    /// Weights for some data's ages, which sum to 1 over the ages that both cover. Ages that the standard does not tell apart are pooled
    /// into one band. A group of the standard that two bands share is divided by their years.
    /// </summary>
    internal AgeBand[] Bands(IReadOnlyList<AgeGroup> ages)
    {
        var bands = new List<AgeBand>();
        for (int first = 0, end; first < ages.Count; first = end)
        {
            end = first + 1;
            while (
                end < ages.Count
                && groups.Any(group =>
                    group.To is null
                        ? group.From < ages[end].From
                        : group.Holds(new AgeGroup(ages[first].From, ages[end].To))
                )
            )
            {
                end++;
            }

            double from = ages[first].From;
            double until = ages[end - 1].End;
            double Share(AgeGroup group) =>
                group.To is null
                    ? (until > group.From ? 1 : 0)
                    : Math.Max(0, Math.Min(until, group.End) - Math.Max(from, group.From)) / (group.End - group.From);
            bands.Add(new AgeBand(first, end, groups.Zip(people, (group, count) => Share(group) * count).Sum()));
        }

        double total = bands.Sum(band => band.Weight);
        return total > 0
            ? [.. bands.Where(band => band.Weight > 0).Select(band => band with { Weight = band.Weight / total })]
            : throw Table.Error(
                null,
                "age",
                $"the standard has nobody aged {new AgeGroup(ages[0].From, ages[^1].To)}.",
                "Give a standard that covers the data's ages."
            );
    }
}

/// <summary>Age groups from <paramref name="First"/> to just before <paramref name="End"/>, whose pooled rate has this weight.</summary>
internal readonly record struct AgeBand(int First, int End, double Weight);
