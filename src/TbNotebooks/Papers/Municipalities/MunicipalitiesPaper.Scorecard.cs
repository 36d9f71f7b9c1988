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
    public static Scorecard Scorecard(Fit fit, SurvivalRefits? refits = null, Fit? truth = null) =>
        Scorecard(fit, refits, truth, prisoners: null);

    /// <summary>The same, with the figures that need the table of <see cref="Prisoners"/>.</summary>
    public static Scorecard Scorecard(Fit fit, SurvivalRefits? refits, Fit? truth, Table? prisoners)
    {
        Varied<double[]> incidence = Varied.Means(fit.Incidence);
        Scoring card = Scoring.Of("municipalities", "Chitwood et al. 2022");
        Scoring.Source fitted = card.From(fit, Inputs.ThePapers);
        ScoreCounts(card.From(fit.Provenance, Inputs.ThePapers), fit);
        ScoreStates(fitted, fit);
        ScoreIncidence(fitted, fit, incidence);
        ScoreConcentration(fitted, fit);
        ScorePrisons(fitted, fit, incidence);
        ScorePrisoners(fitted, fit, incidence, prisoners);
        ScoreUntreated(fitted, fit);
        ScoreRefits(card, refits);
        return card.Finish(truth is null ? null : Recovery.Of(fit, truth));
    }

    private static void ScoreCounts(Scoring.Source data, Fit fit)
    {
        double notified = Input(fit, "notifications").Sum();
        double deaths = Input(fit, "deaths").Sum();
        double personYears = Input(fit, "person_years").Sum();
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
                (string end, string theirs, int count) in new[] { ("lowest", lowest, -1), ("highest", highest, 1) }
            )
            {
                Varied<string[]> ours = Varied.Extremes(states, count);
                string name = ours.Actual[0];
                fitted.Names(
                    $"{quantity}.{end}_state",
                    ours,
                    $"{name} has {states.Value(name)} against {states.Value(theirs)}."
                );
                fitted.Add($"{quantity}.{theirs}", states.Value(theirs));
            }

            Varied<double[]> means = Varied.Means(fit[quantity]);
            string note = quantity == "incidence" ? "" : DependsOnMode;
            fitted.Add($"{quantity}.least", means.Select(Enumerable.Min).WithError(), note);
            fitted.Add($"{quantity}.most", means.Select(Enumerable.Max).WithError(), note);
        }

        IReadOnlyList<string> regions = fit.Outline.Grid.Areas.Attributes.Text("region");
        string[] WithMostOfLowestTenth(double[] treated) =>
            [
                regions
                    .Zip(treated)
                    .OrderBy(area => area.Second)
                    .Take(treated.Length / 10)
                    .CountBy(area => area.First)
                    .MaxBy(region => region.Value)
                    .Key,
            ];
        fitted.Names("fraction_treated.region", Varied.Means(fit.FractionTreated).Select(WithMostOfLowestTenth));
    }

    private static void ScoreIncidence(Scoring.Source fitted, Fit fit, Varied<double[]> incidence)
    {
        void Add(string key, Func<double[], double> figure) => fitted.Add(key, incidence.Select(figure).WithError());
        double[] people = Input(fit, "person_years");
        Add("incidence.median", means => means.Median());
        Add("incidence.5th", means => means.QuantileCustom(0.05, QuantileDefinition.R7));
        Add("incidence.95th", means => means.QuantileCustom(0.95, QuantileDefinition.R7));
        Add("incidence.population", means => Correlation.Pearson(means, people));
    }

    private static void ScoreConcentration(Scoring.Source fitted, Fit fit)
    {
        Areas areas = fit.Outline.Grid.Areas;
        Estimate cases = fit.Incidence.Count();
        (Areas states, int[][] members) = areas.GroupBy("state");

        // The Federal District is one municipality.
        (string Name, double[] Shares)[] needed =
        [
            .. from state in states.Names.Zip(members)
            where state.Second.Length > 1
            let counts = fit.Incidence.For(state.Second.Select(area => areas[area])).AreasHolding(0.5).Draws()
            select (state.First, Array.ConvertAll(counts, count => 100 * count / state.Second.Length)),
        ];
        Varied<(string Name, double Share)[]> shares = Varied
            .Draws(fit)
            .Select(draws =>
                needed
                    .Select(state => (state.Name, Share: draws.Select(draw => state.Shares[draw]).Median()))
                    .OrderBy(state => state.Share)
                    .ToArray()
            );
        fitted.Add(
            "half.fewest",
            shares.Select(ordered => ordered[0].Share).WithError(),
            $"In {shares.Actual[0].Name}. The paper does not say how it counted; we take the fewest municipalities that hold half a state's cases."
        );
        fitted.Add(
            "half.most",
            shares.Select(ordered => ordered[^1].Share).WithError(),
            $"In {shares.Actual[^1].Name}. The Federal District is left out."
        );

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

    private static void ScorePrisons(Scoring.Source fitted, Fit fit, Varied<double[]> incidence)
    {
        Reading OfHighest(string column, Func<IEnumerable<double>, double> figure)
        {
            double[] values = Input(fit, column);
            return incidence
                .Select(means => figure(values.Where((_, area) => means[area] > HighIncidence)))
                .WithError();
        }

        fitted.Add("high.count", OfHighest("prison", values => values.Count()));
        fitted.Add("high.notified", OfHighest("notifications", Statistics.Mean), "Over the three years.");
        fitted.Add("high.population", OfHighest("person_years", Statistics.Mean).Times(1.0 / Years));
        fitted.Add("high.prisons", OfHighest("prison", Enumerable.Sum));
        fitted.Add("high.prison_share", OfHighest("prison", Statistics.Mean).Times(100));
        fitted.Add("prison.ratio", fit.Ratio("incidence.prison"));
        Estimate byPrison = fit.Incidence.By("prison");
        fitted.Add("prison.with", byPrison.Value("1"));
        fitted.Add("prison.without", byPrison.Value("0"));
    }

    private static void ScoreUntreated(Scoring.Source fitted, Fit fit)
    {
        Areas areas = fit.Outline.Grid.Areas;
        Estimate people = fit.Untreated.CountPerYear(Years);
        string[] most = WithMostUntreated(fit);
        fitted.Add("untreated.people", people.Total().Value());
        fitted.Names("untreated.city", Varied.Extremes(people, 1));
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
                card.NotRun($"survival.{quantity}", "It needs the refits on survival.");
                card.NotRun($"ranks.{quantity}", "It needs the refits on survival.");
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
