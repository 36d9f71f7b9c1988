using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Inference;

/// <summary>All that the U-turn check needs of a stretch of trajectory: its end momenta and their sum along it.</summary>
internal sealed class Segment(int dimension)
{
    public double[] First { get; private set; } = new double[Lanes.Padded(dimension)];

    public double[] Last { get; private set; } = new double[Lanes.Padded(dimension)];

    public double[] Sum { get; } = new double[Lanes.Padded(dimension)];

    public void Reverse() => (First, Last) = (Last, First);

    /// <summary>
    /// Takes in the segment that follows, which is spent afterwards, and says whether the two together turn back:
    /// as a whole (Betancourt 2017), or across their join, which a nearly periodic orbit would otherwise hide.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AppendAndCheckForTurn(Segment next)
    {
        Span<Vector<double>> first = Lanes.Of(First);
        Span<Vector<double>> last = Lanes.Of(Last);
        Span<Vector<double>> sum = Lanes.Of(Sum);
        Span<Vector<double>> nextFirst = Lanes.Of(next.First);
        Span<Vector<double>> nextLast = Lanes.Of(next.Last);
        Span<Vector<double>> nextSum = Lanes.Of(next.Sum);
        Vector<double> wholeStart = default;
        Vector<double> wholeEnd = default;
        Vector<double> earlyStart = default;
        Vector<double> earlyEnd = default;
        Vector<double> lateStart = default;
        Vector<double> lateEnd = default;
        for (int i = 0; i < sum.Length; i++)
        {
            Vector<double> early = sum[i] + nextFirst[i];
            Vector<double> late = last[i] + nextSum[i];
            Vector<double> whole = sum[i] + nextSum[i];
            sum[i] = whole;
            wholeStart += whole * first[i];
            wholeEnd += whole * nextLast[i];
            earlyStart += early * first[i];
            earlyEnd += early * nextFirst[i];
            lateStart += late * last[i];
            lateEnd += late * nextLast[i];
        }

        (Last, next.Last) = (next.Last, Last);
        return !(
            Vector.Sum(wholeStart) > 0
            && Vector.Sum(wholeEnd) > 0
            && Vector.Sum(earlyStart) > 0
            && Vector.Sum(earlyEnd) > 0
            && Vector.Sum(lateStart) > 0
            && Vector.Sum(lateEnd) > 0
        );
    }
}
