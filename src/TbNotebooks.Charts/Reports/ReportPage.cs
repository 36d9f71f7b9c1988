using System.Text;

namespace TbNotebooks;

/// <summary>The page of a report: what must be known first, the totals, the maps, every area, and then how far to trust them.</summary>
internal sealed class ReportPage(Fit fit, ReportText text)
{
    // A map's slider covers as many of the latest years as fit in this many area-years, so that the page stays light.
    private const int MostMapCells = 20_000;
    private const int RankedAreas = 20;

    private readonly Estimate[] byArea = [.. fit.ReportedQuantities.Select(quantity => quantity.ByArea)];
    private readonly Estimate[] totals = [.. fit.ReportedQuantities.Select(quantity => quantity.Total)];

    private Grid Grid => fit.Outline.Grid;

    private Range Latest => (text.ObservedPeriods - 1)..text.ObservedPeriods;

    private string InLatest => Grid.Years.Count == 0 ? "" : $", {Grid.Years[text.ObservedPeriods - 1]}";

    /// <summary>The quantity that a programme would act on.</summary>
    private Estimate Foremost =>
        Array.Find(byArea, estimate => estimate.Name is "untreated" or "standardised_rate") ?? byArea[0];

    public Page Build()
    {
        Page page = new Page(text.Title) { Language = text.Language, Style = Html.Asset("report.css") }.AddHtml(
            Note(text.Scope)
        );
        if (text.Translation is string translation)
        {
            page.AddHtml(Note(translation));
        }

        AddAlerts(page);
        if (byArea.Length > 0)
        {
            page.Heading(text.Phrase("report.all_together") + InLatest)
                .AddHtml(
                    $"<div class=\"cards\">{string.Concat(totals.Select(Card))}</div>{Note(text.Phrase("report.intervals"))}"
                );
            AddTrends(page);
            AddPlaces(page);
            page.Heading(text.Phrase("report.every_area") + InLatest).AddHtml(AreaTable());
        }

        page.AddHtml($"<h2 id=\"reliability\">{Escaped("report.reliability")}</h2>")
            .AddHtml(Html.Banner(fit.Verdict, text.Headline, text.Findings))
            .AddHtml(Note(text.Phrase("report.convergence")));
        if (fit.Warnings.Count > 0)
        {
            page.AddHtml($"<div class=\"tbnb-warning\">{Escaped("report.about_data")}{Html.List(text.Warnings)}</div>");
        }

        return text
            .Method.Aggregate(page.Heading(text.Phrase("report.method")), (written, paragraph) =>
                written.Add(paragraph)
            )
            .Heading(text.Phrase("record.heading"))
            .AddHtml(Record());
    }

    private static string Note(string note) => $"<p class=\"tbnb-note\">{Html.Escape(note)}</p>";

    private static bool IsShare(Estimate estimate) => estimate.Name is "fraction_treated" or "completeness";

    private string Escaped(string kind) => Html.Escape(text.Phrase(kind));

    private string Record()
    {
        IEnumerable<string> rows = new ReportRecord(fit, text.Language).Rows.Select(row =>
            $"<dt>{Html.Escape(row.Label)}</dt><dd>{Html.Escape(row.Value)}</dd>"
        );
        return $"<dl class=\"record\">{string.Concat(rows)}</dl>";
    }

    /// <summary>An estimate as the reader is to see it: translated, with shares in percent.</summary>
    private Estimate Shown(Estimate estimate, Range periods) =>
        estimate.Restated(
            text.Label(estimate),
            IsShare(estimate) ? "%" : text.Unit(estimate),
            IsShare(estimate) ? 100 : 1,
            periods
        );

