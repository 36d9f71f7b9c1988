namespace TbNotebooks;

/// <summary>Prevalence, incidence and the completeness of notification, from a prevalence survey and notifications (Henry et al. 2024).</summary>
/// <param name="Data">The notifications, the survey and the neighbours.</param>
public sealed record PrevalenceModel(PrevalenceData Data) : Model
{
    internal static readonly Setting<bool> SurveyOnlySetting = Setting.Choice("survey_only", "yes", "no");
    internal static readonly Setting<IReadOnlyList<string>> HeldOutSetting = Setting.Names("held_out_surveys");

    private readonly Duration? duration;

    /// <inheritdoc/>
    public override string Name => "prevalence";

    /// <summary>The columns that predict prevalence. By default, those that came with the data.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = Data.Covariates;

    /// <summary>The columns that predict completeness. By default, those that came with the data.</summary>
    public IReadOnlyList<string> DetectionCovariates { get; init; } = Data.DetectionCovariates;

    /// <summary>How long TB lasts. The default is Uganda's, with a warning: derive your country's with <see cref="Duration.From"/>.</summary>
    public Duration Duration
    {
        get => duration ?? Duration.Uganda;
        init => duration = value;
    }

    /// <summary>The priors.</summary>
    public PrevalencePriors Priors { get; init; } = new();

    /// <summary>Whether to leave the notifications out, and estimate prevalence from the survey alone.</summary>
    public bool SurveyOnly { get; init; }

    /// <summary>Areas whose survey the fit does not see, though it sees their notifications.</summary>
    public IReadOnlyCollection<string> HeldOutSurveys { get; init; } = [];

    /// <inheritdoc/>
    internal override LaplaceMethod Laplace => new(AtMean: false, SurveyOnly ? null : PrevalenceCautions.OfLaplace);

    private Grid Grid => Data.Cells.Grid;

    /// <inheritdoc/>
    internal override ModelOutline Describe()
    {
        Quantity prevalence = new("prevalence", "Prevalence", Quantity.PrevalenceUnit, ["prevalence"])
        {
            IsReported = true,
        };
        Observation survey = new(
            "survey_cases",
            "prevalence",
            SurveyCases(),
            InFirstYear(Data.Surveyed.Participants, 0)
        )
        {
            IsUndated = true,
        };
        return new ModelOutline(
            Grid,
            Data.Population,
            SurveyOnly
                ? [prevalence]
                :
                [
                    new("incidence", "Incidence", Quantity.RateUnit, ["incidence"]) { IsReported = true },
                    prevalence,
                    new("completeness", "Completeness of notification", "", ["completeness"])
                    {
                        IsReported = true,
                        ShareOf = "incidence",
                    },
                    new("unnotified", "Unnotified TB", Quantity.RateUnit, ["incidence", "1-completeness"]),
                    new("duration", "Mean duration", "years", ["duration"])
                    {
                        ShareOf = "incidence",
                        Pools = Pools.AsMean,
                    },
                    new(
                        "expected_notifications",
                        "Expected notifications",
                        Quantity.RateUnit,
                        ["incidence", "completeness"]
                    ),
                ],
            SurveyOnly
                ? [survey]
                : [new("notifications", "expected_notifications", Data.Notifications, Data.Population), survey],
            new Dictionary<string, Table>
            {
                ["data"] = Data.Table,
                ["survey"] = Data.Survey,
                ["neighbours"] = Data.Graph.ToTable(),
            }
        )
        {
            Settings = Setting.All(
                Setting.Covariates.Of(Covariates),
                Setting.DetectionCovariates.Of(SurveyOnly ? [] : DetectionCovariates),
                Duration.Setting.Of(Duration),
                SurveyOnlySetting.Of(SurveyOnly),
                HeldOutSetting.Of([.. HeldOutSurveys])
            ),
            Coefficients =
            [
                .. Coefficient.Of("prevalence", AreaCovariates()),
                .. Coefficient.Of("completeness", CellCovariates(), isLogOdds: true),
            ],
            WarningMessages = [.. Warnings().Distinct()],
        };
    }

