using System.Diagnostics;

namespace TbNotebooks.Inference;

/// <summary>Runs chains on threads. Each has its own random stream, so the draws do not depend on the number of threads.</summary>
internal sealed class NutsRun
{
    private const int FirstReview = 125;

    private readonly NutsSettings settings;
    private readonly Checkpoints? checkpoints;
    private readonly Chain[] chains;
    private readonly TimeSpan[] unsaved;
    private readonly List<(Bridge Bridge, int After)> reviews = [];
    private int drawn;

    public NutsRun(Func<ILogDensity> createDensity, NutsSettings settings, Checkpoints? checkpoints = null)
    {
        this.settings = settings;
        this.checkpoints = checkpoints;
        chains =
        [
            .. Enumerable.Range(0, settings.Chains).Select(number => new Chain(createDensity(), settings, number)),
        ];
        unsaved = new TimeSpan[chains.Length];
        for (int number = 0; number < chains.Length; number++)
        {
            checkpoints?.Restore(chains[number], number);
        }
    }

    public long Gradients => chains.Sum(chain => chain.Gradients);

    /// <summary>Each bridge, with the first and last kept draws of a chain that were taken with it.</summary>
    public IEnumerable<(Bridge Bridge, int FromDraw, int ToDraw)> Bridges =>
        reviews
            .Where(review => review.Bridge.Height > 0)
            .Select(review =>
                (review.Bridge, review.After - Skipped + 1, Math.Min(drawn, (2 * review.After) - Skipped))
            );

    /// <summary>
    /// If the first review finds two modes, the draws before it count as warm-up. Each chain's then lie mostly in one
    /// mode, and it would take many more to outweigh them.
    /// </summary>
    private int Skipped => reviews is [{ Bridge.Height: > 0 }, ..] ? FirstReview : 0;

    private int NextReview => reviews is [.., var last] ? 2 * last.After : FirstReview;

    /// <summary>The dense block's coordinates at each chain's first kept draws.</summary>
    public Draws Leading(int perChain) => Kept(chain => chain.Leading, perChain);

    /// <summary>Runs on until each chain has this many draws. It may be called again with more.</summary>
    /// <param name="perChain">The draws wanted of each chain.</param>
    /// <param name="threads">The most threads. A chain takes one.</param>
    /// <param name="progress">Told the iterations done and wanted over all chains, after each one and from any thread.</param>
    /// <param name="cancellation">Stops the run between iterations.</param>
    public (Draws Draws, Draws Statistics) DrawUntil(
        int perChain,
        int threads,
        Action<long, long>? progress = null,
        CancellationToken cancellation = default
    )
    {
        long Wanted() => (long)Iterations(Skipped + perChain) * chains.Length;
        long done = chains.Sum(chain => (long)chain.Iteration);
        void Advanced() => progress?.Invoke(Math.Min(Interlocked.Increment(ref done), Wanted()), Wanted());

        // At each review, the draws so far decide the bridge until the next. A resumed run passes the same reviews and decides the same.
        while (NextReview < Skipped + perChain)
        {
            Advance(Iterations(NextReview), threads, Advanced, cancellation);
            var sofar = new Draws([.. chains.Select(chain => chain.Leading)], NextReview);
            Bridge bridge = settings.Bridges ? Bridge.Over(sofar) : default;
            Array.ForEach(chains, chain => chain.Use(bridge));
            reviews.Add((bridge, NextReview));
        }

        Advance(Iterations(Skipped + perChain), threads, Advanced, cancellation);
        drawn = perChain;
        return (Kept(chain => chain.Draws, perChain), Kept(chain => chain.Statistics, perChain));
    }

    private Draws Kept(Func<Chain, ChainDraws> store, int perChain) =>
        new([.. chains.Select(store)], perChain, Skipped);

    private int Iterations(int draws) => settings.Warmup + (draws * settings.Thin);

    private void Advance(int iterations, int threads, Action advanced, CancellationToken cancellation)
    {
        Workers.For(chains.Length, threads, number =>
        {
            while (chains[number].Iteration < iterations && !cancellation.IsCancellationRequested)
            {
                long start = Stopwatch.GetTimestamp();
                chains[number].Advance();
                advanced();
                unsaved[number] += Stopwatch.GetElapsedTime(start);
                if (unsaved[number] >= checkpoints?.Interval)
                {
                    checkpoints.Save(chains[number], number);
                    unsaved[number] = TimeSpan.Zero;
                }
            }
        });
        if (cancellation.IsCancellationRequested)
        {
            Workers.For(chains.Length, threads, number => checkpoints?.Save(chains[number], number));
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
