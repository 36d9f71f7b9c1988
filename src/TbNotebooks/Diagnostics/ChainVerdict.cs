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
        IReadOnlyList<(Message Name, Summary Summary)> parameters,
        IReadOnlyList<(Message Name, Summary Summary)> estimates,
        SamplerHealth health,
        int draws
    )
    {
        (Message Name, Summary Summary)[] all = [.. parameters.Concat(estimates).Where(row => row.Summary.Sd != 0)];
        if (all.Length == 0 || all.Any(row => double.IsNaN(row.Summary.Rhat)))
        {
            return new Verdict(false, Message.Of("chains.unjudged"), [Message.Of("chains.unjudged_advice")]);
        }

        (Message highName, Summary high) = all.MaxBy(row => row.Summary.Rhat);
        (Message lowName, Summary low) = all.MinBy(row => Ess(row.Summary));
        Message lowest = low.EssTail < low.EssBulk ? Message.Of("chains.tails", new { name = lowName }) : lowName;
        var worst = Message.Of(
            "chains.worst",
            new
            {
                rhat = high.Rhat,
                highest = highName,
                ess = Math.Floor(Ess(low)),
                lowest,
            }
        );
        Message[] faults = [.. OfMixing(parameters, estimates, high.Rhat), .. OfSampler(health, draws)];
        var headline = Message.Of(
            faults.Length == 0 ? "chains.converged" : "chains.not_converged",
            new { worst, draws }
        );
        return new Verdict(faults.Length == 0, headline, [.. faults, .. OfSpeed(health)]);
    }

    private static IEnumerable<Message> OfMixing(
        IReadOnlyList<(Message Name, Summary Summary)> parameters,
        IReadOnlyList<(Message Name, Summary Summary)> estimates,
        double worstRhat
    )
    {
        Message[] slow = [.. parameters.Where(row => !Mixed(row.Summary)).Select(row => row.Name)];
        int slowEstimates = estimates.Count(row => !Mixed(row.Summary));
        if (slow.Length + slowEstimates > 0)
        {
            var some = Message.Of("chains.parameters", new { slow = slow.Length, all = parameters.Count });
            var unmixed = Message.Of(
                "chains.unmixed",
                new
                {
                    parameters = slow.Length > 0 ? some.Aside(Message.List(slow, 5)) : some,
                    slow = slowEstimates,
                    all = estimates.Count,
                    rhat = MostRhat,
                    ess = LeastEss,
                }
            );
            yield return unmixed.Then(Message.Of(worstRhat > 1.1 ? "chains.disagree" : "chains.rough"));
        }
    }

    private static IEnumerable<Message> OfSampler(SamplerHealth health, int draws)
    {
        if (health.Divergences > 0)
        {
            yield return Message.Of("chains.diverged", new { diverged = health.Divergences, draws });
        }

        if (health.LowestEBfmi < LeastEBfmi)
        {
            yield return Message.Of("chains.low_energy", new { value = health.LowestEBfmi, least = LeastEBfmi });
        }
    }

    private static IEnumerable<Message> OfSpeed(SamplerHealth health)
    {
        if (health.DepthLimitHits > health.Trajectories / 100)
        {
            yield return Message.Of(
                "chains.depth_limit",
                new { cut = health.DepthLimitHits, all = health.Trajectories }
            );
        }
    }
}
