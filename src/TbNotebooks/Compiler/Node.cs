namespace TbNotebooks.Compiler;

/// <summary>What a <see cref="Node"/> is, or does to its operands.</summary>
internal enum Operation
{
    Constant,
    Data,
    Input,
    Add,
    Subtract,
    Multiply,
    Negate,
    Reciprocal,
    Sqrt,
    Exp,
    Log,

    /// <summary>The right operand where the left is above zero, and zero elsewhere.</summary>
    Gate,

    /// <summary>A <see cref="ScalarFunction"/> of a scalar.</summary>
    Call,

    /// <summary>The sum of a vector's elements.</summary>
    Sum,

    /// <summary>For each row of some <see cref="Links"/>, the sum of the elements that it names.</summary>
    Gather,
}

/// <summary>A function of one number that the graph does not look into, with its derivative.</summary>
internal sealed record ScalarFunction(Func<double, double> Value, Func<double, double>? Slope = null);

/// <summary>
/// An immutable expression for a scalar or a vector. A scalar beside a vector stands for each of its elements.
/// Whatever depends on no input is computed at once, and so is a constant or data.
/// </summary>
internal sealed partial class Node
{
    private Node(Operation operation, int length, Node[] operands, object? payload = null, double value = 0)
    {
        Operation = operation;
        Length = length;
        Operands = operands;
        Payload = payload;
        Value = value;
    }

    public Operation Operation { get; }

    /// <summary>The number of elements, or 0 for a scalar.</summary>
    public int Length { get; }

    public Node[] Operands { get; }

    /// <summary>The values of data, the links of a gather or the function of a call.</summary>
    public object? Payload { get; }

    /// <summary>The value of a constant.</summary>
    public double Value { get; }

    public Node Left => Operands[0];

    public Node Right => Operands[1];

    public bool IsScalar => Length == 0;

    public bool IsKnown => Operation is Operation.Constant or Operation.Data;

    /// <summary>An element of a known node.</summary>
    public double this[int index] => IsScalar ? Value : ((double[])Payload!)[index];

    public static implicit operator Node(double value) => new(Operation.Constant, 0, [], value: value);

    /// <summary>Something that is given anew at each run.</summary>
    public static Node Input(int length = 0) => new(Operation.Input, length, []);

    /// <summary>Known values, which must not change afterwards. If all are equal, they are a constant.</summary>
    public static Node Data(double[] values) =>
        values.AsSpan().ContainsAnyExcept(values[0]) ? new Node(Operation.Data, values.Length, [], values) : values[0];

    /// <summary>The nodes that the roots depend on, each after its operands, depth first.</summary>
    public static List<Node> Sorted(IEnumerable<Node> roots, Func<Node, bool>? skip = null)
    {
        var order = new List<Node>();
        var seen = new HashSet<Node>();

        // A long series makes a chain too deep for recursion.
        var pending = new Stack<(Node Node, bool IsExpanded)>(roots.Reverse().Select(root => (root, false)));
        while (pending.TryPop(out (Node Node, bool IsExpanded) next))
        {
            if (next.IsExpanded)
            {
                order.Add(next.Node);
            }
            else if (skip?.Invoke(next.Node) != true && seen.Add(next.Node))
            {
                pending.Push((next.Node, true));
                for (int i = next.Node.Operands.Length - 1; i >= 0; i--)
                {
                    pending.Push((next.Node.Operands[i], false));
                }
            }
        }

        return order;
    }

    /// <summary>An elementwise operation on numbers.</summary>
    public static double Apply(Operation operation, double left, double right) =>
        operation switch
        {
            Operation.Add => left + right,
            Operation.Subtract => left - right,
            Operation.Multiply => left * right,
            Operation.Negate => -left,
            Operation.Reciprocal => 1 / left,
            Operation.Sqrt => Math.Sqrt(left),
            Operation.Exp => Math.Exp(left),
            Operation.Log => Math.Log(left),
            Operation.Gate => left > 0 ? right : 0,
            _ => throw new ArgumentOutOfRangeException(nameof(operation)),
        };

    /// <summary>The same operation on other operands, simplified.</summary>
    public Node With(Node[] operands) =>
        Operation switch
        {
            Operation.Add => operands[0] + operands[1],
            Operation.Subtract => operands[0] - operands[1],
            Operation.Multiply => operands[0] * operands[1],
            Operation.Negate => -operands[0],
            Operation.Log => Log(operands[0]),
            Operation.Call => Call((ScalarFunction)Payload!, operands[0]),
            Operation.Sum => Sum(operands[0], Left.Length),
            Operation.Gather => Gather((Links)Payload!, operands[0]),
            _ => Elementwise(Operation, operands),
        };

    public bool Is(double constant) => Operation == Operation.Constant && Value == constant;

    private static Node Elementwise(Operation operation, params Node[] operands)
    {
        Node left = operands[0];
        Node right = operands[^1];
        if (left.Length != right.Length && !left.IsScalar && !right.IsScalar)
        {
            throw new ArgumentException($"Vectors of {left.Length} and {right.Length} elements cannot be combined.");
        }

        int length = Math.Max(left.Length, right.Length);
        if (!left.IsKnown || !right.IsKnown)
        {
            return new Node(operation, length, operands);
        }

        double[] values = new double[Math.Max(1, length)];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Apply(operation, left[i], right[i]);
        }

        return Data(values);
    }
}
