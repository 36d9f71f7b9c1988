using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TbNotebooks.Compiler;

/// <summary>Runs some instructions over a tile.</summary>
/// <param name="memory">The start of the machine's memory.</param>
/// <param name="whole">That memory, moved on by the number of elements before the tile.</param>
/// <param name="data">The tile's data.</param>
/// <param name="count">The tile's elements, in whole vectors.</param>
internal delegate void Stage<T>(ref T memory, ref T whole, ref T data, nint count);

/// <summary>
/// One fused pass over vectors of one length. It takes a tile of elements at a time through all its stages, so that
/// what they hand on stays in the cache, while each stage is short enough for the processor to overlap its iterations.
/// </summary>
internal sealed class Loop<T>
    where T : struct, IFloatingPointIeee754<T>
{
    // Other sizes of tile and stage are no faster, nor are unrolled loops.
    private const int TileBytes = 512;
    private const int StageCost = 40;

    public static readonly int Tile = TileBytes / Unsafe.SizeOf<T>();

    private readonly int length;
    private readonly int columns;
    private readonly PinnedArray<T> data;
    private readonly (int Number, int Offset)[] uniforms;
    private readonly (int Number, int Offset)[] totals;
    private readonly Stage<T>[] stages;

    /// <param name="length">The length of the vectors.</param>
    /// <param name="steps">What to compute.</param>
    /// <param name="layout">The machine's memory.</param>
    /// <param name="toStage">Compiles a stage, or makes an interpreter for it.</param>
    public Loop(int length, List<LoopStep> steps, Layout<T> layout, Func<Instruction[], Stage<T>> toStage)
    {
        this.length = length;
        var writer = new StageWriter<T>(layout, Tile);
        Instructions = writer.Write(InStages(steps));
        stages = new Stage<T>[Instructions.Length];
        Parallel.For(0, stages.Length, number => stages[number] = toStage(Instructions[number]));
        uniforms = [.. writer.Uniforms.Select(pair => (layout.NumberOf(pair.Key), pair.Value))];
        totals = [.. writer.Totals.Select(pair => (layout.NumberOf(pair.Key), pair.Value))];
        columns = writer.Columns.Count;
        data = Tiled(writer.Columns);
    }

    /// <summary>The instructions of each stage.</summary>
    public Instruction[][] Instructions { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Span<T> memory, double[] numbers)
    {
        foreach ((int number, int offset) in uniforms)
        {
            new Vector<T>(T.CreateTruncating(numbers[number])).CopyTo(memory[offset..]);
        }

        foreach ((_, int offset) in totals)
        {
            Vector<T>.Zero.CopyTo(memory[offset..]);
        }

        // The last, partial vector goes first, so that what its spare lanes added to the totals can be wiped.
        int partial = length % Vector<T>.Count;
        int full = length - partial;
        if (partial > 0)
        {
            RunTile(memory, full, Vector<T>.Count);
            Vector<T> used = Vector.LessThan(Vector<T>.Indices, new Vector<T>(T.CreateTruncating(partial)));
            foreach ((_, int offset) in totals)
            {
                (new Vector<T>(memory[offset..]) & used).CopyTo(memory[offset..]);
            }
        }

        for (int from = 0; from < full; from += Tile)
        {
            RunTile(memory, from, Math.Min(Tile, full - from));
        }

        foreach ((int number, int offset) in totals)
        {
            numbers[number] = double.CreateTruncating(Vector.Sum(new Vector<T>(memory[offset..])));
        }
    }

    private static List<List<LoopStep>> InStages(List<LoopStep> steps)
    {
        List<List<LoopStep>> stages =
        [
            [],
        ];
        int cost = 0;
        foreach (LoopStep step in steps)
        {
            if (cost >= StageCost)
            {
                stages.Add([]);
                cost = 0;
            }

            stages[^1].Add(step);
            cost += step.Cost;
        }

        return stages;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunTile(Span<T> memory, int from, int count)
    {
        ref T tile = ref Unsafe.Add(ref MemoryMarshal.GetReference(data.Span), DataOffset(from));
        foreach (Stage<T> stage in stages)
        {
            stage(ref memory[0], ref memory[from], ref tile, count);
        }
    }

    private int DataOffset(int element) => (element / Tile * Tile * columns) + (element % Tile);

    private PinnedArray<T> Tiled(List<Node> known)
    {
        var tiled = new PinnedArray<T>((length + Tile - 1) / Tile * Tile * columns);
        for (int column = 0; column < columns; column++)
        {
            // Spare lanes repeat the last value, so that they compute nothing strange.
            for (int i = 0; i < Layout<T>.Padded(length); i++)
            {
                tiled.Span[DataOffset(i) + (column * Tile)] = T.CreateTruncating(
                    known[column][Math.Min(i, length - 1)]
                );
            }
        }

        return tiled;
    }
}
