using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>No model can be fitted until it is mended.</summary>
    Error,

    /// <summary>A model can be fitted, but its estimates may mislead.</summary>
    Warning,

    /// <summary>Worth knowing.</summary>
    Note,
}

/// <summary>Something in the data that looks wrong, with what to do about it.</summary>
public sealed record Finding
{
    internal Finding(Severity severity, Message message)
    {
        Severity = severity;
        Message = message;
    }

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; internal init; }

    /// <summary>What was found, in plain words.</summary>
    public string Text => Message.Text;

    internal Message Message { get; }
}

/// <summary>What looks wrong in a model's data, before any fit.</summary>
public sealed class DataCheck
{
    private readonly Provenance provenance;

    internal DataCheck(Provenance provenance, IEnumerable<Finding> findings)
    {
        this.provenance = provenance;
        Findings = [.. findings.Distinct().OrderBy(finding => finding.Severity)];
    }

    /// <summary>The gravest first.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    private IReadOnlyList<Finding> Lines =>
        Findings.Any(finding => finding.Severity != Severity.Note)
            ? Findings
            : [.. Findings, new(Severity.Note, Message.Of("check.clean"))];

    /// <summary>The findings as a table.</summary>
    public DataFrame Summary() =>
        Frames.Of(
            provenance,
            Frames.Text("severity", Lines.Select(line => line.Severity.ToString().ToLowerInvariant())),
            Frames.Text("finding", Lines.Select(line => line.Text))
        );

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', Lines.Select(line => $"{line.Severity}: {line.Text}"));
}
