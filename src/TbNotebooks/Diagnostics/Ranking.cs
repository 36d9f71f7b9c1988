using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace TbNotebooks;

/// <summary>One sort of a quantity's draws, from which come its quantiles, its normal scores and those of its folded draws.</summary>
internal sealed class Ranking(int count)
{
    private const int DigitBits = 11;
    private static readonly ConcurrentDictionary<int, double[]> ScoreTables = new();

    private readonly double[] sorted = new double[count];
    private readonly double[] folded = new double[count];
    private readonly int[] order = new int[count];
    private readonly int[] foldedOrder = new int[count];
    private readonly int[] buckets = new int[1 << DigitBits];
    private ulong[] keys = new ulong[count];
    private ulong[] spareKeys = new ulong[count];

    /// <summary>A radix sort on single-precision keys, several times quicker than comparisons, then insertion for what those keys tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(ReadOnlySpan<double> draws)
    {
        for (int i = 0; i < count; i++)
        {
            int bits = BitConverter.SingleToInt32Bits((float)(draws[i] - draws[0]));
            keys[i] = ((ulong)(uint)(bits ^ ((bits >> 31) | int.MinValue)) << 32) | (uint)i;
        }

        for (int shift = 32; shift < 64; shift += DigitBits)
        {
            SortByDigit(shift);
        }

        for (int i = 0; i < count; i++)
        {
            int index = (int)keys[i];
            int at = i;
            for (; at > 0 && sorted[at - 1] > draws[index]; at--)
            {
                sorted[at] = sorted[at - 1];
                order[at] = order[at - 1];
            }

            sorted[at] = draws[index];
            order[at] = index;
        }
    }

    /// <summary>Interpolates between order statistics, as R does by default.</summary>
    public double Quantile(double probability)
    {
        double place = probability * (count - 1);
        int below = (int)place;
        int above = Math.Min(below + 1, count - 1);
        return sorted[below] == sorted[above]
            ? sorted[below]
            : ((1 - (place - below)) * sorted[below]) + ((place - below) * sorted[above]);
    }

    public void NormalScores(Span<double> scores) => Score(sorted, order, scores);

    /// <summary>The normal scores of the distances from a centre, by merging the sorted draws on its two sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FoldedNormalScores(double centre, Span<double> scores)
    {
        for (int low = 0, high = count - 1, i = count - 1; i >= 0; i--)
        {
            int furthest = Math.Abs(sorted[low] - centre) > Math.Abs(sorted[high] - centre) ? low++ : high--;
            folded[i] = Math.Abs(sorted[furthest] - centre);
            foldedOrder[i] = order[furthest];
        }

        Score(folded, foldedOrder, scores);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByDigit(int shift)
    {
        const int Digit = (1 << DigitBits) - 1;
        Array.Clear(buckets);
        foreach (ulong key in keys)
        {
            buckets[(int)(key >> shift) & Digit]++;
        }

        for (int digit = 0, start = 0; digit <= Digit; digit++)
        {
            (buckets[digit], start) = (start, start + buckets[digit]);
        }

        foreach (ulong key in keys)
        {
            spareKeys[buckets[(int)(key >> shift) & Digit]++] = key;
        }

        (keys, spareKeys) = (spareKeys, keys);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(double[] values, int[] indices, Span<double> scores)
    {
        // Tied draws share their mean rank, so the table holds Blom's score for every half rank.
        double[] table = ScoreTables.GetOrAdd(count, static n =>
            [.. Enumerable.Range(0, 2 * n).Select(twice => Normal.InvCDF(0, 1, ((twice / 2.0) + 0.625) / (n + 0.25)))]
        );
        for (int first = 0, last = 0; first < count; first = ++last)
        {
            while (last + 1 < count && values[last + 1] == values[first])
            {
                last++;
            }

            for (int i = first; i <= last; i++)
            {
                scores[indices[i]] = table[first + last];
            }
        }
    }
}
