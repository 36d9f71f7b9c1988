using System.Numerics;
using CsCheck;
using TbNotebooks.Compiler;

namespace TbNotebooks.Tests;

public class VectorMathTests
{
    [Fact]
    public void Exp_and_log_match_the_scalar_functions() =>
        Gen.OneOf(Gen.Double[-700, 700], Gen.Double[-1, 1])
            .Sample(
                x =>
                {
                    double y = Math.Exp(x);
                    Assert.Equal(1, VectorMath.Exp(new Vector<double>(x))[0] / y, 2e-15);
                    Assert.Equal(Math.Log(y), VectorMath.Log(new Vector<double>(y))[0], 2e-15 * Math.Abs(Math.Log(y)));
                },
                seed: "0000000000a1",
                iter: 20_000,
                threads: 1
            );

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NaN)]
    public void The_log_of_what_is_not_positive_and_finite_is_NaN(double x) =>
        Assert.True(double.IsNaN(VectorMath.Log(new Vector<double>(x))[0]));

    [Fact]
    public void In_single_precision_they_are_good_to_a_few_parts_in_a_million() =>
        Gen.OneOf(Gen.Single[-20, 20], Gen.Single[-1, 1])
            .Sample(
                x =>
                {
                    float y = MathF.Exp(x);
                    Assert.Equal(1, VectorMath.Exp(new Vector<float>(x))[0] / Math.Exp(x), 2e-6);
                    Assert.Equal(Math.Log(y), VectorMath.Log(new Vector<float>(y))[0], 2e-6);
                },
                seed: "0000000000a1",
                iter: 20_000,
                threads: 1
            );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Normal_draws_have_the_normal_distribution(bool byVectors)
    {
        double[] draws = new double[byVectors ? Lanes.Padded(400_001) : 400_001];
        if (byVectors)
        {
            new SeededRandom(1).FillNormalByVectors(draws);
        }
        else
        {
            new SeededRandom(1).FillNormal(draws);
        }

        Assert.InRange(draws.Zip(draws.Skip(Lanes.Width), (a, b) => a * b).Average(), -0.007, 0.007);
        foreach (double edge in new[] { -3.7, -2, -0.5, 0, 1, 3 })
        {
            double share = MathNet.Numerics.Distributions.Normal.CDF(0, 1, edge);
            Assert.Equal(
                share,
                draws.Count(draw => draw < edge) / (double)draws.Length,
                4 * Math.Sqrt(share * (1 - share) / draws.Length)
            );
        }
    }
}
