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
        (string New, string Old)[] mappings = [.. options.Columns.Select(ColumnNames.Mapping)];
        string[] named = [.. mappings.Select(mapping => mapping.New)];
        (string New, string Old)[] unmapped = ChosenParts.Rename(draft, mappings);
        CodeColumns.SplitCodeAndName(draft);
        ChosenParts.KeepRows(draft);
        if (draft.IsExport)
        {
            draft.Note($"Read by the rules of Brazil's TabNet and SIDRA (--brazil no overrules).");
        }

        // A typed format needs neither, unless the user says that its text has such cells.
        if (!draft.Sheet.IsTyped || options is not { Dash: null, Blank: null, Suppressed: null, Dates: null })
        {
            new NumberColumns(draft, options).Rewrite();
            DateColumns.Rewrite(draft, options.Dates);
        }

        if (options.AreasAcross is string pattern)
        {
            AreasAcross.MakeLong(draft, pattern);
        }

        if (!options.KeepTotals)
        {
            Totals.Remove(draft, named);
        }

        if ((!options.KeepWide && WideYears.MakeLong(draft)) || draft.IsExport)
        {
            CodeColumns.Name(draft);
        }

        if (ChosenParts.Rename(draft, unmapped) is [var (_, absent), ..])
        {
            throw ChosenParts.NoColumn(draft, absent);
        }

        CodeColumns.Mend(draft);
        GarbledText.Note(draft);
        RefuseUnreadable(draft, named);
        bool simulated = draft.Columns.TryGetValue("area", out string[]? areas) && areas.Any(IsSimulatedArea);
        return draft.ToTable(
            new Provenance(draft.Sheet.File, simulated, Convert.ToHexStringLower(SHA256.HashData(bytes)))
        );
    }

    internal static bool IsSimulatedArea(string code) =>
        code.StartsWith(SimulatedAreaPrefix, StringComparison.OrdinalIgnoreCase);

    /// <summary>A column is sure to be used if it was named, or if no other has numbers.</summary>
    private static void RefuseUnreadable(Draft draft, string[] named)
    {
        bool HasNumbers(string name) =>
            name != "year" && !ColumnNames.IsLabel(name) && draft.Columns[name].Any(Spelling.IsNumber);
        foreach ((string name, InputException fault) in draft.Unreadable)
        {
            if (named.Contains(name) || !draft.Columns.Keys.Except(draft.Unreadable.Keys).Any(HasNumbers))
            {
                throw fault;
            }
        }
    }
}
