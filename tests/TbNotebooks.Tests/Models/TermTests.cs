using MathNet.Numerics.LinearAlgebra;
using TbNotebooks.Inference;
using TbNotebooks.Terms;
using static TbNotebooks.Formulas;

namespace TbNotebooks.Tests;

public class TermTests
{
    private const int AreaCount = 7;
    private const int Years = 4;

    // A triangle with a tail, a pair and an island.
    private static readonly NeighbourGraph Graph = new(
        [.. "abcdefg".Select(code => $"{code}")],
        [(0, 1), (1, 2), (0, 2), (2, 3), (4, 6)],
        new Provenance("graph")
    );

    private static readonly Table Cells = Table.From(
        new Provenance("cells"),
        ("area", Enumerable.Range(0, AreaCount * Years).Select(cell => Graph.Codes[cell % AreaCount])),
        ("year", Enumerable.Range(0, AreaCount * Years).Select(cell => 2001 + (cell / AreaCount))),
        ("state", Enumerable.Range(0, AreaCount * Years).Select(cell => cell % AreaCount % 3)),
        ("wave", Wave(AreaCount * Years))
    );

    private static readonly Prior Narrow = Prior.Beta(8, 8);

    private static readonly Dictionary<string, Func<Equations, Formula>> Terms = new()
    {
        ["a small fraction"] = m => m.Parameter("a", Prior.Beta(4, 80)) * m.Column("wave"),
        ["independent"] = m => m.IndependentEffects("a", Narrow),
        ["independent by year"] = m => m.IndependentEffects("a", Narrow, Per.Year),
        ["independent by state"] = m => m.IndependentEffects("a", m.GroupsBy("state"), Narrow),
        ["independent, anchored"] = m => m.IndependentEffects("a", Narrow, anchor: Anchor(m)),
        ["independent by cell, anchored"] = m => m.IndependentEffects("a", Narrow, Per.Cell, Anchor(m)),
        ["BYM2"] = m => m.Bym2("a", Narrow, Narrow),
        ["BYM2, anchored"] = m => m.Bym2("a", Narrow, Narrow, Anchor(m)),
        ["Leroux, anchored"] = m => m.Leroux("a", Narrow, Narrow, Anchor(m)),
        ["proper CAR"] = m => m.ProperCar("a", Narrow, Narrow),
        ["random walks"] = m => m.RandomWalks("a", Narrow),
        ["random walks, projected"] = m => m.RandomWalks("a", Narrow),
        ["national walk, projected"] = m => m.NationalWalk("a", Narrow, Anchor(m), usualOwnStep: 0.1),
        ["BYM2 and walks"] = m => m.Bym2AndWalks("a", Anchor(m), Narrow, Narrow, Narrow),
        ["BYM2 and walks, projected"] = m => m.Bym2AndWalks("a", Anchor(m), Narrow, Narrow, Narrow),
        ["levels and walks"] = m => m.LevelsAndWalks("a", Anchor(m), Prior.Normal(1, 2), 0, Narrow, Narrow),
        ["uncertain shares"] = m => m.UncertainShares(0.3 + (m.Column("wave") / 5), 10),
        ["an opinion"] = m =>
        {
            Formula effects = m.IndependentEffects("a", Narrow);
            m.Opinion("opinion", Logistic(effects.SumOver(m.GroupsBy("state")).Mean()), Prior.Beta(20, 10));
            return effects;
        },
        ["a user's autoregression"] = m =>
        {
            Formula rho = m.Parameter("rho", Narrow);
            Formula shocks = m.StandardNormals("shocks", Per.Cell);
            return m.ByYear((year, before) => (rho * (before ?? 0)) + shocks.In(year).SumOverNeighbours());
        },
    };

    private static readonly Dictionary<string, Func<Term>> ReleasedTerms = new()
    {
        ["intercept"] = () => new Intercept("a", Narrow),
        ["slope"] = () => new Slope("a", Narrow, Wave(AreaCount)),
        ["independent"] = () => new IndependentEffects("a", AreaCount, Narrow),
        ["random walks"] = () => new RandomWalk("a", AreaCount, Years, Narrow),
        ["BYM2"] = () => new Bym2("a", Graph, Narrow, Narrow),
        ["proper CAR"] = () => new ProperCar("a", Graph, Narrow, Narrow),
    };

    public static TheoryData<string> Names => [.. Terms.Keys];

