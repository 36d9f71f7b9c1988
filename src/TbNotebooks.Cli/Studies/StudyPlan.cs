namespace TbNotebooks.Cli;

/// <summary>A study's <c>study.json</c>: what is to be done.</summary>
/// <param name="Command">The command line that defines it.</param>
/// <param name="Versions">What made the plan. Every task must be run by the same build.</param>
/// <param name="Tasks">The tasks for a cluster. A task's number is its place here, from 0.</param>
internal sealed record StudyPlan(RecordedCommand Command, Versions Versions, IReadOnlyList<PlannedTask> Tasks)
{
    /// <summary>Whether a command line gives the same study, wherever its files are.</summary>
    public bool IsOf(RecordedCommand other) =>
        Command.Arguments.SequenceEqual(other.Arguments)
        && Command
            .Files.Select(file => file with { Path = "" })
            .SequenceEqual(other.Files.Select(file => file with { Path = "" }));
}

/// <summary>One task of a plan.</summary>
/// <param name="Part">The sex, where each is fitted apart; otherwise empty.</param>
/// <param name="Round">Which of the part's studies it belongs to, from 1. Only a notebook has several.</param>
/// <param name="Name">Its name in that study.</param>
/// <param name="Key">The hash of its inputs, options and code, which names its files.</param>
internal sealed record PlannedTask(string Part, int Round, string Name, string Key)
{
    public override string ToString() =>
        (Part == "" ? "" : $"{Part}: ") + (Round == 1 ? "" : $"study {Round}: ") + Name;
}

/// <summary>How a task ended, written after its result. One that was killed leaves none.</summary>
/// <param name="Failure">Why it failed; null if it did not.</param>
/// <param name="Result">The name of its result's file.</param>
/// <param name="Sha256">That file's hash.</param>
/// <param name="Versions">What ran it.</param>
internal sealed record Receipt(string? Failure, string? Result, string? Sha256, Versions Versions);
