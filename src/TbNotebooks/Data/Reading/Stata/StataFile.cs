using System.Text;

namespace TbNotebooks.Tables;

/// <summary>
/// The parts of a <c>.dta</c> file, in formats 108 (Stata 6) to 119. They follow in one order in all of them, between tags from format 117 on.
/// </summary>
internal sealed class StataFile
{
    private const string Opening = "<stata_dta><header><release>";

    private readonly StataCursor cursor;
    private readonly string file;
    private readonly int release;
    private readonly int dataStart;
    private readonly int[] offsets;
    private readonly int rowWidth;
    private readonly Dictionary<(long Variable, long Row), string> longTexts = [];
    private readonly Dictionary<string, Dictionary<double, string>> labelSets = [];

    public StataFile(byte[] bytes, string file, Encoding? encoding)
    {
        this.file = file;
        cursor = new StataCursor(bytes, file, encoding);
        release = cursor.Accept(Opening) && int.TryParse(cursor.Text(3), out int tagged) ? tagged : bytes[0];
        if (release is < 108 or > 119)
        {
            throw InputException.At(
                file,
                null,
                null,
                Words.Plain($"it is in Stata's format {release}, and only 108 to 119 are read."),
                "In Stata, write it with saveold or export delimited."
            );
        }

        (long count, RowCount) = IsTagged ? TaggedHeader() : PlainHeader();
        TableLimits.Require(file, count, TableLimits.Columns, "columns");
        Variables = count > 0 ? ReadVariables((int)count) : throw Packed.Incomplete(file);
        offsets = new int[count];
        foreach ((int index, StataVariable variable) in Variables.Index())
        {
            offsets[index] = rowWidth;
            rowWidth += variable.Width;
        }

        SkipCharacteristics();
        Tag("<data>");
        dataStart = cursor.Position;
        cursor.Take(Math.Clamp(RowCount, -1, int.MaxValue) * rowWidth);
        Tag("</data>");
        ReadLongTexts();
        ReadLabelSets();
    }

    public IReadOnlyList<StataVariable> Variables { get; }

    public long RowCount { get; }

    public bool GuessedEncoding => cursor.GuessedEncoding;

    private bool IsTagged => release >= 117;

    private int NameWidth =>
        release switch
        {
            >= 118 => 129,
            >= 110 => 33,
            _ => 9,
        };

    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start.StartsWith("<stata_dta>"u8) || start is [>= 102 and <= 115, 1 or 2, 1, ..];

    /// <summary>A variable's value labels; null if it has none.</summary>
    public IReadOnlyDictionary<double, string>? Labels(StataVariable variable) =>
        variable.Type is StataType.Text or StataType.LongText ? null : labelSets.GetValueOrDefault(variable.LabelSet);

    public string Text(int row, int variable)
    {
        int width = Seek(row, variable);
        if (Variables[variable].Type == StataType.Text)
        {
            return cursor.Text(width);
        }

        // A long text is kept apart, under the variable and row where it first stands.
        int first = release == 117 ? 4 : release - 116;
        (long, long) key = (cursor.Integer(first), cursor.Integer(width - first));
        return key == (0, 0) ? "" : longTexts.GetValueOrDefault(key) ?? throw Packed.Incomplete(file);
    }

    /// <summary>The largest values of each type stand for <c>.</c> and, from format 113 on, <c>.a</c> to <c>.z</c>. Each is NaN.</summary>
    public double Number(int row, int variable)
    {
        int width = Seek(row, variable);
        long bits = cursor.Integer(width);
        int spare = 64 - (8 * width);
        (double value, double firstMissing) = Variables[variable].Type switch
        {
            StataType.Float => (BitConverter.Int32BitsToSingle((int)bits), Math.ScaleB(1, 127)),
            StataType.Double => (BitConverter.Int64BitsToDouble(bits), Math.ScaleB(1, 1023)),
            _ => ((bits << spare) >> spare, (long.MaxValue >> spare) - (release >= 113 ? 26 : 0)),
        };
        return value < firstMissing ? value : double.NaN;
    }

    private int Seek(int row, int variable)
    {
        cursor.Position = dataStart + (row * rowWidth) + offsets[variable];
        return Variables[variable].Width;
    }

    private void Tag(string tag)
    {
        if (IsTagged)
        {
            cursor.Expect(tag);
        }
    }

    private (long Variables, long Rows) PlainHeader()
    {
        const int LabelAndTime = 81 + 18;
        cursor.IsBigEndian = cursor.Take(4)[1] == 1;
        long variables = cursor.Integer(2);
        long rows = cursor.Integer(4);
        cursor.Take(LabelAndTime);
        return (variables, rows);
    }

