using TbNotebooks.Tables;

namespace TbNotebooks;

/// <summary>Checks data before a fit.</summary>
public static class DataChecks
{
    /// <summary>Checks a model's data, covariates and neighbours.</summary>
    public static DataCheck Check(this Model model)
    {
        ModelOutline outline = model.Describe();
        string[] Columns(bool ofDetection) =>
            [
                .. outline
                    .Coefficients.Where(coefficient => coefficient.IsLogOdds == ofDetection)
                    .Select(coefficient => coefficient.Column),
            ];
        Table data = outline.Inputs.GetValueOrDefault("data") ?? outline.Inputs.Values.First();
        Finding[] own =
        [
            .. Findings(
                data,
                outline.Inputs.GetValueOrDefault("covariates") ?? data,
                [Columns(ofDetection: false), Columns(ofDetection: true)],
                isAccepted: true
            ),
        ];

        // A model has its own words for open outcomes and for a covariate that it standardises.
        bool IsCovered(string warning) =>
            (
                warning.Contains("treatment outcomes are unknown", StringComparison.Ordinal)
                && own.Any(finding => finding.Text.StartsWith(warning.Split(',')[0], StringComparison.Ordinal))
            ) || outline.Coefficients.Any(coefficient => Covariate.IsNoteOn(warning, coefficient.Column));
        return new DataCheck(
            outline.Provenance,
            [
                .. own,
                .. outline.Inputs.Values.SelectMany(Origins),
                .. outline
                    .Warnings.Where(warning => !IsCovered(warning))
                    .Select(warning => new Finding(Severity.Warning, warning)),
            ]
        );
    }

    /// <summary>What a fit warns of: all that the check finds amiss, and how its covariates were scaled.</summary>
    internal static string[] WarningsForFit(Model model, ModelOutline outline) =>
        [
            .. model
                .Check()
                .Findings.Where(finding => finding.Severity != Severity.Note)
                .Select(finding => finding.Text)
                .Union(
                    outline.Warnings.Where(warning =>
                        outline.Coefficients.Any(coefficient => Covariate.IsNoteOn(warning, coefficient.Column))
                    )
                ),
        ];

    /// <summary>Checks whichever of the models' columns a table has. It works on a table that no model accepts yet, and finds all such faults at once.</summary>
    public static DataCheck Check(this Table table, params IEnumerable<string> covariates) =>
        new(
            table.Provenance,
            [
                .. Findings(
                    table,
                    table,
                    [
                        [.. covariates],
                    ],
                    isAccepted: false
                ),
                .. Origins(table),
            ]
        );

    private static IEnumerable<Finding> Findings(
        Table data,
        Table covariates,
        string[][] predictors,
        bool isAccepted
    ) =>
        [
            .. Counts(data.WithOrigin(new TableOrigin { Options = data.Origin.Options }), isAccepted),
            .. predictors.SelectMany(names => CovariateChecks.Of(covariates, names)),
        ];

    /// <summary>The table must have no origin, since a column that the reader could not read throws when it is asked for.</summary>
    private static IEnumerable<Finding> Counts(Table data, bool isAccepted)
    {
        if (!data.Has("area") || data.RowCount == 0)
        {
            return CellChecks.Of(data);
        }

        // A model that accepts a table whose years are no years has no use for them.
        Finding[] periods =
        [
            .. PeriodChecks.Of(data).Where(finding => !isAccepted || finding.Severity != Severity.Error),
        ];
        AreaYear[] cells = periods.Any(finding => finding.Severity == Severity.Error) ? [] : AreaYear.In(data);
        string cases = AreaYear.CasesIn(data);
        return
        [
            .. CellChecks.Of(data),
            .. periods,
            .. new CountChecks(cells, cases).All(),
            .. CopiedRates.Of(cells, cases),
            .. SlippedColumns.Of(cells, cases),
        ];
    }

    private static IEnumerable<Finding> Origins(Table table)
    {
        foreach (string note in table.Warnings)
        {
            yield return new(Severity.Warning, note);
        }

        if (table.Provenance.IsSimulated)
        {
            string remedy = table.Has(Provenance.MarkColumn)
                ? $"If the numbers are your own, delete the column '{Provenance.MarkColumn}'."
                : $"The mark goes when no area's code begins with '{Table.SimulatedAreaPrefix}'.";
            bool[] marked =
            [
                .. table.Has(Provenance.MarkColumn)
                    ? table.Text(Provenance.MarkColumn).Select(mark => mark == Provenance.Mark)
                : table.Has("area") ? table.Text("area").Select(Table.IsSimulatedArea)
                : [],
            ];
            yield return marked.Contains(true) && marked.Contains(false)
                ? new(
                    Severity.Warning,
                    Words.Plain(
                        $"{table.Provenance.Source} has {marked.Count(mark => mark)} simulated rows among {marked.Length}, so every result will be marked as simulated. Remove those rows."
                    )
                )
                : new(
                    Severity.Note,
                    $"{table.Provenance.Source} is simulated, and every result will say so. {(marked.Contains(true) ? remedy : "")}".TrimEnd()
                );
        }
    }
}
