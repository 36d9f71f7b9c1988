namespace TbNotebooks.Terms;

/// <summary>
/// An effect for each area that is partly shared with its neighbours and partly its own (Riebler et al. 2016):
/// σ (√(1 − ρ) θ + √ρ φ), with θ standard normal and φ an intrinsic CAR scaled to a typical variance of 1.
/// </summary>
public sealed class Bym2 : Term
{
    private readonly Scalar sigma,
        rho,
        sharedSigma,
        ownSigma;
    private readonly IntrinsicCar shared;
    private readonly Term own;

    /// <summary>An effect whose parameters are <c>name.sigma</c> and <c>name.rho</c>, on a graph in the order of the model's areas.</summary>
    public Bym2(string name, NeighbourGraph graph, Prior sigma, Prior rho)
        : this(name, graph, sigma, rho, spread => new IndependentEffects(spread, graph.Codes.Count)) { }

    /// <summary>An effect whose independent part, given its standard deviation, is made by the caller.</summary>
    internal Bym2(string name, NeighbourGraph graph, Prior sigma, Prior rho, Func<Scalar, Term> independentPart)
    {
        this.sigma = Own(new Scalar($"{name}.sigma", sigma, Support.Spread));
        this.rho = Own(new Scalar($"{name}.rho", rho, Support.Fraction));
        sharedSigma = new Scalar($"{name}.shared_sigma", Prior.Flat) { IsDerived = true, IsReported = false };
        ownSigma = new Scalar($"{name}.own_sigma", Prior.Flat) { IsDerived = true, IsReported = false };
        shared = Own(new IntrinsicCar(sharedSigma, graph));
        own = Own(independentPart(ownSigma));
    }

    /// <inheritdoc/>
    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        Split();
        return shared.Forward(position, predictor) + own.Forward(position, predictor);
    }

    /// <inheritdoc/>
    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        own.Reverse(position, predictorGradient, gradient);
        shared.Reverse(position, predictorGradient, gradient);
        double viaShared = sharedSigma.Gradient * sharedSigma.Value,
            viaOwn = ownSigma.Gradient * ownSigma.Value;
        sigma.Gradient += (viaShared + viaOwn) / sigma.Value;
        rho.Gradient += ((viaShared / rho.Value) - (viaOwn / (1 - rho.Value))) / 2;
    }

    /// <inheritdoc/>
    internal override void Simulate(SeededRandom random, Span<double> predictor)
    {
        Split();
        shared.Simulate(random, predictor);
        own.Simulate(random, predictor);
    }

    private void Split()
    {
        sharedSigma.Derive(sigma.Value * Math.Sqrt(rho.Value));
        ownSigma.Derive(sigma.Value * Math.Sqrt(1 - rho.Value));
    }
}
