using System.Numerics;

namespace TbNotebooks.Compiler;

/// <summary>Turns a routine's outputs into phases of scalar steps, gathers and loops.</summary>
internal sealed class Planner<T>
    where T : struct, IFloatingPointIeee754<T>
{
    private readonly Layout<T> layout;
    private readonly Func<Instruction[], Stage<T>> toStage;
    private readonly List<Node> sorted;
    private readonly Dictionary<Node, int> phaseOf;
    private readonly Delivery[] deliveries;

    public Planner(Output[] outputs, Slot[] slots, Layout<T> layout, Func<Instruction[], Stage<T>> toStage)
    {
        this.layout = layout;
        this.toStage = toStage;
        sorted = Node.Sorted(outputs.Select(output => output.Node));
        phaseOf = Phases.Of(sorted, outputs.Select(output => output.Node));
        deliveries =
        [
            .. outputs
                .Zip(slots, (output, slot) => new Delivery(output, slot.Offset, PhaseOfDelivery(output)))
                .Where(delivery => delivery.Output.Length > 0),
        ];
    }

    public Phase<T>[] Plan()
    {
        foreach (Node node in sorted)
        {
            KeepOperands(node);
        }

        foreach (
            Delivery delivery in deliveries.Where(delivery => IsFromEarlierLoop(delivery.Output.Node, delivery.Phase))
        )
        {
            layout.Keep(delivery.Output.Node);
        }

        ILookup<int, Node> nodesOf = sorted.Where(node => node.Operands.Length > 0).ToLookup(node => phaseOf[node]);
        int last = phaseOf.Values.Concat(deliveries.Select(delivery => delivery.Phase)).DefaultIfEmpty().Max();
        return [.. Enumerable.Range(0, last + 1).Select(phase => PlanPhase(phase, [.. nodesOf[phase]]))];
    }

    private static int LoopLength(Node node) => node.IsScalar ? node.Left.Length : node.Length;

    /// <summary>An output that replaces an input waits until nothing more reads that input.</summary>
    private int PhaseOfDelivery(Output output) =>
        (output.Replaces is null ? [] : sorted.Where(node => node.Operands.Contains(output.Replaces)))
            .Select(reader => phaseOf[reader])
            .Append(Phases.After(output.Node, phaseOf))
            .Max();

    private bool IsFromEarlierLoop(Node node, int phase) => Phases.IsElementwise(node) && phaseOf[node] < phase;

    /// <summary>Finds a place for the vectors that must be held whole for a node's sake.</summary>
    private void KeepOperands(Node node)
    {
        Node[] kept =
            node.Operation == Operation.Gather
                ? [node.Left, node]
                : Array.FindAll(node.Operands, operand => IsFromEarlierLoop(operand, phaseOf[node]));
        Array.ForEach(kept, vector => layout.Keep(vector));
    }

    private Phase<T> PlanPhase(int phase, Node[] nodes)
    {
        ILookup<int, Node> inLoops = nodes.Where(Phases.IsInLoop).ToLookup(LoopLength);
        ILookup<int, Delivery> due = deliveries.Where(x => x.Phase == phase).ToLookup(x => x.Output.Length);
        IEnumerable<int> lengths = inLoops.Select(loop => loop.Key).Union(due.Select(loop => loop.Key));
        return new Phase<T>(
            [.. nodes.Where(node => node.IsScalar && !Phases.IsInLoop(node)).Select(ScalarStepOf)],
            [.. InPairs([.. nodes.Where(node => node.Operation == Operation.Gather)])],
            [.. lengths.Select(length => LoopOf(length, [.. inLoops[length]], [.. due[length]]))]
        );
    }

    private Loop<T> LoopOf(int length, Node[] nodes, Delivery[] due)
    {
        HashSet<Node> delivered = [.. due.Select(delivery => delivery.Output.Node)];
        List<LoopStep> steps = LoopOrder.Of(nodes, node => delivered.Contains(node) || layout.Whole.ContainsKey(node));
        foreach ((Output output, int offset, _) in due)
        {
            int ready = steps.FindLastIndex(step =>
                step.Node == output.Node || step.Operands.Contains(output.Replaces)
            );
            steps.Insert(ready + 1, new LoopStep(output.Node, Code.Copy, [output.Node]) { DeliverTo = offset });
        }

        return new Loop<T>(length, steps, layout, toStage);
    }

    private ScalarStep ScalarStepOf(Node node) =>
        new(
            node.Operation,
            layout.NumberOf(node),
            layout.NumberOf(node.Left),
            layout.NumberOf(node.Operands[^1]),
            (node.Payload as ScalarFunction)?.Value
        );

    /// <summary>Pairs each gather with a later one by the same links whose operand is ready, as two cost little more than one.</summary>
    private IEnumerable<GatherStep> InPairs(List<Node> gathers)
    {
        while (gathers is [Node first, ..])
        {
            Node second = gathers.FindLast(other => other.Payload == first.Payload && !gathers.Contains(other.Left))!;
            gathers.RemoveAll(gather => gather == first || gather == second);
            yield return new GatherStep(
                (Links)first.Payload!,
                (layout.Whole[first.Left], layout.Whole[first]),
                (layout.Whole[second.Left], layout.Whole[second])
            );
        }
    }

    /// <summary>A vector output, where it goes and in which phase.</summary>
    private sealed record Delivery(Output Output, int Offset, int Phase);
}
