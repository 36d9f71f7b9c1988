namespace TbNotebooks.Papers;

// The paper against its own tables, against real data, and what cannot be checked.
public static partial class CitiesPaper
{
    private const string Weighted = "The appendix says that averages are not weighted by population, but ";
    private const string Rebuilt =
        "2008 is worked back from the rounded changes of Appendix Table 2, so a city near the cut may differ from the paper's choice.";

    /// <summary>Each published figure beside ours.</summary>
    /// <param name="recovery">How well the fit to the stand-in found its truth.</param>
    /// <param name="municipalities">A fit to Brazil's real municipalities; null if there is none.</param>
    public static Scorecard Scorecard(Recovery? recovery = null, Fit? municipalities = null)
    {
        Scoring card = Scoring.Of("cities", Citation);
        ScoreLevels(card.FromPrintedTables());
        ScoreChanges(card.FromPrintedTables());
        ScoreMunicipalities(card, municipalities);
        foreach (string key in card.Unscored)
        {
            card.NotComparable(key, "The cities' yearly inputs were never published.");
        }

        return card.Finish(recovery);
    }

    private static void ScoreLevels(Scoring.Source printed)
    {
        (Table main, Table all) = (MainTable, AppendixTable(1));
        double[] incidence = all.Numbers("incidence"),
            treated = all.Numbers("fraction_treated"),
            untreated = all.Numbers("untreated");
        printed.Add(
            "capitals",
            main.Text("area").Distinct().Count(),
            "Rio Branco is printed twice, and Brasília is left out."
        );

        string[] unlike =
        [
            .. from row in Enumerable.Range(0, main.RowCount)
            let twin = all.Where("area", code => code == main.Text("area")[row])
            where all.Columns.Skip(3).Any(column => !SameWhenRounded(main.Text(column)[row], twin.Text(column)[0]))
            select main.Text("name")[row],
        ];
        printed.Claim(
            "tables_agree",
            unlike.Length == 0 ? "the same figures" : $"not for {Words.List(unlike)}",
            unlike.Length == 0,
            "Allowing for rounding. Palmas's lower limit of incidence is 9.34 in one and 9.30 in the other."
        );

        // The mean of a product is not quite the product of the means: it also holds their covariance, which the intervals bound.
        double Sd(string quantity, int city) =>
            (all.Numbers($"{quantity}_upper")[city] - all.Numbers($"{quantity}_lower")[city]) / 3.92;
        int agreeing = Enumerable
            .Range(0, all.RowCount)
            .Count(city =>
                Math.Abs(untreated[city] - (incidence[city] * (1 - treated[city])))
                <= (0.005 * incidence[city]) + (Sd("incidence", city) * Sd("fraction_treated", city))
            );
        printed.Claim(
            "product",
            $"in {agreeing} of {all.RowCount}",
            agreeing == all.RowCount,
            "Within rounding and the covariance of the two."
        );

        printed.Add(
            "notifications_mean",
            all.Numbers("notifications").Average(),
            Weighted + "the text's figure is the weighted one: see the rows from real inputs."
        );
        printed.Add(
            "incidence_mean",
            incidence.Average(),
            Weighted + "the text's figure is the weighted one: see the rows from real inputs."
        );
        foreach (
            (string key, double[] values, double extreme) in new[]
            {
                ("incidence_highest", incidence, incidence.Max()),
                ("incidence_lowest", incidence, incidence.Min()),
                ("treated_highest", treated, treated.Max()),
            }
        )
        {
            int city = Array.IndexOf(values, extreme);
            printed.Claim($"{key}_city", all.Text("name")[city], all.Text("name")[city] == Text($"{key}_city"));
            if (values == incidence)
            {
                printed.Add(key, Interval(all, "incidence", city));
            }
        }

        Range(printed, "treated_range", treated);
        Range(printed, "untreated_range", untreated);
        printed.Add(
            "cases_analysed",
            506_185 - 9_598 - 42_261 - 15_077 - 1_666,
            "The exclusions as printed leave 580 fewer. A patient may be counted under more than one."
        );
    }

