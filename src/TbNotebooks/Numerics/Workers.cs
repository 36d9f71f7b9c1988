using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace TbNotebooks;

/// <summary>Parallel loops that hand out one item at a time and throw a failure as it was, not wrapped.</summary>
internal static class Workers
{
    public static void For(int count, int threads, Action<int> body) =>
        For(count, threads, () => 0, (index, _) => body(index));

    /// <summary>Gives each thread scratch space of its own.</summary>
    public static void For<TScratch>(int count, int threads, Func<TScratch> createScratch, Action<int, TScratch> body)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads },
                createScratch,
                (index, _, scratch) =>
                {
                    body(index, scratch);
                    return scratch;
                },
                _ => { }
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
