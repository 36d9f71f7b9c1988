using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// A model while it is being written. Ask it for columns, parameters and terms, combine them by arithmetic, and tell it
/// what was observed and what to report. See <see cref="EquationModel"/>.
/// </summary>
public sealed partial class Equations
{
    private readonly CellTable cells;
    private readonly NeighbourGraph? graph;
    private readonly Func<double[], double[]> hideHeldOut;
    private readonly Dictionary<Formula, string> names = [];
    private readonly Dictionary<Formula, string> columns = [];
    private readonly Dictionary<string, Groups> groupings = [];

    /// <param name="joint">Where the unknowns and their density go.</param>
    /// <param name="cells">The data.</param>
    /// <param name="graph">The neighbours, in the order of the areas.</param>
    /// <param name="hideHeldOut">Sets the values of the held-out cells to NaN.</param>
    internal Equations(JointDensity joint, CellTable cells, NeighbourGraph? graph, Func<double[], double[]> hideHeldOut)
    {
        Joint = joint;
        this.cells = cells;
        this.graph = graph;
        this.hideHeldOut = hideHeldOut;
        EachArea = new Groups(this, "area", cells.Grid.Areas);
        LevelYears = cells.Grid.Periods;
        joint.Lines = Lines;
        joint.Explain = evaluate => new StartingFaults(this, evaluate).First();
    }

    /// <summary>The areas and years.</summary>
    public Grid Grid => cells.Grid;

    /// <summary>The calendar year.</summary>
    public Formula Year =>
        Grid.Years.Count > 0
            ? new(this, null, [.. Grid.Years.Select(year => (Node)year)], Notation.Of("year"))
            : throw NoYears();

    internal JointDensity Joint { get; }

    internal Groups EachArea { get; }

    /// <summary>How many of the first years have data. Walks take their mean over those, so that projecting changes nothing before.</summary>
    internal int LevelYears { get; init; }

    /// <summary>What the user should know about how the data were read.</summary>
    internal List<Message> Warnings { get; } = [];

    internal NeighbourGraph Graph =>
        graph ?? throw new InputException("The model has no neighbours.", "Give it a Graph.");

    private int Areas => Grid.Areas.Count;

    /// <summary>A column of numbers from the table, as it was given.</summary>
    public Formula Column(string name) => Column(name, cells.Table.Numbers(name));

    /// <summary>A column with a number in place of each empty cell, such as a survey's size where there was no survey.</summary>
    public Formula Column(string name, double whereEmpty) =>
        Column(name, [.. cells.Table.Numbers(name, allowMissing: true).Select(x => double.IsNaN(x) ? whereEmpty : x)]);

    /// <summary>Numbers of your own, given for each area and year by a function.</summary>
    public Formula Known(string name, Func<Cell, double> valueOf) =>
        Known(name, Enumerable.Range(0, Grid.Count).Select(cell => valueOf(Grid[cell])));

    /// <summary>Numbers for each cell, in the order of <see cref="Grid"/>.</summary>
    internal Formula Known(string name, IEnumerable<double> values)
    {
        double[] given = [.. values];
        return Array.FindIndex(given, value => !double.IsFinite(value)) is int cell and >= 0
            ? throw new InputException($"'{name}' is not a number in area {Grid[cell]}.", "Give every cell a value.")
            : new(this, EachArea, [.. given.Chunk(Areas).Select(Node.Data)], Notation.Of(name));
    }

    /// <summary>The areas in groups, by a column such as <c>state</c>.</summary>
    public Groups GroupsBy(string column)
    {
        if (!groupings.TryGetValue(column, out Groups? groups))
        {
            IReadOnlyList<string> labels = cells.Table.Codes(column);
            string[] byCell = [.. cells.Rows.Select(row => labels[row])];
            int moved = Enumerable.Range(0, byCell.Length).FirstOrDefault(i => byCell[i] != byCell[i % Areas], -1);
            if (moved >= 0)
            {
                throw cells.Table.Error(
                    cells.Rows[moved],
                    column,
                    $"the area is in '{byCell[moved]}' here, but in '{byCell[moved % Areas]}' in {Grid.Years[0]}.",
                    "Put each area in one group in all years."
                );
            }

            groups = new Groups(this, column, byCell[..Areas]);
            groupings[column] = groups;
        }

        return groups;
    }

