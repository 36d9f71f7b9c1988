using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>Something that a fit estimates for each cell, as a product of what it recorded.</summary>
/// <param name="Name">Its name in files, such as <c>fraction_treated</c>.</param>
/// <param name="Label">Its name in figures, such as "Fraction treated".</param>
/// <param name="Unit">Such as "per 100,000 a year"; empty for a fraction.</param>
/// <param name="Factors">Names of recorded fields or parameters. <c>1-name</c> stands for one minus it.</param>
internal sealed record Quantity(string Name, string Label, string Unit, IReadOnlyList<string> Factors)
{
    /// <summary>The unit of a rate.</summary>
    public const string RateUnit = "per 100,000 a year";

    /// <summary>The unit of a prevalence.</summary>
    public const string PrevalenceUnit = "per 100,000";

    /// <summary>
    /// For a share, the rate that it is a share of: groups weight their cells by that rate's counts.
    /// Otherwise null, and they weight by population.
    /// </summary>
    public string? ShareOf { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Pools Pools { get; init; }

    /// <summary>Whether it is a rate of people, and no share of one.</summary>
    [JsonIgnore]
    public bool IsRate => Pools == Pools.AsRate && ShareOf is null;

    /// <summary>Whether it is written to <c>estimates.csv</c> and judged by the verdict.</summary>
    public bool IsReported { get; init; }

    /// <summary>Whether its differences between areas come from the priors, as no data bear on them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool RanksAreAssumed { get; init; }

    /// <summary>For the small-area model's rates, which have a factor for each age, how the ages are put together.</summary>
    public AgeWeighting OverAges { get; init; }
}

/// <summary>How a quantity's cells combine into a group.</summary>
internal enum Pools
{
    /// <summary>As a weighted mean, where a value times its weight is a count of people.</summary>
    AsRate,

    /// <summary>As a weighted mean that gives no count.</summary>
    AsMean,

    AsSum,

    /// <summary>Not at all, as each cell repeats a total.</summary>
    Never,
}

/// <summary>How rates by age become one rate.</summary>
internal enum AgeWeighting
{
    /// <summary>There are no ages.</summary>
    None,

    /// <summary>By the cell's own population.</summary>
    Crude,

    /// <summary>By the standard population.</summary>
    Standardised,
}
