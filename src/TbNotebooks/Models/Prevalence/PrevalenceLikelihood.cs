using System.Numerics;
using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// A survey and notifications as two views of one prevalence p (Henry et al. 2024): cases ~ Poisson(participants × p)
/// and notifications ~ Poisson(population × p π / D(π)), where π is completeness and D duration.
/// </summary>
internal sealed class PrevalenceLikelihood : LatentLikelihood
{
    private readonly Predictor logitCompleteness;
    private readonly Predictor logPrevalence;
    private readonly NotifiedExposures exposures;
    private readonly Duration duration;
    private readonly double[] cases;
    private readonly double[] participants;
    private readonly double[] notifications;
    private readonly double[] population;
    private readonly double[] expected;
    private readonly PoissonRates byArea;

    /// <param name="survey">By area; a count that is NaN is left out.</param>
    /// <param name="notified">By cell, likewise. With no cells at all, this is the likelihood of the survey alone.</param>
    /// <param name="duration">D.</param>
    /// <param name="logPrevalence">The terms of log p, one value an area.</param>
    /// <param name="logitCompleteness">The terms of logit π.</param>
    public PrevalenceLikelihood(
        (double[] Cases, double[] Participants) survey,
        (double[] Counts, double[] Population) notified,
        Duration duration,
        Term[] logPrevalence,
        Term[] logitCompleteness
    )
    {
        static double[] Seen(double[] counts, double[] values) =>
            [.. counts.Zip(values, (count, value) => double.IsNaN(count) ? 0 : value)];
        cases = Seen(survey.Cases, survey.Cases);
        participants = Seen(survey.Cases, survey.Participants);
        notifications = Seen(notified.Counts, notified.Counts);
        population = Seen(notified.Counts, notified.Population);
        this.duration = duration;
        double[] totals =
        [
            .. cases.Select(
                (count, area) =>
                    count + Enumerable.Range(0, Cells / Areas).Sum(year => notifications[(year * Areas) + area])
            ),
        ];
        expected = new double[Cells];

        this.logitCompleteness = Own(new Predictor(Cells, logitCompleteness));
        exposures = new NotifiedExposures(this.logitCompleteness, duration, population, participants);
        this.logPrevalence = Own(new Predictor(Areas, logPrevalence));
        byArea = new PoissonRates(this.logPrevalence, totals);
    }

    private int Areas => cases.Length;

    private int Cells => notifications.Length;

    public override double Evaluate()
    {
        double ofTotals = byArea.Evaluate(exposures.Update());
        Vector<double> logLikelihood = default;
        for (int start = 0; start < Cells; start += Areas)
        {
            for (int i = 0; i < Areas; i += Lanes.Width)
            {
                Vector<double> ratio = Lanes.Load(exposures.Ratios, start + i);
                Vector<double> count = Lanes.Load(notifications, start + i);
                Vector<double> mean = Lanes.Load(byArea.Rates, i) * Lanes.Load(population, start + i) * ratio;
                logLikelihood += Lanes.First(Areas - i, count * VectorMath.Log(ratio));
                Lanes.Store(expected.AsSpan(start, Areas), i, mean);
                Lanes.Store(
                    logitCompleteness.Gradient.AsSpan(start, Areas),
                    i,
                    (count - mean) * Lanes.Load(exposures.Slopes, start + i)
                );
            }
        }

        return ofTotals + Vector.Sum(logLikelihood);
    }

    public override void Record(DrawRecord record)
    {
        Span<double> prevalent = record.Field("prevalence", Areas);
        for (int area = 0; area < Areas; area++)
        {
            prevalent[area] = 1e5 * Math.Exp(logPrevalence.Values[area]);
        }

        if (Cells == 0)
        {
            return;
        }

        Span<double> incidence = record.Field("incidence", Cells);
        Span<double> completeness = record.Field("completeness", Cells);
        Span<double> years = record.Field("duration", Cells);
        for (int cell = 0; cell < Cells; cell++)
        {
            completeness[cell] = 1 / (1 + Math.Exp(-logitCompleteness.Values[cell]));
            years[cell] = duration.At(completeness[cell]);
            incidence[cell] = prevalent[cell % Areas] / years[cell];
        }
    }

    public override double Constant() =>
        cases.Zip(participants, PoissonConstant).Sum() + notifications.Zip(population, PoissonConstant).Sum();

    /// <summary>Each area's prevalence with itself; then each cell's completeness with that prevalence, and with itself.</summary>
    public override IEnumerable<(int A, int B)> Pairs() =>
        Enumerable
            .Range(Cells, Areas)
            .Select(area => (area, area))
            .Concat(
                Enumerable.Range(0, Cells).SelectMany(cell => new[] { (cell, Cells + (cell % Areas)), (cell, cell) })
            );

    public override void Curvatures(Span<double> byPair, bool exact)
    {
        byArea.Means.CopyTo(byPair);
        for (int cell = 0; cell < Cells; cell++)
        {
            double k = exposures.Slopes[cell];
            double mean = expected[cell];
            double bend = (notifications[cell] - mean) * k * (1 - k);
            byPair[Areas + (2 * cell)] = mean * k;
            byPair[Areas + (2 * cell) + 1] = (mean * k * k) + (exact ? bend : Math.Max(bend, 0));
        }
    }

    public override void ReverseCurvatures(ReadOnlySpan<double> weights, Span<double> byCell)
    {
        for (int area = 0; area < Areas; area++)
        {
            byCell[Cells + area] += weights[area] * byArea.Means[area];
        }

        for (int cell = 0; cell < Cells; cell++)
        {
            // The slope k falls at the rate m = k (1 − k), and m at the rate m (1 − 2k).
            double k = exposures.Slopes[cell];
            double m = k * (1 - k);
            double mean = expected[cell];
            double ofArea = weights[cell % Areas];
            double across = weights[Areas + (2 * cell)];
            double own = weights[Areas + (2 * cell) + 1];
            byCell[Cells + (cell % Areas)] += mean * ((across * k) + (own * ((k * k) - m)));
            byCell[cell] +=
                (mean * ((ofArea * k) + (across * ((k * k) - m)) + (own * k * ((k * k) - (3 * m)))))
                - (own * (notifications[cell] - mean) * m * (1 - (2 * k)));
        }
    }
}
