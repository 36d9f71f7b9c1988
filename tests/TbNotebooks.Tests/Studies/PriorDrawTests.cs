namespace TbNotebooks.Tests;

public class PriorDrawTests
{
    [Fact]
    public void Draws_under_the_papers_priors_agree_with_quadrature()
    {
        TrendModel model = new TrendModel(TrendData.From(Toy.TrendTable(areas: 4, years: 2)))
        {
            Priors = TrendPriors.Cities,
        };
        Fit drawn = model.SamplePrior(draws: 300);

        // The joint prior of θ₂ and σ on a grid: θ₀ + mean(e) is normal given σ, and is summed out.
        var points = (
            from slope in Enumerable.Range(0, 60).Select(i => -1 + (i * 0.125))
            from sigma in Enumerable.Range(0, 200).Select(i => 2 * Math.Tan(Math.PI * (i + 0.5) / 400))
            from level in Enumerable.Range(0, 30).Select(i => -2.6 + (i * 0.05))
            let log = Prior.Normal(0, 1).LogDensity(slope)
                + Prior.Normal(0, Math.Sqrt(1 + (sigma * sigma / 4))).LogDensity(level)
                + model.Priors.MisreportingWhereRecordsAreGood.LogDensity(1 / (1 + Math.Exp(-level - (0.01 * slope))))
                + model.Priors.MisreportingWhereRecordsArePoor.LogDensity(1 / (1 + Math.Exp(-level - (0.15 * slope))))
            select (Slope: slope, Sigma: sigma, Level: level, Weight: Math.Exp(log))
        ).ToArray();
        double total = points.Sum(point => point.Weight);
        void Check(string name, Func<double, double> function, double expected)
        {
            Summary found = Summary.Of([.. drawn.Parameter(name).Draws().Select(function)]);
            Assert.Equal(expected, found.Mean, 3.5 * found.Sd / Math.Sqrt(drawn.DrawCount));
        }

        Check("misreporting.ill_defined", slope => slope, points.Sum(point => point.Weight * point.Slope) / total);
        Check("misreporting.sigma", Math.Log, points.Sum(point => point.Weight * Math.Log(point.Sigma)) / total);
        Check(
            "misreporting.intercept",
            level => level,
            points.Sum(point => point.Weight * point.Level / (1 + (point.Sigma * point.Sigma / 4))) / total
        );
    }
}
