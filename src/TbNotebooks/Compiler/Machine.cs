using System.Numerics;
using System.Numerics.Tensors;

namespace TbNotebooks.Compiler;

/// <summary>Where an input or output is: among the numbers if its length is 0, and otherwise in memory.</summary>
internal readonly record struct Slot(int Offset, int Length)
{
    /// <summary>How many values it holds.</summary>
    public int Count => Math.Max(1, Length);
}

/// <summary>The memory in which one thread runs a <see cref="Routine{T}"/>.</summary>
internal sealed class Machine<T>(Routine<T> routine, PinnedArray<T> memory, double[] numbers)
    where T : struct, IFloatingPointIeee754<T>
{
    public Routine<T> Routine => routine;

    /// <summary>The vectors' elements.</summary>
    public Span<T> Memory => memory.Span;

    /// <summary>The scalars.</summary>
    public double[] Numbers => numbers;

    public void Run() => routine.Run(memory.Span, numbers);

    /// <summary>Sets slots from values that follow each other.</summary>
    public void Write(ReadOnlySpan<Slot> slots, ReadOnlySpan<double> values)
    {
        foreach (Slot slot in slots)
        {
            if (slot.Length == 0)
            {
                numbers[slot.Offset] = values[0];
            }
            else
            {
                TensorPrimitives.ConvertTruncating(values[..slot.Length], Memory[slot.Offset..]);
            }

            values = values[slot.Count..];
        }
    }

    /// <summary>Copies slots to values that follow each other.</summary>
    public void Read(ReadOnlySpan<Slot> slots, Span<double> values)
    {
        foreach (Slot slot in slots)
        {
            if (slot.Length == 0)
            {
                values[0] = numbers[slot.Offset];
            }
            else
            {
                TensorPrimitives.ConvertTruncating<T, double>(Memory.Slice(slot.Offset, slot.Length), values);
            }

            values = values[slot.Count..];
        }
    }

    /// <summary>Runs from all the inputs to all the outputs.</summary>
    public void Run(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        Write(routine.Inputs, inputs);
        Run();
        Read(routine.Outputs, outputs);
    }
}
