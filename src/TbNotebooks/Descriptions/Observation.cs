using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>A column that a model explains, with mean exposure × rate / 100,000.</summary>
/// <param name="Name">Such as <c>notifications</c>.</param>
/// <param name="Rate">The name of the quantity that is their expected rate.</param>
/// <param name="Counts">A value for each cell; NaN where there is none.</param>
/// <param name="Exposures">The people or person-years behind each count, unless <see cref="HasNoPeople"/>.</param>
internal sealed record Observation(string Name, string Rate, double[] Counts, double[] Exposures)
{
    /// <summary>The group of a value that is of the whole country. It is saved with a fit.</summary>
    public const string AllAreas = "all areas";

    /// <summary>Whether they speak of all years alike, and are only kept in the first.</summary>
    public bool IsUndated { get; init; }

    /// <summary>Where each value is of a group of areas and is only kept in one of their cells, the group's name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string[]? Groups { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Family Family { get; init; }

    /// <summary>The recorded field of the size, trials or standard deviation, if the family has one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? Dispersion { get; init; }

    /// <summary>Whether the rate is the mean itself, and each exposure 100,000.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasNoPeople { get; init; }
}
