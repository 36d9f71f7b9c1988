namespace TbNotebooks;

/// <summary>
/// Threads that stand by to share a few jobs of some microseconds each. The thread pool takes longer than that to wake,
/// so they spin, and must be disposed of as soon as the work ends.
/// </summary>
internal sealed class Crew : IDisposable
{
    private Action<int> job = _ => { };
    private int unclaimed,
        unfinished;
    private volatile bool dismissed;
    private Exception? failure;

    public Crew(int helpers)
    {
        for (int i = 0; i < helpers; i++)
        {
            new Thread(() => WorkUntil(static crew => crew.dismissed)) { IsBackground = true }.Start();
        }
    }

    /// <summary>Does jobs count − 1 down to 0. The caller takes its share, so a helper that is held up delays nothing it has not begun.</summary>
    public void Do(int count, Action<int> each)
    {
        (job, unfinished) = (each, count);
        Volatile.Write(ref unclaimed, count);
        WorkUntil(static crew => Volatile.Read(ref crew.unfinished) == 0);
        if (Interlocked.Exchange(ref failure, null) is Exception thrown)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(thrown);
        }
    }

    public void Dispose() => dismissed = true;

    private void WorkUntil(Func<Crew, bool> ended)
    {
        for (int idle = 0; !ended(this); )
        {
            int left = Volatile.Read(ref unclaimed);
            if (left > 0 && Interlocked.CompareExchange(ref unclaimed, left - 1, left) == left)
            {
                Work(left - 1);
            }
            else if (++idle % 16 == 0)
            {
                Thread.Yield();
            }
            else
            {
                Thread.SpinWait(4);
            }
        }
    }

    private void Work(int number)
    {
        try
        {
            job(number);
        }
        catch (Exception thrown)
        {
            failure = thrown;
        }

        Interlocked.Decrement(ref unfinished);
    }
}
