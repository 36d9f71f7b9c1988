namespace TbNotebooks;

/// <summary>A fit, written up for a programme manager.</summary>
public static class Reports
{
    internal const string PageName = "report.html";
    internal const string WorkbookName = "estimates.xlsx";

    /// <summary>Writes <c>report.html</c>, which opens with no network, and <c>estimates.xlsx</c> into a folder: both or neither.</summary>
    /// <returns>The path of the page.</returns>
    public static string SaveReport(this Fit fit, string folder, Language language = Language.English)
    {
        AtomicFolder.Write(folder, staging => Write(fit, staging, language));
        return Path.Combine(folder, PageName);
    }

    internal static void Write(Fit fit, string folder, Language language)
    {
        var text = new ReportText(fit, language);
        new ReportPage(fit, text).Build().Save(Path.Combine(folder, PageName));
        AtomicFile.Write(Path.Combine(folder, WorkbookName), stream => ReportWorkbook.Write(stream, fit, text));
    }
}
