using static TbNotebooks.Words;

namespace TbNotebooks.Tables;

/// <summary>What an epidemiologist would query in populations, cases and deaths. A change must be both large and beyond chance.</summary>
internal sealed class CountChecks
{
    private const double BeyondChance = 4;

    private readonly string cases;
    private readonly AreaYear[] cells;
    private readonly AreaYear[] years;

    /// <param name="cells">Each area's counts in each year.</param>
    /// <param name="cases">What its cases are called.</param>
    public CountChecks(AreaYear[] cells, string cases)
    {
        this.cells = cells;
        this.cases = cases;
        years = [.. cells.GroupBy(cell => cell.Year).OrderBy(group => group.Key).Select(group => Sum(group))];
    }

    public IEnumerable<Finding> All() =>
        (
            cells.Length == 0
                ? []
                : Populations().Concat(Levels()).Concat(Changes()).Concat(OpenOutcomes()).Concat(Deaths())
        ).Select(text => new Finding(Severity.Warning, text));

    /// <summary>The sum of those cells that have cases, so that a missing count does not look like a fall.</summary>
    private static AreaYear Sum(IEnumerable<AreaYear> cells) =>
        cells.Where(cell => !double.IsNaN(cell.Cases)).DefaultIfEmpty(cells.First()).Aggregate((a, b) => a.Plus(b));

    private static IEnumerable<string> Some<T>(
        IEnumerable<T> found,
        Func<T, FormattableString> describe,
        string lead,
        string advice
    ) =>
        found.Select(item => Plain(describe(item))).ToArray() is [_, ..] all
            ? [$"{lead}: {List(all, 5)}. {advice}"]
            : [];

    /// <summary>The ratio of two years' rates, or 1 where chance could explain it.</summary>
    private static double Change(AreaYear before, AreaYear after)
    {
        double all = before.Cases + after.Cases,
            share = double.IsNaN(before.People + after.People) ? 0.5 : after.People / (before.People + after.People);
        return Math.Abs(after.Cases - (share * all)) > BeyondChance * Math.Sqrt(all * share * (1 - share))
            ? after.Cases / share / (before.Cases / (1 - share))
            : 1;
    }

    private IEnumerable<(AreaYear Before, AreaYear After)> Steps() =>
        cells
            .GroupBy(cell => cell.Area)
            .Select(area => area.OrderBy(cell => cell.Year).ToArray())
            .SelectMany(area => area.Zip(area.Skip(1)))
            .Where(step => step.Second.Year == step.First.Year + 1);

    private IEnumerable<string> Populations() =>
        [
            .. Some(
                Steps()
                    .Where(step => Math.Abs(Math.Log(step.After.People / step.Before.People)) > Math.Log(1.15))
                    .OrderByDescending(step => Math.Abs(Math.Log(step.After.People / step.Before.People))),
                step =>
                    $"{step.After.Area} from {step.Before.People:N0} to {step.After.People:N0} in {step.After.Year}",
                "The population jumps by more than 15% in a year",
                "A census, a change of borders or a typing slip does that, and the model will read it as a change in TB. Use one smooth series, and areas with stable borders."
            ),
            .. Some(
                cells
                    .GroupBy(cell => cell.Year)
                    .Where(year => year.Count() > 3)
                    .Select(year => (Largest: year.MaxBy(cell => cell.People)!, All: year.Sum(cell => cell.People)))
                    .Where(year => Math.Abs((2 * year.Largest.People / year.All) - 1) < 0.001)
                    .Select(year => year.Largest.Area)
                    .Distinct(),
                area => $"{area}",
                "An area has the population of all the others together",
                "If it is their total, remove it, or everything is counted twice."
            ),
        ];

    private IEnumerable<string> Levels()
    {
        AreaYear all = Sum(cells);
        return
        [
            .. Some(
                cells.Where(cell => cases != "events" && cell.Cases >= 10 && cell.Cases > 0.02 * cell.People),
                cell => $"{cell.Place} ({1e5 * cell.Cases / cell.People:N0})",
                "Notifications are above 2,000 per 100,000",
                "Is the population in thousands, or are several years' cases set against one year's population? A prison can also do this."
            ),
            .. Some(
                cells.Where(cell => cell.Cases == 0 && cell.People * all.Cases / all.People > 100),
                cell => $"{cell.Place}",
                $"There are no {cases} where the overall rate would give more than 100",
                "Check that a missing report was not entered as 0."
            ),
        ];
    }

