using System.Text.Json.Nodes;
using TbNotebooks.Cli;

namespace TbNotebooks.Tests.Installing;

public sealed class VsCodeTests : IDisposable
{
    private readonly Scratch scratch = new();

    private VsCode Editor => new("VS Code", scratch["Code"], "code");

    private string[] Files => Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories);

    [Theory]
    [InlineData(PlatformID.Win32NT, "", "home/AppData/Roaming", "home/AppData/Local/code-server/Data")]
    [InlineData(PlatformID.Win32NT, "APPDATA", "moved", "home/AppData/Local/code-server/Data")]
    [InlineData(
        PlatformID.MacOSX,
        "XDG_CONFIG_HOME",
        "home/Library/Application Support",
        "home/.local/share/code-server"
    )]
    [InlineData(PlatformID.Unix, "XDG_DATA_HOME", "home/.config", "moved/code-server")]
    [InlineData(PlatformID.Unix, "XDG_CONFIG_HOME", "moved", "home/.local/share/code-server")]
    public void Each_edition_is_looked_for_where_its_system_keeps_it(
        PlatformID system,
        string variable,
        string settings,
        string server
    ) =>
        Assert.Equal(
            [$"{settings}/Code", $"{settings}/Code - Insiders", server],
            VsCode
                .Editions(system, "home", name => name == variable ? "moved" : null)[..3]
                .Select(edition => edition.Data.Replace('\\', '/'))
        );

    [Fact]
    public void A_misplaced_manifest_is_moved_with_its_tools()
    {
        AtomicFile.WriteText(Editor.StrayManifest, "the user's tools");
        Diagnosis found = Editor.Examine();
        Assert.Equal(Condition.Problem, found.Condition);

        found.Fix!();

        Assert.Equal([Editor.Manifest], Files);
        Assert.Equal("the user's tools", File.ReadAllText(Editor.Manifest));
        Assert.Equal(Condition.Ok, Editor.Examine().Condition);
    }

    [Fact]
    public void Before_the_first_launch_an_empty_manifest_prevents_the_fault()
    {
        Editor.Examine().Fix!();

        Assert.EndsWith(
            "Code/User/globalStorage/ms-dotnettools.dotnet-interactive-vscode/.config/dotnet-tools.json",
            Assert.Single(Files).Replace('\\', '/')
        );
        Assert.True((bool?)JsonNode.Parse(File.ReadAllText(Editor.Manifest))!["isRoot"]);
    }

    [Fact]
    public void A_manifest_in_its_place_is_left_alone()
    {
        AtomicFile.WriteText(Editor.Manifest, "in use");
        AtomicFile.WriteText(Editor.StrayManifest, "stray");

        Assert.Null(Editor.Examine().Fix);
    }

    [Fact]
    public void An_edition_counts_only_if_it_has_been_launched_or_is_on_the_PATH()
    {
        Assert.False(Editor.IsPresent(scratch.Folder));
        scratch.Write("code.cmd", "");
        Assert.True(Editor.IsPresent(scratch.Folder));
        Directory.CreateDirectory(Editor.Data);
        Assert.True(Editor.IsPresent(""));
    }

    public void Dispose() => scratch.Dispose();
}
