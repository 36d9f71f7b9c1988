using System.Diagnostics;

namespace TbNotebooks.Inference;

/// <summary>Runs chains on threads. Each has its own random stream, so the draws do not depend on the number of threads.</summary>
internal sealed class NutsRun
{
    private readonly NutsSettings settings;
    private readonly Checkpoints? checkpoints;
    private readonly Chain[] chains;
    private readonly TimeSpan[] unsaved;
    private readonly List<(Bridge Bridge, int FromDraw)> reviews = [];
    private int drawn;
    private int nextReview = 125;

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

    /// <summary>Each bridge, with the first and last draws of a chain that were taken with it.</summary>
    public IEnumerable<(Bridge Bridge, int FromDraw, int ToDraw)> Bridges =>
        reviews
            .Select(review => (review.Bridge, review.FromDraw + 1, Math.Min(drawn, 2 * review.FromDraw)))
            .Where(used => used.Bridge.Height > 0);

    /// <summary>The dense block's coordinates at each chain's first draws.</summary>
    public Draws Leading(int perChain) => new([.. chains.Select(chain => chain.Leading)], perChain);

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
        long wanted = (long)Iterations(perChain) * chains.Length,
            done = chains.Sum(chain => (long)Math.Min(chain.Iteration, Iterations(perChain)));

        // At each review, the draws so far decide the bridge until the next. A resumed run passes the same reviews and decides the same.
        for (; nextReview < perChain; nextReview *= 2)
        {
            Advance(
                Iterations(nextReview),
                threads,
                () => progress?.Invoke(Interlocked.Increment(ref done), wanted),
                cancellation
            );
            Bridge bridge = settings.Bridges ? Bridge.Over(Leading(nextReview)) : default;
            reviews.Add((bridge, nextReview));
            Array.ForEach(chains, chain => chain.Use(bridge));
        }

        Advance(
            Iterations(perChain),
            threads,
            () => progress?.Invoke(Interlocked.Increment(ref done), wanted),
            cancellation
        );
        drawn = perChain;
        return (
            new Draws([.. chains.Select(chain => chain.Draws)], perChain),
            new Draws([.. chains.Select(chain => chain.Statistics)], perChain)
        );
    }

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
