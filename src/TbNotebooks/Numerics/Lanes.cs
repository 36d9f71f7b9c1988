using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TbNotebooks;

/// <summary>Vector loads and stores that may run off the end of a span, so that a hot loop needs no scalar twin.</summary>
internal static class Lanes
{
    public static int Width => Vector<double>.Count;

    /// <summary>The length rounded up to whole vectors.</summary>
    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    /// <summary>An array whose length is <see cref="Padded"/>, as vectors.</summary>
    public static Span<Vector<double>> Of(double[] padded) =>
        MemoryMarshal.Cast<double, Vector<double>>(padded.AsSpan());

    /// <summary>Lanes beyond the end are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> values, int start)
    {
        if (start <= values.Length - Width)
        {
            return Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)start);
        }

        Vector<double> tail = Vector<double>.Zero;
        for (int i = start; i < values.Length; i++)
        {
            tail = Vector.ConditionalSelect(
                Vector.Equals(Vector<long>.Indices, new Vector<long>(i - start)),
                new Vector<double>(values[i]),
                tail
            );
        }

        return tail;
    }

    /// <summary>Lanes beyond the end are dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Span<double> values, int start, Vector<double> vector)
    {
        if (start <= values.Length - Width)
        {
            vector.StoreUnsafe(ref MemoryMarshal.GetReference(values), (nuint)start);
            return;
        }

        for (int i = start; i < values.Length; i++)
        {
            values[i] = vector[i - start];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> values, int start, Vector<double> vector) =>
        Store(values, start, Load(values, start) + vector);

    /// <summary>The vector with every lane from <paramref name="count"/> on set to zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> First(int count, Vector<double> vector) =>
        Vector.AsVectorDouble(Vector.LessThan(Vector<long>.Indices, new Vector<long>(count))) & vector;
}
