using System.Numerics;
using CsCheck;
using TbNotebooks.Compiler;

namespace TbNotebooks.Tests;

public class CompilerTests
{
    // The lengths lie on both sides of a vector and of a tile, at any width.
    private static readonly Gen<RandomExpression> Expressions = Gen.Select(
        Gen.Int,
        Gen.OneOf(Gen.Int[1, 18], Gen.Int[60, 70], Gen.Int[250, 270]),
        Gen.Int[14, 70],
        (seed, length, operations) => new RandomExpression(seed, length, operations)
    );

    [Fact]
    public void Compiler_interpreter_and_plain_arithmetic_agree_and_the_gradient_is_that_of_finite_differences() =>
        Expressions.Sample(
            expression =>
            {
                double[] compiled = Run<double>(expression, interpret: false);
                Assert.Equal(Run<double>(expression, interpret: true), compiled);
                Assert.Equal(expression.At(expression.Point), compiled[0], 1e-10);
                for (int i = 0; i < expression.Point.Length; i += 1 + (i / 4))
                {
                    double At(double step) =>
                        expression.At([.. expression.Point.Select((x, j) => j == i ? x + step : x)]);
                    double slope = (At(1e-6) - At(-1e-6)) / 2e-6;
                    Assert.Equal(slope, compiled[i + 1], 1e-6 * Math.Max(1, Math.Abs(slope)));
                }
            },
            seed: "0000000000a1",
            iter: 150,
            threads: 1
        );

    [Fact]
    public void Single_precision_is_the_same_compiled_or_interpreted_and_close_to_double() =>
        Expressions.Sample(
            expression =>
            {
                double[] single = Run<float>(expression, interpret: false);
                double[] exact = Run<double>(expression, interpret: true);
                Assert.Equal(Run<float>(expression, interpret: true), single);
                double tolerance = 1e-4 * Math.Max(10, exact.Max(Math.Abs));
                Assert.Equal(exact, single, (a, b) => Math.Abs(a - b) < tolerance);
            },
            seed: "0000000000a2",
            iter: 100,
            threads: 1
        );

    [Fact]
    public void Outputs_that_no_loop_computes_are_delivered_too()
    {
        Node scalar = Node.Input();
        Node vector = Node.Input(3);
        Node twice = 2 * vector;
        Node[] vectors =
        [
            vector,
            scalar,
            Node.Data([7, 8, 9]),
            Node.Sum(vector, 3),
            Node.Gather(
                new Links(
                    [
                        [1, 2],
                        [],
                        [0],
                    ],
                    3
                ),
                twice
            ),
            twice,
            twice,
        ];
        double[] values = new double[22];

        new Routine<double>([scalar, vector], [new(scalar, 0), .. vectors.Select(node => new Output(node, 3))])
            .CreateMachine()
            .Run([5, 1, 2, 3], values);

        Assert.Equal([5, 1, 2, 3, 5, 5, 5, 7, 8, 9, 6, 6, 6, 10, 0, 2, 2, 4, 6, 2, 4, 6], values);
    }

    [Fact]
    public void What_the_spare_lanes_compute_stays_out_of_a_sum()
    {
        Node x = Node.Input(3);
        double[] sum = new double[1];
        new Routine<double>([x], [new(Node.Sum(Node.Log(x) + (1 / x), 3), 0)]).CreateMachine().Run([1, 2, 4], sum);
        Assert.Equal(Math.Log(8) + 1.75, sum[0], 1e-14);
    }

    [Fact]
    public void Fits_of_one_shape_share_their_code_whatever_their_data()
    {
        static Stage<double> Compile(double[] data, double constant)
        {
            Node x = Node.Input(3);
            var routine = new Routine<double>([x], [new(Node.Exp((Node.Data(data) * x) + constant), 3)]);
            return Emitter<double>.Compile(routine.Loops.Single().Instructions.Single());
        }

        Assert.Same(Compile([1, 2, 3], 4), Compile([5, 7, 6], 8));
    }

    [Fact]
    public void A_chain_of_many_thousand_operations_needs_no_deep_stack()
    {
        Node x = Node.Input(2);
        Node walk = Enumerable.Range(0, 20_000).Aggregate(x, (sofar, _) => sofar + x);
        double[] gradient = new double[2];
        Output[] outputs = [new(Derivatives.Gradient(Node.Sum(walk * x, 2), [x])[0], 2)];
        new Routine<double>([x], outputs, interpret: true).CreateMachine().Run([1, 2], gradient);
        Assert.Equal([40_002, 80_004], gradient);
    }

    [Fact]
    public void LogGamma_and_its_derivative_match_the_library() =>
        Gen.Double[-12, 18]
            .Select(Math.Exp)
            .Sample(
                value =>
                {
                    Node x = Node.Input();
                    Node logGamma = Functions.LogGamma(x);
                    double[] ours = new double[2];
                    Output[] outputs = [new(logGamma, 0), new(Derivatives.Gradient(logGamma, [x])[0], 0)];
                    new Routine<double>([x], outputs).CreateMachine().Run([value], ours);
                    double[] theirs =
                    [
                        MathNet.Numerics.SpecialFunctions.GammaLn(value),
                        MathNet.Numerics.SpecialFunctions.DiGamma(value),
                    ];
                    Assert.Equal(theirs, ours, (a, b) => Math.Abs(a - b) < 1e-11 * Math.Max(1, Math.Abs(a)));
                },
                seed: "0000000000a1",
                iter: 200,
                threads: 1
            );

    /// <summary>The value, then the gradient.</summary>
    private static double[] Run<T>(RandomExpression expression, bool interpret)
        where T : struct, IFloatingPointIeee754<T>
    {
        Node[] gradient = Derivatives.Gradient(expression.Root, expression.Inputs);
        Output[] outputs =
        [
            new(expression.Root, 0),
            .. gradient.Zip(expression.Inputs, (g, x) => new Output(g, x.Length)),
        ];
        double[] values = new double[1 + expression.Point.Length];
        new Routine<T>(expression.Inputs, outputs, interpret).CreateMachine().Run(expression.Point, values);
        return values;
    }
}
