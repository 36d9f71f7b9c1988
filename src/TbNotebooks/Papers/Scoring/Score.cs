namespace TbNotebooks.Papers;

/// <summary>How one of our figures stands to the published one.</summary>
public enum Agreement
{
    /// <summary>No verdict, because the run was a quick one.</summary>
    None,

    /// <summary>It agrees, from the paper's own inputs or printed tables.</summary>
    Reproduced,

    /// <summary>It does not agree, from the paper's own inputs or printed tables.</summary>
    Differs,

    /// <summary>It agrees, from real inputs that are not exactly the paper's.</summary>
    Consistent,

    /// <summary>It does not agree, from real inputs that are not exactly the paper's.</summary>
    Inconsistent,

    /// <summary>An input is not public, or a simulated stand-in took its place.</summary>
    NotComparable,

    /// <summary>It needs a longer run than this one.</summary>
    NotRun,
}

/// <summary>What one of our figures comes from. Only a fit says anything of the paper's model.</summary>
internal enum Basis
{
    Fit,
    Inputs,
    PrintedTables,
}

/// <summary>One published figure beside ours.</summary>
public sealed record Score
{
    internal Score(Published theirs, string ours, Agreement verdict, Basis basis, string note)
    {
        Figure = theirs.Figure;
        Where = theirs.Where;
        Published = theirs.Text;
        IsRepeat = theirs.IsRepeat;
        IsHeadline = theirs.IsHeadline;
        Ours = ours;
        Verdict = verdict;
        Basis = basis;
        Note = note;
    }

    /// <summary>What it is.</summary>
    public string Figure { get; internal init; }

    /// <summary>Where it stands in the paper.</summary>
    public string Where { get; internal init; }

    /// <summary>The paper's value, as printed.</summary>
    public string Published { get; internal init; }

    /// <summary>Our value, with any caveat; empty where there is none.</summary>
    public string Ours { get; internal init; }

    /// <summary>How they compare.</summary>
    public Agreement Verdict { get; internal init; }

    /// <summary>Whether ours is arithmetic on the paper's printed tables, which checks the paper against itself and needs no data.</summary>
    public bool IsFromPrintedTables => Basis == Basis.PrintedTables;

    /// <summary>Whether ours is a result of a fit, and not arithmetic on inputs or tables.</summary>
    public bool IsFromFit => Basis == Basis.Fit;

    /// <summary>Whether Monte Carlo error could give it the other verdict under another seed.</summary>
    public bool IsNearEdge { get; internal init; }

    /// <summary>Whether another row judges the same published figure. It is then left out of the counts.</summary>
    public bool IsRepeat { get; internal init; }

    /// <summary>Why they differ or cannot be compared.</summary>
    public string Note { get; internal init; }

    internal Basis Basis { get; }

    internal bool IsHeadline { get; }
}
