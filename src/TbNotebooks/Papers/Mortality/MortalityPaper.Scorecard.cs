using System.Globalization;
using MathNet.Numerics.Statistics;

namespace TbNotebooks.Papers;

// The supplement's figures beside ours.
public static partial class MortalityPaper
{
    private const int BrazilsMunicipalities = 5570;
    private const int PrintedUnits = 5477;
    private const string Citation = "Ross et al. 2018";
    private const string ObsoleteCode = "431453";

    /// <summary>Scores what the printed tables and Brazil's real populations allow, and shows how well a fit found the stand-in's truth.</summary>
    public static Scorecard Scorecard(Fit fit, Fit truth) => Scorecard(fit, truth, LastPopulations());

    /// <summary>The same, and on the authors' inputs every other figure too.</summary>
    /// <param name="tb">The results for TB.</param>
    /// <param name="hiv">Those for HIV.</param>
    /// <param name="truth">The truth behind a stand-in's male TB deaths; null for real inputs.</param>
    public static Scorecard Scorecard(MortalityResults tb, MortalityResults hiv, Fit? truth)
    {
        Scoring card = Scoring.Of("mortality", Citation);
        if (!tb.Fits.Male.Provenance.IsSimulated)
        {
            ScoreFits(card, tb, hiv);
        }

        return Finish(card, LastPopulations(), truth is null ? null : Recovery.Of(tb.Fits.Male, truth));
    }

    internal static Scorecard Scorecard(Fit fit, Fit truth, Table? people) =>
        Finish(Scoring.Of("mortality", Citation), people, Recovery.Of(fit, truth));

    private static Scorecard Finish(Scoring card, Table? people, Recovery? recovery)
    {
        Scoring.Source printed = card.FromPrintedTables();
        Table merges = StableUnits.Ross.Table.Where("area", code => code != ObsoleteCode);
        int units = BrazilsMunicipalities - merges.RowCount + merges.Text("unit").Distinct().Count();
        printed.Add(
            "units",
            units,
            $"Brazil's 5,570 municipalities, with the {merges.RowCount} of Table S4 merged. One more code there, {ObsoleteCode}, is Pinto Bandeira's obsolete one."
        );
        printed.Add("tenth", TenthOf(units));
        foreach (string key in card.Unscored.Where(key => key.StartsWith("both.", StringComparison.Ordinal)))
        {
            // The key ends in the printed numerator.
            printed.Add(key, 100 * double.Parse(key.Split('.')[^1], CultureInfo.InvariantCulture) / TenthOf(units));
        }

        ScorePopulations(card, people);
        foreach (string key in card.Unscored)
        {
            card.NotComparable(key, "The counts, covariates and garbage-code weights are not public.");
        }

        return card.Finish(recovery);
    }

    private static void ScorePopulations(Scoring card, Table? people)
    {
        (int Percentile, double Printed)[] sizes =
        [
            (1, 1000),
            (5, 2000),
            (10, 3000),
            (25, 5000),
            (50, 12_000),
            (80, 80_000),
        ];
        if (people is null)
        {
            foreach (string key in sizes.Select(size => $"size.{size.Percentile}").Append("units.real"))
            {
                card.NotComparable(key, "Brazil's populations could not be had.", Basis.Inputs);
            }

            return;
        }

        double[] totals =
        [
            .. people
                .Text("area")
                .Zip(people.Numbers("population"))
                .GroupBy(row => StableUnits.Ross.UnitOf(row.First), row => row.Second)
                .Select(unit => unit.Sum()),
        ];
        Scoring.Source real = card.From(people.Provenance, Inputs.Other);
        real.Claim("units.real", Words.Plain($"{totals.Length:N0}"), totals.Length == PrintedUnits);
        foreach ((int percentile, double size) in sizes)
        {
            double ours = totals.QuantileCustom(percentile / 100.0, QuantileDefinition.R7);
            real.Claim(
                $"size.{percentile}",
                Words.Plain($"{ours:N0}"),
                Math.Abs(ours - size) < 1000,
                Words.Plain(
                    $"Printed in whole thousands, so either neighbouring thousand agrees. {100 * totals.Average(total => total < size ? 1.0 : 0):F1}% of units have fewer than {size:N0} people."
                )
            );
        }
    }

    private static Table? LastPopulations()
    {
        try
        {
            return Datasets.BrazilPopulations(LastYear, LastYear);
        }
        catch (InputException absent) when (absent.InnerException is DatasetUnavailableException)
        {
            return null;
        }
    }
}
