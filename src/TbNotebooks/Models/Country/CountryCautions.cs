namespace TbNotebooks;

/// <summary>What the <see cref="CountryModel"/> refuses, and what it warns of.</summary>
internal static class CountryCautions
{
    // Censuses and the UN's projections differ by about this much.
    private const double MostPopulationGap = 0.1;

    // WHO puts hardly any country's coverage lower.
    private const double LeastCoverage = 0.25;

    // Chance gives none of so many expected cases once in 20,000 times.
    private const double LeastSurprisingZero = 10;

    // Of the longer side of an interval over the shorter, on a log scale.
    private const double MostLopsided = 2;

    /// <summary>Only a survey that compares several groups, with most of the people, says where the missed cases are.</summary>
    public static bool RanksAreAssumed(CountryModel model)
    {
        double[] people = model.Data.Population;
        double covered = model.Surveyed.SelectMany(group => group.Members).Sum(area => people[area]);
        return model.Surveyed.Count < 2 || covered < people.Sum() / 2;
    }

    public static void Require(CountryModel model)
    {
        if (model.HivShare is not (>= 0 and <= 1))
        {
            throw new InputException(
                $"The share of TB with HIV cannot be {Words.Exact(model.HivShare)}.",
                "Give a fraction, such as 0.2."
            );
        }

        if (model.National is OutsideEstimate national)
        {
            RequireCases(national);
        }
        else if (model.Surveyed.Count == 0)
        {
            throw new InputException(
                "Notifications alone cannot tell how much TB there is: few may mean little TB, or much that is missed.",
                "Give a national estimate (--who ISO --year YEAR, or --national; National in a notebook), a prevalence survey (--survey), or both."
            );
        }
        else if (model.Priors.SurveyRatio is null && !model.ReplacedPriors.ContainsKey(CountryPriors.SurveyRatioName))
        {
            throw new InputException(
                "With no national estimate, every result rests on how the survey's case definition compares with the notifications', and that has no default.",
                "Give a national estimate, or state the ratio of the survey's prevalence to that of all forms and ages, "
                    + "as in --prior \"survey.ratio=LogNormal(0,0.2)\" (Priors.SurveyRatio in a notebook)."
            );
        }
    }

    public static IEnumerable<Message> OfData(CountryModel model)
    {
        CountryData data = model.Data;
        bool IsSurprisingZero(int area) =>
            data.Notifications[area] == 0 && data.NotificationRate * data.Population[area] / 1e5 > LeastSurprisingZero;
        if (data.Areas.Names.Where((_, area) => IsSurprisingZero(area)).ToArray() is [_, ..] silent)
        {
            yield return Message.Of(
                "country.zero",
                new { areas = Message.List(silent, 5), least = LeastSurprisingZero }
            );
        }

        foreach (string column in model.Covariates.Intersect(data.RiskFactors.Select(risk => risk.Name)))
        {
            yield return Message.Of("country.factor_and_covariate", new { column });
        }

        foreach (CountryColumns.Gap gap in CountryColumns.Gaps(model))
        {
            yield return Message.Of(
                "country.filled",
                new
                {
                    column = gap.Column,
                    missing = gap.Areas.Length,
                    all = data.Areas.Count,
                    areas = Message.List(gap.Areas, 3),
                    mean = Message.Rounded(gap.Mean),
                }
            );
        }

        if (Plausibility.OfRate("notifications", data.Notifications, data.Population) is Message implausible)
        {
            yield return implausible;
        }

        IEnumerable<Message> ofNational = model.National is null
            ? []
            : OfNational(model.National, data).Concat(OfInterval(model.National));
        foreach (Message warning in ofNational.Concat(data.Groups.Warnings).Concat(data.Graph?.NoteMessages ?? []))
        {
            yield return warning;
        }
    }

    public static IEnumerable<Message> OfResults(CountryModel model, Fit fit)
    {
        if (model.National is null)
        {
            yield return Message.Of(
                "country.level_from_prior",
                new { prior = fit.Parameter(CountryPriors.SurveyRatioName).Prior }
            );
        }

        if (RanksAreAssumed(model))
        {
            yield return Message.Of("country.ranks_assumed");
            yield break;
        }

        HashSet<int> reached = [.. model.Surveyed.SelectMany(group => group.Members)];
        string[] others = [.. model.Data.Areas.Names.Where((_, area) => !reached.Contains(area))];
        if (others.Length > 0)
        {
            yield return Message.Of("country.not_surveyed", new { areas = Message.List(others, 5) });
        }
    }

    public static Message CausesOfConflict(string observation) =>
        observation switch
        {
            "national_cases" => Message.Of("causes.national"),
            "survey_cases" => Message.Of("causes.survey_group"),
            _ => Message.Of("causes.notifications"),
        };

    public static IEnumerable<Message> OfNational(OutsideEstimate national, CountryData data)
    {
        double notified = data.TotalNotified;
        double people = data.Population.Sum();

        // Areas whose counts are missing are taken to be like the rest.
        double coverage = data.NotificationRate * people / 1e5 / national.Value;
        if (national.Value < notified)
        {
            yield return Message.Of("country.below_notified", new { national = national.Value, notified });
        }

        if (national.Population is double covered && Math.Abs((people / covered) - 1) > MostPopulationGap)
        {
            yield return Message.Of("country.other_population", new { covered, people });
        }
        else if (coverage < LeastCoverage)
        {
            yield return Message.Of(
                "country.few_notified",
                new { percent = 100 * coverage, national = national.Value }
            );
        }

        if (national.Year is int theirs && data.Year is int ours && theirs != ours)
        {
            yield return Message.Of("country.other_year", new { theirs, ours });
        }
    }

    private static void RequireCases(OutsideEstimate national)
    {
        national.RequireCases();
        if (national.Lower == national.Upper)
        {
            throw new InputException($"{national} has no interval.", "Give its 95% limits.");
        }
    }

    private static IEnumerable<Message> OfInterval(OutsideEstimate national)
    {
        double below = Math.Log(national.Value / national.Lower);
        double above = Math.Log(national.Upper / national.Value);
        double factor = Math.Exp((below + above) / 2);
        return Math.Max(below, above) > MostLopsided * Math.Min(below, above)
            ? [Message.Of("country.lopsided", new { lower = national.Value / factor, upper = national.Value * factor })]
            : [];
    }
}