    private IEnumerable<string> Changes()
    {
        (AreaYear Before, AreaYear After)[] steps =
        [
            .. Steps().Where(step => !double.IsNaN(step.Before.Cases + step.After.Cases)),
        ];
        foreach (
            IGrouping<int, (AreaYear Before, AreaYear After)> year in steps
                .GroupBy(step => step.After.Year)
                .OrderBy(year => year.Key)
        )
        {
            (AreaYear before, AreaYear after) = (
                Sum(year.Select(step => step.Before)),
                Sum(year.Select(step => step.After))
            );
            if (Change(before, after) is double ratio and (< 0.92 or > 1.25))
            {
                yield return Plain(
                    $"The rate of {cases} {(ratio < 1 ? "falls" : "rises")} by {100 * Math.Abs(ratio - 1):0}% in {year.Key} (from {before.Cases:N0} to {after.Cases:N0} {cases}). TB itself seldom changes so fast. "
                )
                    + (
                        ratio > 1 ? "Look for a change in the case definition or in reporting"
                        : year.Key == 2020 ? "COVID-19 disrupted diagnosis in many places that year"
                        : "Look for disrupted services or an unfinished year of reporting"
                    )
                    + ". The model may read it as a change in the disease, so compare fits with and without that year.";
            }
        }

        foreach (
            string text in Some(
                steps.Where(step => Change(step.Before, step.After) is < 0.5 or > 2),
                step => $"{step.After.Area} from {step.Before.Cases:N0} to {step.After.Cases:N0} in {step.After.Year}",
                $"The rate of {cases} halves or doubles in a year",
                "Check for missing reports, duplicates or a screening campaign."
            )
        )
        {
            yield return text;
        }
    }

    private IEnumerable<string> OpenOutcomes()
    {
        const string Advice =
            "Deaths are recorded sooner than cures, so open outcomes can distort every estimate. Leave out the years that are not closed, or use a later extract.";
        double usual = years.Select(year => year.Unknown / year.Cases).Order().ElementAt((years.Length - 1) / 2);
        AreaYear[] open =
        [
            .. years.Where(year => year.Year > 0 && year.Unknown / year.Cases > Math.Clamp(2 * usual, 0.2, 0.3)),
        ];
        return
        [
            .. open.Select(year =>
                Plain(
                    $"In {year.Year}, {100 * year.Unknown / year.Cases:0}% of treatment outcomes are unknown, as happens when cases are still open. {Advice}"
                )
            ),
            .. Some(
                cells.Where(cell =>
                    cell.Cases >= 50 && cell.Unknown > 0.5 * cell.Cases && !open.Any(year => year.Year == cell.Year)
                ),
                cell => $"{cell.Place} ({cell.Unknown:N0} of {cell.Cases:N0})",
                "Most treatment outcomes are unknown or still open",
                Advice
            ),
        ];
    }

    private IEnumerable<string> Deaths()
    {
        // As many deaths as notifications would take about two cases in three going untreated.
        static bool TooMany(AreaYear cell) =>
            cell.Deaths - cell.RegisteredCases > 3 * Math.Sqrt(cell.Deaths + cell.RegisteredCases);
        static bool TooFew(AreaYear cell, double share) =>
            (share * cell.RegisteredDied) - cell.Deaths > 3 * Math.Sqrt(share * cell.RegisteredDied);
        const string Few =
            "The model counts deaths with TB on any line of the certificate, which include most deaths on treatment. The underlying cause alone gives too few, and then too little untreated TB.";
        AreaYear all = Sum(cells);
        return
        [
            .. Some(
                cells.Where(TooMany),
                cell => $"{cell.Place} ({cell.Deaths:N0} deaths, {cell.Cases:N0} notifications)",
                "There are more deaths than the notifications can explain",
                "The model can only conclude that most TB there goes untreated. Check that deaths are of TB alone and by place of residence, and that no columns are swapped."
            ),
            .. TooFew(all, 0.7)
                ?
                [
                    Plain(
                        $"There are {all.Deaths:N0} TB deaths in all, but the register should hold about {all.RegisteredDied:N0} deaths on treatment alone. {Few}"
                    ),
                ]
                : Some(
                    cells.Where(cell => TooFew(cell, 0.4)),
                    cell => $"{cell.Place} ({cell.Deaths:N0} against {cell.RegisteredDied:N0})",
                    "There are far fewer TB deaths than deaths on treatment",
                    Few
                ),
        ];
    }
}
