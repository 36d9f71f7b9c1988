using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

// The figures that need a fit to the authors' own inputs. Our priors are not theirs, so they are consistent at best.
public static partial class MortalityPaper
{
    private const string MalesOnly = "Ours is for males.";

    private static void ScoreFits(Scoring card, MortalityResults tb, MortalityResults hiv)
    {
        int units = tb.Fits.Male.Grid.Areas.Count;
        string extent =
            units == PrintedUnits ? "" : Words.Plain($"From {units:N0} units, and not all {PrintedUnits:N0}.");
        foreach ((string cause, MortalityResults results) in new[] { ("tb", tb), ("hiv", hiv) })
        {
            Scoring.Source fitted = card.From(results.Fits.Male, Inputs.Other);
            ScoreCovariateSets(fitted, cause, results.CovariateSets, $"{MalesOnly} {extent}".TrimEnd());
            ScoreDownsampling(fitted, cause, results.Downsampling, $"{MalesOnly} {extent}".TrimEnd());
            foreach ((string sex, Fit fit) in results.Fits.Each)
            {
                ScorePercentiles(card.From(fit, Inputs.Other), $"s6.{cause}.{sex}", fit, extent);
            }
        }

        Fit[] four = [tb.Fits.Male, tb.Fits.Female, hiv.Fits.Male, hiv.Fits.Female];
        Scoring.Source all = card.From(four[0], Inputs.Other) with { Converged = four.All(fit => fit.Converged) };
        foreach (string covariate in Covariates)
        {
            all.AddEach($"s7.{covariate}", [.. four.Select(fit => ChanceOfPositive(fit, covariate))], extent);
        }
    }

    private static Reading ChanceOfPositive(Fit fit, string covariate)
    {
        double[] coefficient = fit.Parameter(covariate).Draws();
        Varied<double> chance = Varied
            .Draws(fit)
            .Select(draws => draws.Average(draw => coefficient[draw] > 0 ? 1.0 : 0));
        return chance.WithError() with { Whole = 1 };
    }

    private static void ScorePercentiles(Scoring.Source fitted, string prefix, Fit fit, string note)
    {
        foreach (int percentile in (int[])[90, 10])
        {
            foreach (int year in (int[])[FirstYear, LastYear])
            {
                string key = Words.Plain($"{prefix}.{percentile}.{year}");
                if (fit.Grid.Years.Contains(year))
                {
                    fitted.Add(key, Tenth(fit.StandardisedRate.In(year), highest: percentile == 90)[^1].Rate, note);
                }
                else
                {
                    fitted.Card.NotComparable(key, "The inputs lack that year.");
                }
            }
        }
    }

    private static void ScoreCovariateSets(Scoring.Source fitted, string cause, DataFrame? study, string note)
    {
        Scoring.Source source = fitted with { Converged = study?["converged"].Cast<string>().Contains("no") != true };
        ScoreColumn(source, $"s3.{cause}.difference", study, "mean_relative_difference", whole: null, note);
        ScoreColumn(source, $"s3.{cause}.correlation", study, "correlation", whole: 1, note);
    }

    private static void ScoreDownsampling(Scoring.Source fitted, string cause, DataFrame? study, string note)
    {
        Scoring.Source source = fitted with { Converged = study?["not_converged"].Cast<int>().Sum() is not > 0 };
        ScoreColumn(source, $"s5.{cause}.error", study, "mean_relative_error", whole: null, note);
        ScoreColumn(source, $"s5.{cause}.rmse", study, "rmse", whole: null, note);
        ScoreColumn(source, $"s5.{cause}.coverage", study, "coverage", whole: 1, note);
    }

    private static void ScoreColumn(
        Scoring.Source source,
        string key,
        DataFrame? study,
        string column,
        double? whole,
        string note
    )
    {
        if (study?.Rows.Count == source.Card.Text(key).Split(';').Length)
        {
            source.AddEach(
                key,
                [.. study[column].Cast<double?>().Select(value => new Reading(value ?? double.NaN) { Whole = whole })],
                note
            );
        }
        else
        {
            source.Card.NotRun(key, "It needs the whole study, which a quick run leaves out.");
        }
    }
}
