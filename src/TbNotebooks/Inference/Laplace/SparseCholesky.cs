using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TbNotebooks.Inference;

/// <summary>The numeric factorisation H = L Lᵀ on a fixed pattern, with solves, normal draws and the selected inverse.</summary>
internal sealed class SparseCholesky(SparsePattern pattern)
{
    private readonly double[] values = new double[pattern.SlotCount];

    /// <summary>The matrix, slot by slot, before <see cref="Factorise"/>; the factor after it.</summary>
    public Span<double> Values => values;

    public double LogDeterminant { get; private set; }

    /// <summary>Factorises in place. False, with nothing usable left, if the matrix is not positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factorise()
    {
        int[] starts = pattern.ColumnStarts;
        var runs = pattern.Runs;
        int[] targets = pattern.Targets;
        ref double l = ref MemoryMarshal.GetArrayDataReference(values);
        double logDeterminant = 0;
        for (int column = 0, target = 0; column < pattern.Size; column++)
        {
            double pivot = values[starts[column]];
            if (!(pivot > 0 && double.IsFinite(pivot)))
            {
                return false;
            }

            logDeterminant += Math.Log(pivot);
            Span<double> entries = values.AsSpan(starts[column]..starts[column + 1]);
            TensorPrimitives.Multiply(entries, 1 / Math.Sqrt(pivot), entries);
            for (int run = pattern.RunStarts[column], end = pattern.RunStarts[column + 1]; run < end; run++)
            {
                for ((int row, int slot, int left) = runs[run]; left > 0; row++, slot++, left--)
                {
                    double factor = -values[slot];
                    Add(ref Unsafe.Add(ref l, starts[row]), ref Unsafe.Add(ref l, slot), left, factor);
                    for (int later = run + 1; later < end; later++)
                    {
                        Add(
                            ref Unsafe.Add(ref l, targets[target++]),
                            ref Unsafe.Add(ref l, runs[later].Slot),
                            runs[later].Length,
                            factor
                        );
                    }
                }
            }
        }

        LogDeterminant = logDeterminant;
        return true;
    }

    /// <summary>Replaces b by H⁻¹ b. <paramref name="scratch"/> is as long as b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> b, Span<double> scratch)
    {
        for (int column = 0; column < pattern.Size; column++)
        {
            scratch[column] = b[pattern.Order[column]];
        }

        for (int column = 0; column < pattern.Size; column++)
        {
            scratch[column] /= values[pattern.ColumnStarts[column]];
            double solved = scratch[column];
            foreach ((int row, int slot, int length) in RunsOf(column))
            {
                Add(ref scratch[row], ref values[slot], length, -solved);
            }
        }

        Colour(scratch, b);
    }

    /// <summary>Turns standard normals, which it overwrites, into a draw with covariance H⁻¹. Any number of threads may do so at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Colour(Span<double> standard, Span<double> draw)
    {
        for (int column = pattern.Size - 1; column >= 0; column--)
        {
            double rest = standard[column];
            foreach ((int row, int slot, int length) in RunsOf(column))
            {
                rest -= Dot(ref standard[row], ref values[slot], length);
            }

            standard[column] = rest / values[pattern.ColumnStarts[column]];
            draw[pattern.Order[column]] = standard[column];
        }
    }

