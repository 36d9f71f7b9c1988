namespace TbNotebooks;

/// <summary>A model that estimates incidence and the fraction treated from notifications and deaths.</summary>
public abstract record SynthesisModel : Model
{
    private protected SynthesisModel(IReadOnlyList<string> covariates, IReadOnlyList<string> detectionCovariates) =>
        (Covariates, DetectionCovariates) = (covariates, detectionCovariates);

    /// <summary>The columns that predict incidence. By default, those that came with the data.</summary>
    public IReadOnlyList<string> Covariates { get; init; }

    /// <summary>The columns that predict the fraction treated. By default, those that came with the data.</summary>
    public IReadOnlyList<string> DetectionCovariates { get; init; }

    private protected abstract CellTable Cells { get; }

    private protected abstract SynthesisCounts Counts { get; }

    /// <summary>The counts that the fit sees.</summary>
    private protected SynthesisCounts SeenCounts =>
        Counts with
        {
            Notifications = Seen(Cells.Grid, Counts.Notifications),
            Deaths = Seen(Cells.Grid, Counts.Deaths),
        };

    /// <inheritdoc/>
    internal override IEnumerable<string> Cautions(Fit fit) => SynthesisCounts.Cautions(fit);

    private protected virtual Covariate[] Read(IEnumerable<string> columns) =>
        Covariate.From(Cells.Table, columns, Cells.InCells);

    private protected ModelOutline Outline(
        Dictionary<string, Table> inputs,
        IEnumerable<string> warnings,
        params (string Name, string Value)[] settings
    ) =>
        Counts.Outline(Cells.Grid, inputs) with
        {
            Settings = settings
                .Prepend(("detection_covariates", string.Join(',', DetectionCovariates)))
                .Prepend(("covariates", string.Join(',', Covariates)))
                .ToDictionary(),
            Coefficients =
            [
                .. Coefficient.Of("incidence", Read(Covariates)),
                .. Coefficient.Of("fraction_treated", Read(DetectionCovariates), isLogOdds: true),
            ],
            Warnings =
            [
                .. warnings,
                .. Read([.. Covariates, .. DetectionCovariates])
                    .Select(covariate => covariate.Note)
                    .Append(Plausibility.OfRate("notifications", Counts.Notifications, Counts.PersonYears))
                    .OfType<string>(),
            ],
        };

    /// <summary>The input table with simulated notifications and deaths.</summary>
    private protected Table TableWith(IReadOnlyDictionary<string, double[]> counts, Provenance provenance) =>
        counts.Aggregate(Cells.Table.WithProvenance(provenance), (table, column) =>
            table.With(column.Key, Cells.InRows(column.Value))
        );
}
