using TbNotebooks.Cli;
using TbNotebooks.Tests.Reader;

namespace TbNotebooks.Tests.Installing;

public sealed class NewTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Models => [.. ModelKind.All().Select(reader => reader.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_model_has_examples_that_pass_its_check_and_are_marked_until_they_are_replaced(string model)
    {
        Assert.Equal(0, Tbnb.Run("new", model, "--out", scratch.Folder).ExitCode);
        string[] check =
        [
            "check",
            model,
            "--data",
            scratch["data.csv"],
            "--boundaries",
            scratch["boundaries.geojson"],
            "--id",
            "area",
            "--covariates",
            "poverty",
            .. model == "prevalence" ? new[] { "--survey", scratch["survey.csv"], "--duration", "1.5" } : [],
            .. model == "country"
                ? new[]
                {
                    "--survey",
                    scratch["survey.csv"],
                    "--risks",
                    scratch["risks.csv"],
                    "--national",
                    File.ReadLines(scratch["national.csv"]).Last(),
                }
                : [],
        ];
        Tbnb before = Tbnb.Run(check);
        Assert.True(before.ExitCode == 0, before.Error);
        Assert.Contains("data.csv is simulated", before.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("Warning", before.Output, StringComparison.Ordinal);

        foreach (string file in Directory.GetFiles(scratch.Folder))
        {
            File.WriteAllText(
                file,
                File.ReadAllText(file).Replace("simulated-", "district-", StringComparison.Ordinal)
            );
        }

        Assert.StartsWith("Note: Nothing looks wrong", Tbnb.Run(check).Output, StringComparison.Ordinal);
    }

    // .ci/file-app runs what this writes.
    [Fact]
    public void An_app_takes_the_notebooks_place_and_sets_no_property()
    {
        Assert.Equal(2, Tbnb.Run("new", "notebooks", "--app", "--out", scratch.Folder).ExitCode);
        Assert.Contains("dotnet run analysis.cs", Tbnb.Run("new", "spatial", "--app", "--out", scratch.Folder).Output);

        Assert.Empty(Directory.GetFiles(scratch.Folder, "*.ipynb"));
        Assert.Equal(
            [$"#:package TbNotebooks.Charts@{Product.Version}"],
            File.ReadLines(scratch["analysis.cs"]).Where(line => line.StartsWith('#'))
        );
    }

    [Fact]
    public void One_example_row_left_behind_keeps_the_mark_and_is_named()
    {
        Table table = Files.Read("area,deaths\nsimulated-01,3\nRecife,4");
        Assert.True(table.Provenance.IsSimulated);
        Assert.Contains("1 simulated rows among 2", table.Check().ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_packages_are_copied_and_nothing_is_overwritten()
    {
        NewCommand.Run(
            "trend",
            scratch["work"],
            FakePackages.In(scratch["built"]),
            new Terminal(TextWriter.Null, TextWriter.Null)
        );
        Assert.Equivalent(
            new[] { "", ".Charts", ".Interactive" }.Select(part => $"TbNotebooks{part}.{Product.Version}.nupkg"),
            Directory.GetFiles(scratch["work/packages"]).Select(Path.GetFileName),
            strict: true
        );
        Assert.Contains("value=\"packages\"", File.ReadAllText(scratch["work/nuget.config"]), StringComparison.Ordinal);

        scratch.Write("work/data.csv", "mine");
        Assert.Equal(2, Tbnb.Run("new", "trend", "--out", scratch["work"]).ExitCode);
        Assert.Equal("mine", File.ReadAllText(scratch["work/data.csv"]));
    }

    [Fact]
    public void The_notebooks_are_the_checkouts_and_a_lack_of_packages_is_said()
    {
        using var error = new StringWriter();
        NewCommand.Run("notebooks", scratch.Folder, null, new Terminal(TextWriter.Null, error));

        Assert.All(["00-start-here.ipynb", "05-uganda.ipynb", "workshop/solutions.md"], name =>
            Assert.Equal(
                File.ReadAllBytes(Path.Combine(Shared.Repository, "notebooks", name)),
                File.ReadAllBytes(scratch[name])
            )
        );
        Assert.NotEmpty(Directory.GetFiles(scratch["workshop/checks"]));
        Assert.False(File.Exists(scratch["nuget.config"]));
        Assert.Contains("dotnet pack", error.ToString(), StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();
}
