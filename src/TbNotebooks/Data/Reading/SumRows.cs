using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>
/// Finds totals and subtotals by their sums, whatever their labels. An area can equal the sum of others by chance, so
/// a row goes only if chance is a poor explanation, and a doubtful one stays with a warning.
/// </summary>
internal sealed partial class SumRows(Draft draft, LabelledCounts counts)
{
    private const int MostLevels = 4;

    // Odds against chance: for a row where totals usually stand, for one elsewhere or of only two parts, and for a set of subtotals.
    private const double AtAnEnd = 50;
    private const double Elsewhere = 1000;
    private const double OfSubtotals = 500;

    private readonly List<Message> doubts = [];

    public static void Remove(Draft draft)
    {
        var columns = new ColumnRoles(draft);
        foreach (string axis in columns.Axes)
        {
            bool mayRemain = true;
            for (int level = 0; level < MostLevels && mayRemain; level++)
            {
                int[] before = draft.SourceRows;
                mayRemain =
                    LabelledCounts.Of(columns, axis) is LabelledCounts counts
                    && new SumRows(draft, counts).RemoveSome();
                columns = draft.SourceRows == before ? columns : new ColumnRoles(draft);
            }
        }
    }

    /// <summary>Answers whether a total of a higher level may remain.</summary>
    private bool RemoveSome()
    {
        if (UnderCodes().ToArray() is [_, ..] parents)
        {
            Leave(parents, "the sum of the rows whose codes begin with its own");
            return true;
        }

        if (counts.Largest().Where(IsGrandTotal).ToArray() is [int total, ..])
        {
            Leave([total], "the total of the others");
            return !counts.IsComplete;
        }

        if ((NamedSubtotals().ToArray() is [_, ..] named ? named : Subtotals()) is [_, ..] subtotals)
        {
            Leave(subtotals, "the sum of the rows beside it");
            return true;
        }

        doubts.ForEach(draft.Doubt);
        return false;
    }

    private bool IsHinted(int label) => TotalWord().IsMatch(counts.Labels[label]);

    /// <summary>A municipality's own code is never a total's.</summary>
    private bool IsMunicipality(int label) =>
        counts.AreMunicipalities
        && BrazilianStates.OfMunicipality(counts.Labels[label]) is not null
        && !BrazilianCodes.IsUnknown(counts.Labels[label]);

    private bool IsGrandTotal(int label)
    {
        SumEvidence sum = counts.Weigh(label);
        string name = counts.Labels[label];
        int row = draft.SourceRows[counts.RowsOf([label]).First()];
        bool isAtAnEnd = label == 0 || label == counts.Labels.Length - 1;
        double needed = (sum.Parts < 3 || !isAtAnEnd ? Elsewhere : AtAnEnd) * (isAtAnEnd ? 1 : counts.Labels.Length);
        double odds = sum.Parts >= 3 && isAtAnEnd ? Math.Max(sum.Odds, sum.Largest) : sum.Odds;
        if (IsMunicipality(label))
        {
            return false;
        }

        if (sum.Holds && (odds >= needed || IsHinted(label)))
        {
            return true;
        }

        // A national figure often has cases of no known area.
        if (IsHinted(label) && sum.Parts >= 2 && sum.Close > 0 && 2 * sum.Close >= sum.Cells)
        {
            draft.Doubt(Message.Of("doubt.near_sum", new { name, row }));
            return true;
        }

        if (
            sum.Parts >= 3
            && (sum.Exact + sum.Rounded) * 3 >= sum.Cells
            && 5 * odds >= AtAnEnd * (isAtAnEnd ? 1 : counts.Labels.Length)
        )
        {
            doubts.Add(Message.Of("doubt.may_be_sum", new { name, row }));
        }

        return false;
    }

