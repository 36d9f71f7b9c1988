namespace TbNotebooks.Cli;

internal enum TaskState
{
    Done,
    Running,
    Queued,
    Failed,
    Stopped,
    Unsubmitted,
    Unknown,
}

/// <summary>How far a task is.</summary>
/// <param name="Number">Its number.</param>
/// <param name="Task">What it is.</param>
/// <param name="State">Where it stands.</param>
/// <param name="Job">Slurm's id of its latest attempt, if any.</param>
/// <param name="Detail">Its node, or why it waits, failed or stopped.</param>
internal sealed record TaskStanding(int Number, PlannedTask Task, TaskState State, string Job, string Detail)
{
    public bool IsLive => State is TaskState.Running or TaskState.Queued;

    public string StateName => State.ToString().ToLowerInvariant();

    /// <param name="folder">The study's folder.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="queue">Slurm's queue, or null if it cannot be asked. It is read before the files, so that a task that ends between the two is seen as done.</param>
    public static TaskStanding[] Of(StudyFolder folder, StudyPlan plan, IReadOnlyDictionary<string, QueueEntry>? queue)
    {
        ILookup<int, string> jobs = JobLog
            .Read(folder)
            .Arrays.SelectMany(array =>
                array.Tasks.Select(task => (Task: task, Job: $"{array.Id}_{task - array.Offset}"))
            )
            .ToLookup(sent => sent.Task, sent => sent.Job);
        return
        [
            .. plan.Tasks.Select(
                (task, number) =>
                {
                    string job = jobs[number].LastOrDefault("");
                    (TaskState state, string detail) = (folder.ReceiptOf(task), queue?.GetValueOrDefault(job)) switch
                    {
                        ({ Failure: null }, _) => (TaskState.Done, ""),
                        ({ Failure: string failure }, not { State: "PENDING" }) => (TaskState.Failed, failure),
                        (_, { IsOver: false } live) => (
                            live.State is "RUNNING" or "COMPLETING" ? TaskState.Running : TaskState.Queued,
                            live.Where
                        ),
                        _ when job == "" => (TaskState.Unsubmitted, ""),
                        _ when queue is null => (TaskState.Unknown, ""),
                        (_, var ended) => (TaskState.Stopped, WhyStopped(ended, folder, $"{JobScript.Logs}/{job}.log")),
                    };
                    return new TaskStanding(number, task, state, job, detail);
                }
            ),
        ];
    }

    /// <summary>"10 tasks: 7 done, 2 running, 1 stopped."</summary>
    public static string Tally(IReadOnlyList<TaskStanding> tasks) =>
        $"{tasks.Count} task{(tasks.Count == 1 ? "" : "s")}: {string.Join(", ", tasks.OrderBy(task => task.State).CountBy(task => task.StateName).Select(count => $"{count.Value} {count.Key}"))}.";

    private static string WhyStopped(QueueEntry? ended, StudyFolder folder, string log) =>
        $"It left no sound result{(ended is null ? "" : $" (Slurm: {ended.State})")}."
        + (
            File.Exists(folder[log])
            && File.ReadLines(folder[log]).LastOrDefault(line => line.Length > 0) is string last
                ? $" {log} ends: {last}"
                : ""
        );
}
