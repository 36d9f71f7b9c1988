using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>
/// Leaves each group of a <see cref="CountryModel"/>'s survey out in turn, and predicts it from the rest. Two simple rules are
/// scored beside the model. All values are prevalences per 100,000, as the survey defines them.
/// </summary>
public sealed class GroupValidation : IFinding
{
    private readonly Row[] rows;

    private GroupValidation(Row[] rows, Provenance provenance)
    {
        this.rows = rows;
        Provenance = provenance;
    }

    /// <summary>Where the data came from, and whether they were simulated.</summary>
    public Provenance Provenance { get; }

    /// <summary>Whether every fit converged.</summary>
    public bool Converged => rows.All(row => row.Model.Converged);

    /// <summary>The number of groups whose survey lies within its 95% predictive interval, which allows for the survey's own chance.</summary>
    public int Covered => rows.Count(row => row.IsCovered);

    /// <summary>A group with no cases has no logarithm.</summary>
    private Row[] Scored => [.. rows.Where(row => row.Group.Cases > 0)];

    private (string Name, double Error)[] Errors =>
        [
            ("the model", LogError(row => row.Model.Median)),
            ("the other groups' average", LogError(row => row.Average)),
            ("rescaled notifications", LogError(row => row.Rescaled)),
        ];

    /// <summary>Fits the model once without each group's survey. The group's notifications stay in.</summary>
    /// <param name="model">A model with a survey of three groups or more.</param>
    /// <param name="options">Given to every fit, each with a seed of its own.</param>
    /// <param name="folder">Where each fold is saved, so that an interrupted study resumes.</param>
    public static GroupValidation Run(CountryModel model, FitOptions? options = null, string? folder = null)
    {
        IReadOnlyList<SurveyGroup> groups = model.Surveyed;
        if (groups.Count < 3)
        {
            throw new InputException("Leaving groups out needs a survey of three or more.", "Give such a survey.");
        }

        StudyTask<Prediction> Without(SurveyGroup group)
        {
            CountryModel blind = model with { HeldOutSurveys = [.. model.HeldOutSurveys, group.Name] };
            return new($"without {group.Name}", [blind], own => Predict(blind.Fit(own), group));
        }

        IReadOnlyList<Prediction> predictions = Study
            .Of("Leaving out each group's survey", groups.Select(Without))
            .Run(options, folder)
            .Results;
        return new GroupValidation(
            [.. groups.Zip(predictions, (group, prediction) => Beside(prediction, group, model))],
            model.Data.Provenance
        );
    }

    /// <summary>The root mean square error of log prevalence, for the model and for each simple rule.</summary>
    public DataFrame Summary() =>
        Frames.Marked(
            Provenance,
            Converged,
            Frames.Text("prediction", Errors.Select(error => error.Name)),
            Frames.Numbers("rms_log_error", Errors.Select(error => error.Error))
        );

    /// <summary>A row for each group: its survey, the model's median and 95% predictive interval, and each simple rule.</summary>
    public DataFrame Predictions() =>
        Frames.Marked(
            Provenance,
            Converged,
            Frames.Text("group", rows.Select(row => row.Group.Name)),
            Frames.Numbers("surveyed", rows.Select(row => row.Group.Prevalence)),
            Frames.Numbers("predicted", rows.Select(row => row.Model.Median)),
            Frames.Numbers("lower", rows.Select(row => row.Model.Lower)),
            Frames.Numbers("upper", rows.Select(row => row.Model.Upper)),
            Frames.Text("covered", rows.Select(row => row.IsCovered ? "yes" : "no")),
            Frames.Numbers("average", rows.Select(row => row.Average)),
            Frames.Numbers("rescaled_notifications", rows.Select(row => row.Rescaled))
        );

    /// <inheritdoc/>
    public override string ToString()
    {
        string errors = string.Join(", ", Errors.Select(error => Words.Plain($"{error.Error:0.00} for {error.Name}")));
        return $"With each group left out in turn, the 95% predictive intervals hold {Covered} of {rows.Length}. The rms log error is {errors}."
            + FitReadings.Caveat(Provenance, Converged)
            + (
                Scored.Length < rows.Length
                    ? $"\nGroups with no cases are left out of the errors: {rows.Length - Scored.Length}."
                    : ""
            );
    }

    private static Prediction Predict(Fit fit, SurveyGroup group)
    {
        double[] prevalence = fit["survey_prevalence"].DrawsOf(group.Members[0]);
        var random = new SeededRandom(fit.Run.Options.Seed, RandomStreams.HeldOutSurvey);
        double people = group.Participants / 1e5;
        double[] found = [.. prevalence.Select(rate => random.NextPoisson(people * rate) / people)];
        return new Prediction(prevalence.Median(), found.Quantile(0.025), found.Quantile(0.975), fit.Converged);
    }

    /// <summary>The simple rules: the other groups' mean by population, and that times the group's notification rate over theirs.</summary>
    private static Row Beside(Prediction prediction, SurveyGroup group, CountryModel model)
    {
        CountryData data = model.Data;
        double People(IEnumerable<int> areas) => areas.Sum(area => data.Population[area]);
        double NotificationRate(IEnumerable<int> areas)
        {
            int[] known = [.. areas.Where(area => !double.IsNaN(data.Notifications[area]))];
            return known.Sum(area => data.Notifications[area]) / People(known);
        }

        SurveyGroup[] others = [.. model.Surveyed.Where(other => other != group)];
        int[] elsewhere = [.. others.SelectMany(other => other.Members)];
        double average = others.Sum(other => other.Prevalence * People(other.Members)) / People(elsewhere);
        return new Row(
            group,
            prediction,
            average,
            average * NotificationRate(group.Members) / NotificationRate(elsewhere)
        );
    }

    private double LogError(Func<Row, double> predicted) =>
        Scored.Select(row => Math.Log(predicted(row) / row.Group.Prevalence)).RootMeanSquare();

    private sealed record Prediction(double Median, double Lower, double Upper, bool Converged);

    private sealed record Row(SurveyGroup Group, Prediction Model, double Average, double Rescaled)
    {
        public bool IsCovered => Model.Lower <= Group.Prevalence && Group.Prevalence <= Model.Upper;
    }
}
