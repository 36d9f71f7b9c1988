namespace TbNotebooks.Compiler;

/// <summary>
/// Puts nodes into phases. A phase computes scalars, then gathers, then one loop for each length of vector.
/// A sum is known only once its loop has ended, and a gather needs its whole operand, so each may begin a new phase.
/// </summary>
internal static class Phases
{
    /// <summary>Whether a loop computes the node.</summary>
    public static bool IsInLoop(Node node) => node.Operation == Operation.Sum || IsElementwise(node);

    public static bool IsElementwise(Node node) =>
        !node.IsScalar && node.Operands.Length > 0 && node.Operation != Operation.Gather;

    /// <summary>The phase of each of the sorted nodes, chosen so that few vectors are kept from one loop to another.</summary>
    public static Dictionary<Node, int> Of(List<Node> sorted, IEnumerable<Node> outputs)
    {
        var earliest = new Dictionary<Node, int>();
        foreach (Node node in sorted)
        {
            earliest[node] = Ready(node, earliest);
        }

        Dictionary<Node, int> latest = outputs.Distinct().ToDictionary(node => node, node => earliest[node]);
        foreach (Node node in Enumerable.Reverse(sorted))
        {
            foreach (Node operand in node.Operands)
            {
                int deadline = latest[node] - Delay(operand, node);
                latest[operand] = Math.Min(deadline, latest.GetValueOrDefault(operand, deadline));
            }
        }

        // Work on vectors that are in memory anyway waits until it is needed. Other work follows its operands at once.
        var phases = new Dictionary<Node, int>();
        foreach (Node node in sorted)
        {
            bool canWait = IsInLoop(node) && !node.Operands.Any(IsElementwise);
            phases[node] = canWait ? latest[node] : Ready(node, phases);
        }

        return phases;
    }

    /// <summary>The first phase in which a node's value can be used.</summary>
    public static int After(Node node, Dictionary<Node, int> phases) =>
        phases[node] + (node.Operation == Operation.Sum ? 1 : 0);

    private static int Ready(Node node, Dictionary<Node, int> phases)
    {
        int phase = 0;
        foreach (Node operand in node.Operands)
        {
            phase = Math.Max(phase, phases[operand] + Delay(operand, node));
        }

        return phase;
    }

    private static int Delay(Node operand, Node user) =>
        operand.Operation == Operation.Sum || (user.Operation == Operation.Gather && IsElementwise(operand)) ? 1 : 0;
}
