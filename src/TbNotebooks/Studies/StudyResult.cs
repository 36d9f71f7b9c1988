using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>How one task of a study ended.</summary>
public sealed record TaskOutcome<T>
{
    internal TaskOutcome(int number, string name, int seed)
    {
        Number = number;
        Name = name;
        Seed = seed;
    }

    /// <summary>Its place in the study, from 0.</summary>
    public int Number { get; internal init; }

    /// <summary>Its name.</summary>
    public string Name { get; internal init; }

    /// <summary>The seed that it was given.</summary>
    public int Seed { get; internal init; }

    /// <summary>What it gave, unless it failed.</summary>
    public T? Result { get; internal init; }

    /// <summary>Why it failed; null if it did not.</summary>
    public string? Failure { get; internal init; }

    /// <summary>Whether the result was found in the study's folder, and not worked out now.</summary>
    public bool WasSaved { get; internal init; }
}

/// <summary>How every task of a study ended.</summary>
public sealed class StudyResult<T> : IFinding
{
    private readonly string name;

    internal StudyResult(string name, IReadOnlyList<TaskOutcome<T>> outcomes)
    {
        this.name = name;
        Outcomes = outcomes;
    }

    /// <summary>Each task's outcome, in the study's order.</summary>
    public IReadOnlyList<TaskOutcome<T>> Outcomes { get; }

    /// <summary>The tasks that failed.</summary>
    public IReadOnlyList<TaskOutcome<T>> Failures => [.. Outcomes.Where(outcome => outcome.Failure is not null)];

    /// <summary>Every task's result, in order. It throws if any failed, so that none goes missing in silence.</summary>
    public IReadOnlyList<T> Results =>
        Failures.Count == 0
            ? [.. Outcomes.Select(outcome => outcome.Result!)]
            : throw new InputException(ToString(), "Mend that and run it again.");

    /// <summary>One task's result. It throws if that task failed.</summary>
    public T this[string task] =>
        Outcomes.FirstOrDefault(outcome => outcome.Name == task) switch
        {
            null => throw new InputException(
                $"{name} has no task '{task}'.",
                $"Use one of: {Words.List(Outcomes.Select(outcome => outcome.Name))}."
            ),
            { Failure: string failure } => throw new InputException($"{name}: '{task}' failed.", failure),
            { } outcome => outcome.Result!,
        };

    /// <summary>A row for each task: its number, name, seed and how it ended.</summary>
    public DataFrame Summary() =>
        Frames.Of(
            null,
            Frames.Integers("number", Outcomes.Select(outcome => outcome.Number)),
            Frames.Text("task", Outcomes.Select(outcome => outcome.Name)),
            Frames.Integers("seed", Outcomes.Select(outcome => outcome.Seed)),
            Frames.Text(
                "status",
                Outcomes.Select(outcome =>
                    outcome.Failure is not null ? "failed"
                    : outcome.WasSaved ? "saved earlier"
                    : "done"
                )
            ),
            Frames.Text("failure", Outcomes.Select(outcome => outcome.Failure ?? ""))
        );

    /// <inheritdoc/>
    public override string ToString() =>
        Failures.Count == 0
            ? $"{name}: all {Outcomes.Count} tasks are done."
            : $"{name}: {Failures.Count} of {Outcomes.Count} tasks failed: {Words.List(Failures.Select(outcome => $"'{outcome.Name}' ({outcome.Failure})"), 3)}.";
}
