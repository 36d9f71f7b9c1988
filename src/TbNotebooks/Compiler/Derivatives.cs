namespace TbNotebooks.Compiler;

/// <summary>Reverse-mode differentiation. A node's adjoint, the root's derivative with respect to it, is one more node.</summary>
internal sealed class Derivatives
{
    private readonly Subexpressions subexpressions = new();
    private readonly Dictionary<Node, List<Contribution>> contributions = [];

    private Derivatives() { }

    /// <summary>A scalar's derivative with respect to each input. That of a vector may be a scalar, the same for each element.</summary>
    public static Node[] Gradient(Node root, IEnumerable<Node> inputs) => new Derivatives().Of(root, inputs);

    /// <summary>The shares of an adjoint that go to a node's operands, in their order.</summary>
    private static Node[] ChainRule(Node node, Node adjoint) =>
        node.Operation switch
        {
            Operation.Add => [adjoint, adjoint],
            Operation.Subtract => [adjoint, -adjoint],
            Operation.Multiply => [Times(adjoint, node.Right, node.Left), Times(adjoint, node.Left, node.Right)],
            Operation.Negate => [-adjoint],
            Operation.Reciprocal => [-Times(Times(adjoint, node), node)],
            Operation.Sqrt => [Times(0.5 * adjoint, 1 / node)],
            Operation.Exp => [Times(adjoint, node)],
            Operation.Log => [Times(adjoint, 1 / node.Left)],
            Operation.Gate => [0, Node.Gate(node.Left, adjoint)],
            Operation.Call => [adjoint * Node.Call(new(((ScalarFunction)node.Payload!).Slope!), node.Left)],
            Operation.Sum => [adjoint],
            Operation.Gather => [Node.Gather(((Links)node.Payload!).Transpose, adjoint)],
            _ => [],
        };

    /// <summary>A product that keeps the adjoint's scalar factor outside, where it can join others.</summary>
    private static Node Times(Node adjoint, Node factor, Node? receiver = null)
    {
        if (receiver is { IsKnown: true })
        {
            return 0;
        }

        (Node scale, Node vector) = adjoint.Unscaled();
        return factor.IsScalar ? scale * factor * vector : scale * (vector * factor);
    }

    private Node[] Of(Node root, IEnumerable<Node> inputs)
    {
        root = subexpressions.Merge(root);
        contributions[root] = [new(1, 1, 0)];
        foreach (Node node in Enumerable.Reverse(Node.Sorted([root])).Where(node => node.Operands.Length > 0))
        {
            foreach ((Node operand, Node share) in node.Operands.Zip(ChainRule(node, Adjoint(node))))
            {
                if (!operand.IsKnown)
                {
                    Contribute(operand, share, operand.IsScalar ? node.Length : 0);
                }
            }
        }

        return [.. inputs.Select(Adjoint)];
    }

    private void Contribute(Node node, Node share, int summedLength)
    {
        (Node scale, Node vector) = share.Unscaled();
        contributions.TryAdd(node, []);
        contributions[node].Add(new(subexpressions.Merge(scale), subexpressions.Merge(vector), summedLength));
    }

    /// <summary>Adds up a node's contributions. A scalar that stood for each element of a vector takes their sum.</summary>
    private Node Adjoint(Node node)
    {
        Node adjoint = 0;
        foreach (IGrouping<int, Contribution> group in contributions.GetValueOrDefault(node, []).GroupBy(c => c.Summed))
        {
            IEnumerable<Node> terms = group
                .GroupBy(contribution => contribution.Vector, contribution => contribution.Scale)
                .OrderBy(like => like.Key.IsScalar)
                .Select(like => like.Aggregate((a, b) => a + b) * like.Key);
            Node total = terms.Aggregate((a, b) => a + b);
            adjoint += group.Key == 0 ? total : Node.Sum(total, group.Key);
        }

        return subexpressions.Merge(adjoint);
    }

    /// <summary>Scale × Vector, to be summed over <paramref name="Summed"/> elements unless that is 0.</summary>
    private sealed record Contribution(Node Scale, Node Vector, int Summed);
}
