using System.Security.Cryptography;

namespace TbNotebooks.Compiler;

/// <summary>A hash of what some expressions compute. It does not see into a <see cref="ScalarFunction"/>.</summary>
internal static class Fingerprint
{
    public static string Of(Node[] roots)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        var numbers = new Dictionary<Node, int>();
        foreach (Node node in Node.Sorted(roots))
        {
            numbers[node] = numbers.Count;
            writer.Write((int)node.Operation);
            writer.Write(node.Length);
            Array.ForEach(node.Operands, operand => writer.Write(numbers[operand]));

            // The last digits of what was computed beforehand depend on the processor.
            double[] values = node.Payload switch
            {
                double[] data => data,
                Links links => links.Sums(column => Math.Sqrt(column + 2)),
                _ => [node.Value],
            };
            Array.ForEach(values, value => writer.Write((float)value));
        }

        Array.ForEach(roots, root => writer.Write(numbers[root]));
        return Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray()));
    }
}
