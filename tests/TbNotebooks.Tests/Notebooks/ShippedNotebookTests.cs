using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive.Documents;
using TbNotebooks.Cli;

namespace TbNotebooks.Tests;

public sealed class ShippedNotebookTests
{
    private static readonly string Folder = Path.Combine(Shared.Repository, "notebooks");

    public static TheoryData<string> Notebooks { get; } =
    [
        .. new[] { Folder, Path.Combine(Folder, "workshop") }
            .SelectMany(folder => Directory.GetFiles(folder, "*.ipynb"))
            .Select(path => Path.GetRelativePath(Folder, path))
            .Order(),
    ];

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void It_asks_for_this_version_and_holds_no_outputs(string name)
    {
        var notebook = NotebookFile.Read(Path.Combine(Folder, name));

        Assert.Contains(
            $"#r \"nuget: TbNotebooks.Interactive, {Product.Version}\"",
            notebook.Cells.First(cell => cell.IsCode).Source
        );
        Assert.All(notebook.Cells, cell => Assert.Empty(cell.Original["outputs"]?.AsArray() ?? []));
        Assert.Distinct(notebook.Cells.Select(cell => (string?)cell.Original["id"]));
    }

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void It_has_what_Jupyter_and_Polyglot_Notebooks_look_for(string name)
    {
        var notebook = NotebookFile.Read(Path.Combine(Folder, name));
        JsonNode kernels = notebook.Metadata["polyglot_notebook"]!["kernelInfo"]!;

        // Jupyter picks its kernel by this name, and Polyglot Notebooks claims a file whose name begins with ".net-".
        Assert.Equal(".net-csharp", (string?)notebook.Metadata["kernelspec"]!["name"]);
        Assert.Equal(
            ("csharp", "csharp"),
            ((string?)kernels["defaultKernelName"], (string?)kernels["items"]![0]!["name"])
        );

        // It runs cells of its own language alone, and rewrites any that lacks that or a kernel's name.
        Assert.All(notebook.Cells.Where(cell => cell.IsCode).Select(cell => cell.Original["metadata"]!), metadata =>
            Assert.Equal(
                ("polyglot-notebook", "csharp"),
                ((string?)metadata["vscode"]?["languageId"], (string?)metadata["polyglot_notebook"]?["kernelName"])
            )
        );
    }

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void Dotnet_Interactives_own_parser_reads_the_same_cells(string name)
    {
        string path = Path.Combine(Folder, name);

        InteractiveDocument document = Microsoft.DotNet.Interactive.Documents.Jupyter.Notebook.Parse(
            File.ReadAllText(path)
        );

        Assert.Equal(
            NotebookFile.Read(path).Cells.Select(cell => (cell.IsCode ? "csharp" : "markdown", cell.Source)),
            document.Elements.Select(cell => (cell.KernelName, cell.Contents.ReplaceLineEndings("\n")))
        );
    }
}
