using Microsoft.Data.Analysis;

namespace TbNotebooks.Cli;

/// <summary>How far a submitted study is, and what to do next.</summary>
internal sealed class StudyStatus(StudyFolder folder, IReadOnlyList<TaskStanding> tasks)
{
    /// <summary>Without Slurm, as in a copy of the folder on a laptop, it says what the files show.</summary>
    public static StudyStatus Ask(Slurm slurm, StudyFolder folder, StudyPlan plan, Terminal terminal)
    {
        IReadOnlyDictionary<string, QueueEntry>? queue = null;
        try
        {
            queue = slurm.Queue(JobLog.JobName(plan));
        }
        catch (IOException silence)
        {
            terminal.Warn($"the queue cannot be seen. {silence.Message}");
        }

        return new StudyStatus(folder, TaskStanding.Of(folder, plan, queue));
    }

    public DataFrame Rows() =>
        Frames.Of(
            null,
            Frames.Integers("number", tasks.Select(task => task.Number)),
            Frames.Text("task", tasks.Select(task => task.Task.ToString())),
            Frames.Text("status", tasks.Select(task => task.StateName)),
            Frames.Text("job", tasks.Select(task => task.Job)),
            Frames.Text("detail", tasks.Select(task => task.Detail))
        );

    public override string ToString() => string.Join('\n', [TaskStanding.Tally(tasks), .. Advice()]);

    private IEnumerable<string> Advice()
    {
        if (tasks.All(task => task.State is TaskState.Done))
        {
            yield return $"Next: tbnb study collect {folder.Typed}";
        }

        if (tasks.Any(task => task.State is TaskState.Failed or TaskState.Stopped or TaskState.Unsubmitted))
        {
            yield return $"To run those that are neither done nor in the queue: tbnb study resubmit {folder.Typed}";
        }

        if (tasks.FirstOrDefault(task => task.State is TaskState.Failed) is TaskStanding failed)
        {
            yield return $"Task {failed.Number} ({failed.Task}) failed: {failed.Detail}";
            yield return "To go on without the failed tasks, add --allow-failed to collect or resubmit.";
        }
    }
}
