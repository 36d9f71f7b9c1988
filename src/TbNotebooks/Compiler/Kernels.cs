using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Compiler;

/// <summary>The operations on vectors of floats or doubles that <see cref="Vector"/> has no generic form of.</summary>
internal static class Kernels<T>
    where T : struct, IFloatingPointIeee754<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> MultiplyAdd(Vector<T> a, Vector<T> b, Vector<T> c) =>
        typeof(T) == typeof(float)
            ? Vector.MultiplyAddEstimate(a.As<T, float>(), b.As<T, float>(), c.As<T, float>()).As<float, T>()
            : Vector.MultiplyAddEstimate(a.As<T, double>(), b.As<T, double>(), c.As<T, double>()).As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Exp(Vector<T> x) =>
        typeof(T) == typeof(float)
            ? VectorMath.Exp(x.As<T, float>()).As<float, T>()
            : VectorMath.Exp(x.As<T, double>()).As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Log(Vector<T> x) =>
        typeof(T) == typeof(float)
            ? VectorMath.Log(x.As<T, float>()).As<float, T>()
            : VectorMath.Log(x.As<T, double>()).As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Reciprocal(Vector<T> x) => Vector<T>.One / x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Gate(Vector<T> condition, Vector<T> value) =>
        Vector.GreaterThan(condition, Vector<T>.Zero) & value;
}
