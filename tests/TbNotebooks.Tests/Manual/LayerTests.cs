using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TbNotebooks.Tests.Manual;

/// <summary>Holds the library's folders to the order in which docs/architecture.md lists them.</summary>
public sealed class LayerTests
{
    private static readonly string Library = Path.Combine(Shared.Repository, "src", "TbNotebooks");

    private static readonly List<string> Order =
    [
        .. File.ReadLines(Path.Combine(Shared.Repository, "docs", "architecture.md"))
            .SkipWhile(line => !line.StartsWith("| Folder |", StringComparison.Ordinal))
            .Skip(2)
            .TakeWhile(line => line.StartsWith('|'))
            .Select(line => Regex.Match(line, @"`(\w+)`").Groups[1].Value),
    ];

    [Fact]
    public void Every_folder_is_listed()
    {
        IEnumerable<string> folders = Directory.GetDirectories(Library).Select(Path.GetFileName).Except(["bin", "obj"]);

        Assert.Equivalent(Order, folders, strict: true);
    }

    [Fact]
    public void Each_folder_uses_only_those_above_it()
    {
        SyntaxTree[] files =
        [
            .. Order
                .SelectMany(folder =>
                    Directory.GetFiles(Path.Combine(Library, folder), "*.cs", SearchOption.AllDirectories)
                )
                .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)),
        ];

        string[] faults = [.. UsesOfLaterFolders(files).Distinct()];

        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void A_use_of_a_later_part_of_one_type_is_found()
    {
        SyntaxTree In(string folder, string code) =>
            CSharpSyntaxTree.ParseText(code, path: Path.Combine(Library, folder, "A.cs"));

        SyntaxTree[] files =
        [
            In("Models", "partial class A { int Early() => Late(); }"),
            In("Fitting", "partial class A { int Late() => Early(); }"),
        ];

        Assert.Equal([$"{Path.Combine("Models", "A.cs")} uses A.Late() of Fitting"], UsesOfLaterFolders(files));
    }

    private static IEnumerable<string> UsesOfLaterFolders(SyntaxTree[] files)
    {
        const string Usings =
            "global using System; global using System.Linq; global using System.Collections.Generic; global using System.IO;";
        IEnumerable<MetadataReference> runtime = Directory
            .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll")
            .Where(path => !path.Contains("Native", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create("layers", [.. files, CSharpSyntaxTree.ParseText(Usings)], runtime);

        // Binding is slow, so only names that a later folder declares are looked up.
        ILookup<string, int> declaredIn = files
            .SelectMany(file => file.GetRoot().DescendantNodes().Select(ReachableName), (file, name) => (name, file))
            .Where(pair => pair.name is not null)
            .ToLookup(pair => pair.name, pair => Layer(pair.file));
        return from file in files.AsParallel().AsOrdered()
            let meaning = compilation.GetSemanticModel(file)
            from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where declaredIn[name.Identifier.Text].Any(layer => layer > Layer(file))
            let found = meaning.GetSymbolInfo(name)
            let symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault()
            where symbol is { DeclaringSyntaxReferences.Length: > 0, Kind: not SymbolKind.Namespace }
            let first = symbol.DeclaringSyntaxReferences.Min(place => Layer(place.SyntaxTree))
            where first > Layer(file)
            select $"{Path.GetRelativePath(Library, file.FilePath)} uses {symbol} of {Order[first]}";
    }

    /// <summary>What can be reached without naming its type: a type itself, an extension, or a member of a type that is in parts.</summary>
    private static string ReachableName(SyntaxNode node)
    {
        bool inParts = node.Parent is TypeDeclarationSyntax owner && owner.Modifiers.Any(SyntaxKind.PartialKeyword);
        return node switch
        {
            BaseTypeDeclarationSyntax type => type.Identifier.Text,
            MethodDeclarationSyntax method when inParts || IsExtension(method) => method.Identifier.Text,
            PropertyDeclarationSyntax property when inParts => property.Identifier.Text,
            _ => null,
        };
    }

    private static bool IsExtension(MethodDeclarationSyntax method) =>
        method.ParameterList.Parameters is [var first, ..] && first.Modifiers.Any(SyntaxKind.ThisKeyword);

    private static int Layer(SyntaxTree file) =>
        Order.IndexOf(Path.GetRelativePath(Library, file.FilePath).Split(Path.DirectorySeparatorChar)[0]);
}
