namespace TbNotebooks;

/// <summary>A display of progress, with a way to stop, that lasts as long as one piece of work.</summary>
internal interface IWatch : IProgress<FitProgress>, IDisposable
{
    CancellationToken Cancellation { get; }
}

/// <summary>Lets a notebook show progress and stop a fit without each cell asking for it. It changes no result.</summary>
internal static class FitHost
{
    /// <summary>Set once by the notebook adapter. Given a title, it is called for work that has no <see cref="FitOptions.Progress"/> of its own.</summary>
    public static Func<string, IWatch?>? Watch { get; set; }

    /// <summary>Does some work with the host's progress display and stop button added to its options.</summary>
    public static T Watched<T>(string title, FitOptions options, Func<FitOptions, T> work)
    {
        using IWatch? watch = options.Progress is null ? Watch?.Invoke(title) : null;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            options.Cancellation,
            watch?.Cancellation ?? default
        );
        return work(options with { Progress = options.Progress ?? watch, Cancellation = stop.Token });
    }
}
