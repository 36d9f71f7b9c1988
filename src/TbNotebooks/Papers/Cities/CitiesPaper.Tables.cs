using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>One city in one year, as Figures 1 and 2 draw it.</summary>
internal sealed record CityPoint(string Name, int Year, double Incidence, double FractionTreated, double Untreated);

// The paper's tables from a fit, and what follows from the printed ones.
public static partial class CitiesPaper
{
    /// <summary>A fit's last year, in the layout of the main table and Appendix Table 1.</summary>
    public static DataFrame Estimates(Fit fit)
    {
        Observation notified = fit.Observation("notifications");
        int cities = fit.Outline.Grid.Areas.Count;
        return Wide(
            fit,
            quantity => fit[quantity].LastYear(),
            Frames.Numbers(
                "notifications",
                notified.Counts.Zip(notified.Exposures, (count, people) => 1e5 * count / people).TakeLast(cities)
            )
        );
    }

    /// <summary>A fit's average yearly changes in percent, in the layout of Appendix Table 2.</summary>
    public static DataFrame Changes(Fit fit) => Wide(fit, quantity => fit[quantity].AnnualChange());

    /// <summary>Appendix Table 4 from our refits: each changed prior, with the published posterior beside ours.</summary>
    public static DataFrame ChangedPriors(Sensitivity sensitivity)
    {
        Table printed = AppendixTable(4).Where("alternative", name => sensitivity.All.Any(named => named.Name == name));
        Summary[] ours =
        [
            .. printed
                .Text("alternative")
                .Zip(printed.Text("parameter"), (name, parameter) => sensitivity[name].Parameter(parameter).Summary),
        ];
        return Frames.Marked(
            sensitivity.Provenance,
            sensitivity.All.All(named => named.Fit.Verdict.Converged),
            [
                Frames.Text("parameter", printed.Text("parameter")),
                Frames.Text("alternative", printed.Text("alternative")),
                Frames.Text("prior", printed.Text("prior")),
                Frames.Text(
                    "published",
                    printed
                        .Text("mean")
                        .Select((mean, row) => $"{mean} ({printed.Text("lower")[row]}, {printed.Text("upper")[row]})")
                ),
                .. SummaryColumns.Of(ours),
            ]
        );
    }

    /// <summary>The printed estimates for 2017 beside those of a fit to Brazil's real municipalities, for each city that it has.</summary>
    public static DataFrame Beside(Fit municipalities)
    {
        Table printed = InFit(municipalities);
        return Frames.Marked(
            municipalities.Provenance,
            municipalities.Verdict.Converged,
            [
                Frames.Text("area", printed.Text("area")),
                Frames.Text("name", printed.Text("name")),
                .. Quantities.SelectMany(quantity =>
                    Triple(quantity, municipalities[quantity].For(printed.Text("area")).LastYear().Summaries)
                        .Prepend(Frames.Numbers($"published_{quantity}", printed.Numbers(quantity)))
                ),
            ]
        );
    }

    /// <summary>Each city in 2017 as printed, and in 2008 as its printed yearly changes imply.</summary>
    internal static CityPoint[] PrintedPoints() => Points(AppendixTable(1), ChangesInOrder());

    private static CityPoint[] Points(Table last, Table changes)
    {
        double[][] now = [.. Quantities.Select(quantity => last.Numbers(quantity))];
        double[][] then =
        [
            .. Quantities.Select(quantity =>
                last.Numbers(quantity)
                    .Zip(changes.Numbers(quantity), (value, change) =>
                        value / Math.Pow(1 + (change / 100), LastYear - FirstYear)
                    )
                    .ToArray()
            ),
        ];
        return
        [
            .. last.Text("name")
                .SelectMany(
                    (name, city) =>
                        new CityPoint[]
                        {
                            new(name, FirstYear, then[0][city], then[1][city], then[2][city]),
                            new(name, LastYear, now[0][city], now[1][city], now[2][city]),
                        }
                ),
        ];
    }

    /// <summary>A fit's posterior means, city by city.</summary>
    internal static CityPoint[] Points(Fit fit)
    {
        Grid grid = fit.Outline.Grid;
        return grid.Years.Count < 2
            ? throw new InputException("These figures need a fit over several years.", "Fit the trend model.")
            :
            [
                .. SummaryColumns
                    .AreaByArea(grid)
                    .Select(cell => new CityPoint(
                        grid.Areas.Names[cell % grid.Areas.Count],
                        grid[cell].Year!.Value,
                        fit.Incidence.Summaries[cell].Mean,
                        fit.FractionTreated.Summaries[cell].Mean,
                        fit.Untreated.Summaries[cell].Mean
                    )),
            ];
    }

    /// <summary>The cities with the largest absolute falls and rises in untreated TB: ten of each at most.</summary>
    internal static (string[] Falls, string[] Rises) Extremes(CityPoint[] points)
    {
        (string Name, double Change)[] cities =
        [
            .. points
                .GroupBy(point => point.Name)
                .Select(city => (city.Key, city.Last().Untreated - city.First().Untreated))
                .OrderBy(city => city.Item2),
        ];
        return (
            [.. cities.Where(city => city.Change < 0).Take(10).Select(city => city.Name)],
            [.. cities.Where(city => city.Change > 0).TakeLast(10).Select(city => city.Name)]
        );
    }

    /// <summary>Appendix Table 2 in the order and with the spellings of Table 1.</summary>
    private static Table ChangesInOrder()
    {
        Table last = AppendixTable(1);
        Table changes = AppendixTable(2);
        List<string> codes = [.. changes.Text("area")];
        return changes.Rows(last.Text("area").Select(code => codes.IndexOf(code))).With("name", last.Text("name"));
    }

    /// <summary>A simulated municipality may share a real one's code, but has nothing else in common with it.</summary>
    private static Table InFit(Fit municipalities) =>
        !municipalities.Provenance.IsSimulated
        && AppendixTable(1).Where("area", code => municipalities.Outline.Grid.Areas.TryFind(code, out _))
            is { RowCount: > 0 } found
            ? found
            : throw new InputException(
                "This fit has none of the paper's cities.",
                "Give a fit to Brazil's real municipalities, with their 7-digit codes."
            );

    private static DataFrame Wide(Fit fit, Func<string, Estimate> estimate, params DataFrameColumn[] first) =>
        Frames.Marked(
            fit.Provenance,
            fit.Verdict.Converged,
            [
                Frames.Text("name", fit.Outline.Grid.Areas.Names),
                .. first,
                .. Quantities.SelectMany(quantity => Triple(quantity, estimate(quantity).Summaries)),
            ]
        );

    private static DataFrameColumn[] Triple(string quantity, IReadOnlyList<Summary> rows) =>
        [
            Frames.Numbers(quantity, rows.Select(row => row.Mean)),
            Frames.Numbers($"{quantity}_lower", rows.Select(row => row.Lower)),
            Frames.Numbers($"{quantity}_upper", rows.Select(row => row.Upper)),
        ];
}
