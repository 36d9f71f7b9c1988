using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>Finds and mends the column of area codes.</summary>
internal static partial class CodeColumns
{
    /// <summary>Splits TabNet's "261160 RECIFE".</summary>
    public static void SplitCodeAndName(Draft draft)
    {
        if (
            draft.Columns.Count == 0
            || draft.Find("name") is not null
            || (draft.Find("area") ?? draft.Columns.GetAt(0).Key) is not string column
            || !draft.Columns[column].Take(5).Any(cell => CodeAndName().IsMatch(cell))
        )
        {
            return;
        }

        // "20 a 29 anos" has the same shape, so two digits must be a state's.
        string[] cells = draft.Columns[column];
        Match[] parts = Array.ConvertAll(cells, cell => CodeAndName().Match(cell));
        static bool IsArea(string code, string name) =>
            code.Length > 3
            || (
                BrazilianStates.Find(code) is BrazilianState state
                && char.ToUpperInvariant(name[0]) == state.Name[0]
                && char.IsUpper(name[0])
            );
        if (2 * parts.Count(part => part.Success && IsArea(part.Groups[1].Value, part.Groups[2].Value)) < cells.Length)
        {
            return;
        }

        string[] Part(int group) =>
            [.. parts.Select((part, row) => part.Success ? part.Groups[group].Value : cells[row])];
        draft.Columns[column] = Part(1);
        draft.Rename(column, "area");
        draft.Insert(draft.Columns.IndexOf("area") + 1, "name", Part(2));
        draft.IsExport |= column != "area" && IsBrazilian(draft, draft.Columns["area"]);
        draft.Note($"Split {column} into area and name.");
    }

    /// <summary>Gives the first columns of an export, or of years across, the product's names.</summary>
    public static void Name(Draft draft)
    {
        void Rename(int index, string name, Func<string, string[], bool> fits)
        {
            if (
                index < draft.Columns.Count
                && draft.Find(name) is null
                && draft.Columns.GetAt(index) is var (old, cells)
                && cells.Length > 0
                && fits(ColumnNames.Key(old), cells)
            )
            {
                draft.Rename(old, name);
                draft.Note($"Took {old} as {name}.");
            }
        }

        Rename(0, "year", (key, cells) =>
            key.StartsWith("ano", StringComparison.Ordinal) && cells.Any(WideYears.IsYear)
        );
        Rename(0, "area", (key, cells) =>
            key == "cod"
            || (
                2 * cells.Count(cell => BrazilianStates.OfMunicipality(cell) is not null) > cells.Length
                && IsBrazilian(draft, cells)
            )
        );
        Rename(1, "name", (key, cells) =>
            draft.Columns.IndexOf("area") == 0 && Place().IsMatch(key) && !cells.Any(Spelling.IsNumber)
        );
    }

    /// <summary>Undoes what software does to a code that it takes for a number.</summary>
    public static void Mend(Draft draft)
    {
        foreach (
            (string name, string[] cells) in draft.Columns.Where(column =>
                ColumnNames.Key(column.Key) is "area" or "neighbour" or "state"
            )
        )
        {
            if (Array.FindIndex(cells, Scientific().IsMatch) is int rounded and >= 0)
            {
                draft.Unreadable[name] = draft.Error(
                    rounded,
                    name,
                    $"the code '{cells[rounded]}' was rounded by a spreadsheet.",
                    "Format the column as text, and take the codes from their source again."
                );
                continue;
            }

            bool allDecimal = cells.All(cell => cell.Length == 0 || WholeDecimal().IsMatch(cell));
            bool isBrazilian = IsBrazilian(draft, cells.Distinct().Select(Digits));
            string? example = null;
            foreach (int row in draft.Rows.Where(row => cells[row].AsSpan().ContainsAny(".,'+")))
            {
                string cell = cells[row];
                string digits = Digits(cell);
                bool isMunicipality = isBrazilian && BrazilianStates.OfMunicipality(digits) is not null;
                bool isMended =
                    allDecimal
                    || cell[0] == '\''
                    || (isMunicipality && !(draft.Sheet.IsTyped && Grouped().IsMatch(cell)));
                cells[row] = isMended ? digits : cell;
                example ??= cells[row] == cell ? null : $"'{cell}' is '{cells[row]}'";
            }

            if (example is not null)
            {
                draft.Note($"Mended codes in {name} that were written as numbers: {example}.");
            }

            if (name == "area" && AreaCodes.LongForms([.. cells.Distinct()], isBrazilian) is { Count: > 0 } longForms)
            {
                draft.Note(
                    $"Took codes of 6 and 7 digits as one municipality: '{longForms.First().Key}' is '{longForms.First().Value}'."
                );
                foreach (int row in draft.Rows)
                {
                    cells[row] = longForms.GetValueOrDefault(cells[row], cells[row]);
                }
            }
        }
    }

    private static bool IsBrazilian(Draft draft, IEnumerable<string> cells)
    {
        string[] codes = [.. cells.Distinct().Where(code => !Totals.IsLabelled(code))];
        return draft.Options.IsBrazilian
            ?? (BrazilianCodes.AreMunicipalities(codes) || BrazilianCodes.AreStates(codes));
    }

    /// <summary>A code without what marks it as a number, or as text.</summary>
    private static string Digits(string cell) =>
        WholeDecimal().Match(cell) is { Success: true } whole ? whole.Groups[1].Value
        : Grouped().IsMatch(cell) ? string.Concat(cell.Where(char.IsAsciiDigit))
        : cell is ['\'', .. string text] && text.Length > 0 && text.All(char.IsAsciiDigit) ? text
        : cell;

    [GeneratedRegex(@"^([0-9]{2,7}) +(?:- +)?([^0-9 ].*|[0-9]+[ªº].*)$")]
    private static partial Regex CodeAndName();

    [GeneratedRegex("^(municip|nome|unidadedafedera|estado|brasil)")]
    private static partial Regex Place();

    [GeneratedRegex("^([0-9]+)[.,]0{1,2}$")]
    private static partial Regex WholeDecimal();

    [GeneratedRegex("^[0-9]{1,3}([.,][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[eE]\+[0-9]+$")]
    private static partial Regex Scientific();
}
