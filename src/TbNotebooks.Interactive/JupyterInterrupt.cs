using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace TbNotebooks.Interactive;

/// <summary>
/// Jupyter's stop button sends SIGINT, which .NET Interactive takes as an order to shut down, losing every variable.
/// On Windows it sets an event, which .NET Interactive ignores. This takes either over, so that it stops the running fit and nothing else.
/// </summary>
internal static class JupyterInterrupt
{
    private static CancellationTokenSource source = new();

    // Held, since a registration that is collected ends.
    private static object? registration;

    /// <summary>Fires when the button is next pressed.</summary>
    public static CancellationToken Next => source.Token;

    /// <summary>For Windows, where a launcher between Jupyter and the kernel may not pass the event on.</summary>
    public static string Advice =>
        OperatingSystem.IsWindows() && IsJupyter ? " If the stop button does not end it, restart the kernel." : "";

    private static bool IsJupyter => Environment.GetCommandLineArgs().Contains("jupyter");

    public static void TakeOver()
    {
        if (IsJupyter)
        {
            registration ??= OperatingSystem.IsWindows() ? WatchEvent() : TakeSignal();
        }
    }

    private static void Fire() => Interlocked.Exchange(ref source, new CancellationTokenSource()).Cancel();

    /// <summary>The kernel inherits the event's handle, and finds its number in this variable.</summary>
    private static Thread? WatchEvent()
    {
        if (!nint.TryParse(Settings.Read("JPY_INTERRUPT_EVENT"), CultureInfo.InvariantCulture, out nint handle))
        {
            return null;
        }

        // A thread of its own, since a fit keeps the pool's busy.
        var watcher = new Thread(() => FireAtEachPress(handle)) { IsBackground = true };
        watcher.Start();
        return watcher;
    }

    private static void FireAtEachPress(nint handle)
    {
        using var pressed = new AutoResetEvent(false)
        {
            SafeWaitHandle = new SafeWaitHandle(handle, ownsHandle: false),
        };
        try
        {
            while (pressed.WaitOne())
            {
                Fire();
            }
        }
        catch (SystemException)
        {
            // The handle was not inherited. The button then does nothing, and the progress bar says what to do.
        }
    }

    private static PosixSignalRegistration TakeSignal()
    {
        var taken = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            Fire();
        });
        RemoveEarlierHandlers();
        return taken;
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
