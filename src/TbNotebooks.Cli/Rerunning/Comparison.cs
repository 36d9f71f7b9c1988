namespace TbNotebooks.Cli;

/// <summary>How a rerun stands to a result, from best to worst.</summary>
internal enum Agreement
{
    Exact,
    WithinError,
    Undecided,
    Differs,
}

/// <summary>A result set beside its rerun.</summary>
/// <param name="Agreement">The finding.</param>
/// <param name="Text">The finding in words.</param>
internal sealed record Comparison(Agreement Agreement, string Text)
{
    private const int MostShown = 5;
    private const double RoundingInSds = 0.001;

    // The recorded spread sets the tolerance, so one that has blown up would excuse any mean.
    private const double MostSdRatio = 3;

    /// <param name="recorded">The result's rows.</param>
    /// <param name="recordedDraws">How many draws they summarise.</param>
    /// <param name="rerun">The new fit.</param>
    public static Comparison Of(IReadOnlyDictionary<string, Summary> recorded, int recordedDraws, Fit rerun)
    {
        Row[] rows =
        [
            .. rerun.Parameters.Select(parameter => new Row(parameter.Name, parameter.Summary, parameter.Draws)),
            .. rerun.Reported.SelectMany(estimate =>
                estimate.Summaries.Select(
                    (summary, cell) =>
                        new Row(RecordedRows.NameOf(estimate.Name, estimate.Grid[cell]), summary, () =>
                            estimate.DrawsOf(cell)
                        )
                )
            ),
        ];
        string[] names = [.. rows.Select(row => row.Name)];
        if (
            recorded
                .Keys.Except(names)
                .Select(name => $"{name} (not in the rerun)")
                .Concat(names.Except(recorded.Keys).Select(name => $"{name} (not in the result)"))
                .ToArray()
            is [_, ..] unmatched
        )
        {
            return new(
                Agreement.Differs,
                $"DIFFERS: the two do not have the same rows: {Words.List(unmatched, MostShown)}."
            );
        }

        if (rows.All(row => AsWritten(recorded[row.Name]) == AsWritten(row.Summary)))
        {
            return new(
                Agreement.Exact,
                Words.Plain(
                    $"Agrees exactly: all {rows.Length:N0} estimates and parameters match in every digit written."
                )
            );
        }

        // Other draws would change every row. Where most are the same, chance explains nothing beyond rounding.
        Row[] varying = [.. rows.Where(row => row.Summary.Sd > 0)];
        if (
            varying.Count(row => AsWritten(recorded[row.Name]) == AsWritten(row.Summary)) > varying.Length / 2
            && rows.SelectMany(row => Altered(row.Name, recorded[row.Name], row.Summary)).ToArray() is [_, ..] altered
        )
        {
            return new(
                Agreement.Differs,
                $"DIFFERS: most rows match in every digit, so the draws are the same, yet these figures are not:{Worst(altered)}"
            );
        }

        Summary Sized(Summary summary, int draws) =>
            rerun.Statistics is null ? summary with { Rhat = 1, EssBulk = draws, EssTail = draws } : summary;
        ILookup<bool, MonteCarloGap> byMixing = (
            from row in rows
            let pair = (First: Sized(recorded[row.Name], recordedDraws), Second: Sized(row.Summary, rerun.DrawCount))
            from gap in MonteCarloGap.Of(row.Name, pair.First, pair.Second, row.Draws())
            orderby gap.Chance, gap.Size descending
            select (
                Mixed: ChainVerdict.Mixed(pair.First)
                    && ChainVerdict.Mixed(pair.Second)
                    && pair.First.Sd <= MostSdRatio * pair.Second.Sd,
                Gap: gap
            )
        ).ToLookup(figure => figure.Mixed, figure => figure.Gap);
        MonteCarloGap[] sound = [.. byMixing[true]];
        MonteCarloGap[] rough = [.. byMixing[false]];
        int figures = sound.Length + rough.Length;
        return sound.Where(gap => gap.IsBeyondChance(figures)).ToArray() is [_, ..] beyond
                ? new(
                    Agreement.Differs,
                    Words.Plain(
                        $"DIFFERS: {beyond.Length:N0} of {figures:N0} means and limits are further apart than Monte Carlo error explains. The worst:{Worst(beyond)}"
                    )
                )
            : rough.Length > 0
                ? new(
                    Agreement.Undecided,
                    Words.Plain(
                        $"CANNOT TELL: the match is not exact, and {rough.Length:N0} of {figures:N0} means and limits rest on draws that are too few, have not mixed or are spread far more widely than the rerun's, so their Monte Carlo error is unknown. "
                    )
                        + $"{(sound.Length > 0 ? "The rest agree. " : "")}Fit again with more draws. The furthest apart:{Worst(rough)}"
                )
            : new(
                Agreement.WithinError,
                Words.Plain(
                    $"Agrees within Monte Carlo error, in all {figures:N0} means and limits. The furthest apart is {sound[0]}."
                )
            );
    }

    private static string Worst<T>(IEnumerable<T> figures) =>
        string.Concat(figures.Take(MostShown).Select(figure => $"\n- {figure}"));

    private static IEnumerable<string> Altered(string name, Summary recorded, Summary rerun) =>
        from figure in new (string Name, Func<Summary, double> Of)[]
        {
            ("mean", row => row.Mean),
            ("sd", row => row.Sd),
            ("lower limit", row => row.Lower),
            ("upper limit", row => row.Upper),
        }
        let pair = (Before: figure.Of(recorded), Now: figure.Of(rerun))
        where
            !pair.Before.Equals(pair.Now)
            && !(
                Math.Abs(pair.Before - pair.Now)
                <= (RoundingInSds * rerun.Sd) + (MonteCarloGap.Rounding * Math.Abs(pair.Now))
            )
        select Words.Plain($"{name}, {figure.Name}: {pair.Before:G7} recorded, {pair.Now:G7} now");

    private static string AsWritten(Summary row) =>
        Words.Plain($"{row.Mean:G7} {row.Sd:G7} {row.Lower:G7} {row.Upper:G7} {row.Rhat:G7} {row.EssBulk:G7}");

    private sealed record Row(string Name, Summary Summary, Func<double[]> Draws);
}
