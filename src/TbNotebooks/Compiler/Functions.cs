using static TbNotebooks.Compiler.Node;

namespace TbNotebooks.Compiler;

/// <summary>Functions made of the basic operations, which therefore need no derivative of their own.</summary>
internal static class Functions
{
    public static Node Max(Node a, Node b) => Gate(a - b, a) + (b - Gate(a - b, b));

    public static Node Pow(Node x, Node power)
    {
        if (power.Operation != Operation.Constant || !double.IsInteger(power.Value))
        {
            return Exp(power * Log(x));
        }

        if (power.Value < 0)
        {
            return 1 / Pow(x, -power);
        }

        if (power.Value < 2)
        {
            return power.Value == 0 ? 1 : x;
        }

        Node root = Pow(x, Math.Floor(power.Value / 2));
        return double.IsEvenInteger(power.Value) ? root * root : root * root * x;
    }

    /// <summary>By Stirling's series at x + 8, which is good to about 1e-14, and the recurrence Γ(x + 1) = x Γ(x).</summary>
    public static Node LogGamma(Node x)
    {
        Node shifted = x + 8;
        Node inverse = 1 / shifted;
        Node square = inverse * inverse;
        Node series = 0;
        foreach (double term in (double[])[-691 / 360360.0, 1 / 1188.0, -1 / 1680.0, 1 / 1260.0, -1 / 360.0, 1 / 12.0])
        {
            series = (series * square) + term;
        }

        // Each factor is scaled to at most 1, so that their product cannot overflow.
        Node factors = Product(Enumerable.Range(1, 7).Select(k => (x + k) * inverse));
        Node stirling = ((x + 0.5) * Log(shifted)) - shifted + (series * inverse) + (Math.Log(2 * Math.PI) / 2);
        return stirling - Log(factors) - Log(x);
    }
}