    public static TheoryData<string> ReleasedNames => [.. ReleasedTerms.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_gradient_matches_finite_differences(string name)
    {
        ILogDensity density = new Posterior(Joint(name, isPrior: false, isObserved: true)).CreateDensity();
        Assert.All(Enumerable.Range(1, 3).Select(seed => GradientCheck.Of(density, seed)), check =>
            Assert.True(check.Passed, check.ToString())
        );
    }

    /// <summary>The density and the simulation are separate code, so each checks the other, Jacobians and all.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void With_no_data_the_sampler_returns_the_prior_that_the_term_simulates(string name)
    {
        var posterior = new Posterior(Joint(name, isPrior: false));
        Draws sampled = new NutsRun(posterior.CreateDensity, new NutsSettings(TargetAcceptance: 0.9))
            .DrawUntil(1000, 2)
            .Draws;
        JointDensity prior = Joint(name, isPrior: true);
        Draws simulated = Simulate(prior, 4000);

        IEnumerable<string> names = posterior
            .Layout.Scalars.Where(x => x.IsReported)
            .Select(x => x.Name)
            .Append("values");
        foreach (string recorded in names)
        {
            (int start, int length) = posterior.Layout.Find(recorded);
            for (int i = 0; i < length; i++)
            {
                Summary ours = Summary.Of([.. sampled.Read(start + i).Select(Math.Abs)], 4);
                Summary exact = Summary.Of([
                    .. simulated.Read(prior.Layout().Find(recorded).Start + i).Select(Math.Abs),
                ]);
                Assert.True(
                    Math.Abs(ours.Mean - exact.Mean) <= 4.5 * double.Hypot(ours.Mcse, exact.Mcse)
                        || ours.Sd + exact.Sd == 0,
                    $"{recorded} {i}"
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(ReleasedNames))]
    public void A_term_in_a_hand_written_likelihood_has_the_right_gradient_and_the_values_that_it_has_in_equations(
        string name
    )
    {
        Probe Build() => new(new Predictor(AreaCount * Years, new Offset(Wave(AreaCount)), ReleasedTerms[name]()), 1);
        Assert.True(GradientCheck.Of(new Posterior(Probe.Joint(Build)).CreateDensity()).Passed);
        if (Terms.ContainsKey(name))
        {
            static double[] Values(JointDensity joint)
            {
                (int start, int length) = joint.Layout().Find("values");
                Draws one = Simulate(joint, 1);
                return [.. Enumerable.Range(0, AreaCount * Years).Select(cell => one.Read(start + (cell % length))[0])];
            }

            IEnumerable<double> expected = Values(Joint(name, isPrior: true))
                .Select((x, cell) => x + Wave(AreaCount)[cell % AreaCount]);
            Assert.Equal(expected, Values(Probe.Joint(Build, isPrior: true)), (a, b) => Math.Abs(a - b) < 1e-6);
        }
    }

    [Fact]
    public void The_shared_part_of_BYM2_has_the_scaled_inverse_Laplacian_as_its_covariance()
    {
        var joint = new JointDensity(new Dictionary<string, Prior>(), isPrior: true);
        joint.Fields.Add(new Field("field", [new(IntrinsicCar.Express(joint, Graph, 0), AreaCount)]));
        Draws draws = Simulate(joint, 20_000);
        Matrix<double> fields = CreateMatrix.DenseOfColumnArrays(Enumerable.Range(0, AreaCount).Select(draws.Read));
        Matrix<double> covariance = fields.TransposeThisAndMultiply(fields) / 20_000;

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

    [Fact]
    public void A_wrong_gradient_is_caught()
    {
        JointDensity joint = Probe.Joint(() =>
            new Probe(new Predictor(AreaCount, new Intercept("a", Prior.Normal(0, 1))), 1, error: 1.01)
        );
        GradientCheck check = GradientCheck.Of(new Posterior(joint).CreateDensity());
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

    private static Anchor Anchor(Equations m) =>
        new(
            m.Column("wave"),
            m.Known(
                "precision",
                Enumerable.Range(0, AreaCount * Years).Select(cell => cell % AreaCount == 3 ? 0.0 : cell % 3)
            )
        );

    private static JointDensity Joint(string name, bool isPrior, bool isObserved = false)
    {
        var joint = new JointDensity(new Dictionary<string, Prior>(), isPrior);
        var m = new Equations(joint, CellTable.ByAreaAndYear(Cells, Areas.From(Cells)), Graph, values => values)
        {
            LevelYears = name.EndsWith("projected", StringComparison.Ordinal) ? Years - 2 : Years,
        };
        Formula term = Terms[name](m);
        m.Record("values", term);
        if (isObserved)
        {
            m.Observe("wave", Normal(Logistic(term), 0.5));
        }

        return joint;
    }

    private static Draws Simulate(JointDensity joint, int count)
    {
        var prior = new PriorSampler(joint);
        var random = new SeededRandom(2);
        var draws = new ChainDraws(prior.Layout.Columns);
        double[] row = new double[prior.Layout.Columns];
        while (draws.Count < count)
        {
            prior.Draw(random, row);
            draws.Add(row);
        }

        return new Draws([draws], count);
    }
}
