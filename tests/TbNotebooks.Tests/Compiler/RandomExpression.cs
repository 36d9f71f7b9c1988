using TbNotebooks.Compiler;

namespace TbNotebooks.Tests;

/// <summary>A random function of some scalars and vectors, both as an expression and as plain arithmetic on arrays.</summary>
internal sealed class RandomExpression
{
    private readonly SeededRandom random;
    private readonly int[] lengths;
    private readonly List<Value> pool = [];

    public RandomExpression(int seed, int length, int operations)
    {
        random = new SeededRandom(seed);
        lengths = [length, 1 + random.Next(6)];
        Inputs = [.. new[] { 0, 0, length, length, lengths[1] }.Select(Node.Input)];
        int offset = 0;
        foreach (Node input in Inputs)
        {
            Range range = offset..(offset + Math.Max(1, input.Length));
            pool.Add(new(input, input.Length, point => point[range]));
            offset = range.End.Value;
        }

        Point = Numbers(offset);
        double[] data = Numbers(length);
        pool.Add(new(Node.Data(data), length, _ => data));
        pool.AddRange(new[] { 0, 1, -1, 2.5 }.Select(number => new Value(number, 0, _ => [number])));
        while (pool.Count < operations)
        {
            Value next = Remembered(Next());
            if (next.At(Point).All(x => Math.Abs(x) < 30))
            {
                pool.Add(next);
            }
        }

        Value total = pool.TakeLast(operations / 2)
            .Select(Sum)
            .Aggregate((a, b) => Zip(a, b, a.Node + b.Node, (x, y) => x + y));
        Root = total.Node;
        At = point => total.At(point)[0];
    }

    public Node[] Inputs { get; }

    public Node Root { get; }

    public double[] Point { get; }

    /// <summary>The function without the compiler.</summary>
    public Func<double[], double> At { get; }

    private static Value Remembered(Value value)
    {
        var known = new Dictionary<double[], double[]>();
        return value with
        {
            At = point => known.TryGetValue(point, out double[] x) ? x : known[point] = value.At(point),
        };
    }

    private static Value Map(Value a, Node node, Func<double, double> map) =>
        new(node, a.Length, point => [.. a.At(point).Select(map)]);

    private static Value Zip(Value a, Value b, Node node, Func<double, double, double> zip) =>
        new(node, Math.Max(a.Length, b.Length), point =>
        {
            double[] x = a.At(point);
            double[] y = b.At(point);
            return
            [
                .. Enumerable.Range(0, Math.Max(x.Length, y.Length)).Select(i => zip(x[i % x.Length], y[i % y.Length])),
            ];
        });

    private static Value Sum(Value a) =>
        new(Node.Sum(a.Node, Math.Max(1, a.Length)) / Math.Max(1, a.Length), 0, point => [a.At(point).Average()]);

    private double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => (3 * random.NextDouble()) - 1.5)];

    private Value Pick(Func<Value, bool> suits)
    {
        Value[] choices = [.. pool.Where(suits)];
        return choices[(int)(choices.Length * Math.Sqrt(random.NextDouble()))];
    }

    private Value Next()
    {
        Value a = Pick(_ => true);
        Value b = Pick(other => other.Length == a.Length || other.Length == 0 || a.Length == 0);
        Node x = a.Node;
        Node y = b.Node;
        return random.Next(18) switch
        {
            0 or 1 => Zip(a, b, x + y, (u, v) => u + v),
            2 or 3 => Zip(a, b, x - y, (u, v) => u - v),
            4 or 5 or 6 => Zip(a, b, x * y, (u, v) => u * v),
            7 => Zip(a, b, x / (1 + (y * y)), (u, v) => u / (1 + (v * v))),
            8 => Map(a, -x, u => -u),
            9 => Map(a, 1 - (1 / (1 + Node.Exp(-x))), u => 1 - (1 / (1 + Math.Exp(-u)))),
            10 => Zip(a, b, Node.Log(2 * Node.Exp(x) / (1 + (y * y))), (u, v) =>
                Math.Log(2 * Math.Exp(u) / (1 + (v * v)))
            ),
            11 => Map(a, Node.Sqrt((x * x) + 0.5), u => Math.Sqrt((u * u) + 0.5)),
            12 => Map(a, Functions.Pow(Functions.Max(x, 0), 3), u => Math.Pow(Math.Max(u, 0), 3)),
            13 => Map(a, Functions.LogGamma((x * x) + 0.5), u =>
                MathNet.Numerics.SpecialFunctions.GammaLn((u * u) + 0.5)
            ),
            14 when a.Length == 0 => Map(a, Node.Call(new(Math.Sin, Math.Cos), x), Math.Sin),
            15 or 16 when a.Length > 0 => Gather(a),
            _ => Sum(a),
        };
    }

    private Value Gather(Value a)
    {
        int[][] rows =
        [
            .. Enumerable
                .Range(0, lengths[random.Next(2)])
                .Select(_ => Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(a.Length)).ToArray()),
        ];
        return new(Node.Gather(new Links(rows, a.Length), a.Node), rows.Length, point =>
            [.. rows.Select(row => row.Sum(column => a.At(point)[column]))]
        );
    }

    private sealed record Value(Node Node, int Length, Func<double[], double[]> At);
}
