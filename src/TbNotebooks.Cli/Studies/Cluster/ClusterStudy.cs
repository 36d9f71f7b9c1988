using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>A study whose tasks other processes run. It knows nothing of what schedules them.</summary>
internal sealed class ClusterStudy(StudyFolder folder, StudyPlan plan, IReadOnlyList<StudyPart> parts)
{
    /// <summary>The plan, with every task that a replay has come to.</summary>
    public StudyPlan Plan { get; private set; } = plan;

    /// <summary>Makes the study again from its folder, with the copies of its inputs.</summary>
    public static ClusterStudy Open(StudyFolder folder, int threads, Terminal terminal)
    {
        _ = folder.ReadSubmittedPlan();
        StudyPlan plan = folder.ReadOwnPlan();
        StudyKind[] kinds = [.. App.Every<StudyKind>()];
        ParseResult parsed = plan.Command.Parse(kinds.Select(kind => kind.CreateCommand([])), folder.Input);
        return new ClusterStudy(
            folder,
            plan,
            StudyKind.Among(kinds, parsed).Read(parsed, new StudySetting(folder, plan.Command, threads, terminal))
        );
    }

    /// <summary>Goes as far as the results so far allow, adding the tasks that it comes to. Null unless every part came to its end.</summary>
    /// <param name="allowFailed">Whether to go on past failed tasks, as a local run does.</param>
    public IReadOnlyList<(string Part, StudyReport Report)>? Gather(bool allowFailed)
    {
        (string Name, StudyReport? Report)[] reports =
        [
            .. parts.Select(part =>
                (part.Name, Replay.Of(part, folder, (round, tasks) => Ended(Planned(part, round, tasks), allowFailed)))
            ),
        ];
        return reports.All(part => part.Report is not null)
            ? [.. reports.Select(part => (part.Name, part.Report!))]
            : null;
    }

    /// <summary>Runs one task, unless it is done, and returns how it ended.</summary>
    public Receipt RunTask(int number, int threads, Terminal terminal)
    {
        PlannedTask wanted = Plan.Tasks.ElementAtOrDefault(number)
            ?? throw new InputException(
                $"The study has no task {number}.",
                $"Give a number from 0 to {Plan.Tasks.Count - 1}."
            );
        terminal.Error.WriteLine(
            $"Task {number} ({wanted}) starts on {Environment.MachineName}, as process {Environment.ProcessId}."
        );
        if (folder.ReceiptOf(wanted) is { Failure: null } earlier)
        {
            return earlier;
        }

        folder.ClearReceipt(wanted);
        Receipt? receipt = null;
        StudyPart part = parts.FirstOrDefault(part => part.Name == wanted.Part) ?? throw Changed();
        Replay.Of(part, folder, (round, tasks) =>
        {
            if (round < wanted.Round)
            {
                return Ended(Planned(part, round, tasks), allowFailed: true);
            }

            // Only this task's key is worked out, since a study may have thousands.
            HostedTask task = tasks.FirstOrDefault(task => task.Name == wanted.Name && task.Key() == wanted.Key)
                ?? throw Changed();
            receipt = Attempt(task, threads, terminal);
            return null;
        });
        terminal.Cancellation.ThrowIfCancellationRequested();
        folder.Write(
            wanted,
            receipt
                ?? throw new InputException(
                    $"Task {number} was not reached.",
                    "The notebook's earlier studies must be done, and it must run the same studies each time."
                )
        );
        return receipt;
    }

    private static InputException Changed() =>
        new(
            "The study's tasks are not those that were submitted: a file that it reads has changed, or its code does not do the same each time.",
            "Restore the file, or submit the study with another --out."
        );

    private static Receipt Attempt(HostedTask task, int threads, Terminal terminal)
    {
        try
        {
            string result = task.Run(threads, terminal, terminal.Cancellation);
            return new Receipt(null, Path.GetFileName(result), InputFiles.HashOfOne(result), Versions.Here);
        }
        catch (Exception failure) when (!terminal.Cancellation.IsCancellationRequested)
        {
            return new Receipt(Study.Reason(failure), null, null, Versions.Here);
        }
    }

    private PlannedTask[] Planned(StudyPart part, int round, IReadOnlyList<HostedTask> tasks)
    {
        PlannedTask[] now = [.. tasks.Select(task => new PlannedTask(part.Name, round, task.Name, task.Key()))];
        PlannedTask[] before = [.. Plan.Tasks.Where(task => task.Part == part.Name && task.Round == round)];
        if (before.Length == 0)
        {
            Plan = Plan with { Tasks = [.. Plan.Tasks, .. now] };
        }

        return before.Length == 0 || before.SequenceEqual(now) ? now : throw Changed();
    }

    private string?[]? Ended(PlannedTask[] tasks, bool allowFailed)
    {
        Receipt?[] receipts = [.. tasks.Select(folder.ReceiptOf)];
        return receipts.All(receipt => receipt is not null && (allowFailed || receipt.Failure is null))
            ? [.. receipts.Select(receipt => receipt!.Failure)]
            : null;
    }
}
