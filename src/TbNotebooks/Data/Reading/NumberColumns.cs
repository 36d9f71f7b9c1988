namespace TbNotebooks.Tables;

/// <summary>Rewrites columns of numbers with a decimal point and no thousands mark. A cell such as 1.234 is settled by other cells, or refused.</summary>
internal sealed class NumberColumns(Draft draft, ReadOptions options)
{
    private const string Settle = "Give --decimal point or --decimal comma (DecimalMark = '.' or ',' in a notebook).";

    private readonly Dictionary<TableNote, List<string>> changes = [];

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
            try
            {
                Rewrite(column, options.DecimalMark ?? Decide(column, ofFile));
            }
            catch (InputException fault)
            {
                draft.Unreadable[column.Name] = fault;
            }
        }

        foreach ((TableNote change, List<string> names) in changes)
        {
            if (change.Doubt is Message doubt)
            {
                draft.Doubt(Message.Of("doubt.in_columns", new { doubt, columns = Message.List(names, 4) }));
            }
            else
            {
                draft.Note($"{change.Text}, in {Words.List(names, 4)}.");
            }
        }
    }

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

    private bool IsPlaceholder(string cell) => IsMissing(cell) || Spelling.IsDash(cell) || Spelling.IsSuppressed(cell);

    private bool IsPeople(string name) =>
        ColumnNames.IsPeople(name)
        || options.Counted.Any(counted =>
            ColumnNames.Key(counted) == ColumnNames.Key(name)
            || ColumnNames.Key(counted) == ColumnNames.Key(PeriodHeaders.ValuesOf(name))
        );

    private Spelling Spell(string cell) =>
        draft.Sheet.IsTyped ? (Table.TryNumber(cell, out _) ? new(cell, cell) : default)
        : draft.Sheet.StoredNumbers.Count > 0 && draft.Sheet.StoredNumbers.Contains(cell) ? new(cell, cell)
        : Spelling.Of(cell);

    /// <summary>What a column's cells prove; null if it is text.</summary>
    private Evidence? Weigh(string name, string[] cells)
    {
        int numbers = 0;
        int texts = 0;
        int point = -1;
        int comma = -1;
        int ambiguous = -1;
        for (int row = cells.Length - 1; row >= 0; row--)
        {
            Spelling spelling = Spell(cells[row]);
            numbers += spelling == default ? 0 : 1;
            texts += spelling != default || IsPlaceholder(cells[row]) ? 0 : 1;
            point = spelling.Proves == '.' ? row : point;
            comma = spelling.Proves == ',' ? row : comma;
            ambiguous = spelling.IsAmbiguous ? row : ambiguous;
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
            int first = Math.Min(point, comma);
            int second = Math.Max(point, comma);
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
        if (ofFile is char mark && !(IsPeople(name) && cell.Contains(mark)))
        {
            return mark;
        }

        // Between commas a point is usually decimal, and between semicolons a comma, so those stay open.
        char thousands = cell.Contains(',') ? ',' : '.';
        if (ofFile is null && IsPeople(name) && (draft.Sheet.Separator, thousands) is not ((',', '.') or (';', ',')))
        {
            Record(
                name,
                $"Took '{cell}' as a whole number, since it counts people (--decimal point or --decimal comma overrules)"
            );
            return thousands == ',' ? '.' : ',';
        }

        if (
            ofFile is null
            && draft.Sheet.Separator == ','
            && !cells.Any(other => other.Contains(','))
            && !ColumnNames.MayBeCount(name)
            && !IsPeople(name)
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
        string name = column.Name;
        string[] cells = column.Cells;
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
            else if (Spelling.IsDash(cell))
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
            else if (cell.Length == 0 && options.Blank == Absent.Zero)
            {
                cells[row] = "0";
                Record(name, "Read empty cells as zero");
            }
            else if (Spelling.IsSuppressed(cell))
            {
                cells[row] = options.Suppressed is double count ? Words.Exact(count) : cell;
                Record(
                    name,
                    options.Suppressed switch
                    {
                        null => $"Kept '{cell}', a suppressed count (--suppressed says what to put)",
                        double.NaN => TableNote.Doubting(Message.Of("doubt.suppressed_missing", new { cell })),
                        _ => TableNote.Doubting(
                            Message.Of("doubt.suppressed_assumed", new { cell, value = options.Suppressed.Value })
                        ),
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

    private void Record(string column, TableNote change)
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