    private void AddAlerts(Page page)
    {
        void Alert(bool applies, string style, string kind, bool links) =>
            page.AddHtml(
                !applies
                    ? ""
                    : $"<div class=\"{style}\"><strong>{Escaped(kind)}</strong>{(links ? $" <a href=\"#reliability\">{Escaped("alert.details")}</a>" : "")}</div>"
            );

        Alert(fit.Provenance.IsSimulated, "tbnb-warning", "alert.simulated", links: false);
        Alert(!fit.Verdict.Converged, "tbnb-bad", "alert.not_converged", links: true);
        Alert(fit.Verdict.HasConflicts, "tbnb-warning", "alert.conflicts", links: true);
        Alert(fit.Verdict.IntervalsMayBeTooNarrow, "tbnb-warning", "alert.too_narrow", links: true);
        Alert(
            byArea.Any(estimate => estimate.Info.RanksAreAssumed),
            "tbnb-warning",
            "alert.ranks_assumed",
            links: true
        );
        Alert(
            fit.Verdict is { Converged: true, HasConflicts: false, IntervalsMayBeTooNarrow: false }
                && fit.Verdict.Findings.Count + fit.Warnings.Count > 0,
            "tbnb-warning",
            "alert.cautions",
            links: true
        );
    }

    private string Card(Estimate total)
    {
        Estimate shown = Shown(total, Latest);
        (string mean, string range) = text.Numbers(shown.Summaries[0]);
        string headline = IsShare(total) ? Html.Escape(text.Phrase("report.percent", new { number = mean })) : mean;
        string count = "";
        if (total.Name is "incidence" or "untreated" or "unnotified" or "prevalence" or "rate")
        {
            (string people, string peopleRange) = text.Numbers(
                total.Count().Value(year: shown.Grid[0].Year),
                decimals: 0
            );
            string counted = text.Phrase(
                total.Name == "rate" ? "report.events" : "report.people",
                new { number = people, range = peopleRange }
            );
            count = $"<p>{Html.Escape(text.WithPeriod(counted))}</p>";
        }

        return $"<div class=\"card\"><h3>{Html.Escape(shown.Label)}</h3><p><span class=\"headline\">{headline}</span> ({range})</p>"
            + $"{Note(IsShare(total) ? text.Phrase("report.of_new_cases") : shown.Unit)}{count}</div>";
    }

    private void AddTrends(Page page)
    {
        // Prevalence is the same in every year by assumption, so its line would say nothing.
        Estimate[] changing = [.. totals.Where(total => total.Name != "prevalence").Select(total => Shown(total, ..))];
        if (Grid.Periods < 2 || changing.Length == 0)
        {
            return;
        }

        Figure trends = Figure
            .Panels(
                changing.Select(total =>
                    total
                        .Plot()
                        .Titled(total.Label, "")
                        .Axes(x: text.Phrase("report.year"), y: total.Unit)
                        .Change(plot =>
                            plot is Graph graph
                                ? graph with
                                {
                                    Layers = [.. graph.Layers.Select(layer => layer with { Names = null })],
                                }
                                : plot
                        )
                )
            )
            .InColumns(Math.Min(3, changing.Length))
            .WithHeight(280);
        page.Add(text.ObservedPeriods == Grid.Periods ? trends : trends.Titled("", text.Phrase("report.projections")));
    }

    private void AddPlaces(Page page)
    {
        if (Grid.Areas.Count < 2)
        {
            return;
        }

        page.Heading(text.Phrase("report.where"));
        Estimate foremost = Shown(Foremost, Latest);
        if (Grid.Areas.Boundaries is not null)
        {
            Range recent = Math.Max(
                0,
                text.ObservedPeriods - Math.Max(1, MostMapCells / Grid.Areas.Count)
            )..text.ObservedPeriods;
            Figure doubt = Maps.UncertaintyMap(foremost, null, text.Language)
                .Titled(text.Phrase("report.uncertainty", new { label = foremost.Label }) + InLatest);
            page.Add(
                Figure.Panels([
                    .. byArea.Select(estimate =>
                        Shown(estimate, estimate.Name == "prevalence" ? Latest : recent).Map()
                    ),
                    doubt,
                ])
            );
        }

        page.Add(
            (Grid.Areas.Count > RankedAreas ? foremost.Highest(RankedAreas) : foremost)
                .Plot()
                .Titled(
                    (
                        Grid.Areas.Count > RankedAreas
                            ? text.Phrase("report.highest", new { label = foremost.Label, count = RankedAreas })
                            : foremost.Label
                    ) + InLatest,
                    text.Phrase("report.overlap")
                )
        );
    }

    private string AreaTable()
    {
        Estimate[] shown = [.. byArea.Select(estimate => Shown(estimate, Latest))];
        Observation[] observed =
        [
            .. fit.Outline.Observations.Where(observation => observation.Name is "notifications" or "events"),
        ];
        Areas areas = Grid.Areas;
        bool named = !areas.Names.SequenceEqual(areas);
        IReadOnlyList<Summary> order = shown[Array.IndexOf(byArea, Foremost)].Summaries;
        bool IsRough(Summary row) => fit.Health is not null && !ChainVerdict.Mixed(row);

        var rows = new StringBuilder();
        foreach (int area in Enumerable.Range(0, areas.Count).OrderByDescending(area => order[area].Mean))
        {
            rows.Append("<tr>")
                .Append(named ? $"<td>{Html.Escape(areas.Names[area])}</td>" : "")
                .Append("<td>")
                .Append(Html.Escape(areas[area]))
                .Append("</td>");
            foreach (
                double count in observed.Select(observation =>
                    observation.Counts[((text.ObservedPeriods - 1) * areas.Count) + area]
                )
            )
            {
                rows.Append(Cell(count, text.Language.Number(count)));
            }

            foreach (Summary row in shown.Select(estimate => estimate.Summaries[area]))
            {
                (string mean, string range) = text.Numbers(row);
                rows.Append(Cell(row.Mean, $"{(IsRough(row) ? "† " : "")}{mean} <small>({range})</small>"));
            }

            rows.Append("</tr>");
        }

        (string, bool)[] headers =
        [
            (Escaped("report.area"), false),
            .. named ? [(Escaped("report.code"), false)] : Array.Empty<(string, bool)>(),
            .. observed.Select(observation => (Html.Escape(text.Label(observation)), true)),
            .. shown.Select(estimate =>
                (
                    $"{Html.Escape(estimate.Label)}<br><small>{Html.Escape(estimate.Unit)}</small>{Assumed(estimate)}",
                    true
                )
            ),
        ];
        string search = Escaped("report.search");
        return $"<div class=\"areas\">{Html.Marks(fit.Caveats, text.Language)}"
            + $"<input class=\"tbnb-search\" type=\"search\" placeholder=\"{search}\" aria-label=\"{search}\">{HtmlTable.Wrap(headers, rows.ToString(), areas.Count)}</div>"
            + Note(
                text.Phrase("report.sort", new { workbook = Reports.WorkbookName })
                    + (
                        shown.Any(estimate => estimate.Summaries.Any(IsRough))
                            ? $" † {text.Phrase("report.rough")}"
                            : ""
                    )
            );
    }

    private string Assumed(Estimate estimate) =>
        estimate.Info.RanksAreAssumed ? $"<br>{Html.Marks(Caveat.RanksAssumed, text.Language)}" : "";

    private static string Cell(double value, string html) =>
        Words.Plain($"<td class=\"number\" data-value=\"{value:G6}\">{html}</td>");
}
