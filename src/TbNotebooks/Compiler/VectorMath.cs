using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Compiler;

/// <summary>
/// Exp and log, to about 1e-15 in double precision and 1e-6 in single, without branches. The runtime's own call out for special cases, which makes the
/// compiler spill every register of a fused loop.
/// </summary>
internal static class VectorMath
{
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    // Adding 1.5 × 2^52 rounds to a whole number and leaves it in the low bits.
    private const double Rounder = 6755399441055744;

    /// <summary>Saturates at exp(−708) and exp(709).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x)
    {
        x = Vector.MinNative(new Vector<double>(709), Vector.MaxNative(new Vector<double>(-708), x));
        Vector<double> rounded = Step(x, new Vector<double>(1.4426950408889634), Rounder);
        Vector<double> power = rounded - new Vector<double>(Rounder);
        Vector<double> r = Vector.MultiplyAddEstimate(
            power,
            new Vector<double>(-Ln2Low),
            Vector.MultiplyAddEstimate(power, new Vector<double>(-Ln2High), x)
        );
        Vector<double> square = r * r;

        // The even and odd halves of the series run side by side.
        Vector<double> even = Step(
            Step(Step(new Vector<double>(1 / 479001600.0), square, 1 / 3628800.0), square, 1 / 40320.0),
            square,
            1 / 720.0
        );
        Vector<double> odd = Step(Step(new Vector<double>(1 / 39916800.0), square, 1 / 362880.0), square, 1 / 5040.0);
        even = Step(Step(Step(even, square, 1 / 24.0), square, 0.5), square, 1);
        odd = Step(Step(Step(odd, square, 1 / 120.0), square, 1 / 6.0), square, 1);
        return Vector.MultiplyAddEstimate(odd, r, even)
            * Vector.AsVectorDouble((Vector.AsVectorInt64(rounded) + new Vector<long>(1023)) << 52);
    }

    /// <summary>NaN unless x is positive, finite and not subnormal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log(Vector<double> x)
    {
        const long RootHalf = 0x3FE6A09E667F3BCD;
        const long One = 0x3FF0000000000000;
        const long Mantissa = 0xFFFFFFFFFFFFF;
        Vector<long> bits = Vector.AsVectorInt64(x) + new Vector<long>(One - RootHalf);
        Vector<double> power =
            Vector.AsVectorDouble((bits >>> 52) | Vector.AsVectorInt64(new Vector<double>(Rounder)))
            - new Vector<double>(Rounder + 1023);
        Vector<double> m = Vector.AsVectorDouble((bits & new Vector<long>(Mantissa)) + new Vector<long>(RootHalf));

        // log m = 2 atanh s, with m between √½ and √2.
        Vector<double> s = (m - Vector<double>.One) / (m + Vector<double>.One);
        Vector<double> square = s * s;
        Vector<double> fourth = square * square;
        Vector<double> even = Step(
            Step(Step(Step(new Vector<double>(2 / 17.0), fourth, 2 / 13.0), fourth, 2 / 9.0), fourth, 2 / 5.0),
            fourth,
            2
        );
        Vector<double> odd = Step(
            Step(Step(Step(new Vector<double>(2 / 19.0), fourth, 2 / 15.0), fourth, 2 / 11.0), fourth, 2 / 7.0),
            fourth,
            2 / 3.0
        );
        Vector<double> log = Vector.MultiplyAddEstimate(
            power,
            new Vector<double>(Ln2High + Ln2Low),
            s * Vector.MultiplyAddEstimate(odd, square, even)
        );
        Vector<long> valid =
            Vector.GreaterThan(x, new Vector<double>(2.3e-308))
            & Vector.LessThan(x, new Vector<double>(double.PositiveInfinity));
        return Vector.ConditionalSelect(valid, log, new Vector<double>(double.NaN));
    }

    /// <summary>Saturates at 2^±120.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exp(Vector<float> x)
    {
        const float Rounder = 12582912;
        Vector<float> binary = Vector.MinNative(new(120f), Vector.MaxNative(new(-120f), x * 1.44269504f));
        Vector<float> rounded = binary + new Vector<float>(Rounder);
        Vector<float> r = binary - (rounded - new Vector<float>(Rounder));

        // 2^r from −½ to ½, interpolated at Chebyshev's points.
        Vector<float> series = Step(Step(new Vector<float>(0.0013390863f), r, 0.0096760319f), r, 0.055503571f);
        series = Step(Step(Step(series, r, 0.24022107f), r, 0.69314719f), r, 1.0000001f);
        return Vector.AsVectorSingle(Vector.AsVectorInt32(series) + (Vector.AsVectorInt32(rounded) << 23));
    }

    /// <summary>For positive, finite x. Anything else gives a number that means nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log(Vector<float> x)
    {
        const int RootHalf = 0x3F3504F3;
        Vector<int> power = (Vector.AsVectorInt32(x) - new Vector<int>(RootHalf)) >> 23;
        Vector<float> m = Vector.AsVectorSingle(Vector.AsVectorInt32(x) - (power << 23));
        Vector<float> s = (m - Vector<float>.One) / (m + Vector<float>.One);
        Vector<float> square = s * s;
        Vector<float> series = Step(Step(new Vector<float>(0.4129491f), square, 0.66652267f), square, 2.0000002f);
        return Vector.MultiplyAddEstimate(Vector.ConvertToSingle(power), new(0.69314718f), s * series);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Step(Vector<float> sum, Vector<float> x, float coefficient) =>
        Vector.MultiplyAddEstimate(sum, x, new Vector<float>(coefficient));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Step(Vector<double> sum, Vector<double> x, double coefficient) =>
        Vector.MultiplyAddEstimate(sum, x, new Vector<double>(coefficient));
}
