using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Compiler;

/// <summary>Runs a stage one instruction at a time. It emits no code, and gives the emitted code's results to the last bit.</summary>
internal sealed class Interpreter<T>(Instruction[] stage)
    where T : struct, IFloatingPointIeee754<T>
{
    // A routine is shared by threads, so each has registers of its own.
    [ThreadStatic]
    private static T[]? threadRegisters;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ref T memory, ref T whole, ref T data, nint count)
    {
        if (threadRegisters is null || threadRegisters.Length < stage.Length * Loop<T>.Tile)
        {
            threadRegisters = new T[stage.Length * Loop<T>.Tile];
        }

        var banks = new Banks(ref threadRegisters[0], ref memory, ref whole, ref data);
        foreach (ref readonly Instruction instruction in stage.AsSpan())
        {
            Row target = banks[instruction.Target];
            Row a = banks[instruction.A];
            Row b = banks[instruction.B];
            Row c = banks[instruction.C];
            Code code = instruction.Code;
            for (nint i = 0; i < count; i += Vector<T>.Count)
            {
                target[i] = code switch
                {
                    Code.MultiplyAdd => Kernels<T>.MultiplyAdd(a[i], b[i], c[i]),
                    Code.Add => a[i] + b[i],
                    Code.Subtract => a[i] - b[i],
                    Code.Multiply => a[i] * b[i],
                    Code.Negate => -a[i],
                    Code.Reciprocal => Kernels<T>.Reciprocal(a[i]),
                    Code.Sqrt => Vector.SquareRoot(a[i]),
                    Code.Exp => Kernels<T>.Exp(a[i]),
                    Code.Log => Kernels<T>.Log(a[i]),
                    Code.Gate => Kernels<T>.Gate(a[i], b[i]),
                    _ => a[i],
                };
            }
        }
    }

    /// <summary>A tile's vectors in one place. With a mask of 0 they are all the same one.</summary>
    private readonly ref struct Row(ref T first, nint mask)
    {
        private readonly ref T first = ref first;

        public Vector<T> this[nint element]
        {
            get => Vector.LoadUnsafe(ref first, (nuint)(element & mask));
            set => value.StoreUnsafe(ref first, (nuint)(element & mask));
        }
    }

    private readonly ref struct Banks(ref T registers, ref T memory, ref T whole, ref T data)
    {
        private readonly ref T registers = ref registers;
        private readonly ref T memory = ref memory;
        private readonly ref T whole = ref whole;
        private readonly ref T data = ref data;

        public Row this[Place place]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get =>
                place.Bank switch
                {
                    Bank.Register => new(ref Unsafe.Add(ref registers, place.Offset * Loop<T>.Tile), -1),
                    Bank.Scratch => new(ref Unsafe.Add(ref memory, place.Offset), -1),
                    Bank.Whole => new(ref Unsafe.Add(ref whole, place.Offset), -1),
                    Bank.Data => new(ref Unsafe.Add(ref data, place.Offset), -1),
                    _ => new(ref Unsafe.Add(ref memory, place.Offset), 0),
                };
        }
    }
}
