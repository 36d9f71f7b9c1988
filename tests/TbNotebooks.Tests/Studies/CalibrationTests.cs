namespace TbNotebooks.Tests;

public class CalibrationTests
{
    private static readonly FitOptions Short = new()
    {
        Chains = 1,
        Warmup = 60,
        Draws = 400,
    };

    [Fact]
    public void P_values_and_bands_agree_with_counting_every_case()
    {
        var uniform = new UniformRanks(count: 6, ranks: 4);
        int[][] cases =
        [
            .. Enumerable
                .Range(0, 4096)
                .Select(code => Enumerable.Range(0, 6).Select(place => (code >> (2 * place)) & 3).ToArray()),
        ];
        double[] values = [.. cases.Select(uniform.PValue)];
        Assert.All(values.Distinct(), p => Assert.Equal(p, values.Count(other => other <= p + 1e-12) / 4096.0, 1e-9));

        (int Lower, int Upper)[] band = uniform.Band(0.1);
        Assert.Equal(
            values.Select(p => p > 0.1),
            cases.Select(ranks =>
                uniform
                    .Cumulative(ranks)
                    .Zip(band)
                    .All(point => point.First >= point.Second.Lower && point.First <= point.Second.Upper)
            )
        );
    }

    [Theory]
    [InlineData(10)]
    [InlineData(40)]
    [InlineData(200)]
    [InlineData(1000)]
    public void At_any_size_uniform_ranks_leave_the_band_as_often_as_it_says_and_skewed_ones_fail(int count)
    {
        (var uniform, var random) = (new UniformRanks(count, 100), new SeededRandom(1));
        (int Lower, int Upper)[] band = uniform.Band(0.2);
        bool Leaves(int[] ranks) =>
            uniform
                .Cumulative(ranks)
                .Zip(band)
                .Any(point => point.First < point.Second.Lower || point.First > point.Second.Upper);
        Assert.Equal(
            0.2,
            Enumerable
                .Range(0, 400)
                .Average(_ => Leaves([.. Enumerable.Range(0, count).Select(_ => random.Next(100))]) ? 1.0 : 0),
            0.07
        );
        Assert.InRange(uniform.PValue([.. Enumerable.Range(0, count).Select(_ => 70 + random.Next(30))]), 0, 0.001);
    }

    [Fact]
    public void A_right_model_passes()
    {
        Calibration result = new Conjugate([0, 0, 0, 0]).Calibrate(100, Short);
        Assert.True(result.Passed, result.ToString());
        Assert.InRange(result.Quantities[0].Coverage, 0.88, 1);
    }

    [Fact]
    public void A_wrong_likelihood_is_caught()
    {
        Calibration result = new Conjugate([0, 0, 0, 0]) { Distortion = 1.3 }.Calibrate(100, Short);
        Assert.False(result.Passed);
        Assert.StartsWith("NOT CALIBRATED", result.ToString());
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(6, false)]
    public void Even_ranks_do_not_pass_if_many_fits_diverged(int diverging, bool passes)
    {
        StudyTask<Replicate> Task(int rank) =>
            new($"{rank}", [rank], _ => new Replicate(
                [new TruthRank("mean", rank, true, 400)],
                rank < diverging ? 1 : 0
            ));

        var result = new Calibration("even", Study.Of("even ranks", Enumerable.Range(0, 100).Select(Task)).Run());

        Assert.Equal(passes, result.Passed);
        Assert.Equal(passes, !result.ToString().Contains("too many divergences"));
    }

    [Fact]
    public void Priors_that_cannot_be_simulated_are_explained() =>
        Assert.Contains(
            "proper",
            Assert
                .Throws<InputException>(() => new Conjugate([0, 0]).WithPrior("mean", Prior.Flat).Calibrate(10, Short))
                .Message
        );
}
