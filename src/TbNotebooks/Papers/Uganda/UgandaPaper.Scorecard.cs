namespace TbNotebooks.Papers;

// The supplement's figures beside ours.
public static partial class UgandaPaper
{
    private const double HivShare = 0.413;
    private const double SurveyHivShare = 0.27;
    private const double TreatmentSuccess = 0.71;
    private const double Delay = 0.077;

    /// <summary>Scores the duration arithmetic, and on the real inputs the fits too.</summary>
    /// <param name="fit">The fit with the default duration.</param>
    /// <param name="others">The fits with <see cref="OtherDurations"/>, by the same names.</param>
    /// <param name="validation">The cross-validation.</param>
    /// <param name="truth">The truth behind a stand-in; null for real data.</param>
    public static Scorecard Scorecard(
        Fit fit,
        IReadOnlyDictionary<string, Fit> others,
        SurveyValidation validation,
        Fit? truth
    )
    {
        Scoring card = Scoring.Of("uganda", "Henry et al. 2024");
        ScoreDurations(card.FromPrintedTables());

        // Even on the authors' inputs the settings differ: we maximise with Jacobians, and give the intercepts priors.
        Scoring.Source fitted = card.From(fit, Inputs.Other);
        double inflation = CovariatePreparation
            .InflationFactors([.. Covariates.Select(name => fit.Outline.Inputs["data"].Numbers(name))])
            .Max();
        card.From(fit.Provenance, Inputs.Other)
            .Claim("vif", Words.Plain($"at most {inflation:F1}"), inflation <= CovariatePreparation.InflationThreshold);
        foreach (string coefficient in Covariates.Select(CoefficientOf))
        {
            fitted.Add(coefficient, fit.Parameter(coefficient).Summary);
        }

        foreach ((string key, string name) in ((string[])["hiv27", "long", "short"]).Zip(OtherDurations.Keys))
        {
            Shift shift = Shift.Of(fit, others[name]);
            Scoring.Source source = fitted with { Converged = fitted.Converged && others[name].Verdict.Converged };
            source.Add($"{key}.lowest", shift.Lowest);
            source.Add($"{key}.highest", shift.Highest);
            source.Add($"{key}.change", shift.Percent);
        }

        ScoreValidation(fitted with { Converged = validation.Converged }, validation);
        return card.Finish(truth is null ? null : Recovery.Of(fit, truth));
    }

    private static void ScoreDurations(Scoring.Source printed)
    {
        foreach ((string key, _, DurationRange years) in Categories)
        {
            printed.Add($"duration.{key}", years.Mean);
        }

        printed.Add("treated.negative", TreatmentSuccess * (1 - HivShare));
        printed.Add("treated.positive", TreatmentSuccess * HivShare);
        Duration usual = Duration.From(HivShare, TreatmentSuccess, Delay);
        Duration lower = Duration.From(SurveyHivShare, TreatmentSuccess, Delay);
        const string Rounded = "The supplement rounds the shares treated to 0.42 and 0.29 before it multiplies.";
        printed.Add("intercept", usual.Intercept);
        printed.Add("slope", usual.Slope, Rounded);
        printed.Add("complete", usual.At(1), Rounded);
        printed.Add(
            "hiv27.intercept",
            lower.Intercept,
            "The supplement's own inputs give 0.73 × 2.5 + 0.27 × 0.105. The printed value is the first term alone, rounded."
        );
        printed.Add("hiv27.slope", lower.Slope);
    }

    private static void ScoreValidation(Scoring.Source source, SurveyValidation validation)
    {
        source.Add("surveyed", validation.RowsOf(SurveyValidation.Joint).Length);
        foreach (string key in source.Card.Unscored)
        {
            if (key.Split('.') is [var target, var model, var sample, var metric])
            {
                string name = model switch
                {
                    "national" => SurveyValidation.National,
                    "survey" => SurveyValidation.SurveyOnly,
                    _ => SurveyValidation.Joint,
                };
                SurveyValidation.Accuracy accuracy = validation.AccuracyOf(
                    name,
                    heldOut: sample == "out",
                    adjusted: target == "adjusted"
                );
                source.Add(
                    key,
                    metric switch
                    {
                        "rmse" => accuracy.Rmse,
                        "r" => Reading.Fraction(accuracy.Correlation),
                        _ => accuracy.Width,
                    }
                );
            }
        }

        source.Add("floor.joint", validation.CountBelowFloor(SurveyValidation.Joint, prediction => prediction.Lower));
        source.Add(
            "floor.lower",
            validation.CountBelowFloor(SurveyValidation.SurveyOnly, prediction => prediction.Lower)
        );
        source.Add(
            "floor.mean",
            validation.CountBelowFloor(SurveyValidation.SurveyOnly, prediction => prediction.Mean)
        );
    }
}
