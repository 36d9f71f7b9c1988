using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TbNotebooks.Compiler;

/// <summary>Elements that never move and begin on a cache line, so that no vector straddles two.</summary>
internal sealed class PinnedArray<T>
    where T : struct
{
    private const int CacheLine = 64;

    private readonly T[] elements;
    private readonly int start;
    private readonly int length;

    public PinnedArray(int length)
    {
        this.length = length;
        elements = GC.AllocateArray<T>(length + CacheLine, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(elements, 0) & (CacheLine - 1)) / Unsafe.SizeOf<T>();
    }

    public Span<T> Span => elements.AsSpan(start, length);
}
