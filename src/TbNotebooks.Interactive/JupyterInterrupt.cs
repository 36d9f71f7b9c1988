using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;

namespace TbNotebooks.Interactive;

/// <summary>
/// Jupyter's stop button sends SIGINT, which .NET Interactive takes as an order to shut down, losing every variable.
/// This takes the signal over, so that it stops the running fit and nothing else.
/// </summary>
internal static class JupyterInterrupt
{
    private static CancellationTokenSource source = new();
    private static PosixSignalRegistration? registration;

    /// <summary>Fires when the button is next pressed.</summary>
    public static CancellationToken Next => source.Token;

    public static void TakeOver()
    {
        if (
            registration is not null
            || OperatingSystem.IsWindows()
            || !Environment.GetCommandLineArgs().Contains("jupyter")
        )
        {
            return;
        }

        registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            Interlocked.Exchange(ref source, new CancellationTokenSource()).Cancel();
        });
        RemoveEarlierHandlers();
    }

    /// <summary>.NET calls every handler of a signal, and has no public way to remove another's. If its private list changes, they stay.</summary>
    private static void RemoveEarlierHandlers()
    {
        const int Sigint = 2;
        if (
            typeof(PosixSignalRegistration)
                .GetField("s_registrations", BindingFlags.NonPublic | BindingFlags.Static)
                ?.GetValue(null)
            is IDictionary bySignal
        )
        {
            lock (bySignal)
            {
                while (bySignal[Sigint] is IList { Count: > 1 } handlers)
                {
                    handlers.RemoveAt(0);
                }
            }
        }
    }
}
