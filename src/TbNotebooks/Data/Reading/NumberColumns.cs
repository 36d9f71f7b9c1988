namespace TbNotebooks.Tables;

/// <summary>Rewrites columns of numbers with a decimal point and no thousands mark. A cell such as 1.234 is settled by other cells, or refused.</summary>
internal sealed class NumberColumns(Draft draft, ReadOptions options)
{
    private const string Settle = "Give --decimal point or --decimal comma (DecimalMark = '.' or ',' in a notebook).";

    private readonly Dictionary<string, List<string>> changes = [];

    public void Rewrite()
    {
        Evidence[] columns =
        [
            .. draft
                .Columns.Where(column => !ColumnNames.IsLabel(column.Key))
                .Select(column => Weigh(column.Key, column.Value))
                .OfType<Evidence>(),
        ];
        char? ofFile = (columns.Any(column => column.Point >= 0), columns.Any(column => column.Comma >= 0)) switch
        {
            (true, false) => '.',
            (false, true) => ',',
            (false, false) when draft.IsExport && draft.Sheet.Separator == ';' => ',',
            _ => null,
        };
        foreach (Evidence column in columns)
        {
            Rewrite(column, options.DecimalMark ?? Decide(column, ofFile));
        }

        foreach ((string change, List<string> names) in changes)
        {
            draft.Note($"{change}, in {Words.List(names, 4)}.");
        }
    }

    private static bool IsDash(string cell) => cell is "-" or "–" or "—";

    private bool IsMissing(string cell) =>
        cell
            is ""
                or "."
                or ".."
                or "..."
                or "…"
                or "NA"
                or "N/A"
                or "n/a"
                or "#N/A"
                or "#N/D"
                or "NaN"
                or "nan"
                or "NULL"
                or "null"
        || (cell == "X" && draft.IsExport);

    private Spelling Spell(string cell) =>
        draft.Sheet.StoredNumbers.Count > 0 && draft.Sheet.StoredNumbers.Contains(cell)
            ? new(cell, cell)
            : Spelling.Of(cell);

    /// <summary>What a column's cells prove; null if it is text.</summary>
    private Evidence? Weigh(string name, string[] cells)
    {
        int numbers = 0,
            texts = 0,
            point = -1,
            comma = -1,
            ambiguous = -1;
        for (int row = cells.Length - 1; row >= 0; row--)
        {
            Spelling spelling = Spell(cells[row]);
            numbers += spelling == default ? 0 : 1;
            texts += spelling != default || IsMissing(cells[row]) || IsDash(cells[row]) ? 0 : 1;
            (point, comma, ambiguous) = (
                spelling.Proves == '.' ? row : point,
                spelling.Proves == ',' ? row : comma,
                spelling.IsAmbiguous ? row : ambiguous
            );
        }

        // Text with numbers among it, as in the product's own scorecards, is left as it is in plain CSV.
        bool isNumbers =
            texts == 0
                ? numbers > 0 || !cells.Contains("NA")
                : numbers >= texts
                    && (draft.Sheet.Separator != ',' || numbers > 9 * texts || ColumnNames.IsCount(name));
        return isNumbers ? new Evidence(name, cells, point, comma, ambiguous) : null;
    }

    private char Decide(Evidence column, char? ofFile)
    {
        (string name, string[] cells, int point, int comma, int ambiguous) = column;
        if (point >= 0 && comma >= 0)
        {
            (int first, int second) = (Math.Min(point, comma), Math.Max(point, comma));
            throw draft.Error(
                second,
                name,
                $"'{cells[second]}' and '{cells[first]}' in row {draft.SourceRows[first]} have different decimal marks.",
                "Write the whole column one way."
            );
        }

        if (point >= 0 || comma >= 0 || ambiguous < 0)
        {
            return comma >= 0 ? ',' : '.';
        }

        string cell = cells[ambiguous];

        // 1.000 cases are not one case, whatever the other columns do.
        if (ofFile is char mark && !(ColumnNames.IsCount(name) && cell.Contains(mark)))
        {
            return mark;
        }

        if (
            ofFile is null
            && draft.Sheet.Separator == ','
            && !cells.Any(other => other.Contains(','))
            && !ColumnNames.MayBeCount(name)
        )
        {
            Record(
                name,
                "Took the point in numbers such as 1.234 as a decimal point, as is usual between commas (if it marks thousands, give --decimal comma)"
            );
            return '.';
        }

        Spelling both = Spelling.Of(cell);
        throw draft.Error(
            ambiguous,
            name,
            $"'{cell}' is ambiguous: it is {both.WithPoint} with a decimal point and {both.WithComma} with a decimal comma.",
            Settle
        );
    }

    private void Rewrite(Evidence column, char mark)
    {
        (string name, string[] cells) = (column.Name, column.Cells);
        Dash? dash = options.Dash ?? (draft.IsExport ? Dash.Zero : null);
        for (int row = 0; row < cells.Length; row++)
        {
            string cell = cells[row];
            Spelling spelling = Spell(cell);
            if (spelling != default)
            {
                string plain = (mark == '.' ? spelling.WithPoint : spelling.WithComma)
                    ?? throw draft.Error(
                        row,
                        name,
                        $"'{cell}' is not a number with a decimal {(mark == '.' ? "point" : "comma")}.",
                        "Correct the cell, or the --decimal option."
                    );
                if (plain != cell)
                {
                    cells[row] = plain;
                    Record(
                        name,
                        cell.EndsWith('%') ? "Divided values with a % sign by 100"
                            : mark == ',' ? "Read a comma as the decimal mark, and points or spaces as thousands marks"
                            : "Read a point as the decimal mark, and commas or spaces as thousands marks"
                    );
                }
            }
            else if (IsDash(cell))
            {
                cells[row] = dash switch
                {
                    Dash.Zero => "0",
                    Dash.Missing => "",
                    _ => cell,
                };
                Record(
                    name,
                    dash switch
                    {
                        Dash.Zero => "Read '-' as zero",
                        Dash.Missing => "Read '-' as missing",
                        _ => "Kept '-', which may mean zero or missing (say which with --dash)",
                    }
                );
            }
            else if (cell.Length > 0 && IsMissing(cell))
            {
                cells[row] = "";
                Record(name, $"Read '{cell}' as missing, not as zero");
            }
        }
    }

    private void Record(string column, string change)
    {
        List<string> columns = changes.TryGetValue(change, out List<string>? known) ? known : changes[change] = [];
        if (columns is not [.., string last] || last != column)
        {
            columns.Add(column);
        }
    }

    /// <summary>A column with the first row that proves a point, that proves a comma, and that could be either; −1 where none does.</summary>
    private sealed record Evidence(string Name, string[] Cells, int Point, int Comma, int Ambiguous);
}
