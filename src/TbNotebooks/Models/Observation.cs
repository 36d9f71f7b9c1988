namespace TbNotebooks;

/// <summary>Counts that a model explains as Poisson, with mean exposure × rate / 100,000.</summary>
/// <param name="Name">Such as <c>notifications</c>.</param>
/// <param name="Rate">The name of the quantity that is their expected rate.</param>
/// <param name="Counts">A count for each cell; NaN where there is none.</param>
/// <param name="Exposures">The people or person-years behind each count.</param>
internal sealed record Observation(string Name, string Rate, double[] Counts, double[] Exposures)
{
    /// <summary>Whether they speak of all years alike, and are only kept in the first.</summary>
    public bool IsUndated { get; init; }
}
