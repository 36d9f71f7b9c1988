namespace TbNotebooks;

/// <summary>
/// The draws of one chain, in single precision. They arrive a draw at a time and are read a column at a time, so
/// they are kept in blocks of draws within which each column is contiguous.
/// </summary>
internal sealed class ChainDraws(int columns)
{
    private const int BlockLength = 50;
    private readonly List<float[]> blocks = [];
    private int count;

    public int Columns => columns;

    public int Count => count;

    public void Add(ReadOnlySpan<double> draw)
    {
        Reserve(count + 1);
        float[] block = blocks[^1];
        for (int column = 0, at = count % BlockLength; column < columns; column++, at += BlockLength)
        {
            block[at] = (float)draw[column];
        }

        count++;
    }

    /// <summary>Fills <paramref name="values"/> with a column's draws, after skipping some.</summary>
    public void Read(int column, Span<double> values, int skipped = 0)
    {
        for (int filled = 0; filled < values.Length; )
        {
            (int block, int offset) = Math.DivRem(skipped + filled, BlockLength);
            int length = Math.Min(BlockLength - offset, values.Length - filled);
            System.Numerics.Tensors.TensorPrimitives.ConvertChecked<float, double>(
                blocks[block].AsSpan((column * BlockLength) + offset, length),
                values[filled..]
            );
            filled += length;
        }
    }

    /// <summary>Sets a whole column, for a chain that is loaded rather than drawn.</summary>
    public void Write(int column, ReadOnlySpan<float> values)
    {
        count = values.Length;
        Reserve(count);
        for (int start = 0; start < values.Length; start += BlockLength)
        {
            values
                .Slice(start, Math.Min(BlockLength, values.Length - start))
                .CopyTo(blocks[start / BlockLength].AsSpan(column * BlockLength));
        }
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref count);
        Reserve(count);
        blocks.ForEach(block => state.Values<float>(block));
    }

    private void Reserve(int draws)
    {
        while (blocks.Count * BlockLength < draws)
        {
            blocks.Add(new float[columns * BlockLength]);
        }
    }
}

/// <summary><paramref name="PerChain"/> draws of several chains, after the <paramref name="Skipped"/> first. A column is read chain after chain.</summary>
internal sealed record Draws(IReadOnlyList<ChainDraws> Chains, int PerChain, int Skipped = 0)
{
    public int Count => Chains.Count * PerChain;

    public int Columns => Chains[0].Columns;

    public void Read(int column, Span<double> values)
    {
        for (int chain = 0; chain < Chains.Count; chain++)
        {
            Chains[chain].Read(column, values.Slice(chain * PerChain, PerChain), Skipped);
        }
    }

    public double[] Read(int column)
    {
        double[] values = new double[Count];
        Read(column, values);
        return values;
    }
}
