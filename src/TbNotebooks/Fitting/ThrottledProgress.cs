using System.Diagnostics;

namespace TbNotebooks;

/// <summary>Passes on each new stage of a fit, and otherwise a few reports a second. Any thread may report.</summary>
internal sealed class ThrottledProgress(IProgress<FitProgress>? progress, Stopwatch clock)
{
    private string? lastStage;
    private long lastTick = -1;

    public void Report(string stage, double fraction)
    {
        if (progress is null)
        {
            return;
        }

        long tick = clock.ElapsedMilliseconds / 250;
        if ((Interlocked.Exchange(ref lastTick, tick) != tick) | (Interlocked.Exchange(ref lastStage, stage) != stage))
        {
            progress.Report(new FitProgress(stage, Math.Clamp(fraction, 0, 1), clock.Elapsed));
        }
    }
}
