using TbNotebooks.Tables;

namespace TbNotebooks.RData;

/// <summary>Expands base R's compact (ALTREP) vectors, such as <c>1:n</c>. A few bytes can describe billions of values, so the total is bounded.</summary>
internal sealed class CompactVectors(int fileLength, string file)
{
    private const int BytesOfString = 48;

    private readonly long limit = Math.Min(Packed.MostBytes, Packed.FreeBytes + (16L * fileLength));
    private long spent;

    public RObject Expand(RObject description, RObject state)
    {
        string kind = description.Items is [{ Symbol: { } name }, ..] ? name : throw Packed.Incomplete(file);
        return kind switch
        {
            "compact_intseq" => new RObject(RType.Integer, Sequence(state, value => (int)value), file),
            "compact_realseq" => new RObject(RType.Real, Sequence(state, value => value), file),
            "deferred_string" => new RObject(RType.Text, AsText(First(state)), file),
            _ when kind.StartsWith("wrap_", StringComparison.Ordinal) => First(state).Bare(),
            _ => throw InputException.At(
                file,
                null,
                null,
                $"it holds a vector of the class '{kind}', which only an R package can unpack.",
                "Write the table from R as CSV."
            ),
        };
    }

    private RObject First(RObject state) => state.Items is [var first, ..] ? first : throw Packed.Incomplete(file);

    private T[] Sequence<T>(RObject state, Func<double, T> convert) =>
        state.Numbers() is [>= 0 and double count, double start, double step]
            ? [.. Enumerable.Range(0, Afford(count, sizeof(double))).Select(index => convert(start + (index * step)))]
            : throw Packed.Incomplete(file);

    /// <summary>R's <c>as.character</c> keeps 15 digits.</summary>
    private string?[] AsText(RObject numbers)
    {
        Afford(numbers.Length, BytesOfString);
        return Array.ConvertAll(numbers.Bare().Numbers(), value =>
            double.IsNaN(value) ? null : Words.Plain($"{value:G15}")
        );
    }

    private int Afford(double count, int bytesEach)
    {
        spent += (long)Math.Min(count, int.MaxValue) * bytesEach;
        return spent <= limit ? (int)count : throw Packed.TooLarge(file, limit);
    }
}
