using TbNotebooks.Cli;

namespace TbNotebooks.Tests.Reader;

public sealed class NewTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Models => [.. App.Every<ModelReader>().Select(reader => reader.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_model_has_examples_that_pass_its_check_and_are_marked_until_they_are_replaced(string model)
    {
        Assert.Equal(0, Tbnb.Run("new", model, "--out", scratch.Folder).ExitCode);
        string[] check = ["check", model, "--data", scratch["data.csv"], "--boundaries", scratch["boundaries.geojson"], "--id", "area", "--covariates", "poverty", .. model == "prevalence" ? new[] { "--survey", scratch["survey.csv"], "--duration", "1.5" } : []];
        Tbnb before = Tbnb.Run(check);
        Assert.True(before.ExitCode == 0, before.Error);
        Assert.Contains("data.csv is simulated", before.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("Warning", before.Output, StringComparison.Ordinal);

        foreach (string file in Directory.GetFiles(scratch.Folder))
        {
            File.WriteAllText(file, File.ReadAllText(file).Replace("simulated-", "district-", StringComparison.Ordinal));
        }

        Assert.StartsWith("Note: Nothing looks wrong", Tbnb.Run(check).Output, StringComparison.Ordinal);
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
        string[] packages = [.. new[] { "", ".Charts", ".Interactive" }.Select(part => Path.GetFileName(scratch.Write($"TbNotebooks{part}.{Product.Version}.nupkg", "")))];
        Assert.Equal(0, Tbnb.Run("new", "trend", "--out", scratch["work"], "--packages", scratch.Folder).ExitCode);
        Assert.Equivalent(packages, Directory.GetFiles(scratch["work/packages"]).Select(Path.GetFileName));
        Assert.Contains("value=\"packages\"", File.ReadAllText(scratch["work/nuget.config"]), StringComparison.Ordinal);

        scratch.Write("work/data.csv", "mine");
        Assert.Equal(2, Tbnb.Run("new", "trend", "--out", scratch["work"]).ExitCode);
        Assert.Equal("mine", File.ReadAllText(scratch["work/data.csv"]));
    }

    public void Dispose() => scratch.Dispose();
}
