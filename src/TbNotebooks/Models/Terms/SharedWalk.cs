namespace TbNotebooks.Terms;

/// <summary>
/// One random walk over the years for all areas together, less its mean. Many areas pin its steps down and few do not, so a step
/// is sampled as z σ / √(1 + σ² w), where w is roughly the data's precision for it: centred when w is large, non-centred when small.
/// Steps are scalars, so that the dense metric learns how they trade against the other trends.
/// </summary>
internal sealed class SharedWalk : Term
{
    private readonly Scalar sigma;
    private readonly Scalar[] steps;
    private readonly double[] precisions;
    private readonly int levelYears;

    /// <param name="name">The name of the steps' standard deviation.</param>
    /// <param name="prior">Its prior.</param>
    /// <param name="precisions">Roughly the data's precision for each step.</param>
    /// <param name="yearsAhead">How many last years are no part of the mean.</param>
    public SharedWalk(string name, Prior prior, double[] precisions, int yearsAhead)
    {
        sigma = Own(new Scalar(name, prior, Support.Spread) { Start = 0.05 });
        steps =
        [
            .. precisions.Select(
                (_, step) => Own(new Scalar($"{name}.step{step + 1}", Prior.Flat) { IsReported = false })
            ),
        ];
        (this.precisions, levelYears) = (precisions, precisions.Length + 1 - yearsAhead);
    }

    /// <summary>The precision of each shared step, were every area to add a step of its own with this standard deviation.</summary>
    public static double[] StepPrecisions(Anchor anchor, int areas, double ownStepSd) =>
        [
            .. Enumerable
                .Range(0, (anchor.Precisions.Length / areas) - 1)
                .Select(step =>
                    Enumerable
                        .Range(step * areas, areas)
                        .Sum(cell =>
                            1
                            / (
                                (ownStepSd * ownStepSd)
                                + (1 / anchor.Precisions[cell])
                                + (1 / anchor.Precisions[cell + areas])
                            )
                        )
                ),
        ];

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        int areas = predictor.Length / (steps.Length + 1);
        double level = 0,
            logPrior = 0;
        for (int step = 0; step < steps.Length; step++)
        {
            level -= Step(step) * ShareOfMeanAfter(step);
            logPrior += (Math.Log(Shrinkage(step)) - (steps[step].Value * steps[step].Value * Shrinkage(step))) / 2;
        }

        for (int year = 0; year <= steps.Length; year++)
        {
            level += year > 0 ? Step(year - 1) : 0;
            Span<double> cells = predictor.Slice(year * areas, areas);
            System.Numerics.Tensors.TensorPrimitives.Add(cells, level, cells);
        }

        return logPrior;
    }

    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        int areas = predictorGradient.Length / (steps.Length + 1);
        double all = Rows.Sum(predictorGradient),
            later = 0;
        for (int step = steps.Length - 1; step >= 0; step--)
        {
            later += Rows.Sum(predictorGradient.Slice((step + 1) * areas, areas));
            double slope = later - (all * ShareOfMeanAfter(step)),
                shrinkage = Shrinkage(step),
                z = steps[step].Value;
            steps[step].Gradient += (slope * sigma.Value * Math.Sqrt(shrinkage)) - (z * shrinkage);
            sigma.Gradient +=
                (slope * z * shrinkage * Math.Sqrt(shrinkage))
                + (sigma.Value * precisions[step] * shrinkage * ((z * z * shrinkage) - 1));
        }
    }

    internal override void Simulate(SeededRandom random, Span<double> predictor)
    {
        for (int step = 0; step < steps.Length; step++)
        {
            steps[step].Value = random.NextNormal() / Math.Sqrt(Shrinkage(step));
        }

        Forward([], predictor);
    }

    private double Shrinkage(int step) => 1 / (1 + (sigma.Value * sigma.Value * precisions[step]));

    private double Step(int step) => steps[step].Value * sigma.Value * Math.Sqrt(Shrinkage(step));

    private double ShareOfMeanAfter(int step) => Math.Max(0, levelYears - 1 - step) / (double)levelYears;
}
