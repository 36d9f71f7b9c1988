using TbNotebooks.Cli;

namespace TbNotebooks.Tests.Installing;

public sealed class BundleTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void It_credits_only_the_data_that_it_holds_and_lists_them_as_sha256sum_does()
    {
        Write();

        Assert.Equal(["all_data.csv"], Table.Read(scratch["stick/data/SOURCES.csv"]).Text("name"));

        // The digest of "abc" is the first example in FIPS 180.
        Assert.Contains(
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  data/all_data.csv",
            File.ReadLines(scratch["stick/bundle.sha256"])
        );
        Assert.Contains("<clear />", File.ReadAllText(scratch["stick/nuget.config"]));
    }

    [Fact]
    public void A_bad_copy_is_named_and_a_students_work_is_not()
    {
        Bundle bundle = Write();
        scratch.Write("stick/notebooks/00-start-here.ipynb", "my answers");
        Assert.Equal(Condition.Ok, Doctor.Copy(bundle).Condition);

        scratch.Write("stick/data/all_data.csv", "ab");
        File.Delete(scratch["stick/nuget.config"]);
        Assert.Equal(["data/all_data.csv", "nuget.config"], bundle.Damaged());
        Assert.Equal(Condition.Problem, Doctor.Copy(bundle).Condition);

        scratch.Write("stick/bundle.sha256", "");
        Assert.Equal(["bundle.sha256"], bundle.Damaged());
    }

    [Fact]
    public void A_bundle_of_another_build_is_a_problem() =>
        Assert.Contains("another build", Doctor.Copy(Write(isAnotherBuild: true)).Seen);

    [Fact]
    public void It_is_found_from_any_folder_within_it()
    {
        Assert.Equal(Write(), Bundle.Around(scratch["stick/notebooks/workshop"]));
        Assert.Null(Bundle.Around(scratch.Folder));
    }

    [Fact]
    public void A_failure_leaves_no_half_of_a_bundle()
    {
        Assert.Throws<InputException>(() =>
            new Bundle(scratch["stick"]).Write(
                [scratch["absent.nupkg"]],
                OwnPackages.Notebooks,
                new Dictionary<string, string>()
            )
        );
        Assert.False(Directory.Exists(scratch["stick"]));
    }

    [Fact]
    public void A_folder_that_holds_something_is_refused()
    {
        scratch.Write("mine.txt", "mine");
        Assert.Equal(2, Tbnb.Run("bundle", "--out", scratch.Folder).ExitCode);
        Assert.Single(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Theory]
    [InlineData("tool/tools/net10.0/any", "tool/tools/net10.0/any/packages")]
    [InlineData("checkout/src/Cli/bin", "checkout/artifacts/packages")]
    public void Only_the_packages_of_the_running_build_are_handed_out(string program, string packages)
    {
        FakePackages.In(scratch[packages]);
        Assert.Equal(Path.GetFullPath(scratch[packages]), Path.GetFullPath(OwnPackages.Find(scratch[program])!.Folder));

        FakePackages.Write(
            Path.Combine(scratch[packages], OwnPackages.FileName("TbNotebooks")),
            "TbNotebooks",
            isAnotherBuild: true
        );
        Assert.Null(OwnPackages.Find(scratch[program]));
    }

    public void Dispose() => scratch.Dispose();

    private Bundle Write(bool isAnotherBuild = false)
    {
        string tool = scratch[OwnPackages.FileName(OwnPackages.ToolId)];
        FakePackages.Write(tool, OwnPackages.ToolId, isAnotherBuild);
        var bundle = new Bundle(scratch["stick"]);
        bundle.Write(
            [tool],
            OwnPackages.Notebooks,
            new Dictionary<string, string> { ["all_data.csv"] = scratch.Write("all_data.csv", "abc") }
        );
        return bundle;
    }
}
