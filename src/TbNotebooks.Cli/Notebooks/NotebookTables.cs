using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;
using TbNotebooks.Papers;

namespace TbNotebooks.Cli;

/// <summary>Every table that a notebook showed, as CSV files that are numbered in order and named after their headings.</summary>
internal static partial class NotebookTables
{
    private const int LongestName = 50;

    public static string FolderOf(NotebookFile notebook) => $"{notebook.Name}-tables";

    public static void Save(NotebookFile notebook, string results)
    {
        string folder = Path.Combine(results, FolderOf(notebook));
        string[] earlier = Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
        AtomicFolder.Write(
            folder,
            staging =>
            {
                foreach ((int index, (string heading, Table table)) in Shown(notebook).Index())
                {
                    table.Save(Path.Combine(staging, Words.Plain($"{index + 1:00}-{Slug(heading)}.csv")));
                }
            },
            superseded: earlier.Where(path => OwnName().IsMatch(Path.GetFileName(path)))
        );
    }

    private static IEnumerable<(string Heading, Table Table)> Shown(NotebookFile notebook)
    {
        string heading = notebook.Title;
        foreach (NotebookCell cell in notebook.Cells)
        {
            if (cell.Kind == "markdown" && Heading().Matches(cell.Source) is [.., Match last])
            {
                heading = last.Groups[1].Value;
            }

            foreach (Table table in cell.Outputs.OfType<DisplayOutput>().SelectMany(output => TablesIn(output.Value)))
            {
                yield return (heading, table);
            }
        }
    }

    private static IEnumerable<Table> TablesIn(object? shown) =>
        shown is Table table ? [table] : FramesIn(shown).Select(frame => Table.From(frame));

    private static DataFrame[] FramesIn(object? shown) =>
        shown switch
        {
            DataFrame frame => [frame],
            Fit fit => [fit.Summary()],
            FitsBySex fits => [fits.Male.Summary(), fits.Female.Summary()],
            Estimate estimate => [estimate.Summary()],
            AreaValues values => [values.Summary()],
            IFinding finding => [finding.Summary()],
            Recovery recovery => [recovery.Estimates(), recovery.Parameters()],
            Scorecard card => [card.Summary(), .. FramesIn(card.Recovery)],
            _ => [],
        };

    private static string Slug(string heading)
    {
        string slug = NotLetters().Replace(heading.ToLowerInvariant(), "-").Trim('-');
        return slug[..Math.Min(LongestName, slug.Length)].TrimEnd('-');
    }

    [GeneratedRegex(@"^#+ (?:\d+\. )?(.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotLetters();

    [GeneratedRegex(@"^\d\d+-[a-z0-9-]*\.csv$")]
    private static partial Regex OwnName();
}
