namespace TbNotebooks;

/// <summary>Finds parameters that the data have pushed far outside their priors.</summary>
internal static class PriorConflicts
{
    // A posterior median varies less than the truth does, so a right prior gives a false alarm less than once in 1,000.
    private const double Tail = 0.0005;

    public static IEnumerable<Message> Of(Fit fit, IEnumerable<string> expected) =>
        from parameter in fit.Scalars
        where parameter.Prior is not (FixedPrior or FlatPrior) && !expected.Contains(parameter.Name)
        let median = parameter.Summary.Median
        where median < parameter.Prior.Quantile(Tail) || median > parameter.Prior.Quantile(1 - Tail)
        select Message.Of(
            "conflict.prior",
            new
            {
                name = parameter.Name,
                estimate = parameter.Summary.InWords(),
                prior = parameter.Prior.ToString(),
                lower = parameter.Prior.Quantile(0.025),
                upper = parameter.Prior.Quantile(0.975),
            }
        );
}
