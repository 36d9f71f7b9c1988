namespace TbNotebooks.Papers;

// The figures of data/published/states.csv. A key such as "incidence:Goiás" names a measure and then a place.
public static partial class StatesPaper
{
    private const string FirstYearInstead = "Needs 2008, which is not public. Ours is for 2009.";
    private const string ShorterPeriod = "Needs 2008, which is not public. Ours is over 2009–2017.";

    /// <summary>Every figure of the paper's Results beside that of a fit to <see cref="Datasets.BrazilStates"/>.</summary>
    /// <param name="fit">The trend model, fitted to the states over 2009–2017.</param>
    /// <param name="truth">The truth behind a stand-in, whose recovery is then shown.</param>
    public static Scorecard Scorecard(Fit fit, Fit? truth = null)
    {
        if (
            fit.Outline.Grid is not { Years: [FirstYear, .., LastYear] } grid
            || !grid.Areas.Order().SequenceEqual(BrazilianStates.All.Select(state => state.Code).Order())
        )
        {
            throw new InputException(
                "This scorecard needs a fit to all 27 states over 2009–2017.",
                "Fit the trend model to Datasets.BrazilStates()."
            );
        }

        var scoring = Scoring.Of("states", "Chitwood et al. 2021, Brazil's states");
        Table data = fit.Outline.Inputs["data"];
        ScoreObserved(scoring.From(data.Provenance, Inputs.Other), data);
        ScoreLastYear(scoring.From(fit, Inputs.Other), fit);
        ScoreOrder(scoring.From(fit, Inputs.Other), fit);
        ScoreTrends(scoring.From(fit, Inputs.Other), fit);
        return scoring.Finish(truth is null ? null : Recovery.Of(fit, truth));
    }

    private static void ScoreObserved(Scoring.Source ours, Table data)
    {
        foreach ((string key, string column) in new[] { ("notified", "notifications"), ("recorded_deaths", "deaths") })
        {
            double first = ObservedRate(data, column, FirstYear);
            double last = ObservedRate(data, column, LastYear);
            ours.Nearest($"{key}.2008", first, FirstYearInstead);
            ours.Add($"{key}.2017", last);
            ours.Nearest(
                $"{key}.decline",
                100 * (1 - Math.Pow(last / first, 1.0 / (LastYear - FirstYear))),
                ShorterPeriod
            );
        }
    }

    private static void ScoreLastYear(Scoring.Source ours, Fit fit)
    {
        static Reading Brazil(Estimate estimate) => estimate.Total().Value(year: LastYear);

        ours.Add("incidence", Brazil(fit.Incidence));
        ours.Add(
            "incidence.again",
            Brazil(fit.Incidence),
            "The paper gives the upper limit as 42.5 in section 3.2 and 42.6 here."
        );
        ours.Add("deaths", Brazil(fit.TbDeaths));
        ours.Add("fatality", Brazil(fit.CaseFatality).Times(100));
        ours.Add("treated", Brazil(fit.FractionTreated).Times(100));
        ours.Add("untreated", Brazil(fit.Untreated));
        ours.Add(
            "untreated.again",
            Brazil(fit.Untreated),
            "The paper gives this rate as 3.3 in section 3.2 and 3.4 here."
        );
        ours.Add("untreated_count", Brazil(fit.Untreated.Count()));
        ours.Add("deaths_before_treatment", Brazil(fit.DeathsBeforeTreatment.Count()));
        foreach (
            (string measure, Estimate estimate, double scale) in new[]
            {
                ("incidence", fit.Incidence, 1.0),
                ("treated", fit.FractionTreated, 100),
                ("untreated", fit.Untreated, 1),
            }
        )
        {
            foreach ((string key, string state) in Places(ours, measure))
            {
                ours.Add(key, ((Reading)estimate.Value(state, LastYear)).Times(scale));
            }
        }

        Estimate incidence = fit.Incidence.In(LastYear);
        ours.Add("incidence.ratio", incidence.Highest(1).DividedBy(incidence.Lowest(1)).Value());
    }

    private static void ScoreOrder(Scoring.Source ours, Fit fit)
    {
        void Names(string key, Varied<string[]> names) =>
            ours.Names(
                key,
                names,
                "Ranked by posterior means. States whose intervals overlap change places easily: see Figures 2 and 3."
            );

        Estimate incidence = fit.Incidence.In(LastYear);
        Estimate treated = fit.FractionTreated.In(LastYear);
        Estimate untreated = fit.Untreated.In(LastYear);
        Names("incidence.highest", Varied.Extremes(incidence, 3));
        Names("incidence.lowest", Varied.Extremes(incidence, -3));
        Names("treated.highest", Varied.Extremes(treated, 1));
        Names("treated.lowest", Varied.Extremes(treated, -1));
        Names("untreated.highest", Varied.Extremes(untreated, 1));
        Names("untreated.lowest", Varied.Extremes(untreated, -1));
        Names("untreated_count.highest", Varied.Extremes(untreated.Count(), 2));
        Names("deaths_before_treatment.highest", Varied.Extremes(fit.DeathsBeforeTreatment.In(LastYear).Count(), 2));
        Names(
            "treated.regions",
            Varied
                .Means(treated)
                .Select(means =>
                    BrazilianStates
                        .All.GroupBy(state => state.Region)
                        .OrderBy(region => region.Average(state => means[treated.Grid.Areas.IndexOf(state.Code)]))
                        .Take(2)
                        .Select(region => region.Key)
                        .ToArray()
                )
        );
    }

    private static void ScoreTrends(Scoring.Source ours, Fit fit)
    {
        ours.Nearest("incidence.2008", fit.Incidence.Total().Value(year: FirstYear), FirstYearInstead);
        ours.Nearest("untreated.2008", fit.Untreated.Total().Value(year: FirstYear), FirstYearInstead);
        ours.Nearest("untreated_count.2008", fit.Untreated.Total().Count().Value(year: FirstYear), FirstYearInstead);
        ours.Nearest(
            "untreated_count.all",
            fit.Untreated.Total().Count().AllYears().Value(),
            "Needs 2008, which is not public. Ours is the sum of nine years, not ten."
        );

        Estimate change = fit.Incidence.AnnualChange();
        ours.Nearest(
            "incidence.flat",
            string.Join(", ", change.Grid.Areas.Names.Where(state => change.Value(state).Mean > -0.1)),
            ShorterPeriod
        );
        foreach (
            (string measure, Estimate estimate) in new[]
            {
                ("incidence", fit.Incidence),
                ("treated", fit.FractionTreated),
                ("untreated", fit.Untreated),
            }
        )
        {
            foreach ((string direction, double sign) in new[] { ("rise", 1.0), ("decline", -1) })
            {
                foreach ((string key, string place) in Places(ours, $"{measure}_{direction}"))
                {
                    Estimate level =
                        place == AreaCodes.Total ? estimate.Total()
                        : BrazilianStates.Find(place) is null ? estimate.By("region")
                        : estimate;
                    ours.Nearest(key, ((Reading)level.AnnualChange().Value(place)).Times(sign), ShorterPeriod);
                }
            }
        }
    }

    private static IEnumerable<(string Key, string Place)> Places(Scoring.Source ours, string measure) =>
        ours
            .Card.Unscored.Where(key => key.StartsWith($"{measure}:", StringComparison.Ordinal))
            .Select(key => (key, key[(measure.Length + 1)..]));
}
