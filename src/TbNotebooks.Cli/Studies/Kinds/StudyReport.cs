using Microsoft.Data.Analysis;

namespace TbNotebooks.Cli;

/// <summary>What a study found.</summary>
/// <param name="Text">The finding in words.</param>
/// <param name="Converged">Whether every fit behind it converged.</param>
/// <param name="Page">The file to open.</param>
/// <param name="Write">Writes its files into a folder.</param>
internal sealed record StudyReport(string Text, bool Converged, string Page, Action<string> Write)
{
    /// <summary>A page, and a CSV file for each table.</summary>
    /// <param name="title">The page's title.</param>
    /// <param name="text">The finding, then a line for each warning.</param>
    /// <param name="converged">Whether every fit behind it converged.</param>
    /// <param name="figure">Makes its figure, if it has one.</param>
    /// <param name="tables">Each with a name.</param>
    public static StudyReport Of(
        string title,
        string text,
        bool converged,
        Func<Figure>? figure,
        params (string Name, DataFrame Rows)[] tables
    ) => new(text, converged, Reports.PageName, folder =>
        {
            Page page = new Page(title).AddHtml(FindingHtml.Of(text));
            if (figure is not null)
            {
                page.Add(figure());
            }

            foreach ((string name, DataFrame rows) in tables)
            {
                AtomicFile.WriteText(Path.Combine(folder, $"{name}.csv"), writer =>
                    Csv.Write(writer, Fit.Rounded(rows))
                );
                page.Heading($"{name}.csv").Add(rows);
            }

            page.Save(Path.Combine(folder, Reports.PageName));
        });
}
