using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using TbNotebooks.Compiler;

namespace TbNotebooks;

/// <summary>
/// Xoshiro256++ (Blackman and Vigna 2021). Unlike <see cref="Random"/>, its state can be saved and its sequence
/// does not depend on the version of .NET.
/// </summary>
internal sealed class SeededRandom : Random
{
    private ulong s0;
    private ulong s1;
    private ulong s2;
    private ulong s3;

    /// <summary>One of the many independent streams of a seed.</summary>
    public SeededRandom(int seed, int stream = 0)
    {
        ulong state = ((ulong)(uint)seed << 32) | (uint)stream;
        state = SplitMix(ref state);
        s0 = SplitMix(ref state);
        s1 = SplitMix(ref state);
        s2 = SplitMix(ref state);
        s3 = SplitMix(ref state);
    }

    /// <summary>Uniform, strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double NextDouble() => ((long)(NextBits() >> 12) + 0.5) / (1UL << 52);

    /// <inheritdoc/>
    public override int Next() => Next(int.MaxValue);

    /// <inheritdoc/>
    public override int Next(int maxValue) => (int)(NextDouble() * maxValue);

    /// <inheritdoc/>
    public override int Next(int minValue, int maxValue) =>
        (int)(minValue + (long)(NextDouble() * ((long)maxValue - minValue)));

    /// <inheritdoc/>
    public override void NextBytes(byte[] buffer)
    {
        for (int i = 0; i < buffer.Length; i++)
        {
            buffer[i] = (byte)(NextBits() >> 56);
        }
    }

    /// <summary>A standard normal draw.</summary>
    public double NextNormal()
    {
        Span<double> one = stackalloc double[1];
        FillNormal(one);
        return one[0];
    }

    /// <summary>A Poisson draw; zero when the mean is.</summary>
    public double NextPoisson(double mean) =>
        mean <= 0 ? 0
        : mean < 1e9 ? Poisson.Sample(this, mean)
        : Math.Round(mean + (Math.Sqrt(mean) * NextNormal()));

    /// <summary>Fills a span with standard normal draws, by the polar method.</summary>
    public void FillNormal(Span<double> values)
    {
        for (int i = 0; i < values.Length; )
        {
            double x = (2 * NextDouble()) - 1;
            double y = (2 * NextDouble()) - 1;
            double radius = (x * x) + (y * y);
            if (radius < 1)
            {
                double factor = Math.Sqrt(-2 * Math.Log(radius) / radius);
                values[i++] = x * factor;
                if (i < values.Length)
                {
                    values[i++] = y * factor;
                }
            }
        }
    }

    /// <summary>Fills whole vectors with standard normal draws, by the Box–Muller transform. It is the faster way for thousands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillNormalByVectors(double[] values)
    {
        Span<Vector<double>> vectors = Lanes.Of(values);
        Span<double> uniforms = stackalloc double[2 * Lanes.Width];
        for (int i = 0; i < vectors.Length; i += 2)
        {
            foreach (ref double uniform in uniforms)
            {
                uniform = NextDouble();
            }

            Vector<double> radius = Vector.SquareRoot(-2 * VectorMath.Log(new Vector<double>(uniforms)));
            (Vector<double> sin, Vector<double> cos) = Vector.SinCos(
                Math.Tau * new Vector<double>(uniforms[Lanes.Width..])
            );
            vectors[i] = radius * cos;
            if (i + 1 < vectors.Length)
            {
                vectors[i + 1] = radius * sin;
            }
        }
    }

    internal void Transfer(StateTransfer state)
    {
        state.Value(ref s0);
        state.Value(ref s1);
        state.Value(ref s2);
        state.Value(ref s3);
    }

    /// <inheritdoc/>
    protected override double Sample() => NextDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    private static ulong SplitMix(ref ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        ulong z = state;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