    /// <summary>One unknown number.</summary>
    /// <param name="name">Its name in the parameter table.</param>
    /// <param name="prior">Its prior.</param>
    /// <param name="support">Its range. By default, that of the prior.</param>
    /// <param name="start">Roughly where chains start.</param>
    public Formula Parameter(string name, Prior prior, Support? support = null, double? start = null) =>
        Parameter(
            new Scalar(Checked(name), prior, support ?? prior.Support)
            {
                Start = start,
                IsSmall = prior.Support == Support.Fraction && prior.Quantile(0.5) < 0.1,
            }
        );

    /// <summary>Gives a formula a name, and so a line of its own where the model is displayed.</summary>
    public Formula Define(string name, Formula formula)
    {
        CheckOwn(formula);
        if (names.ContainsValue(Checked(name)))
        {
            throw new InputException($"Two formulas are named '{name}'.", "Give each a name of its own.");
        }

        Formula named = names.ContainsKey(formula) || formula.Owner is null ? Own(formula) : formula;
        names[named] = name;
        return named;
    }

    /// <summary>A formula that is given year by year, such as one that depends on the year before.</summary>
    /// <param name="inYear">Called for each calendar year in turn, with what it gave for the year before; null in the first.</param>
    public Formula ByYear(Func<int, Formula?, Formula> inYear)
    {
        var years = new List<Formula>();
        foreach (int year in Grid.Years.Count > 0 ? Grid.Years : throw NoYears())
        {
            years.Add(inYear(year, years.LastOrDefault()));
            CheckOwn(years[^1]);
        }

        Groups[] kinds = [.. years.Select(year => year.Places).OfType<Groups>().Distinct()];
        Groups? places = kinds.Length > 1 ? EachArea : kinds.SingleOrDefault();
        Node[] byYear = [.. years.Select((formula, year) => formula.In(places, year))];
        return new(this, places, byYear, Notation.Call("by_year", [.. years.Take(2), Word("…")]))
        {
            Totals = SharedTotals.By(Grid, (area, year) => (years[year].Totals?.FirstWith(area) ?? area, year)),
        };
    }

    internal Formula Parameter(Scalar scalar) => new(this, null, [Joint.Parameter(scalar)], Notation.Of(scalar.Name));

    internal string? NameOf(Formula formula) => names.GetValueOrDefault(formula);

    /// <summary>A formula's expression for the areas in each year.</summary>
    internal Node[] InCells(Formula formula) =>
        [.. Enumerable.Range(0, Grid.Periods).Select(year => formula.In(EachArea, year))];

    internal Output[] Outputs(Formula formula) => [.. InCells(formula).Select(node => new Output(node, Areas))];

    /// <summary>A known formula's value in each cell.</summary>
    internal double[] KnownValues(Formula formula) =>
        [.. InCells(formula).SelectMany(node => Enumerable.Range(0, Areas).Select(area => node[area]))];

    internal void CheckOwn(Formula formula) => CheckOwn(formula.Owner ?? this);

    internal void CheckOwn(Groups groups) => CheckOwn(groups.Owner);

    private static string Checked(string name) =>
        string.IsNullOrWhiteSpace(name) || name.StartsWith("1-", StringComparison.Ordinal)
            ? throw new InputException($"'{name}' cannot be a name in a model.", "Begin it with a letter.")
            : name;

    private static InputException NoYears() => new("The model has no years.", "Give its table a 'year' column.");

    /// <summary>Something that is only there to be read.</summary>
    private static Formula Word(Notation notation) => new(null, null, [0], notation);

    private static Formula Word(string text) => Word(Notation.Of(text));

    private void CheckOwn(Equations owner)
    {
        if (owner != this)
        {
            throw new InputException(
                "The equations use a formula that was made outside them, or in an earlier run of them.",
                "Make every formula inside the equations, and keep none in a variable outside."
            );
        }
    }

    private Formula Column(string name, double[] byRow)
    {
        Formula column = Known(name, cells.InCells(byRow));
        columns[column] = name;
        return column;
    }

    /// <summary>A copy that belongs to this model.</summary>
    private Formula Own(Formula formula) =>
        new(this, formula.Places, formula.ByYear, NameOf(formula) is null ? formula.Notation : Notation.Same(formula))
        {
            Totals = formula.Totals,
        };
}
