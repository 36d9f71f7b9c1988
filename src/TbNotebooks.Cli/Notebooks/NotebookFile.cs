using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive.Documents;

namespace TbNotebooks.Cli;

/// <summary>One cell, with the outputs of this run.</summary>
/// <param name="Kind"><c>code</c>, <c>markdown</c> or <c>raw</c>.</param>
/// <param name="Source">Its text.</param>
/// <param name="Language">The kernel that a code cell asks for.</param>
/// <param name="Original">The cell as its file had it, so that its id, tags and attachments survive.</param>
internal sealed record NotebookCell(string Kind, string Source, string Language, JsonObject Original)
{
    public bool IsCode => Kind == "code";

    /// <summary>Whether its tags say that it draws one of its paper's main figures.</summary>
    public bool IsMain =>
        Original["metadata"]?["tags"] is JsonArray tags && tags.Any(tag => tag?.ToString() == "main-figure");

    public List<CellOutput> Outputs { get; } = [];

    /// <summary>Its place in the run; null if it was not reached.</summary>
    public int? Count { get; set; }
}

/// <summary>A notebook, read from <c>.ipynb</c> or <c>.dib</c>, and written as <c>.ipynb</c>.</summary>
internal sealed record NotebookFile(string Path, IReadOnlyList<NotebookCell> Cells, JsonObject Metadata)
{
    private const string CSharp = "csharp";

    private static readonly string[] OtherLanguages =
    [
        "html",
        "fsharp",
        "f#",
        "pwsh",
        "powershell",
        "javascript",
        "js",
        "mermaid",
        "sql",
        "kql",
        "http",
        "python",
        "r",
    ];

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>Its first heading.</summary>
    public string Title =>
        Cells
            .Where(cell => cell.Kind == "markdown")
            .SelectMany(cell => cell.Source.Split('\n'))
            .FirstOrDefault(line => line.StartsWith("# ", StringComparison.Ordinal))
            ?[2..].Trim()
        ?? Name;

    public static NotebookFile Read(string path)
    {
        string extension = System.IO.Path.GetExtension(path).ToLowerInvariant();
        if (!File.Exists(path) || extension is not (".ipynb" or ".dib"))
        {
            throw InputException.At(
                path,
                null,
                null,
                File.Exists(path) ? "this is not a notebook." : "there is no such file.",
                "Give the path of an .ipynb or .dib file."
            );
        }

        NotebookFile notebook;
        try
        {
            string text = InputFile.ReadText(
                path,
                new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true)
            );
            notebook = extension == ".dib" ? FromDib(path, text) : FromJupyter(path, text);
        }
        catch (DecoderFallbackException fault)
        {
            throw InputException.At(
                path,
                null,
                null,
                "the notebook is not in UTF-8, so its accents would be misread.",
                "Save it as UTF-8.",
                fault
            );
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            throw InputException.At(
                path,
                (int?)(fault as JsonException)?.LineNumber + 1,
                null,
                "the notebook is damaged, or in a format older than version 4.",
                "Open it in Jupyter or VS Code, and save it again.",
                fault
            );
        }

        foreach (
            (int index, NotebookCell cell) in notebook
                .Cells.Index()
                .Where(pair => pair.Item.IsCode && pair.Item.Language is not (CSharp or "html"))
        )
        {
            throw InputException.At(
                path,
                null,
                null,
                $"cell {index + 1} is in {cell.Language}, and tbnb runs only C# and HTML cells.",
                "Run this notebook in Jupyter or VS Code."
            );
        }

        return notebook;
    }

    public string ToJupyterJson()
    {
        var metadata = (JsonObject)Metadata.DeepClone();
        metadata["kernelspec"] ??= new JsonObject
        {
            ["display_name"] = ".NET (C#)",
            ["language"] = "C#",
            ["name"] = ".net-csharp",
        };
        var notebook = new JsonObject
        {
            ["cells"] = new JsonArray([.. Cells.Select(ToJson)]),
            ["metadata"] = metadata,
            ["nbformat"] = 4,
            ["nbformat_minor"] = 5,
        };
        return notebook.ToJsonString(Json.Options) + "\n";
    }

    private static JsonNode ToJson(NotebookCell cell, int index)
    {
        var json = (JsonObject)cell.Original.DeepClone();
        json["cell_type"] = cell.Kind;
        json["id"] ??= $"tbnb-{index + 1}";
        json["metadata"] ??= new JsonObject();
        json["source"] ??= cell.Language == "html" ? $"#!html\n{cell.Source}" : cell.Source;
        if (cell.IsCode)
        {
            json["execution_count"] = cell.Count;
            json["outputs"] = new JsonArray([.. cell.Outputs.Select(output => output.ToJson(cell.Count))]);
        }

        return json;
    }

    private static NotebookFile FromJupyter(string path, string text)
    {
        JsonNode? root = JsonNode.Parse(text);
        JsonObject metadata = root?["metadata"]?.AsObject() ?? [];
        string usual = (string?)metadata["kernelspec"]?["language"] ?? CSharp;
        NotebookCell Cell(JsonNode? cell) =>
            new(
                (string?)cell?["cell_type"] ?? throw new JsonException("A cell has no type."),
                cell!["source"] is JsonArray lines
                    ? string.Concat(lines.Select(line => (string?)line))
                    : (string?)cell["source"] ?? "",
                Canonical(
                    (string?)cell["metadata"]?["polyglot_notebook"]?["kernelName"]
                        ?? (string?)cell["metadata"]?["dotnet_interactive"]?["language"]
                        ?? usual
                ),
                cell.AsObject()
            );
        return new NotebookFile(
            path,
            [.. (root?["cells"]?.AsArray() ?? throw new JsonException("There are no cells.")).Select(Cell)],
            metadata
        );
    }

    private static NotebookFile FromDib(string path, string text)
    {
        KernelInfoCollection kernels =
        [
            new(CSharp, aliases: ["c#", "C#"]),
            .. OtherLanguages.Select(name => new KernelInfo(name)),
        ];
        kernels.DefaultKernelName = CSharp;

        // The parser misses a cell's first line if spaces follow it, and knows no bare carriage return.
        string tidy = string.Join(
            '\n',
            text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None)
                .Select(line => line.StartsWith("#!", StringComparison.Ordinal) ? line.TrimEnd() : line)
        );
        return new NotebookFile(
            path,
            [
                .. CodeSubmission
                    .Parse(tidy, kernels)
                    .Elements.Select(cell => new NotebookCell(
                        cell.KernelName == "markdown" ? "markdown" : "code",
                        cell.Contents,
                        Canonical(cell.KernelName ?? CSharp),
                        []
                    )),
            ],
            []
        );
    }

    private static string Canonical(string language) => language is "C#" or "c#" ? CSharp : language;
}
