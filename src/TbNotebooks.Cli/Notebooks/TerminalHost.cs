using System.Collections.Concurrent;
using System.Globalization;
using TbNotebooks.Interactive;

namespace TbNotebooks.Cli;

/// <summary>While it lasts, a notebook's progress and notices reach the terminal, Ctrl+C stops its fits, and its cells ignore the machine's culture.</summary>
internal sealed class TerminalHost : IDisposable
{
    private readonly Func<string, IWatch?>? earlierWatch = FitHost.Watch;
    private readonly Func<string, bool>? earlierDisplay = Notices.Display;
    private readonly CultureInfo earlierCulture = CultureInfo.CurrentCulture;
    private readonly CultureInfo? earlierDefaultCulture = CultureInfo.DefaultThreadCurrentCulture;

    public TerminalHost(Terminal terminal)
    {
        FitHost.Watch = title => new Watch(title, terminal);
        Notices.Display = message =>
        {
            terminal.Error.WriteLine(message);
            Notice.TryShow(message);
            return true;
        };
        Datasets.StandInUsed += AbsentData.Enqueue;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
    }

    public ConcurrentQueue<string> AbsentData { get; } = new();

    public void Dispose()
    {
        FitHost.Watch = earlierWatch;
        Notices.Display = earlierDisplay;
        Datasets.StandInUsed -= AbsentData.Enqueue;
        CultureInfo.CurrentCulture = earlierCulture;
        CultureInfo.DefaultThreadCurrentCulture = earlierDefaultCulture;
    }

    private sealed class Watch(string title, Terminal terminal) : IWatch
    {
        public CancellationToken Cancellation => terminal.Cancellation;

        // The cell count shows that a short fit is moving.
        public void Report(FitProgress value)
        {
            if (value.Elapsed.TotalSeconds >= 3)
            {
                terminal.Report(value with { Stage = $"  {title}. {value.Stage}" });
            }
        }

        public void Dispose() { }
    }
}
