using System.Text.Json;

namespace TbNotebooks;

/// <summary>
/// The <c>fit.json</c> of a saved fit. These names, and those of the records within, are a file format: docs/saved-fits.md
/// describes it, and a change needs a new version with a migration.
/// </summary>
internal sealed record FitManifest(
    int FormatVersion,
    RunRecord Run,
    Verdict Verdict,
    Provenance Provenance,
    IReadOnlyList<string> Warnings,
    IReadOnlyDictionary<string, string> Settings,
    IReadOnlyDictionary<string, Provenance> Inputs,
    Provenance? Outlines,
    IReadOnlyList<int> Years,
    int? LastDataYear,
    IReadOnlyList<Quantity> Quantities,
    IReadOnlyList<SavedScalar> Scalars,
    IReadOnlyList<Coefficient> Coefficients,
    IReadOnlyList<FieldInfo> Fields,
    int Chains,
    int Draws,
    IReadOnlyList<string> Sampler,
    SavedMessages? Messages = null,
    bool CoversOneYear = false
)
{
    public const int CurrentVersion = 1;

    /// <summary>The name in a file of each <see cref="SamplerStatistic"/>, in order.</summary>
    public static IReadOnlyList<string> StatisticNames { get; } =
    [.. Enum.GetNames<SamplerStatistic>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];

    /// <summary>A prevalence fit may not say that its duration is a mean, which gives no count of people.</summary>
    public Quantity[] CurrentQuantities() =>
        [
            .. Quantities.Select(saved =>
                (Run.Model, saved.Name) is ("prevalence", "duration") ? saved with { Pools = Pools.AsMean } : saved
            ),
        ];
}

/// <summary>As much of <c>fit.json</c> as decides whether a fit is reused or replaced.</summary>
internal sealed record SavedHead(RunRecord Run, Provenance Provenance);

/// <summary>A scalar, with its prior as text.</summary>
internal sealed record SavedScalar(string Name, string Prior, ValueRange Range, bool IsReported);

/// <summary>The <c>cells.json</c> of a saved fit.</summary>
internal sealed record SavedCells(double[] Population, IReadOnlyList<Observation> Observations);

/// <summary>An outline, with its shape as well-known binary.</summary>
internal sealed record SavedOutline(string Code, string Name, byte[] Shape);
