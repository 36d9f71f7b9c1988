using System.Diagnostics;

namespace TbNotebooks;

/// <summary>Makes studies: many named tasks, run side by side.</summary>
public static class Study
{
    /// <summary>A study of any tasks.</summary>
    public static Study<T> Of<T>(string name, IEnumerable<StudyTask<T>> tasks) => new(name, [.. tasks]);

    /// <summary>A study that fits each model and keeps the whole fit.</summary>
    public static Study<Fit> OfFits(string name, IEnumerable<(string Name, Model Model)> models) =>
        Of(
            name,
            models.Select(named => new StudyTask<Fit>(named.Name, [named.Model], options => named.Model.Fit(options)))
        );

    /// <summary>Why a task failed, in the same words wherever it ran.</summary>
    internal static string Reason(Exception failure) =>
        failure is InputException ? failure.Message : $"{failure.GetType().Name}: {failure.Message}";
}

/// <summary>
/// Many named tasks, each with its own seed. The results do not depend on the number of threads, the order of the tasks,
/// or which process ran them.
/// </summary>
public sealed class Study<T>
{
    internal Study(string name, IReadOnlyList<StudyTask<T>> tasks)
    {
        Name = name;
        Tasks = tasks;
        if (tasks.CountBy(task => task.Name).FirstOrDefault(count => count.Value > 1).Key is string twice)
        {
            throw new InputException($"{name}: two tasks are named '{twice}'.", "Give each a name of its own.");
        }
    }

    /// <summary>Its title.</summary>
    public string Name { get; }

    /// <summary>Its tasks. A task's number is its place here, from 0.</summary>
    public IReadOnlyList<StudyTask<T>> Tasks { get; }

    /// <summary>Runs every task. One that fails is reported, and stops no other.</summary>
    /// <param name="options">Handed to each task, with a seed of its own.</param>
    /// <param name="folder">Where each result is saved as it comes, so that an interrupted study resumes. If null, nothing is saved.</param>
    public StudyResult<T> Run(FitOptions? options = null, string? folder = null) =>
        new(
            Name,
            StudyHost.Current is StudyHost host
                ? OnHost(host, Checked(options))
                : FitHost.Watched(Name, Checked(options), watched => OnThreads(watched, folder))
        );

    /// <summary>Runs one task alone, as a job on a cluster would. <see cref="Run"/> with the same options and folder then finds its result.</summary>
    public TaskOutcome<T> RunTask(int number, FitOptions? options = null, string? folder = null) =>
        number >= 0 && number < Tasks.Count
            ? FitHost.Watched($"{Name}: {Tasks[number].Name}", Checked(options), watched =>
                Attempt(number, watched, folder)
            )
            : throw new InputException($"{Name} has no task {number}.", $"Give a number from 0 to {Tasks.Count - 1}.");

    /// <summary>A bad option is one mistake, not a failure of every task.</summary>
    private static FitOptions Checked(FitOptions? options)
    {
        _ = options?.Over(new());
        return options ?? new();
    }

    private static T Produce(StudyTask<T> task, FitOptions options, string? stem)
    {
        // A study within a task runs where that task does.
        T result = SavedResult.AsIfSaved(
            StudyHost.With(null, () =>
                task.Work(options with { Checkpoints = stem is null ? null : $"{stem}.checkpoints" })
            )
        );
        if (stem is not null)
        {
            SavedResult.Write(stem, result);
        }

        return result;
    }

    private TaskOutcome<T>[] OnThreads(FitOptions shared, string? folder)
    {
        var outcomes = new TaskOutcome<T>[Tasks.Count];
        var meter = new Meter(Tasks.Count, shared.Progress);
        int workers = Math.Clamp(Tasks.Count, 1, shared.Threads);
        Workers.For(Tasks.Count, workers, number =>
        {
            // The last tasks take a thread for each chain, so that no core is idle while they finish.
            int threads =
                number < Tasks.Count - workers
                    ? 1
                    : Math.Clamp(shared.Chains, shared.Threads / workers, shared.Threads);
            outcomes[number] = Attempt(number, shared with { Threads = threads, Progress = meter }, folder);
            meter.Finish();
        });
        return outcomes;
    }

    private TaskOutcome<T>[] OnHost(StudyHost host, FitOptions shared)
    {
        FitOptions Own(StudyTask<T> task) => shared with { Seed = task.SeedIn(shared.Seed) };
        string Key(StudyTask<T> task) => task.Fingerprint(Name, Own(task), host.Code);
        string Stem(StudyTask<T> task) => Path.Combine(host.Folder, Key(task));
        IReadOnlyList<string?> failures = host.Settle([
            .. Tasks.Select(task => new HostedTask(
                task.Name,
                () => Key(task),
                (threads, progress, cancellation) =>
                {
                    string stem = Stem(task);
                    Produce(
                        task,
                        Own(task) with
                        {
                            Threads = threads,
                            Progress = progress,
                            Cancellation = cancellation,
                        },
                        stem
                    );
                    return SavedResult.PathOf<T>(stem);
                }
            )),
        ]);
        return
        [
            .. Tasks.Select(
                (task, number) =>
                    new TaskOutcome<T>(number, task.Name, Own(task).Seed)
                    {
                        Failure = failures[number],
                        Result =
                            failures[number] is not null ? default
                            : SavedResult.TryRead(Stem(task), out T? saved) ? saved
                            : throw InputException.At(
                                SavedResult.PathOf<T>(Stem(task)),
                                null,
                                null,
                                $"the result of '{task.Name}' cannot be read.",
                                "Delete it, and submit that task again."
                            ),
                    }
            ),
        ];
    }

    private TaskOutcome<T> Attempt(int number, FitOptions shared, string? folder)
    {
        shared.Cancellation.ThrowIfCancellationRequested();
        StudyTask<T> task = Tasks[number];
        FitOptions options = shared with { Seed = task.SeedIn(shared.Seed) };
        var outcome = new TaskOutcome<T>(number, task.Name, options.Seed);
        try
        {
            string? stem = folder is null ? null : Path.Combine(folder, task.Fingerprint(Name, options));
            return stem is not null && SavedResult.TryRead(stem, out T? saved)
                ? outcome with
                {
                    Result = saved,
                    WasSaved = true,
                }
                : outcome with
                {
                    Result = Produce(task, options, stem),
                };
        }
        catch (Exception failure)
            when (!(failure is OperationCanceledException && shared.Cancellation.IsCancellationRequested))
        {
            return outcome with { Failure = Study.Reason(failure) };
        }
    }

    /// <summary>Reports the share of tasks that are done. What the fits within report only keeps its clock running.</summary>
    private sealed class Meter(int tasks, IProgress<FitProgress>? progress) : IProgress<FitProgress>
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private readonly Lock gate = new();
        private int done;

        public void Report(FitProgress value) => Advance(0);

        public void Finish() => Advance(1);

        private void Advance(int finished)
        {
            lock (gate)
            {
                done += finished;
                progress?.Report(new FitProgress($"Running {tasks} tasks", (double)done / tasks, clock.Elapsed));
            }
        }
    }
}
