using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>The terms of log prevalence and of the logit of completeness, with the anchors that let a sampler move them freely.</summary>
/// <remarks>
/// Notifications fix the product of prevalence and completeness in every cell. So each effect is anchored in turn on what
/// the earlier ones leave of them, blurred by the later ones: completeness's level and slope, prevalence, and then each cell's noise.
/// </remarks>
internal sealed class PrevalenceTerms
{
    private readonly int areas;
    private readonly Links areaOfCell;
    private readonly double[] time;
    private readonly double[] notifications;
    private readonly double[] population;
    private readonly Duration duration;
    private readonly Evidence bySurvey;
    private readonly Term[] prevalenceRegression;
    private readonly ProperCar prevalenceField;
    private readonly CellNoise prevalenceNoise;
    private readonly CellNoise? completenessNoise;

    /// <param name="model">Gives the priors, the graph and the duration.</param>
    /// <param name="survey">By area; a count that is NaN is left out.</param>
    /// <param name="notified">By cell, likewise. With no cells at all, there is no completeness.</param>
    /// <param name="covariates">Those of prevalence, by area, and of completeness, by cell.</param>
    public PrevalenceTerms(
        PrevalenceModel model,
        (double[] Cases, double[] Participants) survey,
        (double[] Counts, double[] Population) notified,
        (Covariate[] OfPrevalence, Covariate[] OfCompleteness) covariates
    )
    {
        PrevalencePriors priors = model.Priors;
        Scalar NoiseSigma(string name) => new(name, priors.NoiseSigma, Support.Spread) { Start = 0.2 };
        ProperCar Field(string prefix, EffectsAnchor anchor, double[]? loadings = null) =>
            new(
                new Scalar($"{prefix}sigma", priors.SpatialSigma, Support.Spread) { Start = 0.6 },
                new Scalar($"{prefix}rho", priors.SpatialRho, Support.Fraction),
                model.Data.Graph,
                loadings
            )
            {
                Anchor = anchor,
            };

        areas = survey.Cases.Length;
        areaOfCell = Term.Repeating(areas, notified.Counts.Length);
        int years = notified.Counts.Length / areas;
        time = [.. Enumerable.Range(0, years).Select(year => (year / (years - 1.0)) - 0.5)];
        notifications = [.. notified.Counts.Select(count => double.MaxNumber(count, 0))];
        population = [.. notified.Counts.Zip(notified.Population, (count, people) => double.IsNaN(count) ? 0 : people)];
        duration = model.Duration;
        bySurvey = Evidence.OfCounts(RateAnchor.Telling(survey.Cases), Node.Data(survey.Participants));

        prevalenceRegression =
        [
            new Intercept("prevalence.intercept", priors.PrevalenceIntercept, PooledLogPrevalence(survey)),
            .. Slope.Each("prevalence", covariates.OfPrevalence, priors.Coefficients),
        ];
        prevalenceField = Field("prevalence.", OnPrevalenceField);
        prevalenceNoise = new CellNoise(NoiseSigma("prevalence.noise_sigma"), areas) { Anchor = OnPrevalenceNoise };
        LogPrevalence = [.. prevalenceRegression, prevalenceField, prevalenceNoise];
        if (years == 0)
        {
            return;
        }

        LogitCompleteness.Add(new Intercept("completeness.intercept", priors.CompletenessIntercept, start: 0));
        LogitCompleteness.AddRange(Slope.Each("completeness", covariates.OfCompleteness, priors.Coefficients));
        LogitCompleteness.Add(Field("completeness.", OnCompletenessLevel));
        if (years > 1)
        {
            double[] timeOfCell = [.. time.SelectMany(value => Enumerable.Repeat(value, areas))];
            LogitCompleteness.Add(new Slope("completeness.trend", priors.Trend, timeOfCell));
            LogitCompleteness.Add(Field("completeness.slope_", OnCompletenessSlope, time));
        }

        completenessNoise = new CellNoise(NoiseSigma("completeness.noise_sigma"), Cells)
        {
            Anchor = OnCompletenessNoise,
        };
        LogitCompleteness.Add(completenessNoise);
    }

    public Term[] LogPrevalence { get; }

    public List<Term> LogitCompleteness { get; } = [];

    private int Cells => notifications.Length;

