using TbNotebooks.Benchmarks;

namespace TbNotebooks.Tests;

public sealed class PosteriorAgreementTests
{
    [Theory]
    [InlineData(0.09, 0.09, 1.05, true)]
    [InlineData(0, -0.39, 0.95, true)]
    [InlineData(0.11, 0.11, 1, false)]
    [InlineData(0, -0.41, 1, false)]
    [InlineData(0, 0, 1.07, false)]
    [InlineData(0, 0, 0.93, false)]
    public void Each_limit_is_enforced(double shift, double firstShift, double width, bool agrees) =>
        Assert.Equal(agrees, PosteriorAgreement.Of(Parameters(100, shift, firstShift, width), Parameters(100)).Agrees);

    [Fact]
    public void Every_row_of_the_reference_must_be_estimated()
    {
        Assert.Equal(3, PosteriorAgreement.Of(Parameters(4), Parameters(3)).Rows);
        Assert.Throws<InvalidOperationException>(() => PosteriorAgreement.Of(Parameters(3), Parameters(4)));
    }

    /// <summary>Parameters with a standard deviation of 2, moved by some of those, and with their intervals widened by a factor.</summary>
    private static Table Parameters(int count, double shift = 0, double firstShift = 0, double width = 1)
    {
        int[] rows = [.. Enumerable.Range(0, count)];
        return Table.From(
            Provenance.Simulated("parameters"),
            ("parameter", rows.Select(row => $"p{row}")),
            ("mean", rows.Select(row => 2 * (row == 0 ? firstShift : shift))),
            ("sd", rows.Select(_ => 2)),
            ("lower", rows.Select(_ => -4 * width)),
            ("upper", rows.Select(_ => 4 * width))
        );
    }
}
