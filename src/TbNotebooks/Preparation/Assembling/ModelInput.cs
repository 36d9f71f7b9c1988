using Microsoft.Data.Analysis;
using TbNotebooks.Tables;

namespace TbNotebooks;

/// <summary>
/// A model's table, put together from several. The first table sets the rows; the others join it on <c>area</c>, and on <c>year</c>,
/// <c>age</c> and <c>sex</c> where they have them. Columns are named as <c>new=old</c>, or summed as <c>new=public+private</c>; if only keys
/// or none are named, all are taken. It is immutable: each method gives a new one.
/// </summary>
public sealed class ModelInput
{
    private readonly Plan plan;
    private readonly Lazy<Joined> joined;

    private ModelInput(Plan plan)
    {
        this.plan = plan;
        joined = new Lazy<Joined>(Build);
    }

    /// <summary>The assembled table. A cell that nothing joined is empty, and the table's notes hold the <see cref="Summary"/>.</summary>
    public Table Table => joined.Value.ToTable();

    /// <summary>Starts from the table that has every area and year, which is usually that of the population.</summary>
    public static ModelInput From(Table table, params IEnumerable<string> columns) =>
        new(new Plan(Part.Of(table, [.. columns], areCounts: false), [], new JoinOptions()));

    /// <summary>Adds values such as shares and covariates. One without a year holds for every year, and a Brazilian state's for its municipalities.</summary>
    public ModelInput Add(Table table, params IEnumerable<string> columns) =>
        Then(input => new ValueJoin(input, Part.Of(table, [.. columns], areCounts: false)).Run());

    /// <summary>
    /// Adds counts. Months, quarters and weeks are summed into whole years, as are ages and sexes that the first table lacks. An area without
    /// a row gets 0 only where the source is known to leave zeros out; see <see cref="WhereAbsent"/>.
    /// </summary>
    public ModelInput AddCounts(Table table, params IEnumerable<string> columns) =>
        Then(input => new CountJoin(input, Part.Of(table, [.. columns], areCounts: true)).Run());

    /// <summary>Gives every row one value that the data lack. The reason goes in the report.</summary>
    public ModelInput Assume(string column, double value, string reason) =>
        Then(input => input.Assume(column, value, reason));

    /// <summary>Multiplies a column, as from thousands to people or from percentages to fractions. Counts are rounded. The reason goes in the report.</summary>
    public ModelInput Scale(string column, double factor, string reason) =>
        Then(input => input.Scale(column, factor, reason));

    /// <summary>Takes a code or name in the added tables to be an area of the first. Near matches are only ever suggested; this applies one.</summary>
    public ModelInput SameArea(string theirs, string ours) =>
        With(plan.Options with { Aliases = new(plan.Options.Aliases) { [theirs] = ours } });

    /// <summary>Says that a code or name in the added tables is none of the areas, as "Unknown" is not. "(blank)" stands for no code, in the first table too.</summary>
    public ModelInput IgnoreArea(string theirs) =>
        With(plan.Options with { Ignored = [.. plan.Options.Ignored, theirs] });

    /// <summary>Makes one area of several, in every table. Counts and populations are summed, and other numbers averaged by population.</summary>
    public ModelInput Merge(string group, params IEnumerable<string> areas) =>
        Merge(areas.Select(area => (area, group)));

    /// <summary>Merges areas by a table with the columns <c>area</c> and <c>group</c>. Those that it does not list stay as they are.</summary>
    public ModelInput Merge(Table groups)
    {
        groups.Require("area", "group");
        return Merge(groups.Codes("area").Zip(groups.Codes("group")));
    }

    /// <summary>Says what an absent row means, in every table of counts that was not read with <see cref="ReadOptions.Absent"/>.</summary>
    public ModelInput WhereAbsent(Absent meaning) => With(plan.Options with { Absent = meaning });

    /// <summary>Keeps a year whose counts are under a fifth of the next one's, which would be taken for stray records, or that has a month without any.</summary>
    public ModelInput KeepThinYears() => With(plan.Options with { KeepsThinYears = true });

    /// <summary>Keeps only these years.</summary>
    public ModelInput Years(int first, int last) => With(plan.Options with { Years = (first, last) });

    /// <summary>
    /// Makes one period of the years, as the spatial model needs: populations become <c>person_years</c>, counts are summed and other numbers
    /// are averaged by population. Counts of treatment outcomes become each state's shares.
    /// </summary>
    public ModelInput SumYears() => Then(YearSum.Sum);

    /// <summary>What did not join, what was filled in, what was assumed, and where each count went.</summary>
    public DataFrame Summary()
    {
        IReadOnlyList<Remark> remarks = joined.Value.Remarks;
        return Frames.Of(
            joined.Value.Provenance,
            Frames.Text("source", remarks.Select(remark => remark.Source)),
            Frames.Text("kind", remarks.Select(remark => remark.Kind)),
            Frames.Text("detail", remarks.Select(remark => remark.Detail))
        );
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [Table.ToString(), .. Table.Notes]);

    private ModelInput Then(Action<Joined> step) => new(plan with { Steps = [.. plan.Steps, step] });

    private ModelInput With(JoinOptions options) => new(plan with { Options = options });

    private ModelInput Merge(IEnumerable<(string Area, string Group)> members)
    {
        Dictionary<string, string> groups = new(plan.Options.Groups);
        foreach ((string area, string group) in members)
        {
            if (!groups.TryAdd(area, group) && groups[area] != group)
            {
                throw new InputException(
                    $"'{area}' is merged into both '{groups[area]}' and '{group}'.",
                    "Give each area one group."
                );
            }
        }

        return With(plan.Options with { Groups = groups });
    }

    private Joined Build()
    {
        var input = new Joined(plan.First, plan.Options);
        foreach (Action<Joined> step in plan.Steps)
        {
            step(input);
        }

        input.Groups.ReportUnseen(input);
        return input;
    }

    private sealed record Plan(Part First, Action<Joined>[] Steps, JoinOptions Options);
}
