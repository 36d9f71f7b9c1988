using MathNet.Numerics.Statistics;

namespace TbNotebooks.Papers;

// Each number of the paper's Results, beside ours.
public static partial class MunicipalitiesPaper
{
    private const string DependsOnMode =
        "An extreme of 5,568 means, which moves with the share of draws in each mode of misreporting.sigma.";

    /// <summary>The paper's figures, ours and the verdicts.</summary>
    /// <param name="fit">The main fit.</param>
    /// <param name="refits">The refits under other priors; without them their rows read "not run".</param>
    /// <param name="truth">The truth behind a stand-in.</param>
    public static Scorecard Scorecard(Fit fit, SurvivalRefits? refits = null, Fit? truth = null)
    {
        Scoring card = Scoring.Of("municipalities", "Chitwood et al. 2022");
        Scoring.Source fitted = card.From(fit, Inputs.ThePapers);
        ScoreCounts(card.From(fit.Provenance, Inputs.ThePapers), fit);
        ScoreStates(fitted, fit);
        ScoreIncidence(fitted, fit);
        ScoreConcentration(fitted, fit);
        ScorePrisons(fitted, fit);
        ScoreUntreated(fitted, fit);
        ScoreRefits(card, refits);
        foreach (string key in card.Unscored.Where(key => key.StartsWith("prisoners.", StringComparison.Ordinal)))
        {
            card.NotComparable(key, "The number of prisoners in each municipality is not in the public data.");
        }

        return card.Finish(truth is null ? null : Recovery.Of(fit, truth));
    }

    private static void ScoreCounts(Scoring.Source data, Fit fit)
    {
        (double notified, double deaths, double personYears) = (
            Input(fit, "notifications").Sum(),
            Input(fit, "deaths").Sum(),
            Input(fit, "person_years").Sum()
        );
        data.Add("municipalities", fit.Outline.Grid.Count);
        data.Add(
            "notified",
            notified,
            "The authors' file leaves out the two island municipalities, to which the paper gives 24 cases."
        );
        data.Add("notified.rate", 1e5 * notified / personYears);
        data.Add(
            "deaths",
            deaths,
            "The paper's own rate of 3.5 fits the count in the authors' file, not the printed one."
        );
        data.Add("deaths.rate", 1e5 * deaths / personYears);
    }

    private static void ScoreStates(Scoring.Source fitted, Fit fit)
    {
        (string Quantity, string Lowest, string Highest)[] extremes =
        [
            ("incidence", "53", "13"),
            ("fraction_treated", "27", "35"),
            ("untreated", "53", "13"),
        ];
        foreach ((string quantity, string lowest, string highest) in extremes)
        {
            Estimate states = fit[quantity].By("state");
            fitted.Add(quantity, fit[quantity].Total().Value());
            foreach (
                (string end, string theirs, Areas ours) in new[]
                {
                    ("lowest", lowest, states.Lowest(1).Grid.Areas),
                    ("highest", highest, states.Highest(1).Grid.Areas),
                }
            )
            {
                fitted.Claim(
                    $"{quantity}.{end}_state",
                    ours.Names[0],
                    ours[0] == theirs,
                    ours[0] == theirs
                        ? ""
                        : $"{ours.Names[0]} has {states.Value(ours[0])} against {states.Value(theirs)}."
                );
                fitted.Add($"{quantity}.{theirs}", states.Value(theirs));
            }

            string note = quantity == "incidence" ? "" : DependsOnMode;
            fitted.Add($"{quantity}.least", Means(fit[quantity]).Min(), note);
            fitted.Add($"{quantity}.most", Means(fit[quantity]).Max(), note);
        }

        double[] treated = Means(fit.FractionTreated);
        string[] regions =
        [
            .. fit
                .Outline.Grid.Areas.Attributes.Text("region")
                .Zip(treated)
                .OrderBy(area => area.Second)
                .Take(treated.Length / 10)
                .Select(area => area.First),
        ];
        (string region, int count) = regions.CountBy(name => name).MaxBy(pair => pair.Value);
        fitted.Claim(
            "fraction_treated.region",
            region,
            region == "Northeast",
            Words.Plain($"It has {count} of the {regions.Length} municipalities in the lowest tenth.")
        );
    }

    private static void ScoreIncidence(Scoring.Source fitted, Fit fit)
    {
        double[] means = Means(fit.Incidence);
        fitted.Add("incidence.median", means.Median());
        fitted.Add("incidence.5th", means.QuantileCustom(0.05, QuantileDefinition.R7));
        fitted.Add("incidence.95th", means.QuantileCustom(0.95, QuantileDefinition.R7));
        fitted.Add("incidence.population", Correlation.Pearson(means, Input(fit, "person_years")));
    }

