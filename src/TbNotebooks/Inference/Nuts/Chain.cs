namespace TbNotebooks.Inference;

/// <summary>One Markov chain: its warm-up, then its draws. It can be saved and restored between any two iterations.</summary>
internal sealed class Chain
{
    // Far from the typical set, long trajectories and split steps under a poor metric only cost time.
    private const int EarlyIterations = 40;
    private const int EarlyDepthLimit = 4;
    private const double StepJitter = 0.15;
    private const double FirstStep = 0.25;
    private const double CollapsedStep = 0.01;

    // Where most coordinates swing alike, a trajectory can come full circle between checks, and then never seems to turn.
    // So none may be more than this many doublings longer than the median.
    private const int DoublingsOverMedian = 2;
    private const double MedianNudge = 0.2;

    private readonly ILogDensity density;
    private readonly BridgedDensity bridged;
    private readonly NutsSettings settings;
    private readonly int[] windowEnds;
    private readonly SeededRandom random;
    private readonly Metric metric;
    private readonly MetricEstimator estimator;
    private readonly Trajectory trajectory;
    private readonly StaticHmc? staticHmc;
    private readonly Point current;
    private readonly double[] record;
    private readonly SamplerTally tally = new();
    private StepSize stepSize = new(FirstStep);
    private int iteration;
    private long gradients;
    private double medianDepth = EarlyDepthLimit;

    public Chain(ILogDensity density, NutsSettings settings, int number)
    {
        this.density = density;
        this.settings = settings;
        windowEnds = settings.WindowEnds();
        random = new SeededRandom(settings.Seed, settings.FirstStream + number);
        metric = new Metric(density.Dimension, density.DenseSize);
        estimator = new MetricEstimator(density.Dimension, density.DenseSize);
        bridged = new BridgedDensity(density);
        var integrator = new Integrator(bridged, metric);
        trajectory = new Trajectory(integrator, random, settings.MaxDepth);
        if (settings.IsStatic)
        {
            IIntegrator fastest = density.CreateLeapfrog() is IEffectsLeapfrog leapfrog
                ? new SinglePrecisionIntegrator(bridged, leapfrog, density.DenseSize, metric)
                : integrator;
            staticHmc = new StaticHmc(fastest, density.Dimension, random);
        }

        current = new Point(density.Dimension);
        record = new double[density.RecordSize];
        Draws = new ChainDraws(density.RecordSize);
        Leading = new ChainDraws(density.DenseSize);
        Start();
        tally.Begin((density.Dimension / 2.0) - current.LogDensity);
    }

    public ChainDraws Draws { get; }

    /// <summary>A row for each draw, with the columns of <see cref="SamplerStatistic"/>.</summary>
    public ChainDraws Statistics { get; } = new(Enum.GetValues<SamplerStatistic>().Length);

    public int Iteration => iteration;

    public long Gradients => gradients;

    /// <summary>The dense block's coordinates at each draw, in which to look for two modes.</summary>
    public ChainDraws Leading { get; }

    private bool IsEarly => iteration <= EarlyIterations;

    public void Advance()
    {
        iteration++;
        if (iteration <= settings.Warmup)
        {
            int depthLimit = IsEarly ? Math.Min(EarlyDepthLimit, settings.MaxDepth) : settings.MaxDepth;
            Transition transition = Move(stepSize.Current, depthLimit);
            tally.Begin(transition.Energy);
            Adapt(transition);
            return;
        }

        do
        {
            // A step that is always the same can resonate with the orbits, and a NUTS trajectory then runs past its turn unnoticed.
            double jitter = staticHmc is null ? StepJitter * ((2 * random.NextDouble()) - 1) : 0;
            Transition transition = Move(stepSize.Settled * (1 + jitter), settings.MaxDepth);
            tally.Add(transition, transition.Energy + bridged.Bridge.At(current.Position));
        } while (bridged.Bridge.Height > 0 && Math.Log(random.NextDouble()) > -bridged.Bridge.At(current.Position));

        if ((iteration - settings.Warmup) % settings.Thin == 0)
        {
            Keep();
        }
    }

    public void Use(Bridge bridge)
    {
        bridged.Bridge = bridge;
        current.Evaluate(bridged);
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
        state.Value(ref medianDepth);
        tally.Transfer(state);
        Draws.Transfer(state);
        Statistics.Transfer(state);
        Leading.Transfer(state);
    }

    // Starting at the posterior's mode saves nothing: on Rio de Janeiro's municipalities it takes a third more gradients.
    private void Start()
    {
        for (int attempt = 0; attempt < 100; attempt++)
        {
            density.Start(random, current.Position.AsSpan(0, density.Dimension));
            current.Evaluate(bridged);
            if (double.IsFinite(current.LogDensity) && current.Gradient.All(double.IsFinite))
            {
                estimator.Begin(bridged, current, random, metric);
                return;
            }
        }

        throw density.Explain(current.Position)
            ?? new InputException(
                "The model gives these data no probability at any of 100 starting points.",
                "Check the priors, and look for impossible values in the data."
            );
    }

    private void Adapt(Transition transition)
    {
        stepSize.Learn(transition.Acceptance, settings.TargetAcceptance);
        medianDepth += MedianNudge * Math.Sign(transition.Depth - Math.Round(medianDepth));
        estimator.Add(current);
        if (
            iteration == EarlyIterations / 2
            && stepSize.Settled < CollapsedStep
            && settings.Warmup > 2 * EarlyIterations
        )
        {
            // The fall from the start can fling a chain into a corner that it would take all of warm-up to crawl out of.
            stepSize = new StepSize(FirstStep);
            Start();
        }
        else if (windowEnds.Contains(iteration))
        {
            estimator.Update(metric);
            stepSize = new StepSize(stepSize.Settled, steady: staticHmc is not null && !IsEarly);
        }
    }

    private Transition Move(double step, int depthLimit)
    {
        Transition transition =
            staticHmc is not null && !IsEarly
                ? staticHmc.Advance(current, step, depthLimit)
                : MoveByNuts(step, depthLimit);
        gradients += transition.Steps;
        return transition;
    }

    private Transition MoveByNuts(double step, int depthLimit)
    {
        int ownLimit = Math.Min(depthLimit, (int)Math.Round(medianDepth) + DoublingsOverMedian);
        Transition transition = trajectory.Advance(current, step, ownLimit, IsEarly ? 1 : SplitStep.MostParts);

        // Only the user's limit is one that the user can raise.
        return transition with
        {
            HitDepthLimit = transition.HitDepthLimit && ownLimit == depthLimit,
        };
    }

    private void Keep()
    {
        density.Record(new(current.Position, 0, density.Dimension), record);
        Draws.Add(record);
        Leading.Add(current.Position);
        tally.WriteTo(Statistics, current.LogDensity - bridged.Bridge.At(current.Position), stepSize.Settled);
    }
}
