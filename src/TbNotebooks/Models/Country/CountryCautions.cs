namespace TbNotebooks;

/// <summary>What the <see cref="CountryModel"/> refuses, and what it warns of.</summary>
internal static class CountryCautions
{
    // Censuses and the UN's projections differ by about this much.
    private const double MostPopulationGap = 0.1;

    // WHO puts hardly any country's coverage lower.
    private const double LeastCoverage = 0.25;

    /// <summary>Only a survey of several groups says where the missed cases are.</summary>
    public static bool RanksAreAssumed(CountryModel model) => model.Surveyed.Count < 2;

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

    public static IEnumerable<string> OfData(CountryModel model)
    {
        CountryData data = model.Data;
        string[] missing = [.. data.Areas.Names.Where((_, area) => double.IsNaN(data.Notifications[area]))];
        if (missing.Length > 0)
        {
            yield return $"Notifications are missing for {Words.List(missing, 5)}, so those estimates rest on the other areas. If there were truly no cases, write 0.";
        }

        foreach (CountryColumns.Gap gap in CountryColumns.Gaps(model))
        {
            yield return Words.Plain(
                $"'{gap.Column}' is missing in {gap.Areas.Length} of {data.Areas.Count} areas ({Words.List(gap.Areas, 3)}). They were given the population-weighted mean of the others, {gap.Mean:G3}."
            );
        }

        if (Plausibility.OfRate("notifications", data.Notifications, data.Population) is string implausible)
        {
            yield return implausible;
        }

        IEnumerable<string> ofNational = model.National is null ? [] : OfNational(model.National, data);
        foreach (string warning in ofNational.Concat(data.Groups.Warnings).Concat(data.Graph?.Notes ?? []))
        {
            yield return warning;
        }
    }

    public static IEnumerable<string> OfResults(CountryModel model)
    {
        if (RanksAreAssumed(model))
        {
            yield return "No survey compares the areas, so their ranks in completeness, and in the TB that they miss, rest on assumptions and not on data. "
                + "The model takes an area that notifies little to have both less TB and poorer detection. Do not choose areas by completeness alone.";
            yield break;
        }

        HashSet<int> reached = [.. model.Surveyed.SelectMany(group => group.Members)];
        string[] others = [.. model.Data.Areas.Names.Where((_, area) => !reached.Contains(area))];
        if (others.Length > 0)
        {
            yield return $"The survey does not cover {Words.List(others, 5)}. Their completeness rests on the other areas and on assumptions.";
        }
    }

    public static string CausesOfConflict(string observation) =>
        observation switch
        {
            "national_cases" =>
                "Usually the estimate is for another year or population, or the notifications include retreatments or are counted twice. Check both.",
            "survey_cases" =>
                "Usually the group's areas are not those that were surveyed, its patients are notified elsewhere, or much has changed since the survey. Check those, or widen the prior of survey.sigma.",
            _ =>
                "Usually an area's notifications are incomplete, counted twice or of another period, or its population is wrong. Check those inputs in the areas named.",
        };

    private static void RequireCases(OutsideEstimate national)
    {
        national.RequireCases();
        if (national.Lower == national.Upper)
        {
            throw new InputException($"{national} has no interval.", "Give its 95% limits.");
        }
    }

    private static IEnumerable<string> OfNational(OutsideEstimate national, CountryData data)
    {
        double notified = data.TotalNotified;
        double people = data.Population.Sum();
        if (national.Value < notified)
        {
            yield return Words.Plain(
                $"The national estimate, {national.Value:N0}, is below the {notified:N0} cases notified, so completeness will be put near 1. Check that it is a number of cases and not a rate, for this year and these areas, and that the notifications leave out retreatments."
            );
        }

        if (national.Population is double covered && Math.Abs((people / covered) - 1) > MostPopulationGap)
        {
            yield return Words.Plain(
                $"The national estimate is for {covered:N0} people, but the areas hold {people:N0}. All its cases are shared among them, so give every area, or an estimate for these alone."
            );
        }
        else if (notified < LeastCoverage * national.Value)
        {
            yield return Words.Plain(
                $"Only {100 * notified / national.Value:0}% of the national estimate's {national.Value:N0} cases were notified. Check that it is for these areas alone, and that the notifications cover the whole year."
            );
        }

        if (national.Year is int theirs && data.Year is int ours && theirs != ours)
        {
            yield return $"The national estimate is for {theirs}, but the notifications are for {ours}.";
        }
    }
}
