using MathNet.Numerics.Statistics;

namespace TbNotebooks.Papers;

// The paper's figures on prisoners, who are no part of its model.
public static partial class MunicipalitiesPaper
{
    private const double ManyPrisoners = 10;

    /// <summary>The table of <see cref="Datasets.BrazilPrisoners"/>; null, with a notice, where its files cannot be had.</summary>
    public static Table? Prisoners()
    {
        try
        {
            return Datasets.BrazilPrisoners();
        }
        catch (InputException absent) when (absent.InnerException is DatasetUnavailableException)
        {
            Notices.Say($"The figures on prisoners are left out. {absent.Message}");
            return null;
        }
    }

    /// <summary>Each municipality's prisoners for 1,000 residents, over the years in which it reported any; 0 if it never did.</summary>
    private static double[] PrisonersPerThousand(Fit fit, Table prisoners)
    {
        ILookup<string, double> byArea = prisoners
            .Text("area")
            .Zip(prisoners.Numbers("prisoners"))
            .ToLookup(row => row.First, row => row.Second);
        return
        [
            .. fit.Grid.Areas.Zip(Input(fit, "person_years"), (code, personYears) =>
                1000 * byArea[code].DefaultIfEmpty().Average() / (personYears / Years)
            ),
        ];
    }

    private static void ScorePrisoners(Scoring.Source fitted, Fit fit, Varied<double[]> incidence, Table? prisoners)
    {
        if (prisoners is null || fit.Provenance.IsSimulated)
        {
            foreach (
                string key in fitted.Card.Unscored.Where(key => key.StartsWith("prisoners.", StringComparison.Ordinal))
            )
            {
                fitted.Card.NotComparable(
                    key,
                    "It needs SISDEPEN's returns of prisoners, and the real municipalities."
                );
            }

            return;
        }

        double[] perThousand = PrisonersPerThousand(fit, prisoners);
        double[] hasPrison = Input(fit, "prison");
        int[] withPrison = [.. Enumerable.Range(0, hasPrison.Length).Where(area => hasPrison[area] == 1)];
        int[] withMany = [.. Enumerable.Range(0, hasPrison.Length).Where(area => perThousand[area] > ManyPrisoners)];
        Reading Of(Func<double[], double> figure) => incidence.Select(figure).WithError();

        fitted.Add(
            "prisoners.high",
            Of(means =>
                withPrison.Where(area => means[area] > HighIncidence).Select(area => perThousand[area]).Median()
            ),
            "Over those with a prison. The paper does not say which months it took; ours are the Decembers of 2016–2018."
        );
        fitted.Add(
            "prisoners.correlation",
            Of(means =>
                Correlation.Pearson(
                    withPrison.Select(area => perThousand[area]),
                    withPrison.Select(area => means[area])
                )
            ),
            "Over the municipalities with a prison."
        );
        fitted.Add("prisoners.median", Of(means => withMany.Select(area => means[area]).Median()));
        fitted.AddEach(
            "prisoners.range",
            [
                Of(means => withMany.Select(area => means[area]).Minimum()),
                Of(means => withMany.Select(area => means[area]).Maximum()),
            ]
        );
    }
}
