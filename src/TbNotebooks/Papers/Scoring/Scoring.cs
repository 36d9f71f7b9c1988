namespace TbNotebooks.Papers;

/// <summary>Whether a figure comes from exactly the paper's inputs and settings.</summary>
internal enum Inputs
{
    ThePapers,
    Other,
}

/// <summary>
/// Builds a <see cref="Scorecard"/>. Each published figure has a key, and must be scored exactly once, so that none is left out in silence.
/// Callers supply figures; verdicts are decided here.
/// </summary>
internal sealed class Scoring(string paper, string citation)
{
    private readonly OrderedDictionary<string, Published> figures = [];
    private readonly Dictionary<string, Score> scores = [];
    private bool isSimulated;
    private bool converged = true;

    public bool IsQuick { get; init; } = Effort.IsQuick;

    /// <summary>The keys that have no score yet, in the paper's order.</summary>
    public IReadOnlyList<string> Unscored => [.. figures.Keys.Where(key => !scores.ContainsKey(key))];

    /// <summary>Starts from a table of the <c>data</c> folder with the columns <c>key, figure, where, published, role</c>; by default <c>published/PAPER.csv</c>.</summary>
    public static Scoring Of(string paper, string citation, string? file = null)
    {
        var scoring = new Scoring(paper, citation);
        Table table = Csv.ReadBundled(file ?? $"published/{paper}.csv");
        for (int row = 0; row < table.RowCount; row++)
        {
            string Cell(string column) => table.Text(column)[row];
            scoring.figures.Add(
                Cell("key"),
                new Published(Cell("figure"), Cell("where"), Cell("published"))
                {
                    IsHeadline = Cell("role") == "headline",
                    IsRepeat = Cell("role") == "repeat",
                }
            );
        }

        return scoring;
    }

    /// <summary>Adds a published figure, and gives back its key.</summary>
    public string Define(string key, string figure, string where, string published)
    {
        figures.Add(key, new Published(figure, where, published));
        return key;
    }

    /// <summary>A published figure, as printed.</summary>
    public string Text(string key) => figures[key].Text;

    /// <summary>For arithmetic on the paper's printed tables.</summary>
    public Source FromPrintedTables() => new(this, SameInputs: true, Basis.PrintedTables);

    /// <summary>For arithmetic on input data.</summary>
    public Source From(Provenance data, Inputs inputs) =>
        new(this, inputs == Inputs.ThePapers, Basis.Inputs) { IsSimulated = data.IsSimulated };

    /// <summary>For the results of a fit.</summary>
    public Source From(Fit fit, Inputs inputs) =>
        From(fit.Provenance, inputs) with
        {
            Basis = Basis.Fit,
            Converged = fit.Verdict.Converged,
        };

    /// <summary>A figure that needs an input that is not public. The reason names it.</summary>
    public void NotComparable(string key, string reason, Basis basis = Basis.Fit) =>
        Record(key, "", Agreement.NotComparable, reason, basis);

    /// <summary>A figure that needs a longer run. The reason says which.</summary>
    public void NotRun(string key, string reason, Basis basis = Basis.Fit) =>
        Record(key, "", Agreement.NotRun, reason, basis);

    public Scorecard Finish(Recovery? recovery = null) =>
        Unscored is [_, ..] left
            ? throw new InvalidOperationException($"The {paper} scorecard leaves out {Words.List(left)}.")
            : new Scorecard(paper, citation, [.. figures.Keys.Select(key => scores[key])], recovery)
            {
                IsQuick = IsQuick,
                IsSimulated = isSimulated || recovery is not null,
                Converged = converged,
            };

    private void Record(
        string key,
        string ours,
        Agreement verdict,
        string note,
        Basis basis,
        bool isNearEdge = false
    ) =>
        scores.Add(
            key,
            new Score(figures[key], ours, IsQuick ? Agreement.None : verdict, basis, note)
            {
                IsNearEdge = isNearEdge && !IsQuick,
            }
        );

    /// <summary>Where some of our figures come from, which decides the verdicts that they can get.</summary>
    internal sealed record Source(Scoring Card, bool SameInputs, Basis Basis)
    {
        public bool IsSimulated { get; init; }

        public bool Converged { get; init; } = true;

        /// <summary>Scores a number or a summary, in the printed unit.</summary>
        public void Add(string key, Reading ours, string note = "") => AddEach(key, [ours], note);

        /// <summary>Scores a range or a list. It agrees if each of its numbers does.</summary>
        public void AddEach(string key, IReadOnlyList<Reading> ours, string note = "")
        {
            Published[] theirs = Card.figures[key].Numbers;
            if (theirs.Length != ours.Count)
            {
                throw new ArgumentException($"'{key}' has {theirs.Length} numbers.", nameof(ours));
            }

            Claim(
                key,
                string.Join(
                    Card.figures[key].Separator,
                    theirs.Zip(ours, (printed, reading) => printed.Format(reading))
                ),
                Judgement.OfAll([.. theirs.Zip(ours, Judge)]),
                note
            );
        }

        public Judgement Judge(Published theirs, Reading ours) => theirs.Judge(ours, SameInputs, Basis == Basis.Fit);

        /// <summary>Scores a statement that is not a number.</summary>
        public void Claim(string key, string ours, bool holds, string note = "") =>
            Claim(key, ours, new Judgement(holds, IsNearEdge: false), note);

        /// <summary>Scores names that come from a fit, such as the highest states. Their order is no part of the claim.</summary>
        public void Names(string key, Varied<string[]> ours, string noteIfOthers = "")
        {
            Varied<bool> same = ours.Select(Card.Text(key).Split(", ").ToHashSet().SetEquals);
            var judgement = new Judgement(same.Actual, IsNearEdge: same.Others.Contains(!same.Actual));
            Claim(key, string.Join(", ", ours.Actual), judgement, same.Actual ? "" : noteIfOthers);
        }

        public void Claim(string key, string ours, Judgement judgement, string note)
        {
            Agreement verdict = (SameInputs, judgement.Agrees) switch
            {
                (true, true) => Agreement.Reproduced,
                (true, false) => Agreement.Differs,
                (false, true) => Agreement.Consistent,
                (false, false) => Agreement.Inconsistent,
            };
            Record(key, ours, verdict, note, judgement.IsNearEdge);
        }

        /// <summary>Shows our nearest figure beside one that cannot be compared. The reason says how they differ.</summary>
        public void Nearest(string key, Reading ours, string reason) =>
            Nearest(key, Card.figures[key].Format(ours), reason);

        public void Nearest(string key, string ours, string reason) =>
            Record(key, ours, Agreement.NotComparable, reason);

        private void Record(string key, string ours, Agreement verdict, string note, bool isNearEdge = false)
        {
            Card.converged &= Converged;
            Card.isSimulated |= IsSimulated;
            if (IsSimulated)
            {
                // A stand-in is simulated at the published values, so its numbers would pass for a reproduction.
                Card.Record(
                    key,
                    Provenance.Mark,
                    Agreement.NotComparable,
                    "A simulated stand-in took the place of the inputs.",
                    Basis
                );
            }
            else
            {
                Card.Record(
                    key,
                    ours
                        + (Card.IsQuick && Basis != Basis.PrintedTables ? " [quick run]" : "")
                        + Caveats.Text(simulated: false, Converged),
                    verdict,
                    note,
                    Basis,
                    isNearEdge
                );
            }
        }
    }
}
