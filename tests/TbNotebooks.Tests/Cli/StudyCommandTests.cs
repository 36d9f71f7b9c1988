using System.Diagnostics;
using TbNotebooks.Cli;
using TbNotebooks.Tests.Laplace;

namespace TbNotebooks.Tests;

public sealed class StudyCommandTests : IDisposable
{
    private static readonly string[] Brief = ["--chains", "1", "--warmup", "20", "--draws", "20", "--max-depth", "5"];

    private readonly Scratch scratch = new();
    private readonly FakeSlurm slurm = new();

    public StudyCommandTests() => Toy.TrendTable(4, 3).Save(scratch["trend.csv"]);

    private string Out => scratch["shared"];

    private string[] Trend => ["trend", "--data", scratch["trend.csv"], .. Brief];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Cross_validation_equals_a_local_run_and_the_library()
    {
        AssertSameAsLocal(3, ["cross-validation", .. Trend, "--folds", "3", "--seed", "7"]);
        PredictiveScore score = new TrendModel(TrendData.From(Toy.TrendTable(4, 3))).KFold(
            3,
            new()
            {
                Seed = 7,
                Chains = 1,
                Warmup = 20,
                Draws = 20,
                MaxDepth = 5,
            }
        );
        Assert.Equal(
            score.Elpd,
            Table.Read(scratch["shared/summary.csv"]).Numbers("elpd").Sum(),
            1e-6 * Math.Abs(score.Elpd)
        );
        Assert.Equal(3, slurm.Study("collect", Out, "--strict").ExitCode);
        Assert.Contains("[simulated] [not converged]", File.ReadAllText(scratch["shared/report.html"]));
    }

    [Fact]
    public void Sensitivity_equals_a_local_run() =>
        AssertSameAsLocal(
            3,
            [
                "sensitivity",
                .. Trend,
                "--alternative",
                "survival_untreated=Beta(2,2)",
                "--alternative",
                "death_if_lost=Beta(2,30)",
            ]
        );

    [Fact]
    public void Calibration_equals_a_local_run() =>
        AssertSameAsLocal(
            10,
            [
                "calibration",
                "prevalence",
                .. Country.SurveyFiles(scratch, areas: 3),
                "--survey-only",
                "--replicates",
                "10",
                "--chains",
                "1",
                "--warmup",
                "20",
                "--draws",
                "100",
                "--max-depth",
                "4",
                "--prior",
                "prevalence.intercept=Normal(-5.5,0.3)",
                "--prior",
                "prevalence.sigma=LogNormal(-1.4,0.3)",
                "--prior",
                "prevalence.noise_sigma=LogNormal(-1.4,0.3)",
            ]
        );

    [Fact]
    public void Validation_against_a_survey_equals_a_local_run()
    {
        AssertSameAsLocal(8, ["validation", "prevalence", .. Country.SurveyFiles(scratch, areas: 3), "--draws", "50"]);
        Assert.Contains("intervals are usually too narrow", File.ReadAllText(scratch["shared/report.html"]));
    }

    [Fact]
    public void Validation_of_each_sex_is_one_array()
    {
        Table men = Country.Men.Model.Data.Table;
        Table both = men.Rows(Enumerable.Range(0, 2 * men.RowCount).Select(row => row % men.RowCount));
        both.With("sex", Enumerable.Range(0, both.RowCount).Select(row => row < men.RowCount ? "male" : "female"))
            .With(
                "events",
                both.Numbers("population")
                    .Select((people, row) => Math.Round(people / (row < men.RowCount ? 500 : 800)))
            )
            .Save(scratch["ages.csv"]);
        Country.Graph.ToTable().Save(scratch["pairs.csv"]);
        AssertSameAsLocal(
            2,
            [
                "validation",
                "small-area",
                "--data",
                scratch["ages.csv"],
                "--neighbours",
                scratch["pairs.csv"],
                "--population",
                "5000",
                "--repeats",
                "1",
                "--draws",
                "50",
            ]
        );
        Assert.NotEqual(
            File.ReadAllText(scratch["shared/male/summary.csv"]),
            File.ReadAllText(scratch["shared/female/summary.csv"])
        );
    }

