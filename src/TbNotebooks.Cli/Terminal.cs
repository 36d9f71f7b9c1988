namespace TbNotebooks.Cli;

/// <summary>Where a command's results and messages go.</summary>
/// <param name="Output">Results.</param>
/// <param name="Error">Progress, warnings and errors.</param>
/// <param name="Cancellation">Fires on Ctrl+C.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, CancellationToken Cancellation = default)
    : IProgress<FitProgress>
{
    private readonly Lock gate = new();
    private (string Stage, int Step) shown;

    /// <summary>Whether someone is there to act on a message, so that waiting for them makes sense.</summary>
    public bool IsAttended { get; init; }

    public void Warn(string message) => Error.WriteLine($"Warning: {message}");

    /// <summary>A line for each fifth of a stage, which reads as well in a log as on a screen.</summary>
    public void Report(FitProgress value)
    {
        lock (gate)
        {
            // Threads may report a little out of order. A longer way back is the same stage of new work.
            int step = (int)(value.Fraction * 5);
            if (value.Stage != shown.Stage || step > shown.Step || step < shown.Step - 1)
            {
                shown = (value.Stage, step);
                Error.WriteLine(
                    Words.Plain($"{value.Stage}: {100 * value.Fraction:0}% ({value.Elapsed.TotalSeconds:0} s)")
                );
            }
        }
    }
}
