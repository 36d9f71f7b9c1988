namespace TbNotebooks.Tests;

/// <summary>Each answer is worked out again by hand from the cells' draws.</summary>
public class EstimateTests
{
    private static readonly string[] North = ["A0", "A1", "A2", "A3"];

    private static Fit Fit => Toy.TrendFit;

    private static Areas Areas => Fit.Outline.Grid.Areas;

    [Fact]
    public void Groups_are_summed_draw_by_draw()
    {
        double[] incident = Sum(North, Fit.Incidence),
            untreated = Sum(North, Fit.Untreated);

        AssertClose(incident, Fit.Incidence.By("region").Count().Draws("North", 2015));
        AssertClose(
            incident.Select(cases => cases / 50),
            Fit.Incidence.In(2015).By(area => North.Contains(area) ? "n" : "s").Draws("n")
        );
        AssertClose(
            untreated.Zip(incident, (missed, all) => 1 - (missed / all)),
            Fit.FractionTreated.By("region").Draws("North", 2015)
        );
        AssertClose(
            Sum(North, Fit.TbDeaths).Zip(incident, (deaths, all) => deaths / all),
            Fit.CaseFatality.For(North).Total().Draws(year: 2015)
        );
        AssertClose(
            Fit.FractionTreated.Total().Draws(year: 2012),
            Fit.FractionTreated.By("region").Total().Draws(year: 2012)
        );
    }

    [Fact]
    public void Deaths_before_treatment_are_the_untreated_who_do_not_survive() =>
        AssertClose(
            Fit.Untreated.Draws("A5", 2012)
                .Zip(Fit.Parameter("survival_untreated").Draws(), (untreated, survival) => untreated * (1 - survival)),
            Fit.DeathsBeforeTreatment.Draws("Area 5", 2012)
        );

    [Fact]
    public void Change_and_sums_over_years()
    {
        double[][] years = [.. Enumerable.Range(2011, 5).Select(year => Fit.Incidence.Draws("A1", year))];

        AssertClose(
            years[4].Zip(years[0], (last, first) => 100 * (Math.Pow(last / first, 0.25) - 1)),
            Fit.Incidence.AnnualChange().Draws("A1")
        );
        AssertClose(
            years[0].Select((_, draw) => years.Sum(year => 10 * year[draw])),
            Fit.Incidence.Count().AllYears().Draws("A1")
        );
        AssertClose(
            years[0].Select((_, draw) => years.Sum(year => 2 * year[draw])),
            Fit.Incidence.AllYears().CountPerYear(5).Draws("A1")
        );
    }

    [Fact]
    public void Ranks_concentration_and_probabilities()
    {
        Estimate untreated = Fit.Untreated.In(2015);
        double[][] rates = [.. Areas.Select(area => untreated.Draws(area))],
            counts = [.. Areas.Select(area => untreated.Count().Draws(area))];
        double[][] descending =
        [
            .. counts[0].Select((_, draw) => counts.Select(area => area[draw]).OrderDescending().ToArray()),
        ];

        Assert.Equal(
            rates[2].Select((rate, draw) => 1.0 + rates.Count(area => (float)area[draw] > (float)rate)),
            untreated.Ranks().Draws("A2")
        );
        Assert.Equal(
            descending.Select(draw =>
                (double)Enumerable.Range(1, 11).First(top => draw[..top].Sum() >= draw.Sum() / 2)
            ),
            untreated.AreasHolding(0.5).Draws()
        );
        AssertClose(descending.Select(draw => draw[..2].Sum() / draw.Sum()), untreated.ShareInTop(2).Draws());
        Assert.Equal(0.025, untreated.ProbabilityAbove(untreated.Value("A2").Upper).Value("A2"), 0.001);
        Assert.Equal(Areas[rates.Index().MaxBy(area => area.Item.Average()).Index], untreated.Highest(3).Grid.Areas[0]);
    }

    [Fact]
    public void A_rise_in_the_fraction_treated_cannot_treat_more_than_the_untreated()
    {
        AssertClose(
            Sum(Areas, Fit.Incidence).Select(cases => cases * 1e-4),
            Fit.GainFromTreating(1e-4).Total().Count().Draws(year: 2015)
        );
        AssertClose(Fit.Untreated.Draws("A0", 2011), Fit.GainFromTreating(1).Draws("A0", 2011));
    }

    [Fact]
    public void Covariates_give_rate_and_odds_ratios()
    {
        Assert.Equal(["rate ratio", "odds ratio"], Fit.CovariateRatios()["ratio"].Cast<string>());
        Assert.Equal(
            Fit.Parameter("incidence.poverty").Draws().Average(Math.Exp),
            (double)Fit.CovariateRatios()["mean"][0],
            1e-9
        );
    }

    [Fact]
    public void Predictions_add_Poisson_chance_to_the_expected_counts()
    {
        Summary expected = Fit["expected_deaths"].Count().Value("A9", 2013),
            predicted = Fit.Predicted("deaths").Value("A9", 2013);
        Assert.Equal(1, predicted.Sd / Math.Sqrt(expected.Mean + (expected.Sd * expected.Sd)), 0.05);
    }

    [Fact]
    public void A_question_without_meaning_is_refused()
    {
        Assert.Contains(
            "Group first",
            Assert.Throws<InputException>(() => Fit.Incidence.AnnualChange().Total()).Message
        );
        Assert.Contains(".In(2015)", Assert.Throws<InputException>(Fit.Incidence.Ranks).Message);
        Assert.Contains("region", Assert.Throws<InputException>(() => Fit.Incidence.By("state")).Message);
    }

    private static double[] Sum(IEnumerable<string> areas, Estimate rate) =>
        areas
            .Select(area => rate.Draws(area, 2015).Select(value => value * 5 * (1 + Areas.IndexOf(area))).ToArray())
            .Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]);

    private static void AssertClose(IEnumerable<double> expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 1e-6 * Math.Max(1, Math.Abs(a)));
}
