namespace TbNotebooks;

/// <summary>A task as a scheduler sees it, whatever it returns.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Key">Works out the hash of its inputs, options and code.</param>
/// <param name="Run">Given threads, progress and a way to stop, it saves the result and returns the file's path, or throws.</param>
internal sealed record HostedTask(
    string Name,
    Func<string> Key,
    Func<int, IProgress<FitProgress>, CancellationToken, string> Run
);

/// <summary>Takes the place of local threads for every study that some work starts, so that no kind of study need know of clusters.</summary>
internal abstract class StudyHost
{
    private static readonly AsyncLocal<StudyHost?> Ambient = new();

    public static StudyHost? Current => Ambient.Value;

    /// <summary>Where the results are saved.</summary>
    public abstract string Folder { get; }

    /// <summary>Stands for the code of a notebook's cells, which compiles differently in each process.</summary>
    public abstract string? Code { get; }

    public static T With<T>(StudyHost? host, Func<T> work)
    {
        StudyHost? before = Ambient.Value;
        Ambient.Value = host;
        try
        {
            return work();
        }
        finally
        {
            Ambient.Value = before;
        }
    }

    /// <summary>For each task, why it failed, or null if its result is saved. It throws, ending the work, unless every task has ended.</summary>
    public abstract IReadOnlyList<string?> Settle(IReadOnlyList<HostedTask> tasks);
}
