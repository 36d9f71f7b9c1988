using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>The result of fitting a model: its draws, its inputs and a verdict. Everything else is derived from the draws on request.</summary>
public sealed partial class Fit
{
    private readonly Parameter[] parameters;

    /// <param name="outline">What the model was about.</param>
    /// <param name="layout">What the columns of the draws are.</param>
    /// <param name="draws">The draws.</param>
    /// <param name="statistics">The sampler's record of each draw; null if the draws are independent and not Markov chains.</param>
    internal Fit(ModelOutline outline, DrawLayout layout, Draws draws, Draws? statistics)
    {
        Outline = outline;
        Layout = layout;
        Draws = draws;
        Statistics = statistics;
        Provenance = outline.Provenance;
        parameters = [.. layout.Scalars.Select((info, column) => new Parameter(info, this, () => draws.Read(column)))];
        Health = statistics is null ? null : SamplerHealth.Of(statistics);
    }

    /// <summary>Whether the computation can be trusted, and what to do if not.</summary>
    public Verdict Verdict { get; internal set; } = new(false, Message.Of("verdict.not_yet"), []);

    /// <summary>Whether it passed every check of its <see cref="Verdict"/>.</summary>
    public bool Converged => Verdict.Converged;

    /// <summary>What the checks found in the data, and what was decided in reading them.</summary>
    public IReadOnlyList<string> Warnings => Outline.Warnings;

    /// <summary>Where the data came from, and whether they were simulated.</summary>
    public Provenance Provenance { get; internal init; }

    /// <summary>How the fit was made.</summary>
    public RunRecord Run { get; internal set; } = null!;

    /// <summary>The areas and years.</summary>
    public Grid Grid => Outline.Grid;

    /// <summary>The input tables, by role, such as <c>data</c> and <c>neighbours</c>.</summary>
    public IReadOnlyDictionary<string, Table> Inputs => Outline.Inputs.ToDictionary();

    /// <summary>Divergences, depth and E-BFMI; null unless the draws are Markov chains.</summary>
    public SamplerHealth? Health { get; }

    /// <summary>The last year for which there are any counts. Later years are projections. Null in a model that has no years.</summary>
    public int? LastDataYear => Outline.LastDataYear;

    /// <summary>The number of chains.</summary>
    public int Chains => Draws.Chains.Count;

    /// <summary>The number of draws, over all chains.</summary>
    public int DrawCount => Draws.Count;

    /// <summary>The parameters of the parameter table.</summary>
    public IReadOnlyList<Parameter> Parameters => [.. parameters.Where(parameter => parameter.Info.IsReported)];

    internal ModelOutline Outline { get; }

    internal DrawLayout Layout { get; }

    internal Draws Draws { get; }

    internal Draws? Statistics { get; }

    internal int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Every recorded scalar, hidden ones too.</summary>
    internal IReadOnlyList<Parameter> Scalars => parameters;

    internal IEnumerable<(Message Name, Summary Summary)> ParameterSummaries =>
        Parameters.Select(parameter => (Message.Verbatim(parameter.Name), parameter.Summary));

    /// <summary>What holds for every number of this fit.</summary>
    internal Caveat Caveats =>
        TbNotebooks.Caveats.Of(Provenance.IsSimulated, Converged)
        | Caveat.TooNarrow.If(Converged && Verdict.IntervalsMayBeTooNarrow);

    /// <summary>What a table of results must say of an approximation, having no R-hat to show it.</summary>
    private Caveat OfApproximation => Caveats.If(Statistics is null);

    /// <summary>A parameter by name.</summary>
    public Parameter Parameter(string name) =>
        Array.Find(parameters, parameter => parameter.Name == name)
        ?? throw new InputException(
            $"The fit has no parameter '{name}'.",
            $"Use one of: {Words.List(Parameters.Select(parameter => parameter.Name), 50)}."
        );

    /// <summary>The parameter table: each one's mean, 95% interval and diagnostics.</summary>
    public DataFrame Summary()
    {
        Summary[] rows = [.. Parameters.Select(parameter => parameter.Summary)];
        return Frames.Marked(
            Provenance,
            OfApproximation,
            [
                Frames.Text("parameter", Parameters.Select(parameter => parameter.Name)),
                .. SummaryColumns.Of(rows),
                Frames.Numbers("ess_tail", rows.Select(row => row.EssTail)),
                Frames.Numbers("mcse", rows.Select(row => row.Mcse)),
            ]
        );
    }

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                $"The {Run.Model} model, fitted to {Provenance}.",
                Verdict.ToString(),
                .. Warnings.Select(warning => $"Warning: {warning}"),
            ]
        );

    /// <summary>R-hat says nothing of independent draws, and beside an approximation it would read as a seal of approval.</summary>
    internal Summary Reportable(Summary summary) =>
        Statistics is null
            ? summary with
            {
                Rhat = double.NaN,
                EssBulk = double.NaN,
                EssTail = double.NaN,
                Mcse = summary.Sd / Math.Sqrt(DrawCount),
            }
            : summary;
}
