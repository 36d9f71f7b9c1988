using MathNet.Numerics.LinearAlgebra;
using TbNotebooks.Inference;
using TbNotebooks.Terms;

namespace TbNotebooks.Tests.Laplace;

public sealed class GaussianTermTests
{
    private const double SigmaValue = 0.7;

    public static TheoryData<string> Kinds => ["car", "car slope", "leroux", "leroux slope", "age by year", "noise"];

    [Theory, MemberData(nameof(Kinds))]
    public void The_gradient_matches_finite_differences(string kind) =>
        Assert.True(
            GradientCheck.Of(new Posterior(Probe.Joint(() => new Observed(Make(kind)))).CreateDensity()).Passed
        );

    [Theory, MemberData(nameof(Kinds))]
    public void The_precision_and_its_determinant_are_those_of_the_definition(string kind)
    {
        foreach (double rho in (double[])[0.001, 0.4, 0.9999])
        {
            Precision precision = Make(kind, rho).Precision;
            Matrix<double> expected = Definition(kind, rho);
            Assert.Equal(
                (expected.Cholesky().DeterminantLn - (precision.Size * Math.Log(2 * Math.PI))) / 2,
                precision.Update(),
                1e-7
            );
            double[] x = [.. Enumerable.Range(0, precision.Size).Select(i => Math.Sin(i))],
                product = new double[x.Length];
            precision.Multiply(x, product);
            Assert.InRange(((expected * CreateVector.Dense(x)) - CreateVector.Dense(product)).L2Norm(), 0, 1e-12);
        }
    }

