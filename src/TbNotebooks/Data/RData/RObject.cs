using TbNotebooks.Tables;

namespace TbNotebooks.RData;

/// <summary>A value from an R data file: a vector or a list, with its attributes. Asking for what it is not is an <see cref="InputException"/>.</summary>
internal sealed partial class RObject(RType type, Array? values, string file)
{
    private const int MissingInteger = int.MinValue;
    private const double SecondsInDay = 86_400;

    private Dictionary<string, RObject>? attributes;

    public RType Type => type;

    public int Length => values?.Length ?? 0;

    /// <summary>The elements of a list, or the columns of a data frame.</summary>
    public IReadOnlyList<RObject> Items => values as RObject[] ?? (type == RType.Null ? [] : throw IsNot("a list"));

    /// <summary>The elements' names; none where they have none.</summary>
    public IReadOnlyList<string> Names => Attribute("names")?.Labels() ?? [];

    /// <summary>An array's extents. The first index runs fastest.</summary>
    public int[] Dimensions => Attribute("dim")?.Integers() ?? [Length];

    /// <summary>The labels along each of an array's dimensions; none for a dimension without.</summary>
    public IReadOnlyList<IReadOnlyList<string>> DimensionNames =>
        [.. (Attribute("dimnames")?.Items ?? []).Select(labels => labels.Labels())];

    public bool IsDataFrame => type == RType.List && Is("data.frame");

    public string? Symbol => type == RType.Symbol ? ((string?[])values!)[0] : null;

    public RObject this[string name] =>
        Find(name)
        ?? throw InputException.At(
            file,
            null,
            null,
            $"there is no element '{name}'.",
            $"Check that this is the right file. It has: {Words.List(Names, 30)}."
        );

    public RObject? Find(string name) => Names.Zip(Items).FirstOrDefault(element => element.First == name).Second;

    public RObject? Attribute(string name) => attributes?.GetValueOrDefault(name);

    public bool Is(string className) => Attribute("class")?.Labels().Contains(className) ?? false;

    /// <summary>NA is NaN. A factor is refused, since its codes are not its values.</summary>
    public double[] Numbers() =>
        values switch
        {
            double[] bits when Is("integer64") => Array.ConvertAll(bits, value =>
                BitConverter.DoubleToInt64Bits(value) is var whole and not long.MinValue ? whole : double.NaN
            ),
            double[] reals => reals,
            int[] integers when !Is("factor") => Array.ConvertAll(integers, value =>
                value == MissingInteger ? double.NaN : value
            ),
            _ => throw IsNot("numbers"),
        };

    /// <summary>Whole numbers, none missing.</summary>
    public int[] Integers() =>
        Array.ConvertAll(Numbers(), value =>
            double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
                ? (int)value
                : throw IsNot("whole numbers with none missing")
        );

    /// <summary>Any vector as text: a factor by its labels, a date as 2017-12-31, a time in its own zone, and NA as nothing.</summary>
    public string[] Text() =>
        values switch
        {
            string?[] => Labels(),
            int[] codes when Is("factor") => Decode(codes, Attribute("levels")?.Labels() ?? []),
            int[] truths when type == RType.Logical => Array.ConvertAll(truths, truth => truth == MissingInteger ? ""
                : truth == 0 ? "FALSE"
                : "TRUE"),
            double[] bits when Is("integer64") => Array.ConvertAll(bits, value =>
                BitConverter.DoubleToInt64Bits(value) is var whole and not long.MinValue ? Words.Plain($"{whole}") : ""
            ),
            _ when Is("Date") => Format(days => Words.Plain($"{Instant(days * SecondsInDay):yyyy-MM-dd}")),
            _ when Is("POSIXct") => Times(null, []),
            _ => Format(Words.Exact),
        };

    /// <summary>Takes its attributes from a list of pairs.</summary>
    public RObject With(RObject pairs)
    {
        foreach ((string name, RObject value) in pairs.Names.Zip(pairs.Items))
        {
            (attributes ??= [])[name] = value;
        }

        return this;
    }

    public RObject Named(string?[] names)
    {
        (attributes ??= [])["names"] = new RObject(RType.Text, names, file);
        return this;
    }

    /// <summary>The same values without attributes.</summary>
    public RObject Bare() => new(type, values, file);

    public string[] Labels() =>
        values is string?[] strings ? Array.ConvertAll(strings, text => text ?? "")
        : type == RType.Null ? []
        : throw IsNot("text");

    private string[] Decode(int[] codes, string[] levels) => Array.ConvertAll(codes, code => code == MissingInteger ? ""
            : code >= 1 && code <= levels.Length ? levels[code - 1]
            : throw Packed.Incomplete(file));

    /// <summary>Equal numbers share one string, which keeps a table of millions of rows small.</summary>
    private string[] Format(Func<double, string> format)
    {
        var known = new Dictionary<double, string> { [double.NaN] = "" };
        return Array.ConvertAll(Numbers(), value =>
            known.TryGetValue(value, out string? text) ? text : known[value] = format(value)
        );
    }

    private DateTime Instant(double seconds) =>
        seconds is > -6e10 and < 2.5e11
            ? DateTime.UnixEpoch.AddSeconds(seconds)
            : throw IsNot("dates between the years 100 and 9000");

    public InputException IsNot(string expected) =>
        InputException.At(
            file,
            null,
            null,
            $"an R object of the type {type} stands where there should be {expected}.",
            "Check that this is the right file, and that it is whole."
        );
}
