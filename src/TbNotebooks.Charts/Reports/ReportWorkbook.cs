using ClosedXML.Excel;

namespace TbNotebooks;

/// <summary>A report's spreadsheet: a sheet for each quantity, and one on how they were made.</summary>
internal static class ReportWorkbook
{
    // Excel's limits are 1,048,576 rows a sheet and 31 letters a name.
    private const int MostRows = 1_000_000;
    private const int LongestName = 27;

    public static void Write(Stream stream, Fit fit, ReportText text)
    {
        using var book = new XLWorkbook();
        foreach ((Estimate byArea, Estimate total) in fit.ReportedQuantities)
        {
            IEnumerable<(Estimate, int)> rows = new[] { total, byArea }.SelectMany(estimate =>
                SummaryColumns.AreaByArea(estimate.Grid).Select(cell => (estimate, cell))
            );
            foreach ((Estimate, int)[] part in rows.Chunk(MostRows))
            {
                Fill(AddSheet(book, text.Label(byArea)), part, fit, text);
            }
        }

        string[] about =
        [
            text.Title,
            text.Scope,
            .. text.Translation is string translation ? [translation] : Array.Empty<string>(),
            .. fit.Provenance.IsSimulated ? [text.Phrase("alert.simulated")] : Array.Empty<string>(),
            text.Headline,
            .. text.Findings,
            .. text.Warnings,
            text.Phrase("report.intervals"),
            .. text.Method,
            .. new ReportRecord(fit, text.Language).Rows.Select(row =>
                text.Phrase("record.row", new { label = row.Label, value = row.Value })
            ),
        ];
        IXLWorksheet notes = AddSheet(book, text.Phrase("workbook.about"));
        foreach ((int index, string line) in about.Index())
        {
            SetText(notes.Cell(index + 1, 1), line);
        }

        notes.Column(1).Width = 120;
        notes.Column(1).Style.Alignment.WrapText = true;
        notes.Cell(1, 1).Style.Font.Bold = true;
        book.SaveAs(stream);
    }

    private static IXLWorksheet AddSheet(XLWorkbook book, string label)
    {
        string name = string.Concat(
                label.Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-').Take(LongestName)
            )
            .Trim();
        return book.AddWorksheet(
            name.Length == 0 || book.Worksheets.Contains(name) ? $"{name} {book.Worksheets.Count + 1}" : name
        );
    }

    private static void Fill(IXLWorksheet sheet, (Estimate Estimate, int Cell)[] rows, Fit fit, ReportText text)
    {
        Estimate first = rows[0].Estimate;
        (string Heading, int Width, string Format)[] columns =
        [
            (text.Phrase("report.code"), 12, "@"),
            (text.Phrase("report.area"), 28, "@"),
            (text.Phrase("report.year"), 8, "0"),
            (text.Phrase("workbook.mean"), 12, "#,##0.000"),
            (text.Phrase("workbook.lower"), 14, "#,##0.000"),
            (text.Phrase("workbook.upper"), 14, "#,##0.000"),
            (text.Phrase("workbook.unit"), 24, "@"),
            (text.Phrase("workbook.cautions"), 40, "@"),
        ];
        foreach ((int index, (string heading, int width, string format)) in columns.Index())
        {
            sheet.Column(index + 1).Width = width;
            sheet.Column(index + 1).Style.NumberFormat.Format = format;
            sheet.Cell(1, index + 1).SetValue(heading).Style.Font.Bold = true;
        }

        int? lastYear = fit.LastDataYear;

        // A sheet's name is too short for a range of ages.
        string unit = text.WithAges(text.Unit(first), first);
        foreach ((int index, (Estimate estimate, int cell)) in rows.Index())
        {
            int row = index + 2;
            Cell place = estimate.Grid[cell];
            Summary summary = estimate.Summaries[cell];
            SetText(sheet.Cell(row, 1), place.Area);
            SetText(
                sheet.Cell(row, 2),
                place.Area == AreaCodes.Total
                    ? text.Phrase("workbook.all_areas")
                    : estimate.Grid.Areas.Names[cell % estimate.Grid.Areas.Count]
            );
            foreach (
                (int offset, double value) in new[]
                {
                    place.Year ?? double.NaN,
                    summary.Mean,
                    summary.Lower,
                    summary.Upper,
                }
                    .Index()
                    .Where(number => double.IsFinite(number.Item))
            )
            {
                sheet.Cell(row, 3 + offset).Value = value;
            }

            SetText(sheet.Cell(row, 7), unit);
            IEnumerable<string> caveats = text.Language.Badges(estimate.Info.Caveats);
            IEnumerable<string> cautions =
                place.Year > lastYear ? caveats.Append(text.Phrase("workbook.projection")) : caveats;
            SetText(
                sheet.Cell(row, 8),
                string.Join(
                    "; ",
                    fit.Health is null || ChainVerdict.Mixed(summary)
                        ? cautions
                        : cautions.Append(text.Phrase("workbook.unmixed"))
                )
            );
        }

        sheet.SheetView.FreezeRows(1);
        sheet.Range(1, 1, rows.Length + 1, columns.Length).SetAutoFilter();
    }

    /// <summary>
    /// Text is never evaluated on opening. A leading apostrophe, which ClosedXML turns into Excel's hidden prefix, keeps it text
    /// when the cell is edited too, and keeps an apostrophe of the text's own.
    /// </summary>
    private static void SetText(IXLCell cell, string text)
    {
        if (text.Length > 0)
        {
            cell.Value = text[0] is '=' or '+' or '-' or '@' or '\'' ? $"'{text}" : text;
        }
    }
}
