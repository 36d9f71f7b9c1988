using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks;

/// <summary>Passes over rows of numbers.</summary>
internal static class Rows
{
    /// <summary>Adds scale × values to a row, repeating the values if the row is longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(ReadOnlySpan<double> values, double scale, Span<double> row)
    {
        for (int start = 0; start < row.Length; start += values.Length)
        {
            Span<double> repeat = row.Slice(start, values.Length);
            for (int i = 0; i < repeat.Length; i += Lanes.Width)
            {
                Lanes.Add(repeat, i, Lanes.Load(values, i) * scale);
            }
        }
    }

    /// <summary>Σ a b. Unlike the library's, its order of addition does not depend on where the arrays lie in memory, so a seed gives one result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> even = default;
        Vector<double> odd = default;
        for (int i = 0; i < a.Length; i += 2 * Lanes.Width)
        {
            even = Vector.MultiplyAddEstimate(Lanes.Load(a, i), Lanes.Load(b, i), even);
            odd = Vector.MultiplyAddEstimate(Lanes.Load(a, i + Lanes.Width), Lanes.Load(b, i + Lanes.Width), odd);
        }

        return Vector.Sum(even + odd);
    }
}
