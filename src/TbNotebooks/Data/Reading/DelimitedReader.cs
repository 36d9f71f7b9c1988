namespace TbNotebooks.Tables;

/// <summary>Splits delimited text without making a string of each cell, since a file of records has a billion of them.</summary>
internal sealed class DelimitedReader(TextReader text, char separator, string file) : RowReader
{
    private readonly int[] ends = new int[TableLimits.Columns];
    private char[] buffer = new char[1 << 16];
    private int rowStart;
    private int next;
    private int filled;
    private int line = 1;
    private bool ended;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            ReadOnlySpan<char> cell = buffer
                .AsSpan((column == 0 ? rowStart : ends[column - 1] + 1)..ends[column])
                .Trim();
            if (cell is ['"', .. var quoted, '"'])
            {
                cell = quoted.Contains('"')
                    ? quoted.ToString().Replace("\"\"", "\"", StringComparison.Ordinal)
                    : quoted;
            }

            return cell.Trim().Trim("\uFEFF\u200B\u001A");
        }
    }

    /// <summary>The separator that makes the most regular table of the start of a text.</summary>
    public static char FindSeparator(string start)
    {
        if (start.TrimStart('"') is ['s', 'e', 'p', '=', char declared, ..])
        {
            return declared;
        }

        // Commas also occur in prose and in decimals, so they must win clearly.
        return ",\t;|".MaxBy(separator => Regularity(start, separator) * (separator == ',' ? 0.75 : 1));
    }

    public override bool Read()
    {
        while (next == filled || !TrySplit())
        {
            if (ended)
            {
                return false;
            }

            Fill();
        }

        return true;
    }

    private static int Regularity(string start, char separator)
    {
        var reader = new DelimitedReader(new StringReader(start), separator, "");
        List<int> widths = [];
        int withNumbers = 0;
        try
        {
            while (widths.Count < 200 && reader.Read())
            {
                if (reader.Count > 1)
                {
                    widths.Add(reader.Count);
                    withNumbers += Enumerable
                        .Range(0, reader.Count)
                        .Any(column =>
                            reader[column].Length > 0 && !reader[column].ContainsAnyExcept(Spelling.NumberCharacters)
                        )
                        ? 1
                        : 0;
                }
            }
        }
        catch (InputException)
        {
            // The wrong separator, or the end of the sample, can cut a quoted cell. The rows before it still count.
        }

        return widths.CountBy(width => width).Select(pair => pair.Value).DefaultIfEmpty().Max() + (3 * withNumbers);
    }

    /// <summary>Finds the cells of the next row; false if the buffer ends first.</summary>
    private bool TrySplit()
    {
        ReadOnlySpan<char> chars = buffer.AsSpan(0, filled);
        int i = next;
        int count = 0;
        int lines = 1;
        char between = separator;
        while (true)
        {
            while (i < chars.Length && chars[i] == ' ')
            {
                i++;
            }

            if (i < chars.Length && chars[i] == '"' && !TrySkipQuoted(chars, ref i, ref lines))
            {
                return false;
            }

            while (i < chars.Length && chars[i] != between && chars[i] is not ('\n' or '\r'))
            {
                i++;
            }

            // One more character is needed, to tell CR from CRLF.
            if (i + 1 >= chars.Length && !ended)
            {
                return false;
            }

            if (count == ends.Length)
            {
                TableLimits.Require(file, count + 1, TableLimits.Columns, "columns");
            }

            ends[count++] = i;
            if (i == chars.Length || chars[i] != between)
            {
                break;
            }

            i++;
        }

        rowStart = next;
        next = Math.Min(filled, i + (chars[i..].StartsWith("\r\n") ? 2 : 1));
        Row = line;
        Count = count;
        line = line + lines;
        return true;
    }

    private bool TrySkipQuoted(ReadOnlySpan<char> chars, ref int i, ref int lines)
    {
        int breaks = 0;
        for (i++; i < chars.Length; i++)
        {
            breaks += chars[i] == '\n' ? 1 : 0;
            if (chars[i] == '"' && (++i == chars.Length || chars[i] != '"'))
            {
                // A stray quotation mark would otherwise swallow every row up to the next one.
                if (breaks > 0 && i < chars.Length && chars[i] != separator && !char.IsWhiteSpace(chars[i]))
                {
                    throw Unclosed();
                }

                lines += breaks;
                return true;
            }
        }

        return ended ? throw Unclosed() : false;
    }

    private InputException Unclosed() =>
        InputException.At(
            file,
            line,
            null,
            "a quotation mark opens a cell and is never closed.",
            "Mend the row. If it is the last one, the file is incomplete; download it again."
        );

    private void Fill()
    {
        buffer.AsSpan(next..filled).CopyTo(buffer);
        filled = filled - next;
        next = 0;
        if (filled == buffer.Length)
        {
            TableLimits.Require(file, 2L * filled, TableLimits.RowLength, "characters in a row");
            Array.Resize(ref buffer, 2 * filled);
        }

        filled += text.ReadBlock(buffer, filled, buffer.Length - filled);
        ended = filled < buffer.Length;
    }
}
