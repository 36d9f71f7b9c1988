using Microsoft.Data.Analysis;
using TbNotebooks.Tables;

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
    internal Finding(Severity severity, string text) =>
        (Severity, Text) = (severity, text);

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; internal init; }

    /// <summary>What was found, in plain words.</summary>
    public string Text { get; internal init; }
}

/// <summary>What looks wrong in a model's data, before any fit.</summary>
public sealed class DataCheck
{
    private const string Clean = "Nothing looks wrong. That does not show that the counts follow the model's definitions.";

    private readonly Provenance provenance;

    internal DataCheck(Provenance provenance, IEnumerable<Finding> findings) =>
        (this.provenance, Findings) = (provenance, [.. findings.Distinct().OrderBy(finding => finding.Severity)]);

    /// <summary>The gravest first.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    private IReadOnlyList<Finding> Lines => Findings.Any(finding => finding.Severity != Severity.Note) ? Findings : [.. Findings, new(Severity.Note, Clean)];

    /// <summary>The findings as a table.</summary>
    public DataFrame Summary() =>
        Frames.Of(provenance, Frames.Text("severity", Lines.Select(line => line.Severity.ToString().ToLowerInvariant())), Frames.Text("finding", Lines.Select(line => line.Text)));

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', Lines.Select(line => $"{line.Severity}: {line.Text}"));
}

/// <summary>Checks data before a fit.</summary>
public static class DataChecks
{
    /// <summary>Checks a model's data, covariates and neighbours.</summary>
    public static DataCheck Check(this Model model)
    {
        ModelOutline outline = model.Describe();
        string[] Listed(string setting) => outline.Settings.GetValueOrDefault(setting, "").Split(',', StringSplitOptions.RemoveEmptyEntries);
        Table data = outline.Inputs.GetValueOrDefault("data") ?? outline.Inputs.Values.First();
        Finding[] own = [.. Findings(data, outline.Inputs.GetValueOrDefault("covariates") ?? data, [Listed("covariates"), Listed("detection_covariates")])];

        // A model has its own words for open outcomes and for a covariate that it standardises.
        bool IsCovered(string warning) =>
            (warning.Contains("treatment outcomes are unknown", StringComparison.Ordinal) && own.Any(finding => finding.Text.StartsWith(warning.Split(',')[0], StringComparison.Ordinal)))
            || (warning.StartsWith("The covariate", StringComparison.Ordinal) && warning.Contains("' was standardised", StringComparison.Ordinal) && !warning.Contains("changes over", StringComparison.Ordinal));
        return new DataCheck(outline.Provenance, [.. own, .. outline.Inputs.Values.SelectMany(Origins), .. outline.Warnings.Where(warning => !IsCovered(warning)).Select(warning => new Finding(Severity.Warning, warning))]);
    }

    /// <summary>Checks whichever of the models' columns a table has. It works on a table that no model accepts yet, and finds all such faults at once.</summary>
    public static DataCheck Check(this Table table, params IEnumerable<string> covariates) => new(table.Provenance, [.. Findings(table, table, [[.. covariates]]), .. Origins(table)]);

    private static IEnumerable<Finding> Findings(Table data, Table covariates, string[][] predictors) =>
        [.. CellChecks.Of(data), .. data.Has("area") ? new CountChecks(data).All() : [], .. predictors.SelectMany(names => CovariateChecks.Of(covariates, names))];

    private static IEnumerable<Finding> Origins(Table table)
    {
        foreach (string note in table.Notes.Where(note => note.Contains("Check the file", StringComparison.Ordinal) || note.Contains($", {Remark.NotJoined}: ", StringComparison.Ordinal)))
        {
            yield return new(Severity.Warning, note);
        }

        if (table.Provenance.IsSimulated)
        {
            string remedy = table.Has(Provenance.MarkColumn)
                ? $"If the numbers are your own, delete the column '{Provenance.MarkColumn}'."
                : $"The mark goes when no area's code begins with '{Table.SimulatedAreaPrefix}'.";
            bool[] marked = [.. table.Has(Provenance.MarkColumn) ? table.Text(Provenance.MarkColumn).Select(mark => mark == Provenance.Mark)
                : table.Has("area") ? table.Text("area").Select(Table.IsSimulatedArea) : []];
            yield return marked.Contains(true) && marked.Contains(false)
                ? new(Severity.Warning, Words.Plain($"{table.Provenance.Source} has {marked.Count(mark => mark)} simulated rows among {marked.Length}, so every result will be marked as simulated. Remove those rows."))
                : new(Severity.Note, $"{table.Provenance.Source} is simulated, and every result will say so. {(marked.Contains(true) ? remedy : "")}".TrimEnd());
        }
    }
}
