namespace TbNotebooks.Tables;

/// <summary>A Stata file as Stata shows it. A variable with value labels gives those, and its numbers follow as <c>NAME_code</c>. The header is row 0.</summary>
internal sealed class StataRows : RowReader
{
    private readonly StataFile stata;
    private readonly string file;
    private readonly List<(string Name, int Variable, IReadOnlyDictionary<double, string>? Labels)> columns = [];
    private long characters;

    public StataRows(StataFile stata, string file)
    {
        this.stata = stata;
        this.file = file;
        HashSet<string> taken = [.. stata.Variables.Select(variable => ColumnNames.Key(variable.Name))];
        List<string> labelled = [];
        foreach ((int index, StataVariable variable) in stata.Variables.Index())
        {
            columns.Add((variable.Name, index, stata.Labels(variable)));
            if (stata.Labels(variable) is not null)
            {
                string codes = $"{variable.Name}_code";
                while (!taken.Add(ColumnNames.Key(codes)))
                {
                    codes += "_code";
                }

                columns.Add((codes, index, null));
                labelled.Add($"{variable.Name} (its numbers are in {codes})");
            }
        }

        if (labelled.Count > 0)
        {
            Notes.Add($"Read the value labels of {Words.List(labelled, 5)}.");
        }

        Count = columns.Count;
        Row = -1;
    }

    public override long StatedRows => stata.RowCount;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            // One label or long text can stand in every row.
            string text = Row == 0 ? columns[column].Name : Cell(column);
            characters += text.Length;
            TableLimits.Require(file, characters, TableLimits.Bytes, "bytes once expanded");
            return text;
        }
    }

    public override bool Read()
    {
        Row++;
        if (Row > stata.RowCount && stata.GuessedEncoding)
        {
            Notes.Add("Its text is not UTF-8, so it was read as Windows-1252. If accents look wrong, give --encoding.");
        }

        return Row <= stata.RowCount;
    }

    private string Cell(int column)
    {
        (string name, int index, IReadOnlyDictionary<double, string>? labels) = columns[column];
        StataVariable variable = stata.Variables[index];
        if (variable.Type is StataType.Text or StataType.LongText)
        {
            return stata.Text(Row - 1, index);
        }

        double value = stata.Number(Row - 1, index);
        try
        {
            return double.IsNaN(value) ? "" : labels?.GetValueOrDefault(value) ?? variable.Show(value);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw InputException.At(
                file,
                Row,
                name,
                $"its format, {variable.Format}, makes this a date outside the calendar.",
                "In Stata, mend the value or the format."
            );
        }
    }
}
