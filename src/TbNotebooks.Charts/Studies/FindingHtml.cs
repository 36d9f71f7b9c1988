namespace TbNotebooks;

/// <summary>How the results of studies display.</summary>
internal static class FindingHtml
{
    public static IEnumerable<Type> Types => typeof(IFinding).Assembly.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(IFinding)));

    public static string Of(IFinding finding)
    {
        string[] lines = finding.ToString()!.Split('\n');
        return $"<p>{Html.Escape(lines[0])}</p>" + string.Concat(lines[1..].Select(line => $"<div class=\"tbnb-warning\">{Html.Escape(line)}</div>")) + HtmlTable.Of(finding.Summary());
    }
}