    [Fact]
    public void Only_tasks_that_are_neither_done_nor_live_are_submitted_again()
    {
        Submit("--sbatch=--time=5", "--sbatch", "--account=tb", "--sbatch=--mem=1G");
        slurm.Work(0, 4);
        slurm.Set(1, "TIMEOUT");
        slurm.Set(2, "RUNNING");
        scratch.Write("shared/logs/1_1.log", "Sampling\nCANCELLED DUE TO TIME LIMIT\n");
        Assert.Equal(["done", "stopped", "running", "queued", "done"], Status("status"));
        Assert.EndsWith("(Slurm: TIMEOUT). logs/1_1.log ends: CANCELLED DUE TO TIME LIMIT", Status("detail")[1]);
        Tbnb early = slurm.Study("collect", Out, "--allow-failed");
        Assert.Equal((5, false), (early.ExitCode, File.Exists(scratch["shared/summary.csv"])));
        Assert.Contains("5 tasks: 2 done, 1 running, 1 queued, 1 stopped.", early.Error);

        Assert.Equal(
            "Submitted job 2: task 1.",
            slurm.Study("resubmit", Out, "--sbatch=--time=60", "--sbatch=--mem=").Output.Trim()
        );
        Assert.Equal(
            ["--parsable", "--requeue", "--account=tb", "--time=60", "--open-mode=append"],
            slurm.Submitted[1].Take(5)
        );
        Assert.StartsWith("Nothing was submitted", Submit().Output);
        slurm.Work(1, 2, 3);
        Assert.Equal(0, slurm.Study("collect", Out).ExitCode);
    }

    [Fact]
    public void A_result_that_was_edited_is_not_collected_but_run_again()
    {
        Submit();
        slurm.Work();
        string result = Directory
                .GetFiles(scratch["shared/tasks"])
                .First(path => !path.Contains("receipt", StringComparison.Ordinal)),
            original = File.ReadAllText(result);
        File.WriteAllText(result, original.Replace("[-", "[", StringComparison.Ordinal));
        Assert.Equal(5, slurm.Study("collect", Out).ExitCode);
        slurm.Study("resubmit", Out);
        Assert.Single(slurm.Work());
        Assert.Equal(original, File.ReadAllText(result));
    }

    [Fact]
    public void Arrays_are_cut_to_size_and_take_turns_under_a_throttle_even_after_a_refusal()
    {
        (slurm.ArraySize, slurm.Accepts) = (2, 2);
        Tbnb refused = Submit("--at-once", "3");
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("QOSMaxSubmitJobPerUserLimit", refused.Error);
        Assert.Equal(["1_0", "1_1", "2_0", "2_1", ""], Status("job"));
        slurm.Accepts = 1;
        Submit();
        Assert.Equal(
            ["--array=0-1%3 0", "--dependency=afterany:1 --array=0-1%3 2", "--dependency=afterany:1:2 --array=0%3 4"],
            slurm.Submitted.Select(given =>
                string.Join(
                    ' ',
                    given.Where(word => word.Split('=')[0] is "--array" or "--dependency").Append(given[^1])
                )
            )
        );
    }

    [Fact]
    public void No_more_are_queued_than_the_cluster_allows()
    {
        Assert.Contains("held back 3", Submit("--max-tasks", "2").Error);
        slurm.Work(0);
        slurm.Study("resubmit", Out, "--max-tasks", "2");
        Assert.Equal([1, 2], slurm.Queued);
    }

    [Fact]
    public void An_input_that_changes_after_submission_reaches_no_task()
    {
        Assert.Equal(
            0,
            slurm.Study(["run", "cross-validation", .. Trend, "--folds", "5", "--out", scratch["local"]]).ExitCode
        );
        Submit();
        Toy.TrendTable(5, 3).Save(scratch["trend.csv"]);
        slurm.Work();
        Assert.Contains("trend.csv has changed since the study was submitted", slurm.Study("collect", Out).Error);
        Assert.Equal(File.ReadAllText(scratch["local/summary.csv"]), File.ReadAllText(scratch["shared/summary.csv"]));
        AssertRefused(Submit(), "it holds a study with other inputs or options");

        File.AppendAllText(
            Directory.GetFiles(scratch["shared/inputs"], "*", SearchOption.AllDirectories).Single(),
            "\n"
        );
        AssertRefused(slurm.Study("collect", Out), "copy of this input is missing or has changed");
        Toy.TrendTable(4, 3).Save(scratch["trend.csv"]);
        Assert.Equal((0, 0), (Submit().ExitCode, slurm.Study("collect", Out).ExitCode));
    }

