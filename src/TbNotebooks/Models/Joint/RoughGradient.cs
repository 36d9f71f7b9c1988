using System.Numerics.Tensors;
using TbNotebooks.Compiler;
using TbNotebooks.Inference;

namespace TbNotebooks;

/// <summary>A compiled single-precision gradient, which lets the integrator work in its own memory.</summary>
internal sealed class RoughGradient : IRoughGradient
{
    private readonly Machine<float> machine;
    private readonly Slot[] scalars;
    private readonly Slot[] scalarGradients;
    private readonly Slot[] effects;
    private readonly int length;

    public RoughGradient(Machine<float> machine, int denseSize)
    {
        this.machine = machine;
        scalars = machine.Routine.Inputs[..denseSize];
        scalarGradients = machine.Routine.Outputs[..denseSize];
        effects = machine.Routine.Inputs[denseSize..];
        length = effects.Sum(slot => Layout<float>.Padded(slot.Length));
    }

    public Span<float> Effects => machine.Memory[..length];

    public Span<float> EffectsGradient => machine.Memory.Slice(length, length);

    public void Pack(ReadOnlySpan<double> values, Span<float> packed)
    {
        packed.Clear();
        foreach (Slot slot in effects)
        {
            TensorPrimitives.ConvertTruncating(values[..slot.Length], packed[slot.Offset..]);
            values = values[slot.Length..];
        }
    }

    public void Unpack(ReadOnlySpan<float> packed, Span<double> values)
    {
        foreach (Slot slot in effects)
        {
            TensorPrimitives.ConvertTruncating(packed.Slice(slot.Offset, slot.Length), values);
            values = values[slot.Length..];
        }
    }

    public void Evaluate(ReadOnlySpan<double> dense, Span<double> denseGradient)
    {
        machine.Write(scalars, dense);
        machine.Run();
        machine.Read(scalarGradients, denseGradient);
    }
}
