namespace TbNotebooks;

/// <summary>How to sample a posterior, by its number of unknowns alone. No model has rules of its own.</summary>
internal static class SamplerDefaults
{
    // With thousands of effects the curvature hardly changes along a path, and static HMC is the quicker. The
    // `countries` benchmark shows both algorithms converging on either side of this, so it decides only the time.
    // Far below it, as for Brazil's states, static HMC is a quarter faster, but its chains stick and diverge.
    private const int LeastUnknownsForStaticHmc = 2000;

    // Draws are most of a fit's memory. A chain keeps about this many numbers, and a large one is thinned to stay within them.
    private const int MostNumbers = 100_000_000;
    private const int MostIterations = 20_000;
    private const int MostThin = 8;

    /// <summary>Options with whatever the user and the model left open filled in.</summary>
    public static FitOptions Fill(FitOptions options, int unknowns)
    {
        Algorithm algorithm = options.Algorithm
            ?? (unknowns >= LeastUnknownsForStaticHmc ? Algorithm.StaticHmc : Algorithm.Nuts);
        bool isStatic = algorithm == Algorithm.StaticHmc;
        int affordable = MostNumbers / Math.Max(1, unknowns);
        int thin = Math.Clamp((int)Math.Ceiling((double)MostIterations / affordable), 1, MostThin);
        return options with
        {
            Algorithm = algorithm,
            MaxDraws = options.MaxDraws ?? Math.Clamp(affordable / 50 * 50, 750, 10_000),
            // A shorter one saves little: it is 2% of the national fit's gradients, and 14% of the states'.
            Warmup = options.Warmup ?? (isStatic ? 300 : 500),
            Thin = options.Thin ?? (isStatic ? thin : 1),
            TargetAcceptance = options.TargetAcceptance ?? (isStatic ? 0.8 : 0.9),
        };
    }
}
