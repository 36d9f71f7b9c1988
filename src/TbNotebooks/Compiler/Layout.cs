using System.Numerics;

namespace TbNotebooks.Compiler;

/// <summary>Hands out places in a machine's memory: numbers for scalars, and whole vectors of elements for the rest.</summary>
internal sealed class Layout<T>
    where T : struct
{
    private readonly Dictionary<Node, int> numbers = [];

    /// <summary>The elements handed out so far.</summary>
    public int Size { get; private set; }

    /// <summary>Each scalar's place among the numbers.</summary>
    public IReadOnlyDictionary<Node, int> Numbers => numbers;

    /// <summary>Where each vector that outlives its loop is kept.</summary>
    public Dictionary<Node, int> Whole { get; } = [];

    /// <summary>A length rounded up to whole vectors.</summary>
    public static int Padded(int length) => (length + Vector<T>.Count - 1) / Vector<T>.Count * Vector<T>.Count;

    public int Reserve(int length)
    {
        int offset = Size;
        Size += Padded(length);
        return offset;
    }

    /// <summary>The place where a vector is held whole.</summary>
    public int Keep(Node vector)
    {
        if (!Whole.TryGetValue(vector, out int offset))
        {
            offset = Reserve(vector.Length);
            Whole[vector] = offset;
        }

        return offset;
    }

    public int NumberOf(Node scalar)
    {
        numbers.TryAdd(scalar, numbers.Count);
        return numbers[scalar];
    }
}
