using MathNet.Numerics.LinearAlgebra;
using TbNotebooks.Inference;
using TbNotebooks.Terms;

namespace TbNotebooks.Tests;

public class TermTests
{
    private const int AreaCount = 7,
        Years = 4;

    // A triangle with a tail, a pair and an island.
    private static readonly NeighbourGraph Graph = new(
        [.. "abcdefg".Select(code => $"{code}")],
        [(0, 1), (1, 2), (0, 2), (2, 3), (4, 6)],
        new Provenance("graph")
    );

    private static readonly Dictionary<string, (int Periods, Func<Prior, Term> Create)> Terms = new()
    {
        ["intercept"] = (Years, prior => new Intercept("a", prior)),
        ["slope"] = (Years, prior => new Slope("a", prior, Wave(AreaCount))),
        ["a small fraction"] = (Years, prior => new Slope(
            new Scalar("a", prior, Support.Fraction) { IsSmall = true },
            Wave(AreaCount)
        )),
        ["independent"] = (Years, prior => new IndependentEffects("a", AreaCount, prior)),
        ["independent, less their mean"] = (Years, prior => new IndependentEffects(
            new Scalar("a", prior, Support.Spread),
            AreaCount,
            lessTheirMean: true
        )),
        ["random walk"] = (Years, prior => new RandomWalk("a", AreaCount, Years, prior)),
        ["random walk, projected"] = (Years, prior => new RandomWalk(
            new Scalar("a", prior, Support.Spread),
            AreaCount,
            Years,
            1
        )),
        ["shared walk"] = (Years, prior => new SharedWalk("a", prior, [3, 10, 0], 1)),
        ["BYM2"] = (Years, prior => new Bym2("a", Graph, prior, prior)),
        ["anchored effects"] = (1, prior => new AnchoredEffects(new Scalar("a", prior, Support.Positive), Anchor(1))),
        ["anchored walks"] = (Years, prior => Walks(prior)),
        ["anchored walks, projected"] = (Years, prior => Walks(prior, 2)),
        ["anchored intercept"] = (Years, prior => new AnchoredIntercept("c", Prior.Normal(1, 2), 0, Walks(prior))),
        ["uncertain shares"] = (1, prior => new UncertainShares(
            "a",
            prior,
            [.. Wave(AreaCount).Select(x => 0.3 + (x / 5))],
            10
        )),
        ["misreporting"] = (Years, _ => new Misreporting(
            new TrendPriors(),
            AreaCount,
            Wave(AreaCount * Years),
            Prior.Normal(0.01, 0.001),
            Prior.Fixed(0.15)
        )),
    };

    public static TheoryData<string> Names => [.. Terms.Keys];

    public static TheoryData<string> SimulatedNames =>
        [.. Terms.Keys.Where(name => name is not ("intercept" or "slope" or "misreporting"))];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_gradient_matches_finite_differences(string name)
    {
        (int periods, Func<Prior, Term> create) = Terms[name];
        var posterior = new Posterior(
            new Probe(
                new Predictor(
                    AreaCount * periods,
                    new Slope("earlier", Prior.Normal(0, 1), Wave(AreaCount * periods)),
                    create(Prior.Beta(2, 3))
                ),
                1
            )
        );
        Assert.All(Enumerable.Range(1, 3).Select(seed => GradientCheck.Of(posterior, seed)), check =>
            Assert.True(check.Passed, check.ToString())
        );
    }

    /// <summary>The density and the simulation are separate code, so each checks the other, Jacobians and all.</summary>
    [Theory]
    [MemberData(nameof(SimulatedNames))]
    public void With_no_data_the_sampler_returns_the_prior_that_the_term_simulates(string name)
    {
        (int periods, Func<Prior, Term> create) = Terms[name];
        Posterior Create() => new(new Probe(new Predictor(AreaCount * periods, create(Prior.Beta(8, 8))), 0));
        Draws sampled = new NutsRun(Create, new NutsSettings(TargetAcceptance: 0.9)).DrawUntil(1000, 2).Draws;
        (Posterior prior, var random, var simulated) = (Create(), new SeededRandom(2), new ChainDraws(sampled.Columns));
        double[] row = new double[sampled.Columns];
        while (simulated.Count < 4000)
        {
            prior.Simulate(random, row);
            simulated.Add(row);
        }

        foreach (
            int column in Enumerable
                .Range(0, sampled.Columns)
                .Where(column => column >= prior.Scalars.Count || prior.Scalars[column].IsReported)
        )
        {
            Summary ours = Summary.Of([.. sampled.Read(column).Select(Math.Abs)], 4),
                exact = Summary.Of([.. new Draws([simulated], 4000).Read(column).Select(Math.Abs)]);
            Assert.InRange((ours.Mean - exact.Mean) / double.Hypot(ours.Mcse, exact.Mcse), -4.5, 4.5);
        }
    }

