namespace TbNotebooks.Papers;

/// <summary>
/// Chitwood et al. (2022), "A spatial-mechanistic model to estimate subnational tuberculosis burden with routinely collected
/// data: an application in Brazilian municipalities", PLOS Global Public Health 2(9), e0000725.
/// </summary>
public static partial class MunicipalitiesPaper
{
    /// <summary>The number of years that the counts are summed over.</summary>
    public static int Years => Datasets.MunicipalYears;

    /// <summary>
    /// The authors' data or, where they cannot be had, a stand-in with its truth. A quick run keeps only Amazonas, Alagoas,
    /// Rio de Janeiro state and the cities of 200,000 people or more.
    /// </summary>
    public static (SpatialData Data, Fit? Truth) Data() =>
        Datasets.RealOrStandIn(RealData, () => StandIn(Effort.Choose(300, 1500, 5568)));

    /// <summary>The paper's model, fitted once and then reused while the inputs and the library are unchanged.</summary>
    /// <param name="data">By default, those of <see cref="Data"/>.</param>
    public static Fit MainFit(SpatialData? data = null)
    {
        var model = new SpatialModel(data ?? Data().Data);
        return model.FitOrLoad(
            Effort.FitFile("municipalities-main"),
            Effort.IsFull ? Effort.Options with { Thin = 4 * Fitting.Filled(model, new()).Thin } : Effort.Options
        );
    }

    private static SpatialData RealData()
    {
        // Missing outlines should be found out now, and not after the fit.
        Datasets.Fetch(Datasets.MunicipalMesh);
        SpatialData all = Datasets.BrazilMunicipalities();
        if (!Effort.IsQuick)
        {
            return all;
        }

        IReadOnlyList<string> states = all.Table.Text("state");
        double[] personYears = all.Table.Numbers("person_years");
        Table few = all.Table.Rows(
            Enumerable
                .Range(0, all.Areas.Count)
                .Where(row => states[row] is "13" or "27" or "33" || personYears[row] >= 200_000 * Years)
        );
        HashSet<string> kept = [.. few.Text("area")];
        return Datasets.OfMunicipalities(
            few.WithProvenance(few.Provenance with { Source = $"a subset of {few.Provenance.Source}" }),
            all.Graph.Where(kept.Contains),
            () => Datasets.BrazilMunicipalBoundaries().Where(kept.Contains)
        );
    }
}
