using Microsoft.Data.Analysis;
using TbNotebooks.Tables;

namespace TbNotebooks;

/// <summary>
/// A model's table, put together from several. The first table sets the rows; the others join it on <c>area</c>, and on <c>year</c>,
/// <c>age</c> and <c>sex</c> where they have them. Columns are named as <c>new=old</c>; if only keys or none are named, all are taken.
/// It is immutable: each method gives a new one.
/// </summary>
public sealed class ModelInput
{
    private readonly Plan plan;
    private readonly Lazy<Joined> joined;

    private ModelInput(Plan plan) => (this.plan, joined) = (plan, new Lazy<Joined>(Build));

    /// <summary>The assembled table. A cell that nothing joined is empty, and the table's notes hold the <see cref="Summary"/>.</summary>
    public Table Table => joined.Value.ToTable();

    /// <summary>Starts from the table that has every area and year, which is usually that of the population.</summary>
    public static ModelInput From(Table table, params IEnumerable<string> columns) =>
        new(new Plan(Part.Of(table, [.. columns]), [], [], (1, 9999)));

    /// <summary>Adds values such as shares and covariates. One without a year holds for every year, and a Brazilian state's for its municipalities.</summary>
    public ModelInput Add(Table table, params IEnumerable<string> columns) =>
        Then((input, aliases) => new Join(input, Part.Of(table, [.. columns]), aliases, areCounts: false).Run());

    /// <summary>Adds counts. An area without a row had none, in the years that the table covers. Months, and ages and sexes that the first table lacks, are summed.</summary>
    public ModelInput AddCounts(Table table, params IEnumerable<string> columns) =>
        Then((input, aliases) => new Join(input, Part.Of(table, [.. columns]), aliases, areCounts: true).Run());

    /// <summary>Gives every row one value that the data lack. The reason goes in the report.</summary>
    public ModelInput Assume(string column, double value, string reason) =>
        Then((input, _) => input.Assume(column, value, reason));

    /// <summary>Multiplies a column, as from thousands to people or from percentages to fractions. Counts are rounded. The reason goes in the report.</summary>
    public ModelInput Scale(string column, double factor, string reason) =>
        Then((input, _) => input.Scale(column, factor, reason));

    /// <summary>Takes a code or name in the added tables to be an area of the first. Near matches are only ever suggested; this applies one.</summary>
    public ModelInput SameArea(string theirs, string ours) =>
        new(plan with { Aliases = new(plan.Aliases) { [theirs] = ours } });

    /// <summary>Keeps only these years.</summary>
    public ModelInput Years(int first, int last) => new(plan with { Years = (first, last) });

    /// <summary>
    /// Makes one period of the years, as the spatial model needs: populations become <c>person_years</c>, counts are summed and other numbers
    /// are averaged by population. Counts of treatment outcomes become each state's shares.
    /// </summary>
    public ModelInput SumYears() => Then((input, _) => Period.Sum(input));

    /// <summary>What did not join, what was filled in and what was assumed.</summary>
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

    private ModelInput Then(Action<Joined, Dictionary<string, string>> step) =>
        new(plan with { Steps = [.. plan.Steps, step] });

    private Joined Build()
    {
        var input = new Joined(plan.First, plan.Years);
        foreach (Action<Joined, Dictionary<string, string>> step in plan.Steps)
        {
            step(input, plan.Aliases);
        }

        return input;
    }

    private sealed record Plan(
        Part First,
        Action<Joined, Dictionary<string, string>>[] Steps,
        Dictionary<string, string> Aliases,
        (int First, int Last) Years
    );
}
