using TbNotebooks.Cli;

namespace TbNotebooks.Tests;

/// <summary>A finished fit is never lost.</summary>
[Collection(WholeProcess.Name)]
public sealed class UnwrittenFitTests : IDisposable
{
    private const string Fitting = "Sampling";

    private readonly Scratch scratch = new();
    private readonly Variables bare;

    public UnwrittenFitTests()
    {
        bare = Variables.WithoutData(scratch);
        Toy.TrendTable(areas: 3, years: 3).Save(scratch["data.csv"]);
    }

    private string[] Kept => Directory.GetFiles(scratch.Folder, "unwritten-*", SearchOption.AllDirectories);

    [Theory]
    [InlineData("estimates.csv")]
    [InlineData("run.json")]
    [InlineData("fit.tbfit")]
    [InlineData("draws/cells.csv")]
    public void A_folder_in_the_way_is_found_before_the_fit(string name)
    {
        Directory.CreateDirectory(scratch[$"out/{name}"]);

        Tbnb run = Tbnb.Run([.. Trend("out"), "--save", "--export-draws"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains($"{Path.GetFileName(name)}: a folder is in the way", run.Error);
        Assert.DoesNotContain(Fitting, run.Error);
        Assert.Single(Directory.GetFileSystemEntries(scratch["out"]));
    }

    [Fact]
    public void So_are_an_open_result_and_a_file_in_the_way()
    {
        Directory.CreateDirectory(scratch["out"]);
        using FileStream open = File.Create(scratch["out/parameters.csv"]);

        Assert.Contains("parameters.csv: another program has it open", Tbnb.Run(Trend("out")).Error);
        Assert.Contains("data.csv: a file is in the way", Tbnb.Run(Trend("data.csv/deep/out")).Error);
    }

    [Theory]
    [InlineData("out", true)]
    [InlineData("elsewhere", true)]
    [InlineData("out", false)]
    public void A_fit_whose_results_are_blocked_later_is_kept_and_gives_the_same_results(string again, bool hasCache)
    {
        if (!hasCache)
        {
            scratch.Write("cache", "a file in the way");
        }

        Tbnb first = Run(Trend("out"), line => BlockAt(line, Fitting, "out/report.html"));

        Assert.Equal(1, first.ExitCode);
        Assert.Contains($"kept in {Assert.Single(Kept)}", first.Error);
        Assert.StartsWith(scratch[hasCache ? "cache" : "out"], Kept[0]);
        Assert.Equal(
            ["report.html"],
            Directory.GetFileSystemEntries(scratch["out"]).Except(Kept).Select(Path.GetFileName)
        );

        Directory.Delete(scratch["out/report.html"]);
        Tbnb second = Tbnb.Run(Trend(again));

        Assert.Equal(0, second.ExitCode);
        Assert.DoesNotContain(Fitting, second.Error);
        Assert.Empty(Kept);
        Tbnb.Run(Trend("undisturbed"));
        Assert.All(["estimates.csv", "parameters.csv"], name =>
            Assert.Equal(File.ReadAllText(scratch[$"undisturbed/{name}"]), File.ReadAllText(scratch[$"{again}/{name}"]))
        );
        Assert.Equal(0, Tbnb.Run("verify", scratch[again]).ExitCode);
    }

    [Fact]
    public void A_kept_fit_serves_neither_other_options_nor_when_damaged()
    {
        Run(Trend("out"), line => BlockAt(line, Fitting, "out/report.html"));

        Assert.Contains(Fitting, Tbnb.Run([.. Trend("other"), "--seed", "2"]).Error);
        File.WriteAllText(Assert.Single(Kept), "cut short");
        Assert.Contains("cannot be read, so the model is fitted again", Tbnb.Run(Trend("other")).Error);
        Assert.Empty(Kept);
    }

    [Fact]
    public void When_the_second_sex_is_blocked_neither_is_fitted_again()
    {
        string[] lines = File.ReadAllLines(Example());
        File.WriteAllLines(
            scratch["sexes.csv"],
            [$"{lines[0]},sex", .. lines.Skip(1).SelectMany(line => new[] { $"{line},female", $"{line},male" })]
        );
        string[] command =
        [
            "fit",
            "small-area",
            "--data",
            scratch["sexes.csv"],
            "--boundaries",
            scratch["example/boundaries.geojson"],
            "--id",
            "area",
            "--draws",
            "20",
            "--out",
            scratch["out"],
        ];

        Assert.Equal(1, Run(command, line => BlockAt(line, "%", "out/male/run.json")).ExitCode);
        Assert.Equal(2, Kept.Length);
        Directory.Delete(scratch["out/male/run.json"]);
        Tbnb second = Tbnb.Run(command);

        Assert.Equal(0, second.ExitCode);
        Assert.Equal(
            2,
            second.Error.Split('\n').Count(line => line.StartsWith("Using the fit", StringComparison.Ordinal))
        );
        Assert.Empty(Kept);
    }

    [Theory]
    [InlineData(true, 0, "held in memory")]
    [InlineData(false, 1, "could not be kept")]
    public void With_nowhere_to_keep_it_the_command_waits_only_for_someone_who_is_there(
        bool attended,
        int exit,
        string said
    )
    {
        scratch.Write("cache", "a file in the way");
        void Meddle(string line)
        {
            if (line.StartsWith("Checking convergence", StringComparison.Ordinal) && !File.Exists(scratch["out"]))
            {
                scratch.Write("out", "a file in the way");
            }
            else if (line.Contains("held in memory"))
            {
                File.Delete(scratch["out"]);
            }
        }

        Tbnb run = Run(Trend("out"), Meddle, attended);

        Assert.Contains(said, run.Error);
        Assert.Equal(exit, run.ExitCode);
        Assert.Equal(attended, File.Exists(scratch["out/estimates.csv"]));
    }

    [Fact]
    public void FitOrLoad_keeps_a_fit_that_it_cannot_save()
    {
        var progress = new Terminal(TextWriter.Null, new Listener(line => BlockAt(line, Fitting, "fit.tbfit")));
        var options = new FitOptions
        {
            Warmup = 30,
            Draws = 20,
            Progress = progress,
        };

        var error = Assert.Throws<IOException>(() => Toy.Trend.Model.FitOrLoad(scratch["fit.tbfit"], options));

        Assert.Contains(Assert.Single(Kept), error.Message);
        Directory.Delete(scratch["fit.tbfit"]);
        double seconds = Fit.Load(Kept[0]).Run.Seconds;
        Assert.Equal(
            seconds,
            Toy.Trend.Model.FitOrLoad(scratch["fit.tbfit"], options with { Progress = null }).Run.Seconds
        );
        Assert.Equal(seconds, Fit.Load(scratch["fit.tbfit"]).Run.Seconds);
        Assert.Empty(Kept);
    }

    [Fact]
    public void A_failed_write_leaves_none_of_the_folders_that_it_made()
    {
        Assert.Throws<IOException>(() => AtomicFolder.Write(scratch["a/b/c"], _ => throw new IOException("Full.")));
        Assert.Throws<IOException>(() => AtomicFile.Write(scratch["a/b/c.csv"], _ => throw new IOException("Full.")));

        Assert.False(Directory.Exists(scratch["a"]));
    }

    [Fact]
    public void Reproduce_finds_an_open_scorecard_before_any_cell()
    {
        Directory.CreateDirectory(scratch["out"]);
        using FileStream open = File.Create(scratch["out/scorecard.csv"]);

        Tbnb run = Tbnb.Run("reproduce", "states", "--quick", "--out", scratch["out"]);

        Assert.Contains("scorecard.csv: another program has it open", run.Error);
        Assert.DoesNotContain("code cell", run.Error);
    }

    public void Dispose()
    {
        bare.Dispose();
        scratch.Dispose();
    }

    private static Tbnb Run(string[] arguments, Action<string> onLine, bool attended = false)
    {
        using var error = new Listener(onLine);
        int exit = App.Run(arguments, new Terminal(TextWriter.Null, error) { IsAttended = attended });
        return new Tbnb(exit, "", error.ToString());
    }

    private string[] Trend(string folder) =>
        ["fit", "trend", "--data", scratch["data.csv"], "--out", scratch[folder], "--warmup", "30", "--draws", "20"];

    private string Example()
    {
        Tbnb.Run("new", "small-area", "--out", scratch["example"]);
        return scratch["example/data.csv"];
    }

    private void BlockAt(string line, string cue, string name)
    {
        if (line.Contains(cue))
        {
            Directory.CreateDirectory(scratch[name]);
        }
    }

    /// <summary>Lets a test act while the fit runs.</summary>
    private sealed class Listener(Action<string> onLine) : StringWriter
    {
        public override void WriteLine(string? value)
        {
            base.WriteLine(value);
            onLine(value ?? "");
        }
    }
}
