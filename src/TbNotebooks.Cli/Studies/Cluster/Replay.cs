namespace TbNotebooks.Cli;

/// <summary>
/// Runs a part with its studies' tasks taken from a folder. Submitting, running one task and collecting are all replays of
/// the code that a local run uses, which is why the results are the same.
/// </summary>
internal sealed class Replay : StudyHost
{
    private readonly Meeting meet;
    private int round;
    private bool halted;

    private Replay(string folder, string? code, Meeting meet)
    {
        Folder = folder;
        Code = code;
        this.meet = meet;
    }

    /// <summary>Given the tasks of a part's first, second… study, it returns each one's failure or null. If it returns null itself, the replay halts.</summary>
    public delegate IReadOnlyList<string?>? Meeting(int round, IReadOnlyList<HostedTask> tasks);

    public override string Folder { get; }

    public override string? Code { get; }

    /// <summary>The part's report; null if it was halted.</summary>
    public static StudyReport? Of(StudyPart part, StudyFolder folder, Meeting meet)
    {
        var replay = new Replay(folder.Results, part.Code, meet);
        try
        {
            StudyReport report = With(replay, part.Run);
            return replay.halted ? null : report;
        }
        catch (Exception failure) when (replay.halted && failure is not OperationCanceledException)
        {
            // A notebook turns the halt into the failure of a cell.
            return null;
        }
    }

    public override IReadOnlyList<string?> Settle(IReadOnlyList<HostedTask> tasks)
    {
        IReadOnlyList<string?>? failures = halted ? null : meet(++round, tasks);
        halted = failures is null;
        return failures ?? throw new InvalidOperationException("This study's tasks have not all ended.");
    }
}