    [Fact]
    public void The_shared_part_of_BYM2_has_the_scaled_inverse_Laplacian_as_its_covariance()
    {
        var term = new IntrinsicCar(new Scalar("sigma", Prior.Flat) { Value = 1 }, Graph);
        var random = new SeededRandom(1);
        Matrix<double> covariance = Matrix<double>.Build.Dense(AreaCount, AreaCount);
        for (int draw = 0; draw < 20_000; draw++)
        {
            double[] field = new double[AreaCount];
            term.Simulate(random, field);
            covariance += Vector<double>.Build.Dense(field).OuterProduct(Vector<double>.Build.Dense(field)) / 20_000;
        }

        Matrix<double> inverse = Matrix<double>
            .Build.DenseOfArray(
                new double[,]
                {
                    { 2, -1, -1, 0 },
                    { -1, 2, -1, 0 },
                    { -1, -1, 3, -1 },
                    { 0, 0, -1, 1 },
                }
            )
            .Add(0.25)
            .Inverse()
            .Subtract(0.25);
        inverse /= Math.Exp(inverse.Diagonal().Average(Math.Log));
        Assert.InRange((covariance.SubMatrix(0, 4, 0, 4) - inverse).Enumerate().Max(Math.Abs), 0, 0.08);
        Assert.Equal([1, -1, 1], new[] { covariance[4, 4], covariance[4, 6], covariance[5, 5] }, (a, b) =>
            Math.Abs(a - b) < 0.04
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(7)]
    public void Slopes_taken_together_give_their_plain_sum(int count)
    {
        double[][] covariates = [.. Enumerable.Range(0, count).Select(k => Wave(AreaCount + k)[k..])];
        var predictor = new Predictor(
            AreaCount,
            covariates.Select((values, k) => new Slope($"b{k}", Prior.Normal(0, 1), values))
        );
        var posterior = new Posterior(new Probe(predictor, 1));
        posterior.Evaluate(Wave(count), new double[count]);

        Assert.Equal(
            Enumerable
                .Range(0, AreaCount)
                .Select(area => covariates.Zip(Wave(count), (values, b) => b * values[area]).Sum()),
            predictor.Values,
            (a, b) => Math.Abs(a - b) < 1e-12
        );
        Assert.True(GradientCheck.Of(posterior).Passed);
    }

    [Fact]
    public void A_wrong_gradient_is_caught()
    {
        GradientCheck check = GradientCheck.Of(
            new Posterior(new Probe(new Predictor(AreaCount, new Intercept("a", Prior.Normal(0, 1))), 1, error: 1.01))
        );
        Assert.False(check.Passed);
        Assert.Contains("WRONG", check.ToString());
    }

    [Theory]
    [InlineData("Normal(0.3, 0.2)")]
    [InlineData("Beta(2.5, 1.5)")]
    [InlineData("HalfCauchy(2)")]
    [InlineData("HalfNormal(0.5)")]
    [InlineData("ExponentialWithMean(0.25)")]
    [InlineData("LogitNormal(0.2, 1.5)")]
    [InlineData("LogNormal(-1, 0.5)")]
    public void A_prior_reads_back_and_its_density_quantiles_and_slope_agree(string text)
    {
        Prior prior = Prior.Parse(text);
        double x = prior.Quantile(0.3);

        Assert.Equal(text, prior.ToString());
        Assert.Equal(
            0.6,
            MathNet.Numerics.Integrate.OnClosedInterval(
                value => Math.Exp(prior.LogDensity(value)),
                x,
                prior.Quantile(0.9)
            ),
            1e-6
        );
        Assert.Equal((prior.LogDensity(x + 1e-6) - prior.LogDensity(x - 1e-6)) / 2e-6, prior.Slope(x), 1e-6);
    }

    private static double[] Wave(int count) => [.. Enumerable.Range(1, count).Select(i => Math.Sin(1.7 * i))];

    private static Anchor Anchor(int periods) =>
        new(
            Wave(AreaCount * periods),
            [.. Enumerable.Range(0, AreaCount * periods).Select(cell => cell % AreaCount == 3 ? 0.0 : cell % 3)]
        );

    private static AnchoredWalks Walks(Prior prior, int ahead = 0) =>
        new(
            new Scalar("a", prior, Support.Positive),
            new Scalar("b", prior, Support.Spread),
            AreaCount,
            Anchor(Years),
            ahead
        );

    private sealed class Probe : Likelihood
    {
        private readonly Predictor predictor;
        private readonly double weight,
            error;

        public Probe(Predictor predictor, double weight, double error = 1) =>
            (this.predictor, this.weight, this.error) = (Own(predictor), weight, error);

        public override double Evaluate()
        {
            double sum = 0;
            for (int cell = 0; cell < predictor.Values.Length; cell++)
            {
                sum += weight * Math.Sin(cell + predictor.Values[cell]);
                predictor.Gradient[cell] = error * weight * Math.Cos(cell + predictor.Values[cell]);
            }

            return sum;
        }

        public override void Record(DrawRecord record) =>
            predictor.Values.CopyTo(record.Field("values", predictor.Values.Length));
    }
}
