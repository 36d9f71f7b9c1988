namespace TbNotebooks.Tables;

/// <summary>What an epidemiologist would query in populations, cases and deaths. A change must be both large and beyond chance.</summary>
internal sealed class CountChecks
{
    /// <summary>The kind of the warning that a year's outcomes are largely unknown.</summary>
    public const string OpenYear = "check.open_year";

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
        ).Select(message => new Finding(Severity.Warning, message));

    /// <summary>The sum of those cells that have cases, so that a missing count does not look like a fall.</summary>
    private static AreaYear Sum(IEnumerable<AreaYear> cells) =>
        cells.Where(cell => !double.IsNaN(cell.Cases)).DefaultIfEmpty(cells.First()).Aggregate((a, b) => a.Plus(b));

    /// <summary>One warning that lists what was found, if anything was.</summary>
    private IEnumerable<Message> Some<T>(
        IEnumerable<T> found,
        Func<T, Message> describe,
        string kind,
        Message? advice = null
    ) =>
        found.Select(describe).ToArray() is [_, ..] all
            ? [Message.Of(kind, new { list = Message.List(all, 5), cases = Message.Name(cases) }).Then(advice)]
            : [];

    private static Message Step(AreaYear cell, double before, double after) =>
        Message.Of(
            "check.step",
            new
            {
                area = cell.Area,
                before,
                after,
                year = cell.Year,
            }
        );

    /// <summary>The ratio of two years' rates, or 1 where chance could explain it.</summary>
    private static double Change(AreaYear before, AreaYear after)
    {
        double all = before.Cases + after.Cases;
        double share = double.IsNaN(before.People + after.People) ? 0.5 : after.People / (before.People + after.People);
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

    private IEnumerable<Message> Populations() =>
        [
            .. Some(
                Steps()
                    .Where(step => Math.Abs(Math.Log(step.After.People / step.Before.People)) > Math.Log(1.15))
                    .OrderByDescending(step => Math.Abs(Math.Log(step.After.People / step.Before.People))),
                step => Step(step.After, step.Before.People, step.After.People),
                "check.population_jumps"
            ),
            .. Some(
                cells
                    .GroupBy(cell => cell.Year)
                    .Where(year => year.Count() > 3)
                    .Select(year => (Largest: year.MaxBy(cell => cell.People)!, All: year.Sum(cell => cell.People)))
                    .Where(year => Math.Abs((2 * year.Largest.People / year.All) - 1) < 0.001)
                    .Select(year => year.Largest.Area)
                    .Distinct(),
                Message.Verbatim,
                "check.total_as_area"
            ),
        ];

    private IEnumerable<Message> Levels()
    {
        AreaYear all = Sum(cells);
        return
        [
            .. Some(
                cells.Where(cell => cases != "events" && cell.Cases >= 10 && cell.Cases > 0.02 * cell.People),
                cell => cell.Place.Aside(Message.Of("common.whole", new { value = 1e5 * cell.Cases / cell.People })),
                "check.high_rate"
            ),
            .. Some(
                cells.Where(cell => cell.Cases == 0 && cell.People * all.Cases / all.People > 100),
                cell => cell.Place,
                "check.no_cases"
            ),
        ];
    }

    private IEnumerable<Message> Changes()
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
            AreaYear before = Sum(year.Select(step => step.Before));
            AreaYear after = Sum(year.Select(step => step.After));
            if (Change(before, after) is double ratio and (< 0.92 or > 1.25))
            {
                var change = Message.Of(
                    ratio < 1 ? "check.rate_falls" : "check.rate_rises",
                    new
                    {
                        cases = Message.Name(cases),
                        percent = 100 * Math.Abs(ratio - 1),
                        year = year.Key,
                        before = before.Cases,
                        after = after.Cases,
                    }
                );
                var cause = Message.Of(
                    ratio > 1 ? "check.cause_definition"
                    : year.Key == 2020 ? "check.cause_covid"
                    : "check.cause_services"
                );
                yield return Message.Of("check.sudden_change", new { change, cause });
            }
        }

        foreach (
            Message message in Some(
                steps.Where(step => Change(step.Before, step.After) is < 0.5 or > 2),
                step => Step(step.After, step.Before.Cases, step.After.Cases),
                "check.halves_or_doubles"
            )
        )
        {
            yield return message;
        }
    }

    private IEnumerable<Message> OpenOutcomes()
    {
        var advice = Message.Of("check.open_advice");
        double usual = years.Select(year => year.Unknown / year.Cases).Order().ElementAt((years.Length - 1) / 2);
        AreaYear[] open =
        [
            .. years.Where(year => year.Year > 0 && year.Unknown / year.Cases > Math.Clamp(2 * usual, 0.2, 0.3)),
        ];
        return
        [
            .. open.Select(year =>
                Message.Of(OpenYear, new { year = year.Year, percent = 100 * year.Unknown / year.Cases }).Then(advice)
            ),
            .. Some(
                cells.Where(cell =>
                    cell.Cases >= 50 && cell.Unknown > 0.5 * cell.Cases && !open.Any(year => year.Year == cell.Year)
                ),
                cell =>
                    Message.Of(
                        "check.share_open",
                        new
                        {
                            place = cell.Place,
                            unknown = cell.Unknown,
                            all = cell.Cases,
                        }
                    ),
                "check.mostly_open",
                advice
            ),
        ];
    }

    private IEnumerable<Message> Deaths()
    {
        // As many deaths as notifications would take about two cases in three going untreated.
        static bool TooMany(AreaYear cell) =>
            cell.Deaths - cell.RegisteredCases > 3 * Math.Sqrt(cell.Deaths + cell.RegisteredCases);
        static bool TooFew(AreaYear cell, double share) =>
            (share * cell.RegisteredDied) - cell.Deaths > 3 * Math.Sqrt(share * cell.RegisteredDied);
        var advice = Message.Of("check.few_deaths_advice");
        AreaYear all = Sum(cells);
        return
        [
            .. Some(
                cells.Where(TooMany),
                cell =>
                    Message.Of(
                        "check.deaths_and_cases",
                        new
                        {
                            place = cell.Place,
                            deaths = cell.Deaths,
                            notified = cell.Cases,
                        }
                    ),
                "check.many_deaths"
            ),
            .. TooFew(all, 0.7)
                ?
                [
                    Message
                        .Of("check.few_deaths_in_all", new { deaths = all.Deaths, expected = all.RegisteredDied })
                        .Then(advice),
                ]
                : Some(
                    cells.Where(cell => TooFew(cell, 0.4)),
                    cell =>
                        Message.Of(
                            "check.against",
                            new
                            {
                                place = cell.Place,
                                deaths = cell.Deaths,
                                expected = cell.RegisteredDied,
                            }
                        ),
                    "check.few_deaths",
                    advice
                ),
        ];
    }
}
