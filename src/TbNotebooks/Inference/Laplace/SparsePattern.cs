using CSparse;
using CSparse.Double;
using CSparse.Ordering;
using CSparse.Storage;

namespace TbNotebooks.Inference;

/// <summary>
/// The symbolic Cholesky factorisation of a symmetric matrix: an order of elimination, and a slot for each entry of the factor.
/// Columns are described as runs of consecutive rows, so that a dense border is worked on with vectors and needs no case of its own.
/// </summary>
internal sealed class SparsePattern
{
    private readonly int[] places;
    private readonly int[] rows;

    /// <summary>The pattern with these entries, in either triangle and with any repeats. The diagonal is always in.</summary>
    public SparsePattern(int size, int[] entryRows, int[] entryColumns)
    {
        CompressedColumnStorage<double> links = Links(size, entryRows, entryColumns);
        Order = LeavesFirst(
            links,
            links.NonZerosCount == 0
                ? [.. Enumerable.Range(0, size)]
                : AMD.Generate(links, ColumnOrdering.MinimumDegreeAtPlusA)[..size]
        );
        places = Inverse(Order);
        (ColumnStarts, rows) = Fill(links);
        (RunStarts, Runs) = FindRuns();
        (TargetStarts, Targets) = FindTargets();
    }

    public int Size => Order.Length;

    public int SlotCount => rows.Length;

    /// <summary>The variable that each column eliminates.</summary>
    public int[] Order { get; }

    /// <summary>Each column's first slot, which is its diagonal.</summary>
    public int[] ColumnStarts { get; }

    /// <summary>Each column's first run.</summary>
    public int[] RunStarts { get; }

    /// <summary>The rows below each diagonal.</summary>
    public (int Row, int Slot, int Length)[] Runs { get; }

    /// <summary>Each column's first target.</summary>
    public int[] TargetStarts { get; }

    /// <summary>For each row k of a column and each later run of that column, the slot at which the run begins in column k.</summary>
    public int[] Targets { get; }

    /// <summary>The slot of an entry and of its mirror image.</summary>
    public int SlotOf(int a, int b) => Find(Math.Max(places[a], places[b]), Math.Min(places[a], places[b]));

    private int Find(int row, int column) =>
        ColumnStarts[column] + rows.AsSpan(ColumnStarts[column]..ColumnStarts[column + 1]).BinarySearch(row);

    private static CompressedColumnStorage<double> Links(int size, int[] entryRows, int[] entryColumns)
    {
        var entries = new CoordinateStorage<double>(size, size, (2 * entryRows.Length) + 1);
        for (int entry = 0; entry < entryRows.Length; entry++)
        {
            if (entryRows[entry] != entryColumns[entry])
            {
                entries.At(entryRows[entry], entryColumns[entry], 1);
                entries.At(entryColumns[entry], entryRows[entry], 1);
            }
        }

        return SparseMatrix.OfIndexed(entries);
    }

    private static ReadOnlySpan<int> Linked(CompressedColumnStorage<double> links, int variable) =>
        links.RowIndices.AsSpan(links.ColumnPointers[variable]..links.ColumnPointers[variable + 1]);

    private static int[] Inverse(int[] order)
    {
        int[] inverse = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            inverse[order[place]] = place;
        }

        return inverse;
    }

    /// <summary>Variables that wait for no other can go first without more fill, and then they break no run.</summary>
    private static int[] LeavesFirst(CompressedColumnStorage<double> links, int[] order)
    {
        int[] places = Inverse(order);
        bool Waits(int variable)
        {
            foreach (int other in Linked(links, variable))
            {
                if (places[other] < places[variable])
                {
                    return true;
                }
            }

            return false;
        }

        return [.. order.OrderBy(Waits)];
    }

    /// <summary>A column has the matrix's rows, and those of each column whose first row below the diagonal it is.</summary>
    private (int[] Starts, int[] Rows) Fill(CompressedColumnStorage<double> links)
    {
        int[] starts = new int[Size + 1];
        int[] seenIn = new int[Size];
        int[] lastChild = new int[Size];
        int[] sibling = new int[Size];
        Array.Fill(seenIn, -1);
        Array.Fill(lastChild, -1);
        var filled = new List<int>(links.NonZerosCount + Size);
        for (int column = 0; column < Size; column++)
        {
            void Include(int row)
            {
                if (row >= column && seenIn[row] != column)
                {
                    seenIn[row] = column;
                    filled.Add(row);
                }
            }

            Include(column);
            foreach (int other in Linked(links, Order[column]))
            {
                Include(places[other]);
            }

            for (int child = lastChild[column]; child >= 0; child = sibling[child])
            {
                for (int slot = starts[child] + 1; slot < starts[child + 1]; slot++)
                {
                    Include(filled[slot]);
                }
            }

            starts[column + 1] = filled.Count;
            filled.Sort(starts[column], filled.Count - starts[column], null);
            if (filled.Count > starts[column] + 1)
            {
                int parent = filled[starts[column] + 1];
                sibling[column] = lastChild[parent];
                lastChild[parent] = column;
            }
        }

        return (starts, [.. filled]);
    }

    private (int[] Starts, (int, int, int)[] Runs) FindRuns()
    {
        int[] starts = new int[Size + 1];
        var runs = new List<(int, int, int)>();
        for (int column = 0; column < Size; column++)
        {
            for (
                int slot = ColumnStarts[column] + 1, end = ColumnStarts[column + 1], length;
                slot < end;
                slot += length
            )
            {
                length = 1;
                while (slot + length < end && rows[slot + length] == rows[slot] + length)
                {
                    length++;
                }

                runs.Add((rows[slot], slot, length));
            }

            starts[column + 1] = runs.Count;
        }

        return (starts, [.. runs]);
    }

    private (int[] Starts, int[] Targets) FindTargets()
    {
        int[] starts = new int[Size + 1];
        var targets = new List<int>();
        for (int column = 0; column < Size; column++)
        {
            for (int run = RunStarts[column], end = RunStarts[column + 1]; run < end - 1; run++)
            {
                for (int row = Runs[run].Row; row < Runs[run].Row + Runs[run].Length; row++)
                {
                    for (int later = run + 1; later < end; later++)
                    {
                        targets.Add(Find(Runs[later].Row, row));
                    }
                }
            }

            starts[column + 1] = targets.Count;
        }

        return (starts, [.. targets]);
    }
}
