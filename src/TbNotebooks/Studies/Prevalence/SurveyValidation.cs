using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>
/// Leave-one-area-out cross-validation against a prevalence survey (Henry et al. 2024, Section V) of three models: the joint one,
/// one that sees only the survey, and the national average. All values are prevalences per 100,000.
/// </summary>
public sealed class SurveyValidation
{
    internal const string National = "national average";
    internal const string SurveyOnly = "survey only";
    internal const string Joint = "joint";

    private static readonly string[] Models = [National, SurveyOnly, Joint];

    private SurveyValidation(IReadOnlyList<Row> rows, Provenance provenance, IReadOnlyList<string> warnings)
    {
        Rows = rows;
        Provenance = provenance;
        Warnings = warnings;
    }

    /// <summary>The folds that failed or did not converge.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Where the data came from, and whether they were simulated.</summary>
    public Provenance Provenance { get; }

    /// <summary>Whether every fit converged.</summary>
    public bool Converged => Rows.All(row => row.InSample.Converged && row.HeldOut.Converged);

    internal IReadOnlyList<Row> Rows { get; }

    /// <summary>Fits each model once without each area's survey. The area's notifications stay in.</summary>
    /// <param name="model">The joint model.</param>
    /// <param name="options">Given to every fit, each with a seed of its own. Unless they name an engine, it is Laplace, as in the paper.</param>
    /// <param name="folder">Where each fold is saved, so that an interrupted study resumes.</param>
    /// <param name="areas">The areas to leave out in turn; by default every surveyed one.</param>
    public static SurveyValidation Run(
        PrevalenceModel model,
        FitOptions? options = null,
        string? folder = null,
        IEnumerable<string>? areas = null
    )
    {
        SurveyedArea[] surveyed = [.. SurveyedArea.Of(model).Where(area => !model.HeldOutSurveys.Contains(area.Code))];
        SurveyedArea[] folds = areas is null
            ? surveyed
            :
            [
                .. areas
                    .Distinct()
                    .Select(code =>
                        Array.Find(surveyed, area => area.Code == code)
                        ?? throw new InputException(
                            $"Area '{code}' has no survey to leave out.",
                            $"Choose from: {Words.List(surveyed.Select(area => area.Code))}."
                        )
                    ),
            ];
        if (surveyed.Length < 3 || folds.Length < 2)
        {
            throw new InputException(
                "Cross-validation needs three surveyed areas, and two to leave out in turn.",
                "Give more areas."
            );
        }

        StudyTask<Prediction[]> Task(string name, string? left, string[] wanted)
        {
            PrevalenceModel variant = model with
            {
                SurveyOnly = name == SurveyOnly,
                HeldOutSurveys = left is null ? model.HeldOutSurveys : [.. model.HeldOutSurveys, left],
            };
            return new(TaskName(name, left), [variant, wanted], given => Predict(variant.Fit(given), wanted));
        }

        string[] codes = [.. folds.Select(area => area.Code)];
        string[] fitted = [Joint, SurveyOnly];
        StudyResult<Prediction[]> study = Study
            .Of(
                "Leaving out each area's survey",
                fitted.SelectMany(name =>
                    codes.Select(code => Task(name, code, [code])).Prepend(Task(name, null, codes))
                )
            )
            .Run(FitOptions.ByLaplace(options), folder);

        // An area is kept for all three models or for none, so that their figures stay comparable.
        bool Failed(string code) =>
            study.Failures.Any(failure => fitted.Any(name => failure.Name == TaskName(name, code)));
        double cases = surveyed.Sum(area => area.Cases);
        double people = surveyed.Sum(area => area.Participants);
        Dictionary<string, Prediction[]> inSample = fitted.ToDictionary(
            name => name,
            name => study[TaskName(name, null)]
        );
        Row[] rows =
        [
            .. from name in Models
            from fold in folds.Index()
            let area = fold.Item
            where !Failed(area.Code)
            select name == National
                ? new Row(
                    name,
                    area,
                    Prediction.Point(cases / people),
                    Prediction.Point((cases - area.Cases) / (people - area.Participants))
                )
                : new Row(name, area, inSample[name][fold.Index], study[TaskName(name, area.Code)][0]),
        ];
        if (rows.Length == 0)
        {
            throw new InputException(study.ToString(), "Mend that and run it again.");
        }

        string[] unconverged =
        [
            .. study
                .Outcomes.Where(outcome => outcome.Result is [{ Converged: false }, ..])
                .Select(outcome => $"'{outcome.Name}'"),
        ];
        return new SurveyValidation(
            rows,
            model.Data.Provenance,
            [
                .. study.Failures.Count > 0
                    ? [$"{study} Those areas are left out for every model."]
                    : Array.Empty<string>(),
                .. unconverged.Length > 0
                    ?
                    [
                        $"{unconverged.Length} of {study.Outcomes.Count} fits did not converge: {Words.List(unconverged, 4)}.",
                    ]
                    : Array.Empty<string>(),
            ]
        );
    }

