namespace TbNotebooks.Papers;

/// <summary>Scorecards, and the recovery of a simulated truth, as HTML.</summary>
internal static class ScorecardHtml
{
    // The word carries the verdict; its colour, safe for colour-blind readers, only helps the eye.
    private const string Style = """
        <style>
        .tbnb table.tbnb-score { width: 100%; }
        .tbnb table.tbnb-score td, .tbnb table.tbnb-score th { text-align: left; vertical-align: top; white-space: normal; }
        .tbnb table.tbnb-score small { display: block; opacity: 0.75; }
        .tbnb-verdict { padding: 1px 7px; border-radius: 9px; white-space: nowrap; background: #e6e6e6; color: #333; }
        .tbnb-verdict.agrees { background: #d3e9f7; color: #04476e; }
        .tbnb-verdict.disagrees { background: #fbdcc4; color: #7a3300; font-weight: 600; }
        </style>
        """;

    private const string Key =
        "Reproduced or differs: from the paper's own inputs or tables. Consistent or inconsistent: from real inputs that are not exactly the paper's. "
        + "Not comparable: an input is not public, or was simulated. Not run: it needs a longer run. Near its edge: another seed could change the verdict. Brackets hold 95% intervals. The rule is in docs/scorecard.md.";

    public static string Banner(string message) =>
        $"""<div class="tbnb"><p class="tbnb-warning">{Html.Escape(message)}</p></div>""";

    /// <summary>One row for each paper: the figure that stands for it.</summary>
    public static string Headlines(IEnumerable<Scorecard> cards) =>
        Style
        + Table(
            from card in cards
            from row in card.Rows
            where row.IsHeadline
            select row with
            {
                Where = card.Citation,
            }
        );

    public static string Of(Scorecard card) =>
        string.Concat([
            Style,
            .. card.Caveats.Select(Banner),
            $"""<div class="tbnb"><h3>Scorecard: {Html.Escape(card.Citation)}</h3>""",
            .. Scorecard
                .Parts(card.Rows)
                .Select(part =>
                    $"<p><b>{Html.Escape(part.Heading)}:</b> {Scorecard.Tally(part.Rows)}.</p>{Table(part.Rows)}"
                ),
            $"""<p class="tbnb-note">{Html.Escape(Key)}</p></div>""",
            card.Recovery is null ? "" : Of(card.Recovery),
        ]);

    public static string Of(Recovery recovery) =>
        string.Concat(
            $"""<div class="tbnb"><h3>Recovery of the simulated truth</h3>{Html.Marks(Caveat.NotConverged.If(!recovery.Converged))}""",
            """<p class="tbnb-note">Coverage is the share of cells whose 95% interval holds the truth. Cells share parameters, so in one simulation it can be well above or below 0.95.</p></div>""",
            Html.Of(recovery.Estimates()),
            Html.Of(recovery.Parameters())
        );

    private static string Table(IEnumerable<Score> rows) =>
        $"""
            <table class="tbnb-score"><thead><tr><th>Figure</th><th>Where</th><th>Published</th><th>Ours</th><th>Verdict</th></tr></thead>
            <tbody>{string.Join('\n', rows.Select(Row))}</tbody></table>
            """;

    private static string Row(Score row)
    {
        string tone = row.Verdict switch
        {
            Agreement.Reproduced or Agreement.Consistent => " agrees",
            Agreement.Differs or Agreement.Inconsistent => " disagrees",
            _ => "",
        };
        string remark =
            row.IsRepeat ? "counted in another row"
            : row.IsNearEdge ? "near its edge"
            : "";
        return $"<tr><td>{Html.Escape(row.Figure)}<small>{Html.Escape(row.Note)}</small></td><td>{Html.Escape(row.Where)}</td><td>{Html.Escape(row.Published)}</td><td>{Html.Escape(row.Ours)}</td>"
            + (
                row.Verdict == Agreement.None
                    ? "<td></td></tr>"
                    : $"""<td><span class="tbnb-verdict{tone}">{Scorecard.Word(row.Verdict)}</span><small>{remark}</small></td></tr>"""
            );
    }
}
