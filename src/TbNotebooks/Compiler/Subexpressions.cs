using System.Runtime.InteropServices;

namespace TbNotebooks.Compiler;

/// <summary>Merges common subexpressions, so that what is written twice is computed once.</summary>
internal sealed class Subexpressions
{
    private readonly Dictionary<Node, Node> merged = [];
    private readonly HashSet<Node> distinct = new(new SameOperation());

    /// <summary>The one node that stands for all that are written like this one.</summary>
    public Node Merge(Node root)
    {
        foreach (Node node in Node.Sorted([root], merged.ContainsKey))
        {
            Node[] operands = Array.ConvertAll(node.Operands, operand => merged[operand]);
            merged[node] = operands.SequenceEqual(node.Operands) ? First(node) : Merge(node.With(operands));
        }

        return merged[root];
    }

    private Node First(Node node)
    {
        if (distinct.TryGetValue(node, out Node? first))
        {
            return first;
        }

        distinct.Add(node);
        return node;
    }

    private sealed class SameOperation : IEqualityComparer<Node>
    {
        public bool Equals(Node? a, Node? b) =>
            a!.Operation == b!.Operation
            && a.Operation switch
            {
                Operation.Input => a == b,
                Operation.Constant => a.Value.Equals(b.Value),
                Operation.Data => Bytes(a).SequenceEqual(Bytes(b)),
                Operation.Add or Operation.Multiply when a.Left == b.Right && a.Right == b.Left => true,
                _ => a.Payload == b.Payload && a.Operands.SequenceEqual(b.Operands),
            };

        public int GetHashCode(Node node)
        {
            var hash = new HashCode();
            hash.Add(node.Operation);
            hash.Add(node.Operation == Operation.Input ? node.GetHashCode() : node.Value.GetHashCode());
            hash.AddBytes(Bytes(node));

            // The order of the operands is left out, as sums and products commute.
            hash.Add(node.Operands.Sum(operand => (long)operand.GetHashCode()));
            return hash.ToHashCode();
        }

        private static ReadOnlySpan<byte> Bytes(Node node) => MemoryMarshal.AsBytes<double>(node.Payload as double[]);
    }
}
