using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Compiler;

/// <summary>A node that a routine delivers, as a scalar if the length is 0 and otherwise as a vector.</summary>
/// <param name="Node">What to compute.</param>
/// <param name="Length">Its length.</param>
/// <param name="Replaces">A vector input whose place it takes, so that the next run goes on from this one.</param>
internal readonly record struct Output(Node Node, int Length, Node? Replaces = null);

/// <summary>
/// Expressions made ready to run, with vectors of <typeparamref name="T"/> and scalars in double precision.
/// It holds code and data but no state, so any number of <see cref="Machine{T}"/>s can share it.
/// </summary>
internal sealed class Routine<T>
    where T : struct, IFloatingPointIeee754<T>
{
    private readonly Layout<T> layout = new();
    private readonly Phase<T>[] phases;

    /// <param name="inputs">Every input that the outputs depend on.</param>
    /// <param name="outputs">What to compute.</param>
    /// <param name="interpret">
    /// Whether to interpret the loops, which suits few runs. They are always interpreted where emitting code is forbidden.
    /// </param>
    public Routine(IReadOnlyList<Node> inputs, IReadOnlyList<Output> outputs, bool interpret = false)
    {
        var subexpressions = new Subexpressions();
        Output[] merged = [.. outputs.Select(output => output with { Node = subexpressions.Merge(output.Node) })];
        Inputs = [.. inputs.Select(x => new Slot(x.IsScalar ? layout.NumberOf(x) : layout.Keep(x), x.Length))];
        Outputs = [.. merged.Select(output => new Slot(OffsetOf(output), output.Length))];

        bool emits = !interpret && RuntimeFeature.IsDynamicCodeSupported;
        Func<Instruction[], Stage<T>> toStage = emits ? Emitter<T>.Compile : stage => new Interpreter<T>(stage).Run;
        phases = new Planner<T>(merged, Outputs, layout, toStage).Plan();
    }

    public Slot[] Inputs { get; }

    public Slot[] Outputs { get; }

    /// <summary>The loops, in the order that they run.</summary>
    public IEnumerable<Loop<T>> Loops => phases.SelectMany(phase => phase.Loops);

    public Machine<T> CreateMachine()
    {
        double[] numbers = new double[layout.Numbers.Count];
        foreach ((Node scalar, int number) in layout.Numbers)
        {
            numbers[number] = scalar.Value;
        }

        return new Machine<T>(this, new PinnedArray<T>(layout.Size), numbers);
    }

    public void Run(Span<T> memory, double[] numbers)
    {
        foreach (Phase<T> phase in phases)
        {
            phase.Run(memory, numbers);
        }
    }

    private int OffsetOf(Output output) =>
        output.Length == 0 ? layout.NumberOf(output.Node)
        : output.Replaces is null ? layout.Reserve(output.Length)
        : layout.Whole[output.Replaces];
}
