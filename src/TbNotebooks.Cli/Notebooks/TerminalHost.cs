using System.Globalization;
using TbNotebooks.Interactive;

namespace TbNotebooks.Cli;

/// <summary>While it lasts, a notebook's progress and notices reach the terminal, Ctrl+C stops its fits, and its cells ignore the machine's culture.</summary>
internal sealed class TerminalHost : IDisposable
{
    private readonly (
        Func<string, IWatch?>? Watch,
        Func<string, bool>? Display,
        CultureInfo Culture,
        CultureInfo? Default
    ) before = (FitHost.Watch, Notices.Display, CultureInfo.CurrentCulture, CultureInfo.DefaultThreadCurrentCulture);

    public TerminalHost(Terminal terminal)
    {
        FitHost.Watch = title => new Watch(title, terminal);
        Notices.Display = message =>
        {
            terminal.Error.WriteLine(message);
            Notice.TryShow(message);
            return true;
        };
        CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
    }

    public void Dispose() =>
        (FitHost.Watch, Notices.Display, CultureInfo.CurrentCulture, CultureInfo.DefaultThreadCurrentCulture) = before;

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
