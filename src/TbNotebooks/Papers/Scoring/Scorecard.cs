using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>A paper's published figures, each beside ours with a verdict.</summary>
public sealed class Scorecard
{
    internal Scorecard(string paper, string citation, IReadOnlyList<Score> rows, Recovery? recovery)
    {
        Paper = paper;
        Citation = citation;
        Rows = rows;
        Recovery = recovery;
    }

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
    public override string ToString() => string.Join('\n', [$"{Citation}. {TallyByBasis(Rows)}", .. Caveats]);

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
            Frames.Text("note", rows.Select(row => row.Score.Note)),
            Frames.Text("from_a_fit", rows.Select(row => YesOrNo(row.Score.IsFromFit))),
            Frames.Text("near_edge", rows.Select(row => YesOrNo(row.Score.IsNearEdge))),
            Frames.Text("repeat", rows.Select(row => YesOrNo(row.Score.IsRepeat)))
        );
    }

    /// <summary>The rows of each basis, under its heading.</summary>
    internal static IEnumerable<(string Heading, Score[] Rows)> Parts(IEnumerable<Score> rows) =>
        from row in rows
        group row by row.Basis into part
        orderby part.Key
        select (Heading(part.Key), part.ToArray());

    internal static string TallyByBasis(IEnumerable<Score> rows) =>
        string.Join(' ', Parts(rows).Select(part => $"{part.Heading}: {Tally(part.Rows)}."));

    /// <summary>"12 consistent, 3 not comparable". A figure that is printed twice counts once.</summary>
    internal static string Tally(IEnumerable<Score> rows) =>
        rows.All(row => row.IsRepeat)
            ? "only figures that are counted elsewhere"
            : string.Join(
                ", ",
                rows.Where(row => !row.IsRepeat)
                    .CountBy(row => row.Verdict)
                    .OrderBy(pair => pair.Key)
                    .Select(pair =>
                        $"{pair.Value} {(pair.Key == Agreement.None ? "without a verdict" : Word(pair.Key))}"
                    )
            );

    internal static string Word(Agreement verdict) =>
        verdict switch
        {
            Agreement.None => "",
            Agreement.NotComparable => "not comparable",
            Agreement.NotRun => "not run",
            _ => verdict.ToString().ToLowerInvariant(),
        };

    private static string Heading(Basis basis) =>
        basis switch
        {
            Basis.Fit => "Results of a fit",
            Basis.Inputs => "Arithmetic on input data",
            _ => "Arithmetic on the paper's printed tables",
        };

    private static string YesOrNo(bool holds) => holds ? "yes" : "no";
}