    /// <inheritdoc/>
    internal override void Write(JointDensity joint)
    {
        string[] lines =
        [
            "survey_cases ~ Poisson(participants × prevalence)",
            "prevalence = exp(intercept + covariates + proper CAR + noise for each area)",
            "notifications ~ Poisson(population × prevalence × completeness / duration(completeness))",
            "completeness = logistic(intercept + covariates + proper CAR + (trend + proper CAR) × time + noise for each cell)",
        ];
        joint.Lines = () => SurveyOnly ? lines[..2] : lines;
        HandWritten(Build).WriteInto(joint);
    }

    private PrevalenceLikelihood Build()
    {
        (double[], double[]) survey = (Seen(Grid, SurveyCases())[..Grid.Areas.Count], Data.Surveyed.Participants);
        (double[], double[]) notified = SurveyOnly ? ([], []) : (Seen(Grid, Data.Notifications), Data.Population);
        var terms = new PrevalenceTerms(this, survey, notified, (AreaCovariates(), CellCovariates()));
        return new PrevalenceLikelihood(survey, notified, Duration, terms.LogPrevalence, [.. terms.LogitCompleteness]);
    }

    /// <inheritdoc/>
    internal override Model WithCounts(
        IReadOnlyDictionary<string, double[]> counts,
        Provenance provenance,
        SeededRandom random
    )
    {
        Table table = Data.Table.WithProvenance(provenance);
        table = SurveyOnly ? table : table.With("notifications", Data.Cells.InRows(counts["notifications"]));
        return this with { Data = Data.With(table, Data.Surveyed.WithCases(counts["survey_cases"], provenance)) };
    }

    /// <inheritdoc/>
    internal override IEnumerable<Message> Cautions(Fit fit) => SurveyOnly ? [] : PrevalenceCautions.Of(fit);

    /// <inheritdoc/>
    internal override Message CausesOfConflict(string observation) =>
        SurveyOnly ? base.CausesOfConflict(observation) : PrevalenceCautions.CausesOfConflict;

    private Covariate[] CellCovariates() =>
        Covariate.From(Data.Table, SurveyOnly ? [] : DetectionCovariates, Data.InCells);

    /// <summary>Prevalence has one value an area, and so must its covariates.</summary>
    private Covariate[] AreaCovariates() =>
        [
            .. Covariate
                .From(Data.Table, Covariates, Data.Cells.InCells)
                .Select(covariate =>
                {
                    double[][] byArea =
                    [
                        .. covariate
                            .Values.Index()
                            .Where(cell => !double.IsNaN(cell.Item))
                            .GroupBy(cell => cell.Index % Grid.Areas.Count)
                            .OrderBy(area => area.Key)
                            .Select(area => area.Select(cell => cell.Item).ToArray()),
                    ];
                    Message? note = byArea.All(values => values.Min() == values.Max())
                        ? covariate.Note
                        : Message.Of("covariate.averaged", new { column = covariate.Name }).Then(covariate.Note);
                    return covariate with { Values = [.. byArea.Select(values => values.Average())], Note = note };
                }),
        ];

    /// <summary>The survey has no year. It is put in the first, so that each count belongs to one cell.</summary>
    private double[] SurveyCases()
    {
        double[] cases = InFirstYear(Data.Surveyed.Cases, double.NaN);
        foreach (string area in HeldOutSurveys)
        {
            cases[Grid.Areas.IndexOf(area)] = double.NaN;
        }

        return cases;
    }

    private double[] InFirstYear(double[] byArea, double elsewhere) =>
        [.. byArea, .. Enumerable.Repeat(elsewhere, Grid.Count - byArea.Length)];

    private IEnumerable<Message> Warnings() =>
        [
            .. Data.Graph.NoteMessages,
            .. SurveyOnly || duration is not null
                ? (Message[])[]
                : [Message.Of("prevalence.default_duration", new { duration = Duration.InWords() })],
            .. SurveyOnly ? [] : Data.Gaps().Concat(PrevalenceCautions.Of(Data)),
            .. AreaCovariates()
                .Concat(CellCovariates())
                .Select(covariate => covariate.Note)
                .Append(Plausibility.OfRate("notifications", Data.Notifications, Data.Population))
                .OfType<Message>(),
        ];
}