    [Theory, MemberData(nameof(Kinds))]
    public void The_density_for_NUTS_is_that_of_the_definition(string kind)
    {
        GaussianEffects term = Make(kind);
        var joint = new JointDensity(
            term.All<Scalar>().ToDictionary(x => x.Name, x => Prior.Fixed(x.Value)),
            isPrior: false
        );
        Array.ForEach([.. term.All<Scalar>()], joint.Declare);
        Matrix<double> precision = Definition(kind, 0.8);
        Vector<double> x = CreateVector.Dense(precision.RowCount, i => Math.Sin(i));

        double expected =
            (precision.Cholesky().DeterminantLn - (x.Count * Math.Log(2 * Math.PI)) - (x * precision * x)) / 2;

        Assert.Equal(expected, term.Precision.LogDensity(joint, Compiler.Node.Data([.. x])).Value, 1e-7);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Simulated_effects_have_the_covariance_of_the_definition(string kind)
    {
        const int Count = 4000;
        (Precision precision, var random) = (Make(kind).Precision, new SeededRandom(1));
        Matrix<double> draws = CreateMatrix.DenseOfColumnArrays(
            Enumerable
                .Range(0, Count)
                .Select(_ =>
                {
                    double[] effects = new double[precision.Size];
                    precision.Draw(random, effects);
                    return effects;
                })
        );
        Matrix<double> white = Definition(kind, 0.8).Cholesky().Factor.TransposeThisAndMultiply(draws);
        Assert.InRange(
            ((white.TransposeAndMultiply(white) / Count) - CreateMatrix.DenseIdentity<double>(precision.Size))
                .Enumerate()
                .Max(Math.Abs),
            0,
            5 * Math.Sqrt(2.0 / Count)
        );
    }

    /// <summary>With normal observations the Laplace approximation is exact.</summary>
    [Theory, MemberData(nameof(Kinds))]
    public void The_marginal_likelihood_of_normal_data_is_the_closed_form(string kind)
    {
        GaussianEffects term = Make(kind);
        var parts = new LatentParts(Probe.Joint(() => new Observed(term)).HandWritten);
        MarginalPoint point = new Marginal(new LatentDensity(parts)).At(parts.Coordinates(scalar => scalar.Value))!;
        Matrix<double> design = CreateMatrix.Dense(26, term.Precision.Size, (cell, effect) => cell % term.Precision.Size
            != effect
                ? 0
            : kind.EndsWith("slope", StringComparison.Ordinal) ? (cell < 13 ? -0.5 : 2)
            : 1);
        var covariance = (
            (design * Definition(kind, 0.8).Inverse() * design.Transpose()) + CreateMatrix.DenseIdentity<double>(26)
        ).Cholesky();
        Vector<double> y = CreateVector.Dense(Observed.Values);
        Assert.Equal(
            -((26 * Math.Log(2 * Math.PI)) + covariance.DeterminantLn + (y * covariance.Solve(y))) / 2,
            point.LogMarginalLikelihood,
            1e-9
        );
    }

    private static GaussianEffects Make(string kind, double rho = 0.8)
    {
        Scalar sigma = new("sigma", Prior.ExponentialWithMean(1), Support.Spread) { Value = SigmaValue };
        Scalar Rho(string name, double value) => new(name, Prior.Beta(2, 2), Support.Fraction) { Value = value };
        double[]? time = kind.EndsWith("slope", StringComparison.Ordinal) ? [-0.5, 2] : null;
        return kind.Split(' ')[0] switch
        {
            "car" => new ProperCar(sigma, Rho("rho", rho), Country.Graph, time),
            "leroux" => new Leroux(sigma, Rho("rho", rho), Country.Graph, time),
            "age" => new AgeByYear(sigma, Rho("age_rho", rho), Rho("year_rho", 0.3), ages: 13, years: 2),
            _ => new CellNoise(sigma, 26),
        };
    }

    private static Matrix<double> Definition(string kind, double rho)
    {
        static Matrix<double> Leroux(Matrix<double> w, double rho) =>
            (rho * (CreateMatrix.DenseOfDiagonalVector(w.RowSums()) - w))
            + ((1 - rho) * CreateMatrix.DenseIdentity<double>(w.RowCount));
        static Matrix<double> Chain(int size) =>
            CreateMatrix.Dense(size, size, (i, j) => Math.Abs(i - j) == 1 ? 1.0 : 0);
        Matrix<double> adjacent = CreateMatrix.Dense(13, 13, (i, j) =>
            Country.Graph.NeighboursOf(i).Contains(j) ? 1.0 : 0
        );
        return kind.Split(' ')[0] switch
            {
                "car" => CreateMatrix.DenseOfDiagonalVector(adjacent.RowSums().PointwiseMaximum(1)) - (rho * adjacent),
                "leroux" => Leroux(adjacent, rho),
                "age" => Leroux(Chain(2), 0.3).KroneckerProduct(Leroux(Chain(13), rho)),
                _ => CreateMatrix.DenseIdentity<double>(26),
            } / (SigmaValue * SigmaValue);
    }

    /// <summary>26 cells, each seen with a standard normal error.</summary>
    private sealed class Observed : LatentLikelihood
    {
        public static readonly double[] Values = [.. Enumerable.Range(0, 26).Select(cell => 2 * Math.Cos(cell))];

        private readonly Predictor mean;

        public Observed(Term term) => mean = Own(new Predictor(Values.Length, term));

        public override double Evaluate() =>
            Enumerable
                .Range(0, Values.Length)
                .Sum(cell => -Math.Pow(mean.Gradient[cell] = Values[cell] - mean.Values[cell], 2) / 2);

        public override void Record(DrawRecord record) => mean.Values.CopyTo(record.Field("mean", Values.Length));

        public override double Constant() => -Values.Length * Math.Log(2 * Math.PI) / 2;

        public override IEnumerable<(int A, int B)> Pairs() =>
            Enumerable.Range(0, Values.Length).Select(cell => (cell, cell));

        public override void Curvatures(Span<double> byPair, bool exact) => byPair.Fill(1);

        public override void ReverseCurvatures(ReadOnlySpan<double> weights, Span<double> byCell) { }
    }
}
