namespace TbNotebooks;

// The World Health Organization's national estimates.
public static partial class Datasets
{
    /// <summary>WHO's estimate of a country's TB incidence per 100,000, as published in June 2024.</summary>
    /// <param name="country">WHO's name for it, or its ISO code of two or three letters.</param>
    /// <param name="year">From 2000 to 2022.</param>
    public static OutsideEstimate WhoIncidence(string country, int year) =>
        WhoIncidence(FetchCsv("TB_burden_countries_2024-06-23.csv"), country, year);

    internal static OutsideEstimate WhoIncidence(Table burden, string country, int year)
    {
        string[] keys = ["country", "iso2", "iso3"];
        Table own = burden.Rows(
            Enumerable
                .Range(0, burden.RowCount)
                .Where(row =>
                    keys.Any(key => burden.Text(key)[row].Equals(country, StringComparison.OrdinalIgnoreCase))
                )
        );
        if (own.RowCount == 0)
        {
            string[] near =
            [
                .. burden
                    .Text("country")
                    .Distinct()
                    .Where(name => name.Contains(country, StringComparison.OrdinalIgnoreCase)),
            ];
            throw new InputException(
                $"WHO lists no country '{country}'.",
                near.Length > 0
                    ? $"Did you mean: {Words.List(near)}?"
                    : "Give its name in English, or its ISO code, such as BRA."
            );
        }

        int[] years = own.Years("year");
        Table one = Array.IndexOf(years, year) is int index and >= 0
            ? own.Rows([index])
            : throw new InputException(
                $"WHO has no estimate for {country} in {year}.",
                $"Give a year from {years.Min()} to {years.Max()}."
            );
        return new OutsideEstimate(
            $"WHO's estimate for {one.Text("country")[0]} in {year}",
            one.Numbers("e_inc_100k")[0],
            one.Numbers("e_inc_100k_lo")[0],
            one.Numbers("e_inc_100k_hi")[0]
        )
        {
            Year = year,
            Population = one.Numbers("e_pop_num")[0],
            Quantity = "incidence",
        };
    }
}
