using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Compiler;

/// <summary>A node that a routine delivers, as a scalar if the length is 0 and otherwise as a vector.</summary>
internal readonly record struct Output(Node Node, int Length);

/// <summary>
/// Expressions made ready to run, with vectors of <typeparamref name="T"/> and scalars in double precision.
/// It holds code and data but no state, so any number of <see cref="Machine{T}"/>s can share it.
/// </summary>
internal sealed class Routine<T>
    where T : struct, IFloatingPointIeee754<T>
{
    private readonly Layout<T> layout = new();
    private readonly List<Phase> phases = [];

    /// <param name="inputs">Every input that the outputs depend on.</param>
    /// <param name="outputs">What to compute.</param>
    /// <param name="interpret">
    /// Whether to interpret the loops, which suits few runs. They are always interpreted where emitting code is forbidden.
    /// </param>
    public Routine(IReadOnlyList<Node> inputs, IReadOnlyList<Output> outputs, bool interpret = false)
    {
        var subexpressions = new Subexpressions();
        Output[] merged = [.. outputs.Select(output => output with { Node = subexpressions.Merge(output.Node) })];
        Inputs = [.. inputs.Select(input => Reserve(new Output(input, input.Length)))];
        Outputs = [.. merged.Select(Reserve)];
        foreach ((Node input, Slot slot) in inputs.Zip(Inputs).Where(pair => !pair.First.IsScalar))
        {
            layout.Whole[input] = slot.Offset;
        }

        bool emits = !interpret && RuntimeFeature.IsDynamicCodeSupported;
        Plan(merged, emits ? Emitter<T>.Compile : stage => new Interpreter<T>(stage).Run);
    }

    /// <summary>Where the inputs go. The vectors among them follow each other in memory, each padded to whole vectors.</summary>
    public Slot[] Inputs { get; }

    /// <summary>Where the outputs are left. The vectors among them follow each other likewise.</summary>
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Span<T> memory, double[] numbers)
    {
        foreach (Phase phase in phases)
        {
            foreach (ScalarStep step in phase.Scalars)
            {
                double left = numbers[step.Left];
                double right = numbers[step.Right];
                numbers[step.Target] = step.Operation switch
                {
                    Operation.Add => left + right,
                    Operation.Multiply => left * right,
                    Operation.Call => step.Function!(left),
                    _ => Node.Apply(step.Operation, left, right),
                };
            }

            foreach ((Links links, int source, int target) in phase.Gathers)
            {
                links.Gather<T>(memory[source..], memory[target..]);
            }

            foreach (Loop<T> loop in phase.Loops)
            {
                loop.Run(memory, numbers);
            }
        }
    }

    private static int LoopLength(Node node) => node.IsScalar ? node.Left.Length : node.Length;

    private Slot Reserve(Output output) =>
        new(output.Length == 0 ? layout.NumberOf(output.Node) : layout.Reserve(output.Length), output.Length);

    private void Plan(Output[] outputs, Func<Instruction[], Stage<T>> toStage)
    {
        List<Node> sorted = Node.Sorted(outputs.Select(output => output.Node));
        Dictionary<Node, int> phaseOf = Phases.Of(sorted, outputs.Select(output => output.Node));
        (Output Output, int Offset)[] vectors =
        [
            .. outputs.Zip(Outputs, (output, slot) => (output, slot.Offset)).Where(pair => pair.output.Length > 0),
        ];
        foreach ((Output output, int offset) in vectors.Where(pair => Phases.IsElementwise(pair.Output.Node)))
        {
            layout.Whole.TryAdd(output.Node, offset);
        }

        foreach (
            Node node in sorted.SelectMany(node => KeptFor(node, phaseOf)).Where(x => !layout.Whole.ContainsKey(x))
        )
        {
            layout.Whole[node] = layout.Reserve(node.Length);
        }

        ILookup<int, Node> nodesOf = sorted.Where(node => node.Operands.Length > 0).ToLookup(node => phaseOf[node]);
        for (int phase = 0; phase <= phaseOf.Values.DefaultIfEmpty().Max() + 1; phase++)
        {
            Node[] nodes = [.. nodesOf[phase]];
            (Output Output, int Offset)[] due = [.. vectors.Where(x => Phases.After(x.Output.Node, phaseOf) == phase)];
            ILookup<int, Node> inLoops = nodes.Where(Phases.IsInLoop).ToLookup(LoopLength);
            IEnumerable<int> lengths = inLoops.Select(loop => loop.Key).Union(due.Select(x => x.Output.Length));
            phases.Add(
                new Phase(
                    [.. nodes.Where(node => node.IsScalar && !Phases.IsInLoop(node)).Select(ScalarStepOf)],
                    [.. nodes.Where(node => node.Operation == Operation.Gather).Select(GatherOf)],
                    [.. lengths.Select(length => LoopOf(length, [.. inLoops[length]], due, toStage))]
                )
            );
        }
    }

    /// <summary>The vectors that must be held whole for a node's sake.</summary>
    private static IEnumerable<Node> KeptFor(Node node, Dictionary<Node, int> phaseOf) =>
        node.Operation == Operation.Gather
            ? [node.Left, node]
            : node.Operands.Where(operand => Phases.IsElementwise(operand) && phaseOf[operand] < phaseOf[node]);

    private Loop<T> LoopOf(
        int length,
        Node[] nodes,
        (Output Output, int Offset)[] due,
        Func<Instruction[], Stage<T>> toStage
    )
    {
        ILookup<Node, int> stores = due.Where(pair => pair.Output.Length == length)
            .Select(pair => (pair.Output.Node, pair.Offset))
            .Union(nodes.Where(layout.Whole.ContainsKey).Select(node => (Node: node, Offset: layout.Whole[node])))
            .ToLookup(store => store.Node, store => store.Offset);

        // An output that no loop computes, such as an input or a scalar, is copied to its place.
        IEnumerable<LoopStep> copies = stores
            .Where(store => !Phases.IsElementwise(store.Key))
            .Select(store => new LoopStep(store.Key, Code.Copy, [store.Key]));
        return new Loop<T>(length, [.. LoopOrder.Of(nodes, stores.Contains), .. copies], stores, layout, toStage);
    }

    private ScalarStep ScalarStepOf(Node node) =>
        new(
            node.Operation,
            layout.NumberOf(node),
            layout.NumberOf(node.Left),
            layout.NumberOf(node.Operands[^1]),
            (node.Payload as ScalarFunction)?.Value
        );

    private (Links, int, int) GatherOf(Node node) =>
        ((Links)node.Payload!, layout.Whole[node.Left], layout.Whole[node]);

    private readonly record struct ScalarStep(
        Operation Operation,
        int Target,
        int Left,
        int Right,
        Func<double, double>? Function
    );

    private sealed record Phase(ScalarStep[] Scalars, (Links Links, int Source, int Target)[] Gathers, Loop<T>[] Loops);
}
