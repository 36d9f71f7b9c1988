namespace TbNotebooks.Cli;

/// <summary>The rows of a result's <c>estimates.csv</c> and <c>parameters.csv</c>.</summary>
internal static class RecordedRows
{
    public static string NameOf(string quantity, Cell cell) => $"{quantity} of {cell}";

    public static Dictionary<string, Summary> Read(string folder)
    {
        Dictionary<string, Summary> rows = [];
        Add(rows, Path.Combine(folder, "parameters.csv"), ["parameter"], key => key[0]);
        Add(rows, Path.Combine(folder, "estimates.csv"), ["quantity", "area", "year"], key =>
            NameOf(key[0], new Cell(key[1], Table.TryNumber(key[2], out double year) ? (int)year : null))
        );
        return rows;
    }

    /// <summary>Whether every row says that it comes from simulated data.</summary>
    public static bool AreMarkedSimulated(string folder) =>
        ((string[])["parameters.csv", "estimates.csv"])
            .Select(file => Open(Path.Combine(folder, file)))
            .All(table =>
                table.Columns.Contains("data")
                && table.Text("data").All(mark => mark.Contains("simulated", StringComparison.OrdinalIgnoreCase))
            );

    private static Table Open(string path)
    {
        using FileStream stream = File.Exists(path)
            ? InputFile.Open(path)
            : throw InputException.At(path, null, null, "there is no such file.", "Keep a result's files together.");
        return Csv.Read(stream, new Provenance(path));
    }

    private static void Add(Dictionary<string, Summary> rows, string path, string[] keys, Func<string[], string> name)
    {
        Table table = Open(path);
        double[] Column(string column) =>
            [
                .. table
                    .Text(column)
                    .Select(
                        (cell, row) =>
                            cell.Length == 0 ? double.NaN
                            : double.TryParse(
                                cell,
                                System.Globalization.NumberStyles.Float,
                                System.Globalization.CultureInfo.InvariantCulture,
                                out double value
                            )
                                ? value
                            : throw table.Error(
                                row,
                                column,
                                $"'{cell}' is not a number.",
                                "Restore the file as tbnb wrote it."
                            )
                    ),
            ];
        double[] mean = Column("mean");
        double[] sd = Column("sd");
        double[] lower = Column("lower");
        double[] upper = Column("upper");
        double[] rhat = Column("rhat");
        double[] ess = Column("ess_bulk");

        // The first release wrote no such column for estimates.
        double[]? tailEss = table.Has("ess_tail") ? Column("ess_tail") : null;
        for (int row = 0; row < table.RowCount; row++)
        {
            string key = name([.. keys.Select(column => Csv.Undefuse(table.Text(column)[row]))]);
            if (
                !rows.TryAdd(
                    key,
                    new Summary(
                        mean[row],
                        sd[row],
                        lower[row],
                        double.NaN,
                        upper[row],
                        rhat[row],
                        ess[row],
                        tailEss?[row] ?? double.NaN,
                        double.NaN
                    )
                )
            )
            {
                throw table.Error(row, null, $"{key} is given twice.", "Restore the file as tbnb wrote it.");
            }
        }
    }
}
