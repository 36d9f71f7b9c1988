using System.CommandLine;
using System.Text.RegularExpressions;
using TbNotebooks.Cli;

namespace TbNotebooks.Tests.Manual;

/// <summary>What the manual names exists, and what the command line offers is in the manual.</summary>
public sealed class ReferenceTests
{
    private static RootCommand Root => App.Root(new Terminal(TextWriter.Null, TextWriter.Null));

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() =>
        AssertNone(
            from page in ManualPage.All.Append(new ManualPage("notebooks/workshop/solutions.md"))
            from link in page.Links
            where
                !Path.Exists(link.File)
                || (link.Anchor is not null && !ManualPage.At(link.File).Anchors.Contains(link.Anchor))
            select $"{page.Name}: {link}"
        );

    [Fact]
    public void The_README_links_to_every_page()
    {
        string[] linked = [.. new ManualPage("README.md").Links.Select(link => link.File)];

        AssertNone(
            ManualPage
                .All.Select(page => page.Name)
                .Where(name => name != "README.md" && !linked.Contains(Path.GetFullPath(name, Shared.Repository)))
        );
    }

    [Fact]
    public void The_table_of_contents_lists_every_page()
    {
        string contents = File.ReadAllText(Path.Combine(Shared.Repository, "docs", "toc.yml"));

        AssertNone(
            from page in ManualPage.All
            let href = Path.GetRelativePath("docs", page.Name).Replace('\\', '/')
            where !contents.Contains($"href: {href} ", StringComparison.Ordinal)
            select page.Name
        );
    }

    [Fact]
    public void Every_path_into_the_checkout_exists() =>
        AssertNone(
            from page in ManualPage.All
            from code in page.InlineCode
            where
                Regex.IsMatch(code, @"^(src|tests|docs|notebooks|data|\.ci)/[\w./-]+$")
                && !Path.Exists(Path.Combine(Shared.Repository, code))
            select $"{page.Name}: {code}"
        );

    [Fact]
    public void Every_command_line_parses() =>
        AssertNone(
            from page in ManualPage.All
            from command in page.Commands
            from error in Root.Parse(command).Errors
            select $"{page.Name}: tbnb {string.Join(' ', command)}: {error.Message}"
        );

    // Windows PowerShell has no \ or &&, sets variables another way, garbles what > writes, and reads brackets as code.
    [Fact]
    public void Every_command_line_can_be_pasted_into_PowerShell() =>
        AssertNone(
            from page in ManualPage.All
            from line in page.ShellLines
            let unquoted = Regex.Replace(line, "\"[^\"$`]*\"|#.*", "")
            where Regex.IsMatch(unquoted, @"[\\<>&$`(){}@;""]|^\w+=|^export ")
            select $"{page.Name}: {line}"
        );

    [Fact]
    public void Every_copy_of_the_version_is_the_builds() =>
        AssertNone(
            from page in ManualPage.All
            from copy in Regex.Matches(page.Text, @"TbNotebooks\.\w+(?:, | --version |@)(\d[\w.-]*)")
            where copy.Groups[1].Value != Product.Version
            select $"{page.Name}: {copy.Value}. Run .ci/copy-version."
        );

    [Fact]
    public void Every_command_and_option_is_described()
    {
        static IEnumerable<Option> Options(Command command) =>
            command.Options.Concat(command.Subcommands.SelectMany(Options)).Where(option => !option.Hidden);
        (string commands, string all) = (
            new ManualPage("docs/command-line.md").Text,
            string.Concat(ManualPage.All.Select(page => page.Text))
        );

        AssertNone(
            Root.Subcommands.Where(command => !command.Hidden)
                .Select(command => command.Name)
                .Where(name => !commands.Contains($"| `{name}", StringComparison.Ordinal))
        );
        AssertNone(
            Root.Subcommands.SelectMany(Options)
                .Select(option => option.Name)
                .Distinct()
                .Where(name => !Regex.IsMatch(all, $@"{name}(?![\w-])"))
        );
    }

    [Fact]
    public void Every_name_on_the_API_page_is_public()
    {
        Type[] types = [.. typeof(Fit).Assembly.GetExportedTypes(), .. typeof(Figure).Assembly.GetExportedTypes()];
        HashSet<string> names =
        [
            .. types.SelectMany(type =>
                type.GetMembers()
                    .Select(member => member.Name)
                    .Append(type.Name.Split('`')[0])
                    .Concat(type.FullName.Split('.'))
                    .Append(type.Assembly.GetName().Name)
            ),
            nameof(Microsoft.Data.Analysis.DataFrame),
        ];

        AssertNone(
            new ManualPage("docs/api.md")
                .InlineCode.Where(code => !names.Contains(code))
                .SelectMany(code => Regex.Matches(code, @"\b[A-Z]\w+"))
                .Select(word => word.Value)
                .Where(word => !names.Contains(word))
        );
    }

    // Assert.Empty would cut the list short.
    private static void AssertNone(IEnumerable<string> faults)
    {
        string list = string.Join('\n', faults);
        Assert.True(list.Length == 0, list);
    }
}
