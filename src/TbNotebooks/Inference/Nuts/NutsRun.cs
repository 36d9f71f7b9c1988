using System.Diagnostics;

namespace TbNotebooks.Inference;

/// <summary>Runs chains on threads. Each has its own random stream, so the draws do not depend on the number of threads.</summary>
internal sealed class NutsRun
{
    private readonly NutsSettings settings;
    private readonly Checkpoints? checkpoints;
    private readonly Chain[] chains;

    public NutsRun(Func<ILogDensity> createDensity, NutsSettings settings, Checkpoints? checkpoints = null)
    {
        this.settings = settings;
        this.checkpoints = checkpoints;
        chains = [.. Enumerable.Range(0, settings.Chains).Select(number => new Chain(createDensity(), settings, number))];
        for (int number = 0; number < chains.Length; number++)
        {
            checkpoints?.Restore(chains[number], number);
        }
    }

    public long Gradients => chains.Sum(chain => chain.Gradients);

    /// <summary>Runs on until each chain has this many draws. It may be called again with more.</summary>
    /// <param name="perChain">The draws wanted of each chain.</param>
    /// <param name="threads">The most chains to run at once.</param>
    /// <param name="progress">Told the iterations done and wanted over all chains, after each one and from any thread.</param>
    /// <param name="cancellation">Stops the run between iterations.</param>
    public (Draws Draws, Draws Statistics) DrawUntil(int perChain, int threads, Action<long, long>? progress = null, CancellationToken cancellation = default)
    {
        int iterations = settings.Warmup + (perChain * settings.Thin);
        long done = chains.Sum(chain => (long)Math.Min(chain.Iteration, iterations));
        Workers.For(chains.Length, threads, number =>
        {
            Chain chain = chains[number];
            var sinceSaved = Stopwatch.StartNew();
            bool savedBefore = false;
            while (chain.Iteration < iterations && !cancellation.IsCancellationRequested)
            {
                chain.Advance();
                progress?.Invoke(Interlocked.Increment(ref done), (long)iterations * chains.Length);
                if (checkpoints is not null && (sinceSaved.Elapsed >= checkpoints.Interval || cancellation.IsCancellationRequested || (savedBefore && chain.Iteration == iterations)))
                {
                    checkpoints.Save(chain, number);
                    sinceSaved.Restart();
                    savedBefore = true;
                }
            }
        });
        cancellation.ThrowIfCancellationRequested();
        return (new Draws([.. chains.Select(chain => chain.Draws)], perChain), new Draws([.. chains.Select(chain => chain.Statistics)], perChain));
    }
}