    private (long Variables, long Rows) TaggedHeader()
    {
        const int Map = 14 * 8;
        cursor.Expect("</release><byteorder>");
        cursor.IsBigEndian = cursor.Text(3) == "MSF";
        cursor.Expect("</byteorder><K>");
        long variables = cursor.Integer(release == 119 ? 4 : 2);
        cursor.Expect("</K><N>");
        long rows = cursor.Integer(release == 117 ? 4 : 8);
        cursor.Expect("</N><label>");
        cursor.Take(cursor.Integer(release == 117 ? 1 : 2));
        cursor.Expect("</label><timestamp>");
        cursor.Take(cursor.Integer(1));
        cursor.Expect("</timestamp></header><map>");
        cursor.Take(Map);
        cursor.Expect("</map>");
        return (variables, rows);
    }

    private StataVariable[] ReadVariables(int count)
    {
        T[] Section<T>(string name, int entries, Func<T> read)
        {
            Tag($"<{name}>");
            T[] values = [.. Enumerable.Range(0, entries).Select(_ => read())];
            Tag($"</{name}>");
            return values;
        }

        int formatWidth = release switch
        {
            >= 118 => 57,
            >= 114 => 49,
            _ => 12,
        };
        (StataType Type, int Width)[] types = Section("variable_types", count, ReadType);
        string[] names = Section("varnames", count, () => cursor.Text(NameWidth));
        Section("sortlist", count + 1, () => cursor.Integer(release == 119 ? 4 : 2));
        string[] formats = Section("formats", count, () => cursor.Text(formatWidth));
        string[] labels = Section("value_label_names", count, () => cursor.Text(NameWidth));
        Section("variable_labels", count, () => cursor.Take(release >= 118 ? 321 : 81).Length);
        return
        [
            .. types.Select((type, at) => new StataVariable(names[at], type.Type, type.Width, formats[at], labels[at])),
        ];
    }

    private (StataType Type, int Width) ReadType()
    {
        int code = (int)cursor.Integer(IsTagged ? 2 : 1);
        return (release, code) switch
        {
            (>= 117, 65530) or (>= 111 and < 117, 251) or (< 111, 'b') => (StataType.Integer, 1),
            (>= 117, 65529) or (>= 111 and < 117, 252) or (< 111, 'i') => (StataType.Integer, 2),
            (>= 117, 65528) or (>= 111 and < 117, 253) or (< 111, 'l') => (StataType.Integer, 4),
            (>= 117, 65527) or (>= 111 and < 117, 254) or (< 111, 'f') => (StataType.Float, 4),
            (>= 117, 65526) or (>= 111 and < 117, 255) or (< 111, 'd') => (StataType.Double, 8),
            (>= 117, 32768) => (StataType.LongText, 8),
            (>= 111, > 0 and <= 2045) => (StataType.Text, code),
            (< 111, > 127) => (StataType.Text, code - 127),
            _ => throw Packed.Incomplete(file),
        };
    }

    private void SkipCharacteristics()
    {
        int lengthWidth = release >= 110 ? 4 : 2;
        Tag("<characteristics>");
        while (IsTagged ? cursor.Accept("<ch>") : cursor.Integer(1) != 0)
        {
            cursor.Take(cursor.Integer(lengthWidth));
            Tag("</ch>");
        }

        cursor.Take(IsTagged ? 0 : lengthWidth);
        Tag("</characteristics>");
    }

    private void ReadLongTexts()
    {
        Tag("<strls>");
        while (IsTagged && cursor.Accept("GSO"))
        {
            long variable = cursor.Integer(4);
            long row = cursor.Integer(release == 117 ? 4 : 8);
            cursor.Take(1);
            longTexts[(variable, row)] = cursor.Text(cursor.Integer(4));
        }

        Tag("</strls>");
    }

    private void ReadLabelSets()
    {
        Tag("<value_labels>");
        while (IsTagged ? cursor.Accept("<lbl>") : cursor.Left > 0)
        {
            cursor.Take(4);
            string name = cursor.Text(NameWidth);
            cursor.Take(3);
            labelSets[name] = ReadLabels();
            Tag("</lbl>");
        }

        Tag("</value_labels></stata_dta>");
    }

    /// <summary>The number of labels, the length of their texts, where each begins, their values, and then the texts.</summary>
    private Dictionary<double, string> ReadLabels()
    {
        const int LongestLabel = 32_000;
        long count = cursor.Integer(4);
        long length = cursor.Integer(4);
        int start = cursor.Position;
        cursor.Take((8 * count) + length);
        int end = cursor.Position;

        cursor.Position = start;
        long[] starts = [.. Enumerable.Range(0, (int)count).Select(_ => cursor.Integer(4))];
        int[] values = [.. Enumerable.Range(0, (int)count).Select(_ => (int)cursor.Integer(4))];
        Dictionary<double, string> labels = [];
        long characters = 0;
        foreach ((long at, int value) in starts.Zip(values))
        {
            cursor.Position = at < length ? (int)(end - length + at) : throw Packed.Incomplete(file);
            labels[value] = cursor.Text(Math.Min(end - cursor.Position, LongestLabel));
            characters += labels[value].Length;
            if (characters > 2 * length)
            {
                throw Packed.Incomplete(file);
            }
        }

        cursor.Position = end;
        return labels;
    }
}
