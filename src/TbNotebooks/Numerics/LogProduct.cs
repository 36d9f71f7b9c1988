using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks;

/// <summary>A sum of logarithms that takes one logarithm for every eight factors. Factors must lie within about 1e±38.</summary>
internal struct LogProduct()
{
    private Vector<double> product = Vector<double>.One,
        sum;
    private int factors;

    /// <summary>Includes the first <paramref name="lanes"/> lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Include(Vector<double> factor, int lanes)
    {
        product *=
            lanes >= Lanes.Width
                ? factor
                : Vector.ConditionalSelect(
                    Vector.LessThan(Vector<long>.Indices, new Vector<long>(lanes)),
                    factor,
                    Vector<double>.One
                );
        if ((++factors & 7) == 0)
        {
            sum += VectorMath.Log(product);
            product = Vector<double>.One;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Total() => Vector.Sum(sum + VectorMath.Log(product));
}
