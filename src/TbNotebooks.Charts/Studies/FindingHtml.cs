namespace TbNotebooks;

/// <summary>How the results of studies display.</summary>
internal static class FindingHtml
{
    public static IEnumerable<Type> Types =>
        typeof(IFinding).Assembly.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(IFinding)));

    public static string Of(IFinding finding) => Of(finding.ToString()!) + HtmlTable.Of(finding.Summary());

    /// <summary>The first line is the finding, and any others are warnings.</summary>
    public static string Of(string text)
    {
        string[] lines = text.Split('\n');
        return $"<p>{Html.Escape(lines[0])}</p>"
            + string.Concat(lines[1..].Select(line => $"<div class=\"tbnb-warning\">{Html.Escape(line)}</div>"));
    }
}
