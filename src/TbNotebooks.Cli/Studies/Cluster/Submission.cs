namespace TbNotebooks.Cli;

/// <summary>Hands Slurm the tasks of a study that are neither done nor in its queue.</summary>
internal sealed class Submission(Slurm slurm, StudyFolder folder, SlurmRequest request, Terminal terminal)
{
    /// <param name="study">The study.</param>
    /// <param name="given">Its command line, with the files where they are now.</param>
    /// <param name="allowFailed">Whether to leave failed tasks as they are.</param>
    public void Send(ClusterStudy study, RecordedCommand given, bool allowFailed)
    {
        _ = JobScript.LogPattern(folder);
        int arraySize = slurm.ArraySize();
        StudyPlan before = study.Plan;
        _ = study.Gather(allowFailed);
        StudyPlan plan =
            study.Plan.Tasks.Count > 0
                ? study.Plan
                : throw new InputException(
                    "The notebook runs no study, so there is nothing to submit.",
                    "Use `tbnb run`."
                );
        folder.KeepInputs(given);
        if (plan != before)
        {
            folder.Write(plan);
        }

        using FileStream alone = Lock();
        TaskStanding[] tasks = TaskStanding.Of(folder, plan, slurm.Queue(JobLog.JobName(plan)));
        TaskStanding[] due =
        [
            .. tasks.Where(task =>
                task.State is TaskState.Unsubmitted or TaskState.Stopped
                || (task.State is TaskState.Failed && !allowFailed)
            ),
        ];
        TaskStanding[] sent = [.. due.Take((request.MaxTasks ?? int.MaxValue) - tasks.Count(task => task.IsLive))];
        JobLog log = request.Over(JobLog.Read(folder));
        List<string> ahead = [.. tasks.Where(task => task.IsLive).Select(task => task.Job.Split('_')[0]).Distinct()];
        foreach (IGrouping<int, TaskStanding> array in sent.GroupBy(task => task.Number / arraySize * arraySize))
        {
            JobArray job = SendArray(plan, log, array.Key, [.. array], ahead);
            log = log with { Arrays = [.. log.Arrays, job] };
            log.Write(folder);
            ahead.Add(job.Id);
            terminal.Output.WriteLine(
                $"Submitted job {job.Id}: task{(job.Tasks.Count == 1 ? "" : "s")} {Ranges(job.Tasks)}."
            );
        }

        if (sent.Length == 0)
        {
            terminal.Output.WriteLine($"Nothing was submitted. {TaskStanding.Tally(tasks)}");
        }

        terminal.Error.WriteLine(
            due.Length > sent.Length
                ? $"--max-tasks held back {due.Length - sent.Length}. When the queue is shorter: tbnb study resubmit {folder.Typed} --max-tasks {request.MaxTasks}"
                : $"Next: tbnb study status {folder.Typed}"
        );
    }

    /// <summary>"0-3,7".</summary>
    private static string Ranges(IEnumerable<int> numbers) =>
        string.Join(
            ',',
            numbers
                .Index()
                .GroupBy(number => number.Item - number.Index, number => number.Item)
                .Select(run =>
                    run.Count() == 1 ? Words.Plain($"{run.First()}") : Words.Plain($"{run.First()}-{run.Last()}")
                )
        );

    private JobArray SendArray(StudyPlan plan, JobLog log, int offset, TaskStanding[] tasks, List<string> ahead)
    {
        foreach (TaskStanding failed in tasks.Where(task => task.State is TaskState.Failed))
        {
            folder.ClearReceipt(failed.Task);
        }

        // Slurm throttles each array apart, so they take turns.
        string[] turn =
            log.AtOnce is not null && ahead.Count > 0 ? [$"--dependency=afterany:{string.Join(':', ahead)}"] : [];
        try
        {
            return new JobArray(
                slurm.Submit([
                    "--requeue",
                    .. log.Sbatch,
                    "--open-mode=append",
                    .. turn,
                    $"--job-name={JobLog.JobName(plan)}",
                    $"--array={Ranges(tasks.Select(task => task.Number - offset))}{(log.AtOnce is int most ? $"%{most}" : "")}",
                    $"--chdir={folder.Root}",
                    $"--output={JobScript.LogPattern(folder)}",
                    JobScript.Write(folder),
                    Words.Plain($"{offset}"),
                ]),
                offset,
                [.. tasks.Select(task => task.Number)]
            );
        }
        catch (IOException refusal)
        {
            throw new IOException(
                $"{refusal.Message}\nMend that, and give the same command again. It submits only what is still due.",
                refusal
            );
        }
    }

    private FileStream Lock()
    {
        try
        {
            return new FileStream(folder[".submitting"], FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException taken)
        {
            throw new IOException(
                $"Another tbnb may be submitting this study. Try again in a moment. ({taken.Message})",
                taken
            );
        }
    }
}
