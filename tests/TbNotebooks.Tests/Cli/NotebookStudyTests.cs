namespace TbNotebooks.Tests;

[Collection(WholeProcess.Name)]
public sealed class NotebookStudyTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly FakeSlurm slurm = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_notebooks_studies_go_in_rounds_and_may_leave_failed_tasks_behind()
    {
        string folder = scratch["shared"],
            notebook = scratch.Write(
                "mine.dib",
                """
                #!csharp
                #r "nuget: TbNotebooks.Interactive"
                using TbNotebooks;
                string word = System.IO.File.ReadAllText("word.txt");
                var first = Study.Of("First", [
                    new StudyTask<string>("sound", [word], options => $"{word} {options.Seed}"),
                    new StudyTask<string>("broken", [], _ => throw new InvalidOperationException("no luck"))]).Run();
                var second = Study.Of("Second", [new StudyTask<string>("loud", [first["sound"]], _ => first["sound"].ToUpper())]).Run();
                System.IO.File.WriteAllText("found.txt", $"{second["loud"]} {first}");
                """
            );
        scratch.Write("word.txt", "seed");
        Assert.Equal(
            "Submitted job 1: tasks 0-1.",
            slurm.Study("submit", "notebook", notebook, "--out", folder).Output.Trim()
        );

        scratch.Write("word.txt", "changed");
        Assert.Contains("a file that it reads has changed", slurm.Work(0)[0].Error);
        scratch.Write("word.txt", "seed");
        Assert.Equal([1, 0], slurm.Work(0, 1).Select(task => task.ExitCode));
        Tbnb early = slurm.Study("collect", folder);
        Assert.Equal(5, early.ExitCode);
        Assert.Contains("Task 1 (broken) failed: InvalidOperationException: no luck", early.Error);

        Assert.Equal("Submitted job 2: task 2.", slurm.Study("resubmit", folder, "--allow-failed").Output.Trim());
        slurm.Work();
        Assert.False(File.Exists(scratch["found.txt"]));
        Assert.Equal(0, slurm.Study("collect", folder, "--allow-failed").ExitCode);
        Assert.True(File.Exists(scratch["shared/mine.html"]));
        File.Move(scratch["found.txt"], scratch["collected.txt"]);
        Tbnb.Run("run", notebook, "--out", scratch["local"]);
        Assert.StartsWith("SEED ", File.ReadAllText(scratch["found.txt"]));
        Assert.Equal(File.ReadAllText(scratch["found.txt"]), File.ReadAllText(scratch["collected.txt"]));
    }
}