    /// <summary>Codes such as 150000 and 150100 above 150101.</summary>
    private IEnumerable<int> UnderCodes()
    {
        string[] stems = [.. counts.Labels.Select(label => Code().Match(label).Groups["stem"].Value)];
        HashSet<string> known = [.. stems.Where(stem => stem.Length > 0)];
        IEnumerable<string> Above(string stem) =>
            Enumerable.Range(0, stem.Length).Select(length => stem[..length]).Where(known.Contains);
        HashSet<string> parents = [.. stems.SelectMany(Above)];
        Dictionary<string, HashSet<int>> leaves = stems
            .Index()
            .Where(label => !parents.Contains(label.Item))
            .SelectMany(label => Above(label.Item), (label, parent) => (parent, label.Index))
            .GroupBy(pair => pair.parent, pair => pair.Index)
            .ToDictionary(under => under.Key, under => under.ToHashSet());
        (int Label, SumEvidence Sum)[] sums =
        [
            .. stems
                .Index()
                .Where(label => leaves.ContainsKey(label.Item) && !IsMunicipality(label.Index))
                .Select(label => (label.Index, counts.Weigh(label.Index, leaves[label.Item]))),
        ];

        // Among the codes 1 to 200, 1 begins many and is the sum of none.
        (int Label, SumEvidence Sum)[] held = [.. sums.Where(parent => parent.Sum.Holds)];
        double odds = held.Where(parent => parent.Sum.Parts > 1)
            .Aggregate(1.0, (product, parent) => product * parent.Sum.Largest);
        return 2 * held.Length > sums.Length && odds >= OfSubtotals ? held.Select(parent => parent.Label) : [];
    }

    /// <summary>Rows such as "Total North", which stand below or above their parts.</summary>
    private IEnumerable<int> NamedSubtotals()
    {
        int[] bounds = [-1, .. Enumerable.Range(0, counts.Labels.Length).Where(IsHinted), counts.Labels.Length];
        bool Holds(int label, int after, int before) =>
            counts.Weigh(label, Enumerable.Range(after + 1, before - after - 1)).Holds;
        return Enumerable
            .Range(1, bounds.Length - 2)
            .Where(at => Holds(bounds[at], bounds[at - 1], bounds[at]) || Holds(bounds[at], bounds[at], bounds[at + 1]))
            .Select(at => bounds[at]);
    }

    /// <summary>Subtotals that divide the whole table into runs, with perhaps a grand total at one end.</summary>
    private int[] Subtotals()
    {
        foreach ((int[] labels, double[] values) in counts.Series())
        {
            foreach ((int Total, int[] Parts)[] runs in SumRuns.Find(labels, values))
            {
                SumEvidence[] sums = [.. runs.Select(run => counts.Weigh(run.Total, run.Parts))];
                SumEvidence[] telling = [.. sums.Where(sum => sum.Parts > 1)];
                double odds = telling.Aggregate(1.0, (product, sum) => product * Math.Max(sum.Odds, sum.Largest));
                if (
                    sums.All(sum => sum.Holds)
                    && telling.Length > 1
                    && 2 * telling.Length > runs.Length
                    && odds >= OfSubtotals * Math.Pow(3, runs.Length - 2)
                    && !runs.Any(run => IsMunicipality(run.Total))
                )
                {
                    return [.. runs.Select(run => run.Total).Order()];
                }
            }
        }

        return [];
    }

    private void Leave(int[] labels, string why)
    {
        int[] rows = [.. counts.RowsOf(labels)];
        draft.Note(
            $"Left out {AreaCodes.Quote(labels.Select(label => counts.Labels[label]))} in {(rows.Length == 1 ? "row" : "rows")} {Words.List(rows.Select(row => draft.SourceRows[row]), 3)}, {(labels.Length > 1 ? "each " : "")}as {why}. If that is chance, give --keep-totals (KeepTotals in a notebook)."
        );
        draft.Take([.. draft.Rows.Except(rows)]);
    }

    [GeneratedRegex(
        @"\b((sub|sous)?tota(l|ls|le|is|ux)|jumlah|jumla|semua|all|both|ambos|todos|overall|ensemble|sum|soma|suma)\b|^(na[ct]ional|nasional)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalWord();

    [GeneratedRegex("^(?<stem>[A-Z]{0,3}[0-9]{1,12}?)(00)*$")]
    private static partial Regex Code();
}
