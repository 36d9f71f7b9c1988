using System.Text.Json.Nodes;
using TbNotebooks.Cli;

namespace TbNotebooks.Tests.Installing;

public sealed class DoctorTests : IDisposable
{
    private readonly Scratch scratch = new();

    private Doctor Doctor =>
        new(null, null, new DatasetStore(null, scratch["cache"], IsOffline: true, _ => { }), CancellationToken.None);

    private NuGetCache Cache => new(scratch["nuget"]);

    [Theory]
    [InlineData("", true, "Problem")]
    [InlineData("8.0.404 9.0.100", true, "Problem")]
    [InlineData("10.0.100", false, "Problem")]
    [InlineData("8.0.404 10.0.100", true, "Ok")]
    [InlineData("10.0.401 11.0.100", true, "Note")]
    public void The_sdk_must_be_of_our_version_and_able_to_run_the_kernel(
        string sdks,
        bool hasAspNetCore,
        string expected
    ) =>
        Assert.Equal(
            expected,
            Doctor.Sdk(sdks.Split(' ', StringSplitOptions.RemoveEmptyEntries), hasAspNetCore).Condition.ToString()
        );

    [Fact]
    public void Packages_that_are_absent_stale_or_without_their_dependencies_are_told_apart()
    {
        Assert.Equal(
            "Not installed: TbNotebooks, TbNotebooks.Charts, TbNotebooks.Interactive, the kernel.",
            Doctor.Packages(Cache).Seen
        );

        foreach (
            (string id, string version) in OwnPackages
                .Libraries.Select(id => (id, Product.Version))
                .Append((JupyterKernel.Package, JupyterKernel.Version))
        )
        {
            FakePackages.Write(Cache.FileOf(id, version), "TbNotebooks");
            File.WriteAllText(Path.Combine(Cache.FolderOf(id, version), ".nupkg.metadata"), "{}");
        }

        Assert.Contains("depends on", Doctor.Packages(Cache).Seen);

        FakePackages.Write(
            Cache.FileOf("TbNotebooks.Charts", Product.Version),
            "TbNotebooks.Charts",
            isAnotherBuild: true
        );
        Diagnosis stale = Doctor.Packages(Cache);
        Assert.Contains("another build of TbNotebooks.Charts", stale.Seen);
        Assert.Contains("dotnet pack", stale.Remedy);
    }

    [Fact]
    public void The_kernel_listens_only_locally_and_the_one_that_it_replaces_is_kept()
    {
        var kernel = new JupyterKernel(scratch.Folder, Cache);
        AtomicFile.WriteText(scratch["kernels/.net-csharp/kernel.json"], "theirs");

        Doctor.Kernel(kernel).Fix!();

        Assert.Equal(Condition.Ok, Doctor.Kernel(kernel).Condition);
        Assert.Equal("theirs", File.ReadAllText($"{kernel.Specification}.1"));
        JsonNode written = JsonNode.Parse(File.ReadAllText(kernel.Specification))!;
        Assert.Contains("--http-local-only", written["argv"]!.AsArray().Select(argument => (string?)argument));
        Assert.Equal(".NET (C#)", (string?)written["display_name"]);
    }

    [Fact]
    public void An_editor_is_looked_for_on_the_path_and_is_not_required()
    {
        string path = $"{scratch["absent"]}{Path.PathSeparator}{scratch.Folder}";
        Assert.Equal(Condition.Note, Doctor.Editor(path).Condition);
        scratch.Write("jupyter-lab.exe", "");
        Assert.Equal(Condition.Ok, Doctor.Editor(path).Condition);
    }

    [Fact]
    public void A_cache_that_cannot_be_written_names_the_variable_to_set()
    {
        scratch.Write("cache", "a file in the way");
        Assert.Contains("TBNB_CACHE", Doctor.Cache().Remedy);
    }

    [Fact]
    public void Absent_data_are_a_note_and_edited_or_misplaced_data_are_a_problem()
    {
        Diagnosis In(string folder) => (Doctor with { Store = Doctor.Store with { Folder = folder } }).Data();

        Assert.Equal(Condition.Note, In(scratch.Folder).Condition);
        Assert.Contains("no such folder", In(scratch["misspelt"]).Seen);
        scratch.Write("all_data.csv", "saved again");
        Assert.Equal(Condition.Problem, In(scratch.Folder).Condition);
    }

    [Fact]
    public void An_earlier_release_gets_an_alias_only_where_NuGet_lacks_the_release_itself()
    {
        var earlier = new EarlierRelease("0.1.0", Cache);
        OwnPackages own = FakePackages.In(scratch["built"]);
        string folder = Cache.FolderOf(OwnPackages.Adapter, earlier.Version);
        Assert.NotNull(earlier.Examine(own, default).Fix);

        FakePackages.Write(
            Cache.FileOf(OwnPackages.Adapter, earlier.Version),
            OwnPackages.Adapter,
            isAnotherBuild: true
        );
        File.WriteAllText(Path.Combine(folder, ".nupkg.metadata"), "{}");
        Assert.Null(earlier.Examine(own, default).Fix);

        // An alias of an older build is replaced.
        File.WriteAllText(Path.Combine(folder, "alias.txt"), "");
        Assert.NotNull(earlier.Examine(own, default).Fix);
    }

    [Fact]
    public void A_fix_that_fails_does_not_stop_the_next()
    {
        using var said = new StringWriter();
        Diagnosis[] found =
        [
            new(Condition.Problem, "First", "Broken.", Fix: () => throw new IOException("The disk is full.")),
            new(Condition.Problem, "Second", "Broken.", Fix: () => scratch.Write("mended", "")),
        ];

        DoctorCommand.Mend(found, new Terminal(said, said));

        Assert.True(File.Exists(scratch["mended"]));
        Assert.Contains("The disk is full.", said.ToString());
        Assert.Equal(1, DoctorCommand.Report(found, "tbnb doctor --fix", said));
        Assert.Equal(0, DoctorCommand.Report([new(Condition.Note, "Editor", "None.")], "", said));
    }

    public void Dispose() => scratch.Dispose();
}
