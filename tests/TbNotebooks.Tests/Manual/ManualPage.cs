using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace TbNotebooks.Tests.Manual;

/// <summary>A Markdown page, by its path from the top of the checkout. With <c>#heading</c> after the path, one section of it.</summary>
internal sealed partial class ManualPage(string name)
{
    private static readonly MarkdownPipeline GitHub = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    public static IReadOnlyList<ManualPage> All { get; } =
    [
        new("README.md"),
        new("notebooks/workshop/README.md"),
        .. Directory
            .GetFiles(Path.Combine(Shared.Repository, "docs"), "*.md", SearchOption.AllDirectories)
            .Order()
            .Select(At),
    ];

    public string Name => name;

    public string Text { get; } = Read(name.Split('#'));

    public IEnumerable<ManualPage> Sections =>
        Find<HeadingBlock>()
            .Where(heading => heading.Level == 2)
            .Select(heading => new ManualPage($"{name}#{heading.GetAttributes().Id}"));

    public IEnumerable<string> Anchors => Find<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    /// <summary>Its links within the checkout: the full path, and the anchor if there is one.</summary>
    public IEnumerable<(string File, string Anchor)> Links =>
        from link in Find<LinkInline>()
        where !link.Url.Contains("://", StringComparison.Ordinal)
        let parts = link.Url.Split('#')
        select (
            Path.GetFullPath(Path.Combine(Shared.Repository, name, parts[0].Length == 0 ? "" : "..", parts[0])),
            parts.ElementAtOrDefault(1)
        );

    public IEnumerable<string> InlineCode => Find<CodeInline>().Select(code => code.Content);

    public IEnumerable<string> Cells => Blocks("csharp");

    public IEnumerable<string> ShellLines => Blocks("sh").SelectMany(block => block.Split('\n'));

    /// <summary>The arguments of each line that calls <c>tbnb</c>.</summary>
    public IEnumerable<string[]> Commands =>
        from block in Blocks("sh", "")
        from line in block.Split('\n')
        let call = Call().Match(line)
        where call.Success
        select Word().Matches(call.Groups["arguments"].Value).Select(word => word.Value.Trim('"')).ToArray();

    public static ManualPage At(string path) => new(Path.GetRelativePath(Shared.Repository, path).Replace('\\', '/'));

    private static string Read(string[] pathAndHeading)
    {
        string text = File.ReadAllText(Path.Combine(Shared.Repository, pathAndHeading[0]));
        if (pathAndHeading is not [_, string id])
        {
            return text;
        }

        int[] starts =
        [
            .. Markdown
                .Parse(text, GitHub)
                .OfType<HeadingBlock>()
                .Where(heading => heading.Level == 2)
                .SkipWhile(heading => heading.GetAttributes().Id != id)
                .Select(heading => heading.Span.Start),
            text.Length,
        ];
        return text[starts[0]..starts[1]];
    }

    private IEnumerable<string> Blocks(params string[] languages) =>
        Find<FencedCodeBlock>().Where(block => languages.Contains(block.Info)).Select(block => block.Lines.ToString());

    private IEnumerable<T> Find<T>()
        where T : MarkdownObject => Markdown.Parse(Text, GitHub).Descendants<T>();

    [GeneratedRegex(@"^(dotnet )?tbnb (?<arguments>[^#]+)")]
    private static partial Regex Call();

    [GeneratedRegex(
        """
            "[^"]*"|\S+
            """
    )]
    private static partial Regex Word();
}
