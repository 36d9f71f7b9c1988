namespace TbNotebooks.Papers;

// The paper against its own tables, against real data, and what cannot be checked.
public static partial class CitiesPaper
{
    private const string Weighted = "The appendix says that averages are not weighted by population, but ";
    private const string Rebuilt =
        "2008 is worked back from the rounded changes of Appendix Table 2, and their rounding is carried through to the choice of cities.";

    /// <summary>Each published figure beside ours.</summary>
    /// <param name="recovery">How well the fit to the stand-in found its truth.</param>
    /// <param name="municipalities">A fit to Brazil's real municipalities; null if there is none.</param>
    public static Scorecard Scorecard(Recovery? recovery = null, Fit? municipalities = null) =>
        Finish(Scoring.Of("cities", Citation), recovery, municipalities);

    /// <summary>The same with the figures of the paper's own fit, which are judged unless it is of the stand-in.</summary>
    /// <param name="sensitivity">The fit of <see cref="Model"/>, with the refits of <see cref="Alternatives"/>.</param>
    /// <param name="recovery">How well the fit to the stand-in found its truth.</param>
    /// <param name="municipalities">A fit to Brazil's real municipalities; null if there is none.</param>
    public static Scorecard Scorecard(Sensitivity sensitivity, Recovery? recovery, Fit? municipalities)
    {
        Scoring card = Scoring.Of("cities", Citation);
        if (!sensitivity.Provenance.IsSimulated)
        {
            ScoreFit(card, sensitivity.Main, sensitivity);
        }

        return Finish(card, recovery, municipalities);
    }

    private static Scorecard Finish(Scoring card, Recovery? recovery, Fit? municipalities)
    {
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
        Table main = MainTable;
        Table all = AppendixTable(1);
        double[] incidence = all.Numbers("incidence");
        double[] treated = all.Numbers("fraction_treated");
        double[] untreated = all.Numbers("untreated");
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

        Varied<Table> levels = Varied.Unrounded(all, ["notifications", .. Quantities], new SeededRandom(1));
        Reading Mean(string column) => levels.Select(table => table.Numbers(column).Average()).WithRounding();
        printed.Add(
            "notifications_mean",
            Mean("notifications"),
            Weighted + "the text's figure is the weighted one: see the rows from real inputs."
        );
        printed.Add(
            "incidence_mean",
            Mean("incidence"),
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
            printed.Claim(
                $"{key}_city",
                all.Text("name")[city],
                all.Text("name")[city] == printed.Card.Text($"{key}_city")
            );
            if (values == incidence)
            {
                printed.Add(key, Interval(all, "incidence", city));
            }
        }

        Range(printed, "treated_range", levels.Select(table => table.Numbers("fraction_treated")));
        Range(printed, "untreated_range", levels.Select(table => table.Numbers("untreated")));
        printed.Add(
            "cases_analysed",
            506_185 - 9_598 - 42_261 - 15_077 - 1_666,
            "The exclusions as printed leave 580 fewer. A patient may be counted under more than one."
        );
    }

    private static void ScoreChanges(Scoring.Source printed)
    {
        var random = new SeededRandom(1);
        Varied<Table> changes = Varied.Unrounded(ChangesInOrder(), Quantities, random);
        Varied<CityPoint[]> points = Varied.Unrounded(AppendixTable(1), Quantities, random).Zip(changes, Points);
        Varied<double[]> first = points.Select(all =>
            all.Where(point => point.Year == FirstYear).Select(point => point.Incidence).ToArray()
        );
        static Varied<double[]> Column(Varied<Table> cities, string quantity) =>
            cities.Select(table => table.Numbers(quantity));
        static Reading Mean(Varied<double[]> values) => values.Select(Enumerable.Average).WithRounding();

        printed.Add(
            "incidence_2008_mean",
            Mean(first),
            Weighted + "its averages for 2017 are, and this is probably too."
        );
        Range(printed, "incidence_2008_range", first);
        foreach (string quantity in Quantities)
        {
            printed.Add(
                $"{quantity}_change",
                Mean(Column(changes, quantity)),
                "The text's figure is not the plain mean of Appendix Table 2; it may be the change of the cities' weighted average."
            );
            Range(printed, $"{quantity}_change_range", Column(changes, quantity));
        }

        Varied<(string[] Falls, string[] Rises)> extremes = points.Select(Extremes);
        Varied<Table> falls = changes.Zip(extremes, (table, names) => table.Where("name", names.Falls.Contains));
        Varied<Table> rises = changes.Zip(extremes, (table, names) => table.Where("name", names.Rises.Contains));
        foreach (string quantity in Quantities[..2])
        {
            printed.Add($"falls_{quantity}", Mean(Column(falls, quantity)), Rebuilt);
            Range(printed, $"falls_{quantity}_range", Column(falls, quantity));
            printed.Add($"rises_{quantity}", Mean(Column(rises, quantity)), Rebuilt);
        }

        Varied<double> rising = Column(falls, "incidence").Select(values => (double)values.Count(change => change > 0));
        printed.Add("falls_rising", rising.WithRounding(), Rebuilt);
        Range(printed, "rises_incidence_range", Column(rises, "incidence"));
        printed.Add(
            "sao_vicente_change",
            Interval(changes.Actual.Where("name", name => name == "São Vicente"), "incidence", 0)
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
                Basis basis = key.EndsWith("_weighted", StringComparison.Ordinal) ? Basis.Inputs : Basis.Fit;
                card.NotRun(key, "It needs the fit to all of Brazil's real municipalities.", basis);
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

    private static Reading Interval(Table table, string quantity, int row) =>
        new(
            table.Numbers(quantity)[row],
            table.Numbers($"{quantity}_lower")[row],
            table.Numbers($"{quantity}_upper")[row]
        );

    private static void Range(Scoring.Source printed, string key, Varied<double[]> values) =>
        printed.AddEach(
            key,
            [values.Select(Enumerable.Min).WithRounding(), values.Select(Enumerable.Max).WithRounding()]
        );

    /// <summary>Whether two printed numbers could be roundings of one value.</summary>
    internal static bool SameWhenRounded(string first, string second)
    {
        return Table.TryNumber(first, out double a)
            && Table.TryNumber(second, out double b)
            && Math.Abs(a - b) <= Varied.HalfDigit(first) + Varied.HalfDigit(second);
    }
}
