namespace TbNotebooks.Inference;

/// <summary>One NUTS iteration: doubles a trajectory until it turns back, and draws a point from it by weight (Betancourt 2017).</summary>
internal sealed class Trajectory(Integrator integrator, SeededRandom random, int maxDepth)
{
    private readonly PhasePoint backward = new(integrator.Dimension);
    private readonly PhasePoint forward = new(integrator.Dimension);
    private readonly SplitStep splitStep = new(integrator);
    private readonly Point candidate = new(integrator.Dimension);
    private readonly Segment whole = new(integrator.Dimension);
    private readonly Segment[] scratch =
    [
        .. Enumerable.Range(0, maxDepth + 1).Select(_ => new Segment(integrator.Dimension)),
    ];

    private PhasePoint edge = null!;
    private double step;
    private double startEnergy;
    private double edgeEnergy;
    private double candidateEnergy;
    private double logNewWeight;
    private double acceptanceSum;
    private int steps;
    private int gradients;
    private int partsLimit;
    private int splits;
    private int refusedSplits;
    private bool diverged;

    /// <summary>Moves <paramref name="current"/> to the next draw.</summary>
    /// <param name="current">The chain's position.</param>
    /// <param name="stepSize">The time for each gradient.</param>
    /// <param name="depthLimit">The most doublings.</param>
    /// <param name="mostParts">The most parts into which a step may be split.</param>
    public Transition Advance(Point current, double stepSize, int depthLimit, int mostParts = SplitStep.MostParts)
    {
        Begin(current);
        partsLimit = mostParts;
        double logWeight = 0;
        double energy = startEnergy;
        double forwardEnergy = startEnergy;
        double backwardEnergy = startEnergy;
        int depth = 0;
        bool stopped = false;
        while (!stopped && depth < depthLimit)
        {
            bool goesForward = random.NextDouble() < 0.5;
            ref double endEnergy = ref goesForward ? ref forwardEnergy : ref backwardEnergy;
            edge = goesForward ? forward : backward;
            edgeEnergy = endEnergy;
            step = goesForward ? stepSize : -stepSize;
            logNewWeight = double.NegativeInfinity;
            stopped = !Grow(depth, scratch[maxDepth]);
            if (stopped)
            {
                break;
            }

            // Favouring the new half moves the draw further from the start.
            if (Math.Log(random.NextDouble()) < logNewWeight - logWeight)
            {
                current.CopyFrom(candidate);
                energy = candidateEnergy;
            }

            endEnergy = edgeEnergy;
            logWeight = LogSum(logWeight, logNewWeight);
            stopped = Join(scratch[maxDepth], goesForward);
            depth++;
        }

        return new Transition(
            acceptanceSum / steps,
            gradients,
            depth,
            diverged,
            !stopped,
            energy,
            splits,
            refusedSplits
        );
    }

    private void Begin(Point current)
    {
        forward.CopyFrom(current);
        backward.CopyFrom(current);
        startEnergy = forward.DrawMomentum(random);
        forward.Momentum.CopyTo(backward.Momentum, 0);
        BeginWith(whole, forward.Momentum);
        steps = 0;
        gradients = 0;
        splits = 0;
        refusedSplits = 0;
        acceptanceSum = 0;
        diverged = false;
    }

    private bool Join(Segment added, bool atFront)
    {
        if (atFront)
        {
            return whole.AppendAndCheckForTurn(added);
        }

        whole.Reverse();
        bool turned = whole.AppendAndCheckForTurn(added);
        whole.Reverse();
        return turned;
    }

    /// <summary>Takes 2^depth steps from the edge. False if they diverge or turn back on themselves.</summary>
    private bool Grow(int depth, Segment segment)
    {
        if (depth > 0)
        {
            return Grow(depth - 1, segment)
                && Grow(depth - 1, scratch[depth - 1])
                && !segment.AppendAndCheckForTurn(scratch[depth - 1]);
        }

        if (!Step())
        {
            return false;
        }

        BeginWith(segment, edge.Momentum);
        return true;
    }

    private static void BeginWith(Segment segment, double[] momentum)
    {
        momentum.CopyTo(segment.First, 0);
        momentum.CopyTo(segment.Last, 0);
        momentum.CopyTo(segment.Sum, 0);
    }

    private bool Step()
    {
        SplitStep.Outcome taken = splitStep.Take(edge, edgeEnergy, step, partsLimit);
        steps++;
        gradients += taken.Gradients;
        splits += taken.WasSplit ? 1 : 0;
        refusedSplits += taken.IsReversible ? 0 : 1;
        edgeEnergy = taken.Energy;
        double logWeight = startEnergy - edgeEnergy;
        diverged = Transition.Diverges(startEnergy, edgeEnergy);
        if (diverged || !taken.IsReversible)
        {
            return false;
        }

        // A split step counts as refused, so that warm-up finds a size that seldom needs splitting.
        acceptanceSum += taken.WasSplit ? 0 : Math.Exp(Math.Min(0, logWeight));

        // Reservoir sampling draws by weight, and copies a point only about log(steps) times.
        logNewWeight = LogSum(logNewWeight, logWeight);
        if (random.NextDouble() < Math.Exp(logWeight - logNewWeight))
        {
            candidate.CopyFrom(edge);
            candidateEnergy = edgeEnergy;
        }

        return true;
    }

    private static double LogSum(double a, double b) => Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));
}