    private static void ScoreConcentration(Scoring.Source fitted, Fit fit)
    {
        (Areas areas, Estimate cases) = (fit.Outline.Grid.Areas, fit.Incidence.Count());
        (Areas states, int[][] members) = areas.GroupBy("state");

        // The Federal District is one municipality.
        (string Name, double Share)[] needed =
        [
            .. states
                .Names.Zip(members)
                .Where(state => state.Second.Length > 1)
                .Select(state =>
                    (
                        state.First,
                        100
                            * fit.Incidence.For(state.Second.Select(area => areas[area]))
                                .AreasHolding(0.5)
                                .Value()
                                .Median
                            / state.Second.Length
                    )
                )
                .OrderBy(state => state.Item2),
        ];
        fitted.Add(
            "half.fewest",
            needed[0].Share,
            $"In {needed[0].Name}. The paper does not say how it counted; we take the fewest municipalities that hold half a state's cases."
        );
        fitted.Add("half.most", needed[^1].Share, $"In {needed[^1].Name}. The Federal District is left out.");

        foreach ((string key, string city) in new[] { ("share.manaus", "1302603"), ("share.rio", "3304557") })
        {
            // A stand-in has no such city, and its figures are never shown.
            fitted.Add(
                key,
                fit.Provenance.IsSimulated
                    ? double.NaN
                    : Percent(cases.For(city).DividedBy(cases.By("state").For(city[..2])))
            );
        }

        int hundredth = (int)Math.Ceiling(areas.Count / 100.0);
        fitted.Add(
            "share.top",
            Percent(fit.Incidence.ShareInTop(hundredth)),
            Words.Plain($"The {hundredth} with the most cases in each draw.")
        );
    }

    private static void ScorePrisons(Scoring.Source fitted, Fit fit)
    {
        Areas areas = fit.Outline.Grid.Areas;
        Table high = areas.Attributes.Rows(AboveHighIncidence(fit).Select(areas.IndexOf));
        fitted.Add("high.count", high.RowCount);
        fitted.Add("high.notified", high.Numbers("notifications").Mean(), "Over the three years.");
        fitted.Add("high.population", high.Numbers("person_years").Mean() / Years);
        fitted.Add("high.prisons", high.Numbers("prison").Sum());
        fitted.Add("high.prison_share", 100 * high.Numbers("prison").Mean());
        fitted.Add("prison.ratio", fit.Ratio("incidence.prison"));
        Estimate byPrison = fit.Incidence.By("prison");
        fitted.Add("prison.with", byPrison.Value("1"));
        fitted.Add("prison.without", byPrison.Value("0"));
    }

    private static void ScoreUntreated(Scoring.Source fitted, Fit fit)
    {
        (Areas areas, Estimate people, string[] most) = (
            fit.Outline.Grid.Areas,
            fit.Untreated.CountPerYear(Years),
            WithMostUntreated(fit)
        );
        fitted.Add("untreated.people", people.Total().Value());
        fitted.Claim("untreated.city", areas.Names[areas.IndexOf(most[0])], most[0] == "3304557");
        fitted.Add("untreated.rio", fit.Provenance.IsSimulated ? double.NaN : people.Value("3304557"));
        fitted.Add("untreated.share", Percent(people.For(most).Total().DividedBy(people.Total())));
        fitted.Add("gain.most", GainFromOnePoint(fit, most), "The paper's 1% is one percentage point.");
        fitted.Add("gain.all", GainFromOnePoint(fit, areas));
    }

    private static void ScoreRefits(Scoring card, SurvivalRefits? refits)
    {
        foreach (string quantity in new[] { "incidence", "fraction_treated" })
        {
            if (refits is null)
            {
                card.NotRun($"survival.{quantity}", "It needs another national fit: run with --full.");
                card.NotRun($"ranks.{quantity}", "It needs two more national fits: run with --full.");
                continue;
            }

            card.From(refits.Weak, Inputs.Other)
                .Add(
                    $"survival.{quantity}",
                    SurvivalRefits.CorrelationWithSurvival(refits.Weak[quantity]),
                    "The paper does not give its weak prior; ours is Beta(2, 2)."
                );
            card.From(refits.Low.Verdict.Converged ? refits.High : refits.Low, Inputs.ThePapers)
                .Add(
                    $"ranks.{quantity}",
                    SurvivalRefits.RankCorrelation(refits.Low[quantity], refits.High[quantity]),
                    "Between the fits with μ near 0.3 and near 0.7."
                );
        }
    }

    private static Reading Percent(Estimate share) => ((Reading)share.Value()).Times(100);
}
