namespace TbNotebooks.Inference;

/// <summary>One Markov chain: its warm-up, then its draws. It can be saved and restored between any two iterations.</summary>
internal sealed class Chain
{
    // Far from the typical set, long trajectories under a poor metric only cost time.
    private const int EarlyIterations = 40, EarlyDepthLimit = 6;

    private readonly ILogDensity density;
    private readonly NutsSettings settings;
    private readonly int[] windowEnds;
    private readonly SeededRandom random;
    private readonly Metric metric;
    private readonly MetricEstimator estimator;
    private readonly Trajectory trajectory;
    private readonly Point current;
    private readonly double[] record;
    private StepSize stepSize = new(0.25);
    private int iteration;
    private long gradients;
    private double typicalDepth;
    private Transition sinceLastDraw;

    public Chain(ILogDensity density, NutsSettings settings, int number)
    {
        this.density = density;
        this.settings = settings;
        windowEnds = settings.WindowEnds();
        random = new SeededRandom(settings.Seed, number);
        metric = new Metric(density.Dimension, density.DenseSize);
        estimator = new MetricEstimator(density.Dimension, density.DenseSize);
        trajectory = new Trajectory(density, metric, random, settings.MaxDepth);
        current = new Point(density.Dimension);
        record = new double[density.RecordSize];
        Draws = new ChainDraws(density.RecordSize);
        Start();
    }

    public ChainDraws Draws { get; }

    /// <summary>A row for each draw, with the columns of <see cref="SamplerStatistic"/>.</summary>
    public ChainDraws Statistics { get; } = new(Enum.GetValues<SamplerStatistic>().Length);

    public int Iteration => iteration;

    public long Gradients => gradients;

    public double StepSize => stepSize.Settled;

    public void Advance()
    {
        bool warming = iteration < settings.Warmup;
        int depthLimit = warming && iteration < EarlyIterations ? Math.Min(EarlyDepthLimit, settings.MaxDepth) : settings.MaxDepth;
        Transition transition = trajectory.Advance(current, warming ? stepSize.Current : stepSize.Settled, Math.Max(0, (int)typicalDepth - 3), depthLimit);
        gradients += transition.Steps;
        iteration++;
        if (warming)
        {
            Adapt(transition);
        }
        else
        {
            Keep(transition);
        }
    }

    public void Transfer(StateTransfer state)
    {
        random.Transfer(state);
        metric.Transfer(state);
        estimator.Transfer(state);
        current.Transfer(state);
        state.Value(ref stepSize);
        state.Value(ref iteration);
        state.Value(ref gradients);
        state.Value(ref typicalDepth);
        state.Value(ref sinceLastDraw);
        Draws.Transfer(state);
        Statistics.Transfer(state);
    }

    private void Start()
    {
        for (int attempt = 0; attempt < 100; attempt++)
        {
            density.Start(random, current.Position.AsSpan(0, density.Dimension));
            current.Evaluate(density);
            if (double.IsFinite(current.LogDensity) && current.Gradient.All(double.IsFinite))
            {
                estimator.Begin(density, current, random, metric);
                return;
            }
        }

        throw new InputException("The model gives these data no probability at any of 100 starting points.", "Check the priors, and look for impossible values in the data.");
    }

    private void Adapt(Transition transition)
    {
        stepSize.Learn(transition.Acceptance, settings.TargetAcceptance);
        typicalDepth += (transition.Depth - typicalDepth) / 10;
        estimator.Add(current);
        if (windowEnds.Contains(iteration))
        {
            estimator.Update(metric);
            stepSize = new StepSize(stepSize.Settled);
        }
    }

    private void Keep(Transition transition)
    {
        // Thinning must not hide trouble in the iterations that it drops.
        sinceLastDraw = transition with
        {
            Diverged = transition.Diverged || sinceLastDraw.Diverged,
            HitDepthLimit = transition.HitDepthLimit || sinceLastDraw.HitDepthLimit,
        };
        if ((iteration - settings.Warmup) % settings.Thin == 0)
        {
            density.Record(current.Position.AsSpan(0, density.Dimension), record);
            Draws.Add(record);
            Statistics.Add([current.LogDensity, transition.Acceptance, stepSize.Settled, transition.Depth, transition.Steps,
                sinceLastDraw.Diverged ? 1 : 0, transition.Energy, sinceLastDraw.HitDepthLimit ? 1 : 0]);
            sinceLastDraw = default;
        }
    }
}
