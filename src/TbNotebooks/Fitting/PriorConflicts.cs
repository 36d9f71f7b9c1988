namespace TbNotebooks;

/// <summary>Finds parameters that the data have pushed far outside their priors.</summary>
internal static class PriorConflicts
{
    // A posterior median varies less than the truth does, so a right prior gives a false alarm less than once in 1,000.
    private const double Tail = 0.0005;

    public static IEnumerable<string> Of(Fit fit, IEnumerable<string> expected) =>
        from parameter in fit.Scalars
        where parameter.Prior is not (FixedPrior or FlatPrior) && !expected.Contains(parameter.Name)
        let median = parameter.Summary.Median
        where median < parameter.Prior.Quantile(Tail) || median > parameter.Prior.Quantile(1 - Tail)
        select Words.Plain(
            $"{parameter.Name} is {parameter.Summary}, far outside its prior, {parameter.Prior}, which puts it between {parameter.Prior.Quantile(0.025):G3} and {parameter.Prior.Quantile(0.975):G3}. "
        )
            + "The estimates are then a compromise that neither the data nor the priors support. "
            + "Usually the prior came from another setting, two priors contradict each other, or an input is in other units: check those, and see how much a wider prior changes.";
}
