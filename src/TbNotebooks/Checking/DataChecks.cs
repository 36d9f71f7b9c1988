using TbNotebooks.Tables;

namespace TbNotebooks;

/// <summary>Checks data before a fit.</summary>
public static class DataChecks
{
    /// <summary>Checks a model's data, covariates and neighbours.</summary>
    public static DataCheck Check(this Model model)
    {
        ModelOutline outline = model.Describe();
        if (!model.ReplacedPriors.IsEmpty)
        {
            // Only writing the model shows a prior that names no parameter.
            _ = model.Written(isPrior: false);
        }

        return Check(outline);
    }

    /// <summary>What a fit warns of: all that the check finds amiss, and how its covariates were scaled.</summary>
    internal static Message[] WarningsForFit(ModelOutline outline) =>
        [
            .. Check(outline)
                .Findings.Where(finding => finding.Severity != Severity.Note)
                .Select(finding => finding.Message)
                .Union(outline.WarningMessages.Where(warning => IsOnScale(warning, outline))),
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

    private static bool IsOnScale(Message warning, ModelOutline outline) =>
        outline.Coefficients.Any(coefficient => coefficient.Column == Covariate.StandardisedIn(warning));

    private static bool AreOfOneOpenYear(Message ofModel, Message ofCheck) =>
        ofModel.Kind == TreatmentOutcomes.OpenYear
        && ofCheck.Kind == CountChecks.OpenYear
        && ofModel.Arguments["year"].Equals(ofCheck.Arguments["year"]);

    private static DataCheck Check(ModelOutline outline)
    {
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
        bool IsCovered(Message warning) =>
            IsOnScale(warning, outline) || own.Any(finding => AreOfOneOpenYear(warning, finding.Message));
        return new DataCheck(
            outline.Provenance,
            [
                .. own,
                .. outline.Inputs.Values.SelectMany(Origins),
                .. outline
                    .WarningMessages.Where(warning => !IsCovered(warning))
                    .Select(warning => new Finding(Severity.Warning, warning)),
            ]
        );
    }

    private static IEnumerable<Finding> Findings(
        Table data,
        Table covariates,
        string[][] predictors,
        bool isAccepted
    ) =>
        [
            .. Counts(data.WithOrigin(new TableOrigin { Options = data.Origin.Options }), isAccepted),
            // A model that accepts a covariate has dealt with its faults, as by filling its gaps.
            .. predictors
                .SelectMany(names => CovariateChecks.Of(covariates, names))
                .Where(finding => !isAccepted || finding.Severity != Severity.Error),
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
        foreach (Message note in table.Warnings)
        {
            yield return new(Severity.Warning, note);
        }

        if (table.Provenance.IsSimulated)
        {
            Message remedy = table.Has(Provenance.MarkColumn)
                ? Message.Of("check.delete_mark", new { column = Provenance.MarkColumn })
                : Message.Of("check.rename_areas", new { prefix = Table.SimulatedAreaPrefix });
            string source = table.Provenance.Source;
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
                    Message.Of(
                        "check.partly_simulated",
                        new
                        {
                            source,
                            simulated = marked.Count(mark => mark),
                            all = marked.Length,
                        }
                    )
                )
                : new(
                    Severity.Note,
                    Message.Of("check.simulated", new { source }).Then(marked.Contains(true) ? remedy : null)
                );
        }
    }
}
