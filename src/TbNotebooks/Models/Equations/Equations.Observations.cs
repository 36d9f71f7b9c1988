using TbNotebooks.Compiler;
using TbNotebooks.Terms;
using static TbNotebooks.Formulas;

namespace TbNotebooks;

/// <summary>A column that a model explains.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Values">Its value in each cell, held out or not; NaN where there is none.</param>
/// <param name="Distribution">How it comes about.</param>
internal sealed record ObservedColumn(string Name, double[] Values, Distribution Distribution);

// What the data and experts say.
public sealed partial class Equations
{
    private readonly List<(string Name, Formula Formula, Scalar Scalar)> opinions = [];
    private readonly List<Formula> addedDensities = [];

    internal List<ObservedColumn> Observed { get; } = [];

    /// <summary>The formulas that the density is made of.</summary>
    internal IEnumerable<Formula> DensityFormulas =>
        [
            .. Observed.SelectMany(column => column.Distribution.Notation.Parts),
            .. opinions.Select(opinion => opinion.Formula),
            .. addedDensities,
        ];

    /// <summary>The observed columns that the equations also take as given, such as one column's counts as another's trials.</summary>
    internal IEnumerable<string> ObservedAndGiven =>
        Notation
            .Within([.. DensityFormulas, .. names.Keys])
            .Where(columns.ContainsKey)
            .Select(formula => columns[formula])
            .Intersect(Observed.Select(column => column.Name));

    /// <summary>
    /// Says how a column came about, such as <c>Observe("deaths", Poisson(mean))</c>. An empty cell was not observed.
    /// A total for a group of areas is given in one of the group's rows.
    /// </summary>
    public void Observe(string column, Distribution distribution)
    {
        Table table = cells.Table;
        bool isCount = distribution.Family.IsCount();
        double[] values = cells.InCells(
            isCount
                ? table.Counts(column, allowMissing: true, distribution.AllowsFractions)
                : table.Numbers(column, allowMissing: true)
        );
        int empty = values.Count(double.IsNaN);
        if (empty == values.Length)
        {
            throw table.Error(null, column, "every cell is empty.", "Give it values, or do not observe it.");
        }

        Observe(column, values, distribution);
        ObservedValues.Check(this, cells, Observed[^1]);
        if (empty > 0 && distribution.Mean.Totals is null)
        {
            Warnings.Add(
                Message.Of(
                    "equations.empty_rows",
                    new
                    {
                        column,
                        empty,
                        all = values.Length,
                    }
                )
            );
        }
    }

    /// <summary>
    /// An anchor for a term that multiplies the mean of some counts by exp(term), such as an effect on log incidence.
    /// </summary>
    /// <param name="counts">The column of counts.</param>
    /// <param name="expected">Their mean without the term.</param>
    public Anchor Anchor(string counts, Formula expected) =>
        Anchor(cells.InCells(cells.Table.Counts(counts, allowMissing: true)), expected);

    /// <summary>
    /// Gives a number that follows from the parameters a prior of its own, such as an expert's opinion of it.
    /// The density is multiplied by that prior, with no Jacobian.
    /// </summary>
    public Formula Opinion(string name, Formula number, Prior prior)
    {
        Formula value = StateOpinion(name, number, prior);
        Joint.Opinions.Add(opinions[^1].Scalar);
        return value;
    }

    /// <summary>
    /// Adds each of a formula's values to the log density, for a term of your own whose prior is not made of standard
    /// normals. A model that does so can be fitted, but not simulated from.
    /// </summary>
    public void AddLogDensity(Formula logDensity)
    {
        CheckOwn(logDensity);
        addedDensities.Add(Joint.IsPrior ? throw CannotSimulate() : logDensity);
        Joint.Add(Node.Total(logDensity.ByYear), logDensity.Places?.Count ?? 1);
    }

    internal void Observe(string name, double[] values, Distribution distribution)
    {
        if (Observed.Exists(column => column.Name == name))
        {
            throw new InputException($"'{name}' is observed twice.", "Observe each column once.");
        }

        Array.ForEach([.. distribution.Notation.Parts], CheckOwn);
        Observed.Add(new ObservedColumn(name, values, distribution));
        if (!Joint.IsPrior)
        {
            double[] seen = Seen(values);
            Formula y = Known(name, seen.Select(value => double.IsNaN(value) ? 0 : value));
            Formula isSeen = Known(name, seen.Select(value => double.IsNaN(value) ? 0.0 : 1));
            Joint.Add(Node.Total(InCells(distribution.LogProbability(y, isSeen))), Areas);
        }
    }

    /// <summary>Half a case keeps the logarithm of a zero finite.</summary>
    internal Anchor Anchor(double[] counts, Formula expected)
    {
        CheckOwn(expected);
        (Formula exposure, Formula rate) = Distribution.Factorised(expected);
        double[] exposures = KnownValues(exposure);
        double[] weights = [.. Seen(counts).Select((count, i) => count >= 0 && exposures[i] > 0 ? count + 0.5 : 0)];
        Formula logRate = Known("counts", weights.Select((count, i) => count > 0 ? Math.Log(count / exposures[i]) : 0));
        return new Anchor(logRate - Log(rate), Known("counts", weights));
    }

    /// <summary>Values with those of the held-out cells set to NaN.</summary>
    internal double[] Seen(double[] values) => hideHeldOut(values);

    /// <summary>An opinion that the caller allows for in simulations.</summary>
    internal Formula StateOpinion(string name, Formula number, Prior prior)
    {
        CheckOwn(number);
        if (!number.IsNumber)
        {
            throw new InputException(
                $"The opinion '{name}' is of {number}, which is not one number.",
                "Take its Mean() or Sum(), and In(year) if it has years."
            );
        }

        var scalar = new Scalar(Checked(name), prior) { IsDerived = true, IsReported = false };
        opinions.Add((name, number, scalar));
        return new(this, null, [Joint.Derive(scalar, number[0])], Notation.Of(name));
    }

    private static InputException CannotSimulate() =>
        new(
            "The model has a density of its own, from AddLogDensity or Unknowns, which nothing can be drawn from.",
            "Write the term as a formula of StandardNormals, and it can be simulated."
        );
}
