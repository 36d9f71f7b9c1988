using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>Whether a fit can be trusted, in plain words. It judges the worst quantity, never the average.</summary>
public sealed record Verdict
{
    [JsonConstructor]
    internal Verdict(bool converged, string headline, IReadOnlyList<string> findings)
        : this(converged, Message.Untyped(headline), [.. findings.Select(Message.Untyped)]) { }

    internal Verdict(bool converged, Message headline, IReadOnlyList<Message> findings)
    {
        Converged = converged;
        HeadlineMessage = headline;
        FindingMessages = findings;
    }

    /// <summary>Whether the computation passed every check.</summary>
    public bool Converged { get; internal init; }

    /// <summary>The judgement in a sentence or two.</summary>
    public string Headline => HeadlineMessage.Text;

    /// <summary>Each problem, with what to do next.</summary>
    public IReadOnlyList<string> Findings => [.. FindingMessages.Select(finding => finding.Text)];

    /// <summary>Whether the fit contradicts a source of its data, or lies far outside a prior. <see cref="Findings"/> says where.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasConflicts { get; internal init; }

    /// <summary>Whether it is an approximation that can understate the uncertainty of this model or these data.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IntervalsMayBeTooNarrow { get; internal init; }

    internal Message HeadlineMessage { get; init; }

    internal IReadOnlyList<Message> FindingMessages { get; init; }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [Headline, .. Findings.Select(finding => $"- {finding}")]);

    internal Verdict With(IEnumerable<Message> findings) =>
        this with
        {
            FindingMessages = [.. FindingMessages, .. findings],
        };

    /// <summary>The verdict with one more sentence in its headline.</summary>
    internal Verdict Adding(Message sentence) => this with { HeadlineMessage = HeadlineMessage.Then(sentence) };

    internal Verdict InConflict(IReadOnlyList<Message> conflicts) =>
        conflicts.Count == 0
            ? this
            : Adding(Message.Of("conflict.headline")) with
            {
                HasConflicts = true,
                FindingMessages = [.. conflicts, .. FindingMessages],
            };
}
