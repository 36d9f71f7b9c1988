using System.Numerics;

namespace TbNotebooks.Terms;

/// <summary>A random walk over the years for each area, with Normal(0, σ) steps, less its own mean over the years.</summary>
public sealed class RandomWalk : Term
{
    private readonly Scalar sigma;
    private readonly Effects steps;
    private readonly int areas,
        years,
        levelYears;

    /// <summary>Walks for this many areas and years, whose parameter is <c>name.sigma</c>.</summary>
    public RandomWalk(string name, int areas, int years, Prior sigma)
        : this(new Scalar($"{name}.sigma", sigma, Support.Spread), areas, years) { }

    /// <summary>Walks whose last <paramref name="yearsAhead"/> years are no part of the mean, so that projecting changes nothing before.</summary>
    internal RandomWalk(Scalar sigma, int areas, int years, int yearsAhead = 0) =>
        (this.sigma, steps, this.areas, this.years, levelYears) = (
            Own(sigma),
            OwnEffects(areas * (years - 1)),
            areas,
            years,
            years - yearsAhead
        );

    /// <inheritdoc/>
    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor) =>
        Add(steps.In(position), predictor);

    /// <inheritdoc/>
    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        ReadOnlySpan<double> standard = steps.In(position);
        Span<double> own = steps.In(gradient);
        Vector<double> sigmaGradient = default;
        for (int i = 0; i < areas; i += Lanes.Width)
        {
            Vector<double> mean = default,
                later = default;
            for (int year = 0; year < years; year++)
            {
                mean += Lanes.Load(predictorGradient.Slice(year * areas, areas), i);
            }

            mean /= levelYears;
            for (int year = years - 1; year > 0; year--)
            {
                later +=
                    Lanes.Load(predictorGradient.Slice(year * areas, areas), i) - (year < levelYears ? mean : default);
                Vector<double> z = Lanes.Load(standard.Slice((year - 1) * areas, areas), i);
                sigmaGradient += later * z;
                Lanes.Store(own.Slice((year - 1) * areas, areas), i, (later * sigma.Value) - z);
            }
        }

        sigma.Gradient += Vector.Sum(sigmaGradient);
    }

    /// <inheritdoc/>
    internal override void Simulate(SeededRandom random, Span<double> predictor)
    {
        double[] standard = new double[steps.Count];
        random.FillNormal(standard);
        Add(standard, predictor);
    }

    private double Add(ReadOnlySpan<double> standard, Span<double> predictor)
    {
        Vector<double> squares = default;
        for (int i = 0; i < areas; i += Lanes.Width)
        {
            Vector<double> level = default,
                sum = default;
            for (int year = 1; year < years; year++)
            {
                Vector<double> z = Lanes.Load(standard.Slice((year - 1) * areas, areas), i);
                squares += z * z;
                level += z;
                sum += year < levelYears ? level : default;
            }

            level = -sum / levelYears;
            Lanes.Add(predictor[..areas], i, level * sigma.Value);
            for (int year = 1; year < years; year++)
            {
                level += Lanes.Load(standard.Slice((year - 1) * areas, areas), i);
                Lanes.Add(predictor.Slice(year * areas, areas), i, level * sigma.Value);
            }
        }

        return -Vector.Sum(squares) / 2;
    }
}
