using TbNotebooks.Tables;

namespace TbNotebooks;

// The returns of Brazil's prisons to SISDEPEN.
public static partial class Datasets
{
    private const string PrisonMunicipality = "Código IBGE";
    private const string PrisonTotal = "4.1 População prisional | Total";

    /// <summary>
    /// The prisoners of each municipality that reported any prison, in December of 2016, 2017 and 2018: <c>area</c>
    /// (seven digits), <c>year</c> and <c>prisoners</c>.
    /// </summary>
    public static Table BrazilPrisoners()
    {
        (string Area, int Year, double Prisoners)[] all =
        [
            .. from year in (int[])[2016, 2017, 2018]
            from area in Prisons(year).GroupBy(prison => prison.Area, prison => prison.Prisoners)
            orderby area.Key, year
            select (area.Key, year, area.Sum()),
        ];
        var rows = Array.FindAll(all, row => row.Area.Length > 0);
        return Table
            .From(
                ProvenanceOf(PrisonsFile(2018)),
                ("area", rows.Select(row => row.Area)),
                ("year", rows.Select(row => row.Year)),
                ("prisoners", rows.Select(row => row.Prisoners))
            )
            .WithNotes([
                .. all.Except(rows)
                    .Select(row =>
                        Words.Plain(
                            $"Left out: {row.Prisoners} prisoners of {row.Year}, whose returns name no municipality."
                        )
                    ),
            ]);
    }

    private static string PrisonsFile(int year) => Words.Plain($"dados-sisdepen-jul-dez-{year}.xlsx");

    /// <summary>The workbooks name officials, so only two of their columns go any further.</summary>
    private static IEnumerable<(string Area, double Prisoners)> Prisons(int year)
    {
        string path = Fetch(PrisonsFile(year));
        Sheet sheet = TableFile.Load(InputFile.ReadBytes(path), path, new ReadOptions());
        int area = sheet[0].IndexOf(PrisonMunicipality);
        int total = sheet[0].IndexOf(PrisonTotal);
        return Enumerable
            .Range(1, sheet.RowCount - 1)
            .Select(row =>
                Table.TryNumber(sheet[row, total], out double prisoners)
                    ? (sheet[row, area], prisoners)
                    : throw sheet.Error(
                        row,
                        PrisonTotal,
                        "this is not a number.",
                        "Delete the file, and it is fetched again."
                    )
            );
    }
}
