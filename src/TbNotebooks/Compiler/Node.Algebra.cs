namespace TbNotebooks.Compiler;

// Each way of making a node also simplifies it. The rules move signs and scalars out of the loops over vectors.
internal sealed partial class Node
{
    private bool IsNegated => Operation == Operation.Negate;

    // A scalar is always the left operand of a sum or product with a vector.
    private bool IsScaled => Operation == Operation.Multiply && Left.IsScalar && !IsScalar;

    private bool IsShifted => Operation == Operation.Add && Left.IsScalar && !IsScalar;

    public static Node operator +(Node a, Node b) =>
        a.Is(0) ? b
        : b.Is(0) ? a
        : b.IsScalar && !a.IsScalar ? b + a
        : b.IsNegated ? a - b.Left
        : a.IsNegated && !a.IsScalar ? b - a.Left
        : a.IsScalar && b.IsShifted ? a + b.Left + b.Right
        : Elementwise(Operation.Add, a, b);

    public static Node operator -(Node a, Node b) =>
        b.Is(0) ? a
        : a.Is(0) ? -b
        : b.IsNegated ? a + b.Left
        : b.IsScaled || (b.IsScalar && !a.IsScalar) ? a + -b
        : a.Is(1) && OddsIn(b) is Node odds ? odds * b
        : Elementwise(Operation.Subtract, a, b);

    public static Node operator -(Node a) =>
        a.IsNegated ? a.Left
        : a.IsScaled ? Elementwise(Operation.Multiply, -a.Left, a.Right)
        : Elementwise(Operation.Negate, a);

    public static Node operator *(Node a, Node b) =>
        a.Is(0) || b.Is(1) ? a
        : b.Is(0) || a.Is(1) ? b
        : b.IsScalar && !a.IsScalar ? b * a
        : a.Is(-1) ? -b
        : a.IsScalar && !b.IsScalar && b.IsNegated ? -a * b.Left
        : a.IsScalar && b.IsScaled ? a * b.Left * b.Right
        : a.IsNegated && !a.IsScalar ? -(a.Left * b)
        : b.IsNegated ? -(a * b.Left)
        : Elementwise(Operation.Multiply, a, b);

    // Division is slow, and a quotient and its derivatives can share one reciprocal.
    public static Node operator /(Node a, Node b) =>
        a * (b.Operation == Operation.Reciprocal ? b.Left : Elementwise(Operation.Reciprocal, b));

    public static Node Sqrt(Node x) => Elementwise(Operation.Sqrt, x);

    public static Node Exp(Node x) => Elementwise(Operation.Exp, x);

    /// <summary>The logarithm. Factors that are exponentials, or known and positive, are taken out of it.</summary>
    public static Node Log(Node x)
    {
        if (x.Operation == Operation.Multiply && x.Factors().Any(HasFreeLog))
        {
            ILookup<bool, Node> factors = x.Factors().ToLookup(HasFreeLog);
            return factors[true].Aggregate(Log(Product(factors[false])), (sum, factor) => sum + Log(factor));
        }

        return x.Operation switch
        {
            Operation.Exp => x.Left,
            Operation.Reciprocal => -Log(x.Left),
            _ => Elementwise(Operation.Log, x),
        };
    }

    /// <summary>The value where the condition is above zero, and zero elsewhere, even if the value is not finite.</summary>
    public static Node Gate(Node condition, Node value) =>
        condition.Operation == Operation.Constant ? (condition.Value > 0 ? value : 0)
        : value.Is(0) ? value
        : Elementwise(Operation.Gate, condition, value);

    public static Node Call(ScalarFunction function, Node scalar) =>
        !scalar.IsScalar ? throw new ArgumentException("Only a scalar can be passed to a function.")
        : scalar.IsKnown ? function.Value(scalar.Value)
        : new Node(Operation.Call, 0, [scalar], function);

    /// <summary>The sum of a vector of this length.</summary>
    public static Node Sum(Node x, int length) =>
        x.IsScalar ? x * length
        : x.IsKnown ? ((double[])x.Payload!).Sum()
        : x.IsNegated ? -Sum(x.Left, length)
        : x.IsScaled ? x.Left * Sum(x.Right, length)
        : x.IsShifted ? Sum(x.Left, length) + Sum(x.Right, length)
        : new Node(Operation.Sum, 0, [x]);

    /// <summary>For each row of the links, the sum of the elements that it names.</summary>
    public static Node Gather(Links links, Node x) =>
        x.IsScalar ? x * Data(links.Sums(_ => 1))
        : x.Length != links.Columns ? throw new ArgumentException($"The links do not suit {x.Length} elements.")
        : x.IsKnown ? Data(links.Sums(column => x[column]))
        : x.IsNegated ? -Gather(links, x.Left)
        : x.IsScaled ? x.Left * Gather(links, x.Right)
        : new Node(Operation.Gather, links.Rows, [x], links);

    public static Node Total(IEnumerable<Node> terms) => terms.Aggregate((Node)0, (a, b) => a + b);

    public static Node Product(IEnumerable<Node> factors) => factors.Aggregate((Node)1, (a, b) => a * b);

    /// <summary>What it is a product of; itself if it is no product.</summary>
    public IEnumerable<Node> Factors() =>
        Operation == Operation.Multiply && Left != Right ? [.. Left.Factors(), .. Right.Factors()] : [this];

    /// <summary>It as a scalar times the rest.</summary>
    public (Node Scale, Node Vector) Unscaled() =>
        IsScalar ? (this, 1)
        : IsScaled ? (Left, Right)
        : IsNegated ? (-1, Left)
        : (1, this);

    private static bool HasFreeLog(Node factor) =>
        factor.Operation == Operation.Exp
        || (factor.IsKnown && Enumerable.Range(0, Math.Max(1, factor.Length)).All(i => factor[i] > 0));

    /// <summary>The odds, if the node is 1 / (1 + odds). Its complement is then had without cancellation.</summary>
    private static Node? OddsIn(Node x) =>
        x is { Operation: Operation.Reciprocal, Left: { Operation: Operation.Add } sum } && sum.Left.Is(1)
            ? sum.Right
            : null;
}
