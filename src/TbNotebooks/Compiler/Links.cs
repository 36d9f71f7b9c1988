using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TbNotebooks.Compiler;

/// <summary>A sparse matrix of ones: each row names the columns that it adds up, such as its neighbours.</summary>
internal sealed class Links
{
    // Rows are summed four at a time, so that one row's additions need not wait for each other.
    private const int Batch = 4;

    private readonly int[][] rows;
    private readonly Lazy<Links> transpose;

    // For each batch: its rows' common length, their columns interleaved, then the rows' numbers.
    // Batches are sorted by length, so that the processor predicts where each ends.
    private readonly int[] batches;

    public Links(int[][] rows, int columns)
    {
        if (rows.Any(row => row.Any(column => column < 0 || column >= columns)))
        {
            throw new ArgumentOutOfRangeException(nameof(rows));
        }

        this.rows = rows;
        Columns = columns;
        transpose = new Lazy<Links>(Transposed);
        batches =
        [
            .. Enumerable
                .Range(0, rows.Length)
                .Where(row => rows[row].Length > 0)
                .GroupBy(row => rows[row].Length)
                .SelectMany(alike => alike.Chunk(Batch))
                .SelectMany(Interleaved),
        ];
    }

    public int Rows => rows.Length;

    public int Columns { get; }

    /// <summary>The transpose. That of a symmetric matrix is the matrix itself, so that the two are computed once.</summary>
    public Links Transpose => transpose.Value;

    /// <summary>Each of a graph's nodes linked to its neighbours.</summary>
    public static Links Between(int nodes, IEnumerable<(int A, int B)> edges)
    {
        ILookup<int, int> neighbours = edges
            .SelectMany(edge => new[] { edge, (A: edge.B, B: edge.A) })
            .ToLookup(edge => edge.A, edge => edge.B);
        return new Links([.. Enumerable.Range(0, nodes).Select(node => neighbours[node].Order().ToArray())], nodes);
    }

    public double[] Sums(Func<int, double> valueOf) => Array.ConvertAll(rows, row => row.Sum(valueOf));

    /// <summary>Writes each row's sum of two vectors. An empty row's place is left as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather<T>(ReadOnlySpan<T> first, Span<T> firstSums, ReadOnlySpan<T> second, Span<T> secondSums)
        where T : struct, IAdditionOperators<T, T, T>
    {
        // The constructor checked every index, so only the spans' lengths are left to check.
        var values = new Pair<T>(first[..Columns], second[..Columns]);
        var sums = new Pair<T>(firstSums[..Rows], secondSums[..Rows]);
        ref int next = ref MemoryMarshal.GetArrayDataReference(batches);
        ref int end = ref Unsafe.Add(ref next, batches.Length);
        while (Unsafe.IsAddressLessThan(ref next, ref end))
        {
            (T, T) a = default;
            (T, T) b = default;
            (T, T) c = default;
            (T, T) d = default;
            int length = next;
            next = ref Unsafe.Add(ref next, 1);
            for (; length > 0; length--)
            {
                values.AddTo(ref a, next);
                values.AddTo(ref b, Unsafe.Add(ref next, 1));
                values.AddTo(ref c, Unsafe.Add(ref next, 2));
                values.AddTo(ref d, Unsafe.Add(ref next, 3));
                next = ref Unsafe.Add(ref next, Batch);
            }

            sums.Set(next, a);
            sums.Set(Unsafe.Add(ref next, 1), b);
            sums.Set(Unsafe.Add(ref next, 2), c);
            sums.Set(Unsafe.Add(ref next, 3), d);
            next = ref Unsafe.Add(ref next, Batch);
        }
    }

    private int[] Interleaved(int[] batch)
    {
        // A short batch is filled up with its last row.
        int[] filled = [.. batch, .. Enumerable.Repeat(batch[^1], Batch - batch.Length)];
        int length = rows[batch[0]].Length;
        return [length, .. Enumerable.Range(0, length).SelectMany(k => filled.Select(row => rows[row][k])), .. filled];
    }

    private Links Transposed()
    {
        ILookup<int, int> rowsOf = rows.SelectMany((row, number) => row.Select(column => (column, number)))
            .ToLookup(entry => entry.column, entry => entry.number);
        int[][] columns = [.. Enumerable.Range(0, Columns).Select(column => rowsOf[column].ToArray())];
        bool isSymmetric = Rows == Columns && columns.Zip(rows).All(pair => pair.First.SequenceEqual(pair.Second));
        return isSymmetric ? this : new Links(columns, Rows);
    }

    /// <summary>Two vectors that are read or written at the same index, with no check of it.</summary>
    private readonly ref struct Pair<T>(ReadOnlySpan<T> first, ReadOnlySpan<T> second)
        where T : struct, IAdditionOperators<T, T, T>
    {
        private readonly ref T first = ref MemoryMarshal.GetReference(first);
        private readonly ref T second = ref MemoryMarshal.GetReference(second);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddTo(ref (T First, T Second) sum, nint index)
        {
            sum.First += Unsafe.Add(ref first, index);
            sum.Second += Unsafe.Add(ref second, index);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Set(nint index, (T First, T Second) sum)
        {
            Unsafe.Add(ref first, index) = sum.First;
            Unsafe.Add(ref second, index) = sum.Second;
        }
    }
}
