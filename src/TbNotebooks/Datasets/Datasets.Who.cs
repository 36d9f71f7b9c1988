namespace TbNotebooks;

// The World Health Organization's national estimates.
public static partial class Datasets
{
    internal const int LatestWhoEdition = 2025;

    private static readonly Dictionary<int, string> WhoEditions = new()
    {
        [2024] = "TB_burden_countries_2024-06-23.csv",
        [2025] = "TB_burden_countries_2025-11-23.csv",
    };

    /// <summary>WHO's estimate of a country's TB incidence per 100,000, as published in June 2024.</summary>
    /// <param name="country">WHO's name for it, or its ISO code of two or three letters.</param>
    /// <param name="year">From 2000 to 2022.</param>
    public static OutsideEstimate WhoIncidence(string country, int year) => WhoIncidence(country, year, edition: 2024);

    /// <summary>WHO's estimate of a country's TB incidence per 100,000. Each edition revises the earlier years.</summary>
    /// <param name="country">WHO's name for it, or its ISO code of two or three letters.</param>
    /// <param name="year">From 2000.</param>
    /// <param name="edition">2024, which runs to 2022; or 2025, which runs to 2024.</param>
    public static OutsideEstimate WhoIncidence(string country, int year, int edition) =>
        WhoEstimate(WhoBurden(edition, DatasetStore.Current), edition, country, year, "e_inc_100k") with
        {
            Quantity = "incidence",
        };

    /// <summary>WHO's estimate of a country's new cases of TB in a year, as the <see cref="CountryModel"/> takes it.</summary>
    /// <inheritdoc cref="WhoIncidence(string, int, int)"/>
    public static OutsideEstimate WhoCases(string country, int year, int edition = LatestWhoEdition) =>
        WhoCases(country, year, edition, DatasetStore.Current);

    internal static OutsideEstimate WhoCases(string country, int year, int edition, DatasetStore store) =>
        WhoEstimate(WhoBurden(edition, store), edition, country, year, "e_inc_num") with
        {
            Quantity = OutsideEstimate.Cases,
        };

    /// <summary>One row's figure, whose limits are in the columns of its name with <c>_lo</c> and <c>_hi</c>.</summary>
    internal static OutsideEstimate WhoEstimate(Table burden, int edition, string country, int year, string column)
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
                $"WHO's edition of {edition} has no estimate for {country} in {year}.",
                $"Give a year from {years.Min()} to {years.Max()}{(edition < LatestWhoEdition ? $", or the edition of {LatestWhoEdition}" : "")}."
            );
        return new OutsideEstimate(
            $"WHO's estimate for {one.Text("country")[0]} in {year} (edition of {edition})",
            one.Numbers(column)[0],
            one.Numbers($"{column}_lo")[0],
            one.Numbers($"{column}_hi")[0]
        )
        {
            Year = year,
            Population = one.Numbers("e_pop_num")[0],
        };
    }

    private static Table WhoBurden(int edition, DatasetStore store) =>
        WhoEditions.TryGetValue(edition, out string? file)
            ? FetchCsv(file, store)
            : throw new InputException(
                $"There is no edition {edition} of WHO's estimates.",
                $"Use one of: {Words.List(WhoEditions.Keys)}."
            );
}