    private static void ScoreChanges(Scoring.Source printed)
    {
        (Table changes, CityPoint[] points) = (ChangesInOrder(), PrintedPoints());
        double[] first = [.. points.Where(point => point.Year == FirstYear).Select(point => point.Incidence)];
        printed.Add(
            "incidence_2008_mean",
            first.Average(),
            Weighted + "its averages for 2017 are, and this is probably too."
        );
        Range(printed, "incidence_2008_range", first.Select(value => Math.Round(value, 1)));
        foreach (string quantity in Quantities)
        {
            printed.Add(
                $"{quantity}_change",
                changes.Numbers(quantity).Average(),
                "The text's figure is not the plain mean of Appendix Table 2; it may be the change of the cities' weighted average."
            );
            Range(printed, $"{quantity}_change_range", changes.Numbers(quantity));
        }

        (string[] fallen, string[] risen) = Extremes(points);
        (Table falls, Table rises) = (changes.Where("name", fallen.Contains), changes.Where("name", risen.Contains));
        foreach (string quantity in Quantities[..2])
        {
            printed.Add($"falls_{quantity}", falls.Numbers(quantity).Average(), Rebuilt);
            Range(printed, $"falls_{quantity}_range", falls.Numbers(quantity));
            printed.Add($"rises_{quantity}", rises.Numbers(quantity).Average(), Rebuilt);
        }

        printed.Add("falls_rising", falls.Numbers("incidence").Count(change => change > 0), Rebuilt);
        Range(printed, "rises_incidence_range", rises.Numbers("incidence"));
        printed.Add(
            "sao_vicente_change",
            Interval(changes.Where("name", name => name == "São Vicente"), "incidence", 0)
        );
    }

    private static void ScoreMunicipalities(Scoring card, Fit? fit)
    {
        Table all = AppendixTable(1);
        if (
            fit is null
            || fit.Provenance.IsSimulated
            || !all.Text("area").All(code => fit.Outline.Grid.Areas.TryFind(code, out _))
        )
        {
            foreach (
                string key in (string[])
                    ["notifications_weighted", "incidence_weighted", "municipal_incidence", "municipal_untreated_share"]
            )
            {
                card.NotRun(key, "It needs the fit to all of Brazil's real municipalities.");
            }

            return;
        }

        const string Pooled = "Ours is the spatial model on 2016–2018, not the trend model on 2008–2017.";
        double[] people =
        [
            .. all.Text("area").Select(code => fit.Outline.Population[fit.Outline.Grid.Areas.IndexOf(code)]),
        ];
        foreach (string column in (string[])["notifications", "incidence"])
        {
            card.From(fit.Provenance, Inputs.Other)
                .Add(
                    $"{column}_weighted",
                    all.Numbers(column).Zip(people, (rate, weight) => rate * weight).Sum() / people.Sum(),
                    "Appendix Table 1, weighted by the municipalities paper's populations."
                );
        }

        Scoring.Source ours = card.From(fit, Inputs.Other);
        ours.Add("municipal_incidence", fit.Incidence.For(all.Text("area")).Total().Value(), Pooled);
        ours.Add(
            "municipal_untreated_share",
            fit.FractionTreated.For(all.Text("area"))
                .Total()
                .Select(treated => 100 * (1 - treated), "Untreated")
                .Value(),
            Pooled
        );
    }

    private static string Text(string key) =>
        Csv.ReadBundled("published/cities.csv").Where("key", other => other == key).Text("published")[0];

    private static Reading Interval(Table table, string quantity, int row) =>
        new(
            table.Numbers(quantity)[row],
            table.Numbers($"{quantity}_lower")[row],
            table.Numbers($"{quantity}_upper")[row]
        );

    private static void Range(Scoring.Source printed, string key, IEnumerable<double> values)
    {
        string[] ours = [Words.Exact(values.Min()), Words.Exact(values.Max())];
        printed.Claim(
            key,
            string.Join(" to ", ours).Replace('-', '−'),
            ours.Zip(Text(key).Replace('−', '-').Split(" to "), SameWhenRounded).All(same => same)
        );
    }

    /// <summary>Whether two printed numbers could be roundings of one value.</summary>
    internal static bool SameWhenRounded(string first, string second)
    {
        static double HalfDigit(string text) =>
            0.500001 * Math.Pow(10, text.Split('.') is [_, string decimals] ? -decimals.Length : 0);
        return Table.TryNumber(first, out double a)
            && Table.TryNumber(second, out double b)
            && Math.Abs(a - b) <= HalfDigit(first) + HalfDigit(second);
    }
}