    /// <summary>
    /// Writes the derivative of log |H| with respect to each slot. That is H⁻¹ on the pattern, by the recursion of
    /// Takahashi et al. (1973), and doubled off the diagonal, where a slot stands for two entries.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LogDeterminantGradient(double[] inverse)
    {
        int[] starts = pattern.ColumnStarts;
        var runs = pattern.Runs;
        int[] targets = pattern.Targets;
        Array.Clear(inverse, 0, values.Length);
        ref double l = ref MemoryMarshal.GetArrayDataReference(values);
        ref double z = ref MemoryMarshal.GetArrayDataReference(inverse);
        for (int column = pattern.Size - 1; column >= 0; column--)
        {
            // The column gathers the inverse's later block times the factor's column. That block is symmetric, so each entry serves twice.
            int target = pattern.TargetStarts[column];
            int diagonal = starts[column];
            for (int run = pattern.RunStarts[column], end = pattern.RunStarts[column + 1]; run < end; run++)
            {
                for ((int row, int slot, int left) = runs[run]; left > 0; row++, slot++, left--)
                {
                    double factor = values[slot];
                    double sum =
                        (inverse[starts[row]] * factor)
                        + AddAndDot(
                            ref Unsafe.Add(ref z, slot + 1),
                            ref Unsafe.Add(ref z, starts[row] + 1),
                            ref Unsafe.Add(ref l, slot + 1),
                            left - 1,
                            factor
                        );
                    for (int later = run + 1; later < end; later++)
                    {
                        sum += AddAndDot(
                            ref Unsafe.Add(ref z, runs[later].Slot),
                            ref Unsafe.Add(ref z, targets[target++]),
                            ref Unsafe.Add(ref l, runs[later].Slot),
                            runs[later].Length,
                            factor
                        );
                    }

                    inverse[slot] += sum;
                }
            }

            double scale = 1 / values[diagonal];
            Span<double> below = inverse.AsSpan((diagonal + 1)..starts[column + 1]);
            inverse[diagonal] =
                scale
                * scale
                * (1 + Dot(ref Unsafe.Add(ref z, diagonal + 1), ref Unsafe.Add(ref l, diagonal + 1), below.Length));
            TensorPrimitives.Multiply(below, -scale, below);
        }

        TensorPrimitives.Multiply<double>(inverse, 2, inverse);
        for (int column = 0; column < pattern.Size; column++)
        {
            inverse[starts[column]] /= 2;
        }
    }

    private ReadOnlySpan<(int Row, int Slot, int Length)> RunsOf(int column) =>
        pattern.Runs.AsSpan(pattern.RunStarts[column]..pattern.RunStarts[column + 1]);

    /// <summary>sums += factor × terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref double sums, ref double terms, nint length, double factor)
    {
        nint i = 0;
        for (var factors = new Vector<double>(factor); i <= length - Lanes.Width; i += Lanes.Width)
        {
            Vector
                .MultiplyAddEstimate(
                    Vector.LoadUnsafe(ref terms, (nuint)i),
                    factors,
                    Vector.LoadUnsafe(ref sums, (nuint)i)
                )
                .StoreUnsafe(ref sums, (nuint)i);
        }

        for (; i < length; i++)
        {
            Unsafe.Add(ref sums, i) += factor * Unsafe.Add(ref terms, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ref double a, ref double b, nint length)
    {
        nint i = 0;
        Vector<double> lanes = default;
        for (; i <= length - Lanes.Width; i += Lanes.Width)
        {
            lanes += Vector.LoadUnsafe(ref a, (nuint)i) * Vector.LoadUnsafe(ref b, (nuint)i);
        }

        double sum = i > 0 ? Vector.Sum(lanes) : 0;
        for (; i < length; i++)
        {
            sum += Unsafe.Add(ref a, i) * Unsafe.Add(ref b, i);
        }

        return sum;
    }

    /// <summary>sums += factor × terms, and returns terms · weights, in one pass over the terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double AddAndDot(ref double sums, ref double terms, ref double weights, nint length, double factor)
    {
        nint i = 0;
        Vector<double> lanes = default;
        for (var factors = new Vector<double>(factor); i <= length - Lanes.Width; i += Lanes.Width)
        {
            Vector<double> term = Vector.LoadUnsafe(ref terms, (nuint)i);
            Vector
                .MultiplyAddEstimate(term, factors, Vector.LoadUnsafe(ref sums, (nuint)i))
                .StoreUnsafe(ref sums, (nuint)i);
            lanes += term * Vector.LoadUnsafe(ref weights, (nuint)i);
        }

        double sum = i > 0 ? Vector.Sum(lanes) : 0;
        for (; i < length; i++)
        {
            Unsafe.Add(ref sums, i) += factor * Unsafe.Add(ref terms, i);
            sum += Unsafe.Add(ref terms, i) * Unsafe.Add(ref weights, i);
        }

        return sum;
    }
}
