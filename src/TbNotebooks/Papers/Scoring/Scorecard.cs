using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>How one of our figures stands to the published one.</summary>
public enum Agreement
{
    /// <summary>No verdict, because the run was a quick one.</summary>
    None,

    /// <summary>It agrees, from the paper's own inputs or printed tables.</summary>
    Reproduced,

    /// <summary>It does not agree, from the paper's own inputs or printed tables.</summary>
    Differs,

    /// <summary>It agrees, from real inputs that are not exactly the paper's.</summary>
    Consistent,

    /// <summary>It does not agree, from real inputs that are not exactly the paper's.</summary>
    Inconsistent,

    /// <summary>An input is not public, or a simulated stand-in took its place.</summary>
    NotComparable,

    /// <summary>It needs a longer run than this one.</summary>
    NotRun,
}

/// <summary>One published figure beside ours.</summary>
public sealed record Score
{
    internal Score(
        string figure,
        string where,
        string published,
        string ours,
        Agreement verdict,
        bool isFromPrintedTables,
        string note
    ) =>
        (Figure, Where, Published, Ours, Verdict, IsFromPrintedTables, Note) = (
            figure,
            where,
            published,
            ours,
            verdict,
            isFromPrintedTables,
            note
        );

    /// <summary>What it is.</summary>
    public string Figure { get; internal init; }

    /// <summary>Where it stands in the paper.</summary>
    public string Where { get; internal init; }

    /// <summary>The paper's value, as printed.</summary>
    public string Published { get; internal init; }

    /// <summary>Our value, with any caveat; empty where there is none.</summary>
    public string Ours { get; internal init; }

    /// <summary>How they compare.</summary>
    public Agreement Verdict { get; internal init; }

    /// <summary>Whether ours is arithmetic on the paper's printed tables, which checks the paper against itself and needs no data.</summary>
    public bool IsFromPrintedTables { get; internal init; }

    /// <summary>Why they differ or cannot be compared.</summary>
    public string Note { get; internal init; }
}

/// <summary>A paper's published figures, each beside ours with a verdict.</summary>
public sealed class Scorecard
{
    internal Scorecard(string paper, string citation, IReadOnlyList<Score> rows, Recovery? recovery) =>
        (Paper, Citation, Rows, Recovery) = (paper, citation, rows, recovery);

    /// <summary>The paper's name on the command line, such as <c>states</c>.</summary>
    public string Paper { get; }

    /// <summary>Its authors and year.</summary>
    public string Citation { get; }

    /// <summary>The figures, in the paper's order.</summary>
    public IReadOnlyList<Score> Rows { get; }

    /// <summary>What qualifies the whole card: a quick run, simulated data, a fit that has not converged.</summary>
    public IReadOnlyList<string> Caveats =>
        [
            .. new[]
            {
                IsQuick ? Effort.QuickNotice : null,
                IsSimulated
                    ? "SIMULATED DATA. A simulated stand-in took the place of real inputs, so figures that need those inputs are not comparable."
                    : null,
                Converged
                    ? null
                    : "NOT CONVERGED. A fit behind this scorecard missed a convergence check, and its own verdict says which. Figures from it are marked.",
            }.OfType<string>(),
        ];

    /// <summary>On a stand-in, how well the fit found the simulated truth.</summary>
    public Recovery? Recovery { get; }

    internal bool IsQuick { get; init; }

    internal bool IsSimulated { get; init; }

    internal bool Converged { get; init; }

    /// <summary>The rows of <c>scorecard.csv</c>.</summary>
    public DataFrame Summary() => Frame([this]);

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [$"{Citation}: {Tally(Rows)}.", .. Caveats]);

    internal static DataFrame Frame(IEnumerable<Scorecard> cards)
    {
        (string Paper, Score Score)[] rows =
        [
            .. cards.SelectMany(card => card.Rows, (card, score) => (card.Paper, score)),
        ];
        return Frames.Of(
            null,
            Frames.Text("paper", rows.Select(row => row.Paper)),
            Frames.Text("figure", rows.Select(row => row.Score.Figure)),
            Frames.Text("published", rows.Select(row => row.Score.Published)),
            Frames.Text("ours", rows.Select(row => row.Score.Ours)),
            Frames.Text("verdict", rows.Select(row => Word(row.Score.Verdict))),
            Frames.Text("where", rows.Select(row => row.Score.Where)),
            Frames.Text("basis", rows.Select(row => row.Score.IsFromPrintedTables ? "printed tables" : "inputs")),
            Frames.Text("note", rows.Select(row => row.Score.Note))
        );
    }

    /// <summary>"12 consistent, 3 not comparable".</summary>
    internal static string Tally(IEnumerable<Score> rows) =>
        string.Join(
            ", ",
            rows.CountBy(row => row.Verdict)
                .OrderBy(pair => pair.Key)
                .Select(pair => $"{pair.Value} {(pair.Key == Agreement.None ? "without a verdict" : Word(pair.Key))}")
        );

    internal static string Word(Agreement verdict) =>
        verdict switch
        {
            Agreement.None => "",
            Agreement.NotComparable => "not comparable",
            Agreement.NotRun => "not run",
            _ => verdict.ToString().ToLowerInvariant(),
        };
}
