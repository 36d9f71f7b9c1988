namespace TbNotebooks.Inference;

/// <summary>What fixes the course of a chain.</summary>
internal sealed record NutsSettings(
    int Seed = 1,
    int Chains = 4,
    int Warmup = 500,
    double TargetAcceptance = 0.8,
    int MaxDepth = 10,
    int Thin = 1,
    bool Bridges = true,
    bool IsStatic = false,
    int FirstStream = 0
)
{
    /// <summary>
    /// The iterations after which the metric is estimated afresh. Windows start short and double; the last sixth of
    /// warm-up tunes the step size alone.
    /// </summary>
    public int[] WindowEnds()
    {
        var ends = new List<int>();
        int last = Warmup - (Warmup / 6);
        for (int end = 10, length = 10; end + (2 * length) <= last; end += length, length *= 2)
        {
            ends.Add(end);
        }

        return last >= 10 ? [.. ends, last] : [];
    }
}