    private static double PooledLogPrevalence((double[] Cases, double[] Participants) survey)
    {
        double examined = survey.Participants.Where((_, area) => !double.IsNaN(survey.Cases[area])).Sum();
        return examined > 0
            ? Math.Log((survey.Cases.Where(double.IsFinite).Sum() + 0.5) / examined)
            : throw new InputException(
                "Every surveyed area is held out.",
                "Keep at least one: without a survey, notifications cannot tell prevalence from completeness."
            );
    }

    private static Node Variance(ExpressedParts parts, GaussianEffects effects) =>
        1 / effects.Precision.Diagonal(parts.Joint);

    private Evidence OnCompletenessLevel(GaussianEffects effects, ExpressedParts parts, Node earlier)
    {
        Node variance = Variance(parts, prevalenceField) + Variance(parts, prevalenceNoise);
        Evidence onPrevalence = new Evidence(parts.Of(prevalenceRegression, areas), 1 / variance).And(bySurvey);
        return ByTotals(parts, earlier)
            .After(onPrevalence.Estimate)
            .Blurred(1 / onPrevalence.Precision)
            .Through(MeanResponse(earlier));
    }

    /// <summary>Each area's slope of log notifications on time, by weighted least squares.</summary>
    private Evidence OnCompletenessSlope(GaussianEffects effects, ExpressedParts parts, Node earlier)
    {
        Evidence byCell = ByCells(earlier);
        Node t = effects.Loadings(Cells);
        Node meanTime = OverYears(byCell.Precision * t) / (OverYears(byCell.Precision) + Evidence.Negligible);
        Node fromMean = t - InEachYear(meanTime);
        Node spread = OverYears(byCell.Precision * fromMean * fromMean);
        Node slope = OverYears(byCell.Precision * fromMean * byCell.Estimate) / (spread + Evidence.Negligible);
        return new Evidence(slope, spread)
            .Through(MeanResponse(earlier))
            .Blurred(Variance(parts, completenessNoise!) / time.Sum(value => value * value));
    }

    private Evidence OnPrevalenceField(GaussianEffects effects, ExpressedParts parts, Node earlier) =>
        OnPrevalenceNoise(effects, parts, earlier).Blurred(Variance(parts, prevalenceNoise));

    private Evidence OnPrevalenceNoise(GaussianEffects effects, ExpressedParts parts, Node earlier) =>
        (Cells == 0 ? bySurvey : bySurvey.And(ByTotals(parts, parts.Of(LogitCompleteness[..^1], Cells)))).After(
            earlier
        );

    private Evidence OnCompletenessNoise(GaussianEffects effects, ExpressedParts parts, Node earlier) =>
        ByCells(earlier).After(InEachYear(parts.Of(LogPrevalence, areas))).Through(Response(earlier));

    /// <summary>What each cell's notifications say of log prevalence, at a logit of completeness.</summary>
    private Evidence ByCells(Node logit) =>
        Evidence.OfCounts(RateAnchor.Telling(notifications), Node.Data(population) * Ratio(logit));

    /// <summary>What each area's total says of it, before the cells' noise is known.</summary>
    private Evidence ByTotals(ExpressedParts parts, Node logit)
    {
        double[] totals = areaOfCell.Transpose.Sums(cell => notifications[cell]);
        Node response = MeanResponse(logit);
        return Evidence
            .OfCounts(RateAnchor.Telling(totals), OverYears(Node.Data(population) * Ratio(logit)))
            .Blurred(response * response * Variance(parts, completenessNoise!) / time.Length);
    }

    /// <summary>π / D(π), the notifications for each prevalent case.</summary>
    private Node Ratio(Node logit) => 1 / (duration.At(1) + (duration.At(0) * Node.Exp(-logit)));

    /// <summary>How fast log notifications rise with the logit: from 1 where few are notified, to 0 where all are.</summary>
    private Node Response(Node logit) => duration.At(0) * Node.Exp(-logit) * Ratio(logit);

    private Node MeanResponse(Node logit) => OverYears(Response(logit)) / time.Length;

    private Node OverYears(Node byCell) => Node.Gather(areaOfCell.Transpose, byCell);

    private Node InEachYear(Node byArea) => Node.Gather(areaOfCell, byArea);
}