    [Fact]
    public void Without_Slurm_nothing_is_submitted_but_a_moved_folder_is_collected()
    {
        Submit();
        slurm.Work(0);
        slurm.IsDown = true;
        Assert.Equal(["done", "unknown"], Status("status").Distinct());
        Assert.Equal(1, slurm.Study("resubmit", Out).ExitCode);
        slurm.Work();
        Directory.Move(Out, scratch["laptop"]);
        File.Delete(scratch["trend.csv"]);
        Assert.Equal(0, slurm.Study("collect", scratch["laptop"]).ExitCode);
    }

    [Fact]
    public void Mistakes_are_refused_before_anything_is_written()
    {
        AssertRefused(Submit("--sbatch=--arr=1-9"), "cannot pass on --arr");
        AssertRefused(Submit("--sbatch", "-p short"), "is not one long option");
        AssertRefused(Submit("--sbatch", "--time=5 --mem=1G"), "is not one long option");
        AssertRefused(Submit("--at-once", "0"), "--at-once cannot be 0");
        AssertRefused(Submit("--engine", "laplace"), "does not suit the trend model");
        AssertRefused(Submit("--prior", "survivl=Beta(2,2)"), "survivl");
        AssertRefused(
            slurm.Study(["submit", "cross-validation", .. Trend, "--folds", "1", "--out", Out]),
            "There cannot be 1 folds"
        );
        AssertRefused(
            slurm.Study(["submit", "cross-validation", .. Trend, "--out", scratch.Folder]),
            "it already holds something"
        );
        AssertRefused(slurm.Study("status", Out), "there is no study here");
        Assert.Equal((false, 0), (Directory.Exists(Out), slurm.Submitted.Count));
    }

    [Fact]
    public void Another_build_may_not_add_to_a_study()
    {
        Submit();
        scratch.Write(
            "shared/study.json",
            File.ReadAllText(scratch["shared/study.json"])
                .Replace(Versions.Here.Build, "0123456789", StringComparison.Ordinal)
        );
        AssertRefused(slurm.Work(0)[0], "Results of two builds are never mixed");
    }

    [Theory]
    [InlineData("it's a \"folder\" $HOME `id` \\ * ;")]
    [InlineData("São\nPaulo")]
    [InlineData("")]
    public void A_shell_reads_back_what_was_quoted(string text)
    {
        if (!OperatingSystem.IsWindows())
        {
            using Process shell = Process.Start(
                new ProcessStartInfo("/bin/sh", ["-c", $"printf '[%s]' {Shell.Quote(text)}"])
                {
                    RedirectStandardOutput = true,
                }
            )!;
            Assert.Equal($"[{text}]", shell.StandardOutput.ReadToEnd());
        }
    }

    private static void AssertRefused(Tbnb run, string message)
    {
        Assert.Contains(message, run.Error);
        Assert.Equal(2, run.ExitCode);
    }

    private Tbnb Submit(params string[] more) =>
        slurm.Study(["submit", "cross-validation", .. Trend, "--folds", "5", "--out", Out, .. more]);

    private IReadOnlyList<string> Status(string column) =>
        Table.Read(scratch.Write("status.csv", slurm.Study("status", Out).Output)).Text(column);

    private void AssertSameAsLocal(int tasks, string[] study)
    {
        Tbnb local = slurm.Study(["run", .. study, "--out", scratch["local"]]);
        Assert.True(local.ExitCode == 0, local.Error);
        Assert.Equal(
            $"Submitted job 1: tasks 0-{tasks - 1}.",
            slurm.Study(["submit", .. study, "--out", Out]).Output.Trim()
        );
        Assert.All(slurm.Work(), task => Assert.True(task.ExitCode == 0, task.Error));
        Assert.Equal(
            local.Output.Replace(scratch["local"], Out, StringComparison.Ordinal),
            slurm.Study("collect", Out).Output
        );
        string[] tables = Directory.GetFiles(scratch["local"], "*.csv", SearchOption.AllDirectories);
        Assert.NotEmpty(tables);
        Assert.All(tables, path =>
            Assert.Equal(
                File.ReadAllText(path),
                File.ReadAllText(Path.Combine(Out, Path.GetRelativePath(scratch["local"], path)))
            )
        );
    }
}
