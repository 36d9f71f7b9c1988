namespace TbNotebooks.Compiler;

/// <summary>What a loop does for one node. For a sum, the node itself is the last operand.</summary>
internal sealed record LoopStep(Node Node, Code Code, Node[] Operands)
{
    /// <summary>For a step that only copies an output, its place in memory.</summary>
    public int? DeliverTo { get; init; }

    /// <summary>Roughly the machine instructions that it takes.</summary>
    public int Cost => Code is Code.Exp or Code.Log ? 12 : 1;
}

/// <summary>Turns a loop's nodes into steps, in an order that keeps few values alive.</summary>
internal static class LoopOrder
{
    /// <param name="nodes">The loop's nodes, each after its operands.</param>
    /// <param name="isKept">Whether a node is needed beyond the loop.</param>
    public static List<LoopStep> Of(Node[] nodes, Func<Node, bool> isKept) => Reordered(Fused(nodes, isKept));

    /// <summary>Folds each product that only one addition uses into that addition.</summary>
    private static LoopStep[] Fused(Node[] nodes, Func<Node, bool> isKept)
    {
        Dictionary<Node, int> uses = nodes.SelectMany(node => node.Operands).CountBy(node => node).ToDictionary();
        HashSet<Node> foldable =
        [
            .. nodes.Where(node => node.Operation == Operation.Multiply && !isKept(node) && uses[node] == 1),
        ];
        var folded = new HashSet<Node>();
        LoopStep Addition(Node node, Node a, Node b)
        {
            if (!foldable.Contains(a))
            {
                return foldable.Contains(b) ? Addition(node, b, a) : new(node, Code.Add, [a, b]);
            }

            folded.Add(a);
            return new(node, Code.MultiplyAdd, [a.Left, a.Right, b]);
        }

        LoopStep[] steps = Array.ConvertAll(nodes, node => node.Operation switch
            {
                Operation.Add => Addition(node, node.Left, node.Right),
                Operation.Sum => Addition(node, node.Left, node),
                _ => new(node, CodeOf(node.Operation), node.Operands),
            });
        return Array.FindAll(steps, step => !folded.Contains(step.Node));
    }

    /// <summary>Keeps the given order, but takes a step as soon as it can if it ends a value's life or starts none.</summary>
    private static List<LoopStep> Reordered(LoopStep[] steps)
    {
        HashSet<Node> computed = [.. steps.Select(step => step.Node).Where(node => !node.IsScalar)];
        ILookup<Node, LoopStep> users = steps
            .SelectMany(step => step.Operands.Where(computed.Contains).Distinct().Select(operand => (operand, step)))
            .ToLookup(use => use.operand, use => use.step);
        Dictionary<Node, int> usesLeft = computed.ToDictionary(node => node, node => users[node].Count());
        var order = new List<LoopStep>();
        var done = new HashSet<Node>();
        bool IsWorthTakingNow(LoopStep step) =>
            step.Operands.All(operand => done.Contains(operand) || !computed.Contains(operand))
            && (step.Node.IsScalar || step.Operands.Any(operand => usesLeft.GetValueOrDefault(operand) == 1));

        foreach (LoopStep first in steps)
        {
            var pending = new Stack<LoopStep>([first]);
            while (pending.TryPop(out LoopStep? step))
            {
                if (done.Contains(step.Node) || (step != first && !IsWorthTakingNow(step)))
                {
                    continue;
                }

                done.Add(step.Node);
                order.Add(step);
                foreach (Node operand in step.Operands.Where(computed.Contains).Distinct())
                {
                    usesLeft[operand]--;
                    if (usesLeft[operand] == 1)
                    {
                        pending.Push(users[operand].First(user => !done.Contains(user.Node)));
                    }
                }

                foreach (LoopStep user in users[step.Node].Reverse())
                {
                    pending.Push(user);
                }
            }
        }

        return order;
    }

    private static Code CodeOf(Operation operation) =>
        operation switch
        {
            Operation.Subtract => Code.Subtract,
            Operation.Multiply => Code.Multiply,
            Operation.Negate => Code.Negate,
            Operation.Reciprocal => Code.Reciprocal,
            Operation.Sqrt => Code.Sqrt,
            Operation.Exp => Code.Exp,
            Operation.Log => Code.Log,
            Operation.Gate => Code.Gate,
            _ => throw new ArgumentOutOfRangeException(nameof(operation)),
        };
}
