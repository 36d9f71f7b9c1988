namespace TbNotebooks;

// The input of Chitwood et al. (2021), for the states.
public static partial class Datasets
{
    private static readonly (string Theirs, string Ours)[] StateColumns =
    [
        ("sg_uf", "area"),
        ("YEAR", "year"),
        ("pop_100k", "population"),
        ("cases", "notifications"),
        ("sim_death", "deaths"),
        ("sinan_death", "died_on_treatment"),
        ("abandon", "lost_to_follow_up"),
        ("other", "unknown_outcome"),
        ("k50", "death_coverage"),
        ("pct_idc", "ill_defined"),
        ("fhs_sc", "primary_care"),
        ("gdp_sc", "log_gdp"),
    ];

    /// <summary>
    /// Notifications and deaths in Brazil's 26 states and Federal District from 2009, as Chitwood et al. published them,
    /// with the covariates <c>primary_care</c> and <c>log_gdp</c>, and each state's name, region and outline.
    /// </summary>
    /// <param name="lastYear">The file ends in 2018, but that year's treatment outcomes were still largely open, and distort a fit.</param>
    public static TrendData BrazilStates(int lastYear = 2017)
    {
        if (lastYear is < 2010 or > 2018)
        {
            throw new InputException($"The states' data cannot end in {lastYear}.", "Give a year from 2010 to 2018.");
        }

        Table table = FetchCsv("TimeTrend_input_data.csv", StateColumns);
        int[] years = table.Years("year");
        return OfStates(
            table
                .With(
                    "population",
                    table.Numbers("population").Select(hundredThousands => Math.Round(1e5 * hundredThousands))
                )
                .Rows(Enumerable.Range(0, table.RowCount).Where(row => years[row] <= lastYear))
        );
    }

    /// <summary>A table of states by year, given their names, regions, outlines and the paper's covariates.</summary>
    internal static TrendData OfStates(Table table)
    {
        BrazilianState[] states = [.. table.Text("area").Select(code => BrazilianStates.Find(code)!)];
        string[] covariates = ["primary_care", "log_gdp"];
        Table labelled = table
            .With("name", states.Select(state => state.Name))
            .With("abbreviation", states.Select(state => state.Abbreviation))
            .With("region", states.Select(state => state.Region));
        return TrendData.From(
            labelled.Select([.. table.Columns.Prepend("name").Prepend("area").Union(labelled.Columns)]),
            Boundaries.BrazilStates()
        ) with
        {
            Covariates = covariates,
            DetectionCovariates = covariates,
        };
    }
}
