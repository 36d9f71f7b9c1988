using System.Security.Cryptography;
using TbNotebooks.Tables;

namespace TbNotebooks;

// The one way from a user's file to a table.
public sealed partial class Table
{
    /// <summary>Begins the codes of the areas in example tables. Unlike a column, this mark goes exactly when the user's own areas replace them.</summary>
    internal const string SimulatedAreaPrefix = "simulated-";

    /// <summary>
    /// Reads a table from CSV or other delimited text, .xlsx, .dbf, .dbc, R data or Parquet. Titles, footnotes and totals are left out,
    /// and years across are made long. <see cref="Notes"/> says what was decided; what cannot be is an error that names the option to give.
    /// </summary>
    public static Table Read(string path, ReadOptions? options = null)
    {
        using FileStream stream = InputFile.Open(path);
        return Read(TableFile.ReadAll(stream, Path.GetFileName(path), "bytes"), path, options);
    }

    internal static Table Read(byte[] bytes, string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        if (options.DecimalMark is not (null or '.' or ',') || options.Separator is '"' or ' ' or '\n' or '\r')
        {
            throw new InputException(
                "The decimal mark or the separator is not one that can be read.",
                "Give a point or a comma as the first, and a comma, semicolon, tab or bar as the second."
            );
        }

        Draft draft = new Layout(TableFile.Load(bytes, path, options), options).Extract();
        (string New, string Old)[] unmapped = Map(draft, options.Columns.Select(ColumnNames.Mapping));
        CodeColumns.SplitCodeAndName(draft);
        if (!draft.Sheet.IsTyped)
        {
            new NumberColumns(draft, options).Rewrite();
            DateColumns.Rewrite(draft, options.Dates);
        }

        if (!options.KeepTotals)
        {
            Totals.Remove(draft);
        }

        if ((!options.KeepWide && WideYears.MakeLong(draft)) || draft.IsExport)
        {
            CodeColumns.Name(draft);
        }

        if (Map(draft, unmapped) is [var (_, absent), ..])
        {
            throw draft.Error(
                null,
                null,
                $"there is no column '{absent}'.",
                $"Name one of: {Words.List(draft.Columns.Keys, 30)}."
            );
        }

        CodeColumns.Mend(draft);
        if (
            draft.Columns.Values.SelectMany(cells => cells).FirstOrDefault(cell => cell.Contains('\uFFFD'))
            is string garbled
        )
        {
            draft.Note($"Some letters are lost, as in '{garbled}'. Join such rows by their codes, not their names.");
        }

        bool simulated = draft.Columns.TryGetValue("area", out string[]? areas) && areas.Any(IsSimulatedArea);
        var provenance = new Provenance(draft.Sheet.File, simulated, Convert.ToHexStringLower(SHA256.HashData(bytes)));
        return new Table(
            provenance,
            draft.Columns.Select(column => (column.Key, column.Value)),
            draft.SourceRows,
            draft.Sheet.Notes
        );
    }

    internal static bool IsSimulatedArea(string code) =>
        code.StartsWith(SimulatedAreaPrefix, StringComparison.OrdinalIgnoreCase);

    /// <summary>Renames the columns that are there, and gives back the rest, which may yet come of splitting or lengthening.</summary>
    private static (string New, string Old)[] Map(Draft draft, IEnumerable<(string New, string Old)> mappings)
    {
        List<(string, string)> rest = [];
        foreach ((string name, string old) in mappings)
        {
            if (draft.Find(old) is string found)
            {
                draft.Rename(found, name);
            }
            else
            {
                rest.Add((name, old));
            }
        }

        return [.. rest];
    }
}