    /// <summary>
    /// A row for each model and area: the <c>observed</c> prevalence, the <c>floor</c> that notifications set, the greater of the two
    /// (<c>adjusted</c>), and the prediction made without the area's survey.
    /// </summary>
    public DataFrame Predictions() =>
        Frames.Of(
            Provenance,
            Frames.Text("model", Rows.Select(row => row.Model)),
            Frames.Text("area", Rows.Select(row => row.Area.Code)),
            Frames.Numbers("observed", Rows.Select(row => row.Area.Observed)),
            Frames.Numbers("floor", Rows.Select(row => row.Area.Floor)),
            Frames.Numbers("adjusted", Rows.Select(row => row.Area.Adjusted)),
            Frames.Numbers("mean", Rows.Select(row => row.HeldOut.Mean)),
            Frames.Numbers("lower", Rows.Select(row => row.HeldOut.Lower)),
            Frames.Numbers("upper", Rows.Select(row => row.HeldOut.Upper)),
            Frames.Text("converged", Rows.Select(row => row.HeldOut.Converged ? "yes" : "no"))
        );

    /// <summary>Each model's root mean squared error, correlation and mean width of the 95% interval, in sample and out of sample.</summary>
    /// <param name="adjusted">Whether to judge against the survey's prevalences raised to the floor.</param>
    public DataFrame Metrics(bool adjusted = false)
    {
        (string Model, bool HeldOut, Accuracy Accuracy)[] rows =
        [
            .. from heldOut in (bool[])[false, true]
            from name in Models
            select (name, heldOut, AccuracyOf(name, heldOut, adjusted)),
        ];
        return Frames.Of(
            Provenance,
            Frames.Text("model", rows.Select(row => row.Model)),
            Frames.Text("sample", rows.Select(row => row.HeldOut ? "out of sample" : "in sample")),
            Frames.Integers("areas", rows.Select(row => RowsOf(row.Model).Length)),
            Frames.Numbers("rmse", rows.Select(row => row.Accuracy.Rmse)),
            Frames.Numbers("correlation", rows.Select(row => row.Accuracy.Correlation)),
            Frames.Numbers("interval_width", rows.Select(row => row.Accuracy.Width)),
            Frames.Integers(
                "not_converged",
                rows.Select(row =>
                    RowsOf(row.Model).Count(area => !(row.HeldOut ? area.HeldOut : area.InSample).Converged)
                )
            )
        );
    }

    /// <summary>In how many areas each model's out-of-sample mean, or the lower end of its interval, is below the floor.</summary>
    public DataFrame BelowFloor() =>
        Frames.Of(
            Provenance,
            Frames.Text("model", Models),
            Frames.Integers("areas", Models.Select(name => RowsOf(name).Count(row => !double.IsNaN(row.Area.Floor)))),
            Frames.Integers("mean_below", Models.Select(name => CountBelowFloor(name, prediction => prediction.Mean))),
            Frames.Integers(
                "lower_below",
                Models.Select(name =>
                    name == National ? (int?)null : CountBelowFloor(name, prediction => prediction.Lower)
                )
            )
        );

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(
            ' ',
            [
                $"Three models were tested on {RowsOf(Joint).Length} surveyed areas of {Provenance}, each left out in turn.",
                .. Warnings,
            ]
        );

    internal Row[] RowsOf(string model) => [.. Rows.Where(row => row.Model == model)];

    internal int CountBelowFloor(string model, Func<Prediction, double> value) =>
        RowsOf(model).Count(row => value(row.HeldOut) < row.Area.Floor);

    internal Accuracy AccuracyOf(string model, bool heldOut, bool adjusted)
    {
        Prediction[] ours = [.. RowsOf(model).Select(row => heldOut ? row.HeldOut : row.InSample)];
        double[] targets = [.. RowsOf(model).Select(row => adjusted ? row.Area.Adjusted : row.Area.Observed)];
        return new Accuracy(
            ours.Zip(targets, (prediction, target) => prediction.Mean - target).RootMeanSquare(),
            ours.All(prediction => prediction.Mean == ours[0].Mean)
                ? double.NaN
                : Correlation.Pearson(ours.Select(prediction => prediction.Mean), targets),
            ours.Average(prediction => prediction.Upper - prediction.Lower)
        );
    }

    private static string TaskName(string model, string? left) =>
        left is null ? $"{model}, in sample" : $"{model} without {left}";

    private static Prediction[] Predict(Fit fit, string[] areas) =>
        [
            .. areas
                .Select(area => fit.Prevalence.Value(area, fit.Outline.Grid.Years[0]))
                .Select(summary => new Prediction(summary.Mean, summary.Lower, summary.Upper, fit.Verdict.Converged)),
        ];

    internal sealed record Prediction(double Mean, double Lower, double Upper, bool Converged)
    {
        public static Prediction Point(double share) => new(1e5 * share, double.NaN, double.NaN, true);
    }

    internal sealed record Row(string Model, SurveyedArea Area, Prediction InSample, Prediction HeldOut);

    internal sealed record Accuracy(double Rmse, double Correlation, double Width);
}
