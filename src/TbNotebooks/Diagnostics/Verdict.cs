using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>Whether a fit can be trusted, in plain words. It judges the worst quantity, never the average.</summary>
public sealed record Verdict
{
    [JsonConstructor]
    internal Verdict(bool converged, string headline, IReadOnlyList<string> findings) =>
        (Converged, Headline, Findings) = (converged, headline, findings);

    /// <summary>Whether the computation passed every check.</summary>
    public bool Converged { get; internal init; }

    /// <summary>The judgement in a sentence or two.</summary>
    public string Headline { get; internal init; }

    /// <summary>Each problem, with what to do next.</summary>
    public IReadOnlyList<string> Findings { get; internal init; }

    /// <summary>Whether the fit contradicts a source of its data, or lies far outside a prior. <see cref="Findings"/> says where.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasConflicts { get; internal init; }

    /// <summary>Whether it is an approximation that can understate the uncertainty of this model or these data.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IntervalsMayBeTooNarrow { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [Headline, .. Findings.Select(finding => $"- {finding}")]);

    internal Verdict With(IEnumerable<string> findings) => this with { Findings = [.. Findings, .. findings] };

    internal Verdict InConflict(IReadOnlyList<string> conflicts) =>
        conflicts.Count == 0
            ? this
            : this with
            {
                HasConflicts = true,
                Headline = $"{Headline} The fit CONFLICTS with its data or priors.",
                Findings = [.. conflicts, .. Findings],
            };
}
