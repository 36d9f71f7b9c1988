using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Markdig.Syntax;

namespace TbNotebooks.Cli;

/// <summary>Fills in a lesson's exercises from a Markdown file, so that its text need not be kept twice.</summary>
internal static partial class Solutions
{
    /// <summary>The lesson with each exercise's cell replaced by the block of code that has the same first line.</summary>
    public static NotebookFile Fill(NotebookFile lesson, string path)
    {
        if (!File.Exists(path))
        {
            throw InputException.At(
                path,
                null,
                null,
                "there is no such file.",
                "Give a Markdown file of solutions, such as the workshop's solutions.md."
            );
        }

        if (lesson.Cells.All(cell => Exercise(cell) is null))
        {
            throw InputException.At(
                lesson.Path,
                null,
                null,
                "no cell begins with a line such as '// Exercise 1.1'.",
                "Leave out --solutions."
            );
        }

        ILookup<string?, string> blocks = Markdig
            .Markdown.Parse(InputFile.ReadText(path))
            .Descendants<FencedCodeBlock>()
            .Select(block => block.Lines.ToString())
            .ToLookup(Exercise);
        NotebookCell Solved(NotebookCell cell, string exercise)
        {
            string solution = blocks[exercise].ToArray() is [string only]
                ? only
                : throw InputException.At(
                    path,
                    null,
                    null,
                    $"{blocks[exercise].Count()} blocks of code begin with '// Exercise {exercise}'.",
                    "Give each exercise one."
                );
            var original = (JsonObject)cell.Original.DeepClone();
            original["source"] = solution;
            return new NotebookCell(cell.Kind, solution, cell.Language, original);
        }

        return lesson with
        {
            Cells = [.. lesson.Cells.Select(cell => Exercise(cell) is string exercise ? Solved(cell, exercise) : cell)],
        };
    }

    private static string? Exercise(NotebookCell cell) => cell.IsCode ? Exercise(cell.Source) : null;

    private static string? Exercise(string code) =>
        FirstLine().Match(code) is { Success: true } match ? match.Groups[1].Value : null;

    [GeneratedRegex(@"\A\s*// Exercise (\S+)")]
    private static partial Regex FirstLine();
}
