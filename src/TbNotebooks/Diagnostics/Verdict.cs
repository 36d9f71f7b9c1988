using System.Text.Json.Serialization;
using static TbNotebooks.Words;

namespace TbNotebooks;

/// <summary>Whether a fit can be trusted as a computation, in plain words. It judges the worst quantity, never the average.</summary>
public sealed record Verdict
{
    internal const double MostRhat = 1.01,
        LeastEss = 400,
        LeastEBfmi = 0.3;

    [JsonConstructor]
    internal Verdict(bool converged, string headline, IReadOnlyList<string> findings) =>
        (Converged, Headline, Findings) = (converged, headline, findings);

    /// <summary>Whether every check passed.</summary>
    public bool Converged { get; internal init; }

    /// <summary>The judgement in a sentence.</summary>
    public string Headline { get; internal init; }

    /// <summary>Each problem, with what to do next.</summary>
    public IReadOnlyList<string> Findings { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [Headline, .. Findings.Select(finding => $"- {finding}")]);

    /// <summary>Whether chains have mixed for a quantity. A fixed one has nothing to mix.</summary>
    internal static bool Mixed(Summary summary) =>
        summary.Sd == 0 || (summary.Rhat <= MostRhat && summary.EssBulk >= LeastEss);

    /// <summary>Judges Markov chains by their parameters, their reported estimates and the sampler's own record.</summary>
    internal static Verdict OfChains(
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
        (string lowName, Summary low) = all.MinBy(row => row.Summary.EssBulk);
        string worst = Plain(
            $"The worst R-hat is {high.Rhat:0.000} ({highName}) and the smallest effective sample size {Math.Floor(low.EssBulk):N0} ({lowName})"
        );
        var findings = new List<string>();
        string[] slow = [.. parameters.Where(row => !Mixed(row.Summary)).Select(row => row.Name)];
        int slowEstimates = estimates.Count(row => !Mixed(row.Summary));
        if (slow.Length + slowEstimates > 0)
        {
            findings.Add(
                Plain(
                    $"{slow.Length} of {parameters.Count} parameters{(slow.Length > 0 ? $" ({List(slow, 5)})" : "")} and {slowEstimates:N0} of {estimates.Count:N0} estimates "
                )
                    + Plain($"miss R-hat ≤ {MostRhat} or an effective sample size of {LeastEss}. ")
                    + (
                        high.Rhat > 1.1
                            ? "The chains disagree, so do not report those rows. Look at the trace plot of the worst, then fit again with more warm-up and draws."
                            : "Their means and intervals are rough: see the rhat and ess_bulk columns, and fit again with more draws before you report those rows."
                    )
            );
        }

        if (health.Divergences > 0)
        {
            findings.Add(
                Plain(
                    $"{health.Divergences:N0} of {draws:N0} draws diverged, so part of the posterior may be missed and intervals may be too narrow. "
                )
                    + "Fit again with a target acceptance nearer 1; if they remain, the data say too little for these priors, so narrow the priors or drop covariates."
            );
        }

        if (health.LowestEBfmi < LeastEBfmi)
        {
            findings.Add(
                Plain(
                    $"A chain explores the tails poorly (E-BFMI {health.LowestEBfmi:0.00}, below {LeastEBfmi}). Narrow the priors of the standard deviations."
                )
            );
        }

        bool converged = findings.Count == 0;
        if (health.DepthLimitHits > draws / 100)
        {
            findings.Add(
                Plain(
                    $"{health.DepthLimitHits:N0} of {draws:N0} trajectories were cut short at the depth limit. That slows the fit but does not bias it; raise the maximum depth."
                )
            );
        }

        return new Verdict(
            converged,
            converged
                ? Plain($"Converged. {worst}, from {draws:N0} draws with no divergences.")
                : $"NOT CONVERGED. {worst}.",
            findings
        );
    }
}
