namespace TbNotebooks;

/// <summary>A model that estimates incidence and the fraction treated from notifications and deaths.</summary>
public abstract record SynthesisModel : Model
{
    private protected SynthesisModel(IReadOnlyList<string> covariates, IReadOnlyList<string> detectionCovariates)
    {
        Covariates = covariates;
        DetectionCovariates = detectionCovariates;
    }

    /// <summary>The columns that predict incidence. By default, those that came with the data.</summary>
    public IReadOnlyList<string> Covariates { get; init; }

    /// <summary>The columns that predict the fraction treated. By default, those that came with the data.</summary>
    public IReadOnlyList<string> DetectionCovariates { get; init; }

    private protected abstract CellTable Cells { get; }

    private protected abstract SynthesisCounts Counts { get; }

    private protected virtual NeighbourGraph? Graph => null;

    /// <summary>How many of the first years have any counts.</summary>
    private protected virtual int YearsWithData => Cells.Grid.Periods;

    internal sealed override void Write(JointDensity joint)
    {
        var m = new Equations(joint, Cells, Graph, values => Seen(Cells.Grid, values)) { LevelYears = YearsWithData };
        Write(m);
        m.ListParameters("incidence", "fraction_treated", "misreporting");
    }

    /// <inheritdoc/>
    internal override IEnumerable<Message> Cautions(Fit fit) => SynthesisCounts.Cautions(fit);

    /// <inheritdoc/>
    internal override Message CausesOfConflict(string observation) =>
        Message.Of(observation == "deaths" ? "causes.deaths" : "causes.notifications");

    /// <summary>The model's equations.</summary>
    private protected abstract void Write(Equations m);

    /// <summary>The fields that every estimate is a product of. The untreated fraction is kept, as single precision would round the treated one to 1.</summary>
    private protected static void Record(
        Equations m,
        Formula incidence,
        Formula treated,
        Formula fatality,
        Formula recorded
    )
    {
        m.Record("incidence", m.Define("incidence", incidence));
        m.Record("fraction_untreated", 1 - m.Define("fraction_treated", treated));
        m.Record("case_fatality", m.Define("case_fatality", fatality));
        m.Record("deaths_recorded", m.Define("deaths_recorded", recorded));
    }

    private protected virtual Covariate[] Read(IEnumerable<string> columns) =>
        Covariate.From(Cells.Table, columns, Cells.InCells);

    private protected ModelOutline Outline(
        Dictionary<string, Table> inputs,
        IEnumerable<Message> warnings,
        params KeyValuePair<string, string>[] settings
    ) =>
        Counts.Outline(Cells.Grid, inputs) with
        {
            Settings = Setting.All([
                Setting.Covariates.Of(Covariates),
                Setting.DetectionCovariates.Of(DetectionCovariates),
                .. settings,
            ]),
            Coefficients =
            [
                .. Coefficient.Of("incidence", Read(Covariates)),
                .. Coefficient.Of("fraction_treated", Read(DetectionCovariates), isLogOdds: true),
            ],
            WarningMessages =
            [
                .. warnings,
                .. Read([.. Covariates, .. DetectionCovariates])
                    .Select(covariate => covariate.Note)
                    .Append(Plausibility.OfRate("notifications", Counts.Notifications, Counts.PersonYears))
                    .OfType<Message>(),
            ],
        };
}
