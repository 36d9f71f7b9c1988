using static TbNotebooks.Words;

namespace TbNotebooks;

/// <summary>Judges Markov chains by their parameters, their reported estimates and the sampler's own record.</summary>
internal static class ChainVerdict
{
    public const double MostRhat = 1.01;
    public const double LeastEss = 400;
    public const double LeastEBfmi = 0.3;

    /// <summary>The smaller of the bulk and tail effective sample sizes. A quantity with many equal draws has no tail one.</summary>
    public static double Ess(Summary summary) => double.MinNumber(summary.EssBulk, summary.EssTail);

    /// <summary>Whether chains have mixed for a quantity. A fixed one has nothing to mix.</summary>
    public static bool Mixed(Summary summary) =>
        summary.Sd == 0 || (summary.Rhat <= MostRhat && Ess(summary) >= LeastEss);

    public static Verdict Of(
        IReadOnlyList<(string Name, Summary Summary)> parameters,
        IReadOnlyList<(string Name, Summary Summary)> estimates,
        SamplerHealth health,
        int draws
    )
    {
        (string Name, Summary Summary)[] all = [.. parameters.Concat(estimates).Where(row => row.Summary.Sd != 0)];
        if (all.Length == 0 || all.Any(row => double.IsNaN(row.Summary.Rhat)))
        {
            return new Verdict(
                false,
                "NOT CONVERGED: the draws are too few, stuck or not finite, so they cannot be judged.",
                ["Do not use these numbers. Fit again with the default settings."]
            );
        }

        (string highName, Summary high) = all.MaxBy(row => row.Summary.Rhat);
        (string lowName, Summary low) = all.MinBy(row => Ess(row.Summary));
        string lowPart = low.EssTail < low.EssBulk ? $"the tails of {lowName}" : lowName;
        string worst = Plain(
            $"The worst R-hat is {high.Rhat:0.000} ({highName}) and the smallest effective sample size {Math.Floor(Ess(low)):N0} ({lowPart})"
        );
        string[] faults = [.. OfMixing(parameters, estimates, high.Rhat), .. OfSampler(health, draws)];
        string headline =
            faults.Length == 0
                ? Plain($"Converged. {worst}, from {draws:N0} draws with no divergences.")
                : $"NOT CONVERGED. {worst}.";
        return new Verdict(faults.Length == 0, headline, [.. faults, .. OfSpeed(health)]);
    }

    private static IEnumerable<string> OfMixing(
        IReadOnlyList<(string Name, Summary Summary)> parameters,
        IReadOnlyList<(string Name, Summary Summary)> estimates,
        double worstRhat
    )
    {
        string[] slow = [.. parameters.Where(row => !Mixed(row.Summary)).Select(row => row.Name)];
        int slowEstimates = estimates.Count(row => !Mixed(row.Summary));
        if (slow.Length + slowEstimates > 0)
        {
            string named = slow.Length > 0 ? $" ({List(slow, 5)})" : "";
            string advice =
                worstRhat > 1.1
                    ? "The chains disagree, so do not report those rows. Look at the trace plot of the worst, then fit again with more warm-up and draws."
                    : "Their means or 95% limits are rough: see the rhat, ess_bulk and ess_tail columns, and fit again with more draws before you report those rows.";
            yield return Plain(
                $"{slow.Length} of {parameters.Count} parameters{named} and {slowEstimates:N0} of {estimates.Count:N0} estimates miss R-hat ≤ {MostRhat} or an effective sample size of {LeastEss}. {advice}"
            );
        }
    }

    private static IEnumerable<string> OfSampler(SamplerHealth health, int draws)
    {
        if (health.Divergences > 0)
        {
            yield return Plain(
                $"{health.Divergences:N0} of {draws:N0} draws diverged, so part of the posterior may be missed and intervals may be too narrow. "
            )
                + "Fit again with a target acceptance nearer 1; if they remain, the data say too little for these priors, so narrow the priors or drop covariates.";
        }

        if (health.LowestEBfmi < LeastEBfmi)
        {
            yield return Plain(
                $"A chain explores the tails poorly (E-BFMI {health.LowestEBfmi:0.00}, below {LeastEBfmi}). Narrow the priors of the standard deviations."
            );
        }
    }

    private static IEnumerable<string> OfSpeed(SamplerHealth health)
    {
        if (health.DepthLimitHits > health.Trajectories / 100)
        {
            yield return Plain(
                $"{health.DepthLimitHits:N0} of {health.Trajectories:N0} trajectories were cut short at the depth limit. That slows the fit but does not bias it; raise the maximum depth."
            );
        }
    }
}
