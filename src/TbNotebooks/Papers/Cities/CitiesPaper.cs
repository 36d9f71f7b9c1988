namespace TbNotebooks.Papers;

/// <summary>Chitwood et al. (2021), "Trends in untreated tuberculosis in large municipalities, Brazil, 2008–2017", Emerging Infectious Diseases 27(3).</summary>
public static partial class CitiesPaper
{
    internal const int FirstYear = 2008;
    internal const int LastYear = 2017;

    private const string Citation = "Chitwood et al. 2021 (cities)";

    private static readonly string[] Quantities = ["incidence", "fraction_treated", "untreated"];

    /// <summary>The paper's table of state capitals in 2017, as printed. Errata are noted in a column, and not mended.</summary>
    public static Table MainTable => Printed("cities-table", "main table");

    /// <summary>Appendix Table 1 (estimates for 2017), 2 (yearly changes in percent), 3 (parameters) or 4 (sensitivity), as printed.</summary>
    public static Table AppendixTable(int number) =>
        number is >= 1 and <= 4
            ? Printed($"cities-appendix-table-{number}", $"Appendix Table {number}")
            : throw new InputException(
                $"The cities paper has no Appendix Table {number}.",
                "Give a number from 1 to 4."
            );

    /// <summary>The paper's model: the trend model with smoothed treatment outcomes and its own priors.</summary>
    public static TrendModel Model(TrendData data) => new(data) { SmoothOutcomes = true, Priors = TrendPriors.Cities };

    /// <summary>The paper's sensitivity analyses: the priors of Appendix Table 4, and unknown outcomes counted as lost.</summary>
    public static IReadOnlyList<(string Name, Model Model)> Alternatives(TrendModel model)
    {
        Table table = AppendixTable(4).Where("alternative", name => name != Sensitivity.MainName);
        return
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .GroupBy(row => table.Text("alternative")[row])
                .Select(rows =>
                    (
                        rows.Key,
                        rows.Aggregate<int, Model>(model, (sofar, row) =>
                            sofar.WithPrior(table.Text("parameter")[row], Prior.Parse(table.Text("prior")[row]))
                        )
                    )
                ),
            ("unknown outcomes as lost", model with { UnknownAsLost = true }),
        ];
    }

    private static Table Printed(string file, string title) =>
        Csv.ReadBundled($"published/{file}.csv").WithProvenance(new Provenance($"{Citation}, {title}, as printed"));
}
