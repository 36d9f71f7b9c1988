using System.Numerics.Tensors;

namespace TbNotebooks;

// Choosing and pooling cells.
public sealed partial class Estimate
{
    private int AreaCount => Grid.Areas.Count;

    /// <summary>All areas together, in each year.</summary>
    public Estimate Total() =>
        PoolAreas(
            Areas.Single(AreaCodes.Total, "All areas"),
            [
                [.. Enumerable.Range(0, AreaCount)],
            ]
        );

    /// <summary>The areas pooled by a column of the data, such as <c>state</c> or <c>region</c>.</summary>
    public Estimate By(string level)
    {
        (Areas groups, int[][] members) = Grid.Areas.GroupBy(level);
        return PoolAreas(groups, members);
    }

    /// <summary>The areas pooled by any rule that gives each area's code a group.</summary>
    public Estimate By(Func<string, string> groupOfArea)
    {
        (Areas groups, int[][] members) = new Areas(
            Grid.Areas.Attributes.Without("group_name").With("group", Grid.Areas.Select(groupOfArea)),
            () => Grid.Areas.Boundaries
        ).GroupBy("group");
        return PoolAreas(groups, members);
    }

    /// <summary>Each area's years together: a rate over the whole period, or the sum of a count.</summary>
    public Estimate AllYears() =>
        Grid.Years.Count == 0
            ? this
            : Pool(
                (Info with { Label = $"{Label}, {Grid.Years[0]}–{Grid.Years[^1]}" }).Through(Grid.Years[^1]),
                Grid with
                {
                    Years = [],
                },
                area => Enumerable.Range(0, Grid.Periods).Select(period => (period * AreaCount) + area)
            );

    /// <summary>One year.</summary>
    public Estimate In(int year) => Between(year, year);

    /// <summary>The years from one to another, both included.</summary>
    public Estimate Between(int first, int last)
    {
        int from = Grid.PeriodOf(Math.Min(first, last));
        int to = Grid.PeriodOf(Math.Max(first, last));
        return Pick(Grid with { Years = [.. Grid.Years.Take(from..(to + 1))] }, cell => (from * AreaCount) + cell);
    }

    /// <summary>Some areas, by code or name.</summary>
    public Estimate For(params IEnumerable<string> areas)
    {
        int[] kept = [.. areas.Select(Grid.Areas.IndexOf).Distinct()];
        return kept.Length > 0
            ? Pick(Grid with { Areas = Grid.Areas.Subset(kept) }, cell =>
                (cell / kept.Length * AreaCount) + kept[cell % kept.Length]
            )
            : throw new InputException("No area was chosen.", "Name at least one.");
    }

    /// <summary>The areas with the highest means, highest first.</summary>
    public Estimate Highest(int count) =>
        For(
            Enumerable
                .Range(0, OneYear().AreaCount)
                .OrderByDescending(area => Summaries[area].Mean)
                .Take(count)
                .Select(area => Grid.Areas[area])
        );

    /// <summary>The areas with the lowest means, lowest first.</summary>
    public Estimate Lowest(int count) =>
        For(
            Enumerable
                .Range(0, OneYear().AreaCount)
                .OrderBy(area => Summaries[area].Mean)
                .Take(count)
                .Select(area => Grid.Areas[area])
        );

    /// <summary>People in place of a rate or a fraction: in each year, or over the whole period where there are no years.</summary>
    public Estimate Count()
    {
        if (Pooling.IsSum)
        {
            return this;
        }

        Func<int, double[]> weights = (Pooling.GivesCounts ? Pooling.Weights : null)
            ?? throw new InputException(
                $"'{Label}' is not a rate of people, so it has no count.",
                "Take Count() of a rate or a fraction, before any other question."
            );
        string label = Name switch
        {
            "fraction_treated" => "Treated TB",
            "case_fatality" => "TB deaths",
            "completeness" => "Notified TB",
            _ => Label,
        };
        return new Estimate(
            Info with
            {
                Name = $"{Name}_count",
                Label = label,
                Unit =
                    Grid.Years.Count > 0 ? "people"
                    : Info.Fit.Outline.CoversOneYear ? "people a year"
                    : "people over the period",
            },
            Grid,
            cell => Weighted(cell, weights),
            Pooling.Sum
        );
    }

    /// <summary>People a year, where the data are sums over several years.</summary>
    public Estimate CountPerYear(double years) =>
        Grid.Years.Count > 0 ? throw new InputException($"'{Label}' is already by year.", "Use Count().")
        : years > 0
            ? Count().Transform(Count().Info with { Unit = "people a year" }, count => count / years, Pooling.Sum)
        : throw new InputException(
            "A period must be longer than zero.",
            "Give the number of years that the data cover."
        );

    internal Estimate OneYear() =>
        Grid.Periods == 1
            ? this
            : throw new InputException(
                $"'{Label}' has {Grid.Periods} years.",
                $"Choose one first, as with .In({Grid.Years[^1]}), or pool them with .AllYears()."
            );

    private double[] Weighted(int cell, Func<int, double[]> weights)
    {
        double[] values = draws(cell);
        TensorPrimitives.Multiply<double>(values, weights(cell), values);
        return values;
    }

    private Estimate Pick(Grid grid, Func<int, int> source) =>
        Pooling.Regroup is not null
            ? Pool(Info, grid, cell => [source(cell)])
            : new(
                Info,
                grid,
                cell => draws(source(cell)),
                Pooling.Weights is { } weights ? Pooling with { Weights = cell => weights(source(cell)) } : Pooling
            );

    private Estimate PoolAreas(Areas groups, int[][] members) =>
        Pool(groups.Count > 1 ? Info : Info with { RanksAreAssumed = false }, Grid with { Areas = groups }, cell =>
            members[cell % groups.Count].Select(area => (cell / groups.Count * AreaCount) + area)
        );

    private Estimate Pool(EstimateInfo info, Grid grid, Func<int, IEnumerable<int>> members)
    {
        double[] Sum(int group, Func<int, double[]> part)
        {
            double[] sum = new double[Info.Fit.DrawCount];
            foreach (int cell in members(group))
            {
                TensorPrimitives.Add<double>(sum, part(cell), sum);
            }

            return sum;
        }

        if (Pooling.Regroup?.Invoke(members) is (Func<int, double[]> regrouped, Pooling pooling))
        {
            return new Estimate(info, grid, regrouped, pooling);
        }

        if (Pooling.IsSum)
        {
            return new Estimate(info, grid, group => Sum(group, draws), Pooling);
        }

        Func<int, double[]> weights = Pooling.Weights
            ?? throw new InputException(
                $"'{Label}' cannot be added up over areas or years.",
                "Group first, with By or Total, and then ask this question."
            );
        return new Estimate(
            info,
            grid,
            group =>
            {
                double[] mean = Sum(group, cell => Weighted(cell, weights));
                TensorPrimitives.Divide<double>(mean, Sum(group, weights), mean);
                return mean;
            },
            Pooling with
            {
                Weights = group => Sum(group, weights),
            }
        );
    }
}
