using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>The plain CSV that the product itself writes: UTF-8, commas, decimal points.</summary>
internal static class Csv
{
    private static readonly CsvConfiguration Dialect = new(CultureInfo.InvariantCulture) { NewLine = "\n" };

    /// <summary>Reads a table that the product wrote or carries. Users' files go through <see cref="Table.Read(string, ReadOptions)"/>.</summary>
    public static Table Read(Stream stream, Provenance provenance)
    {
        using var parser = new CsvParser(
            new StreamReader(stream),
            new CsvConfiguration(CultureInfo.InvariantCulture) { CacheFields = true, IgnoreBlankLines = false }
        );
        string[] header = parser.Read() ? parser.Record! : [];
        List<string>[] cells = [.. header.Select(_ => new List<string>())];
        while (parser.Read())
        {
            if (parser.Count != header.Length)
            {
                throw InputException.At(
                    provenance.Source,
                    parser.Row,
                    null,
                    $"it has {parser.Count} cells, but the header has {header.Length}.",
                    "Mend the row."
                );
            }

            for (int column = 0; column < header.Length; column++)
            {
                cells[column].Add(parser[column]);
            }
        }

        return new Table(provenance, header.Select((name, column) => (name, cells[column].ToArray())));
    }

    /// <summary>Reads a table of the repository's <c>data</c> folder.</summary>
    public static Table ReadBundled(string path) => Read(Product.OpenData(path), new Provenance($"data/{path}"));

    /// <summary>Writes a table for people: simulated data are marked, and no text can run as a spreadsheet formula.</summary>
    public static void Write(TextWriter writer, Table table) =>
        WriteCells(
            writer,
            table.Provenance.IsSimulated && !table.Has(Provenance.MarkColumn)
                ? table.With(Provenance.MarkColumn, Enumerable.Repeat(Provenance.Mark, table.RowCount))
                : table,
            Defuse
        );

    public static void Write(TextWriter writer, DataFrame frame) => Write(writer, Table.From(frame));

    /// <summary>Writes every cell as it is, for <see cref="Read"/> alone.</summary>
    public static void WriteVerbatim(TextWriter writer, Table table) => WriteCells(writer, table, cell => cell);

    /// <summary>A cell without what kept a spreadsheet from evaluating it: our apostrophe, or the <c>="007"</c> of other programs.</summary>
    public static string Undefuse(string cell) =>
        cell switch
        {
            ['\'', ..] when IsFormulaLike(cell[1..]) => cell[1..],
            ['=', '"', .., '"'] when !cell.AsSpan(2..^1).Contains('"') => cell[2..^1],
            _ => cell,
        };

    /// <summary>A leading apostrophe makes a spreadsheet show as text what it would otherwise evaluate.</summary>
    private static string Defuse(string cell) => IsFormulaLike(cell) ? $"'{cell}" : cell;

    // Text that already begins with an apostrophe gets one more, so that reading can always take one off.
    private static bool IsFormulaLike(string cell) =>
        cell.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', _, ..]
        && !Table.TryNumber(cell, out _);

    private static void WriteCells(TextWriter writer, Table table, Func<string, string> escape)
    {
        using var csv = new CsvWriter(writer, Dialect, leaveOpen: true);
        IReadOnlyList<string>[] columns = [.. table.Columns.Select(table.Text)];
        for (int row = -1; row < table.RowCount; row++)
        {
            for (int column = 0; column < columns.Length; column++)
            {
                csv.WriteField(escape(row < 0 ? table.Columns[column] : columns[column][row]));
            }

            csv.NextRecord();
        }
    }
}
