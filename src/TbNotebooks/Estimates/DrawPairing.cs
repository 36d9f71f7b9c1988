namespace TbNotebooks;

/// <summary>Pairs the draws of two independent fits. Each draws until it has mixed, so their numbers often differ.</summary>
internal static class DrawPairing
{
    /// <summary>Throws if one fit has too few draws to stand for its posterior beside the other's.</summary>
    public static void Check(Fit first, Fit second)
    {
        if (first.DrawCount != second.DrawCount && Math.Min(first.DrawCount, second.DrawCount) < ChainVerdict.LeastEss)
        {
            throw new InputException(
                $"One fit has {first.DrawCount} draws and the other {second.DrawCount}.",
                "Fit both with the same Draws, and different seeds."
            );
        }
    }

    /// <summary>This many of the draws, evenly spaced. They stay in order, so that any repeats show in the effective sample size.</summary>
    public static double[] Spaced(double[] draws, int count) =>
        draws.Length == count
            ? draws
            : [.. Enumerable.Range(0, count).Select(draw => draws[(long)draw * draws.Length / count])];
}
