using TbNotebooks.Compiler;

namespace TbNotebooks;

/// <summary>
/// Part of a model's equations: one number, or a value for each area, group of areas, year, or area and year.
/// Formulas combine by + − * / with each other and with numbers, and one that lacks areas or years repeats over them.
/// </summary>
public sealed partial class Formula
{
    /// <param name="owner">The model that it belongs to; null for a plain number.</param>
    /// <param name="places">What it has a value for within a year; null if it is the same everywhere.</param>
    /// <param name="byYear">An expression for each year, or one for all.</param>
    /// <param name="notation">How it is written.</param>
    internal Formula(Equations? owner, Groups? places, Node[] byYear, Notation notation)
    {
        Owner = owner;
        Places = places;
        ByYear = byYear;
        Notation = notation;
    }

    internal Equations? Owner { get; }

    internal Groups? Places { get; }

    internal Node[] ByYear { get; }

    internal Notation Notation { get; }

    /// <summary>Where it stands for several areas or years added together, the cells that repeat each such total.</summary>
    internal SharedTotals? Totals { get; init; }

    internal bool IsKnown => Array.TrueForAll(ByYear, node => node.IsKnown);

    /// <summary>Whether it is a single number, the same in all areas and years.</summary>
    internal bool IsNumber => ByYear is [{ IsScalar: true }];

    /// <summary>A number as a formula.</summary>
    public static implicit operator Formula(double value) =>
        double.IsFinite(value)
            ? new(null, null, [value], Notation.Of(value))
            : throw new InputException($"The equations contain {value}.", "Use only finite numbers.");

    /// <summary>The sum.</summary>
    public static Formula operator +(Formula a, Formula b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : Combine(a, b, (x, y) => x + y, Notation.Sum(a, "+", b));

    /// <summary>The difference.</summary>
    public static Formula operator -(Formula a, Formula b) => Combine(a, b, (x, y) => x - y, Notation.Sum(a, "−", b));

    /// <summary>The negative.</summary>
    public static Formula operator -(Formula a) => a.Map(x => -x, Notation.Negative(a));

    /// <summary>The product.</summary>
    public static Formula operator *(Formula a, Formula b) =>
        Combine(a, b, (x, y) => x * y, Notation.Product(a, "×", b));

    /// <summary>The quotient.</summary>
    public static Formula operator /(Formula a, Formula b) =>
        Combine(a, b, (x, y) => x / y, Notation.Product(a, "/", b));

    /// <summary>The formula as it is written.</summary>
    public override string ToString() => Notation.Write(formula => Owner?.NameOf(formula));

    private bool IsZero => Owner is null && ByYear[0].Is(0);

    /// <summary>Its expression in a year, counted from 0.</summary>
    internal Node this[int year] => ByYear[ByYear.Length == 1 ? 0 : year];

    internal static Formula Combine(Formula a, Formula b, Func<Node, Node, Node> combine, Notation notation)
    {
        Equations? owner = a.Owner ?? b.Owner;
        owner?.CheckOwn(b);
        Groups? places =
            a.Places is null || b.Places is null || a.Places == b.Places ? a.Places ?? b.Places : owner!.EachArea;
        Node[] byYear = new Node[Math.Max(a.ByYear.Length, b.ByYear.Length)];
        for (int year = 0; year < byYear.Length; year++)
        {
            byYear[year] = combine(a.In(places, year), b.In(places, year));
        }

        SharedTotals? totals =
            a.Totals?.AreKeptBy(b) == true ? a.Totals
            : b.Totals?.AreKeptBy(a) == true ? b.Totals
            : null;
        return new(owner, places, byYear, notation) { Totals = totals };
    }

    internal Formula Map(Func<Node, Node> map, Notation notation) =>
        new(Owner, Places, Array.ConvertAll(ByYear, node => map(node)), notation) { Totals = Totals };

    /// <summary>The same formula, written another way.</summary>
    internal Formula Written(Notation notation) => new(Owner, Places, ByYear, notation) { Totals = Totals };

    /// <summary>Its expression in a year, for its own places or else for each area.</summary>
    internal Node In(Groups? places, int year) =>
        Places == places || this[year].IsScalar ? this[year] : Places!.InEachArea(this[year]);
}
