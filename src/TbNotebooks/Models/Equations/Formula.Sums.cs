using TbNotebooks.Compiler;

namespace TbNotebooks;

// What joins one area or year to another.
public sealed partial class Formula
{
    private Equations Model =>
        Owner
        ?? throw new InputException(
            $"The number {this} has no areas or years.",
            "Use a column, a parameter or a term of the model."
        );

    /// <summary>The total over all areas, or over all groups if it has a value for each group, in each year.</summary>
    public Formula Sum()
    {
        int count = (Places ?? Model.EachArea).Count;
        if (Places is null && IsTotal)
        {
            throw new InputException($"{this} is a total over all areas already.", "Leave the second sum out.");
        }

        return new(Owner, null, [.. ByYear.Select(node => Node.Sum(node, count))], Notation.Call("sum", this))
        {
            IsTotal = true,
        };
    }

    /// <summary>The mean over all areas, or over all groups if it has a value for each group, in each year.</summary>
    public Formula Mean()
    {
        int count = (Places ?? Model.EachArea).Count;
        return new(Owner, null, [.. ByYear.Select(node => Node.Sum(node, count) / count)], Notation.Call("mean", this));
    }

    /// <summary>The total over the areas of each group, in each year.</summary>
    public Formula SumOver(Groups groups)
    {
        Model.CheckOwn(groups);
        Node[] totals = [.. ByAreaForSumming().Select(node => Node.Gather(groups.Members, node))];
        return new(Owner, groups, totals, Notation.Call($"sum_by_{groups.Name}", this)) { IsTotal = true };
    }

    /// <summary>The total over each area's neighbours, in each year.</summary>
    public Formula SumOverNeighbours()
    {
        Node[] totals = [.. ByAreaForSumming().Select(node => Node.Gather(Model.Graph.Links, node))];
        return new(Owner, Model.EachArea, totals, Notation.Call("sum_over_neighbours", this));
    }

    /// <summary>The total over the years, in each area.</summary>
    public Formula SumOverYears()
    {
        Node total = Node.Total(Enumerable.Range(0, Model.Grid.Periods).Select(year => this[year]));
        return new(Owner, Places, [total], Notation.Call("sum_over_years", this)) { IsTotal = IsTotal };
    }

    /// <summary>Its values in one calendar year.</summary>
    public Formula In(int year) =>
        new(Owner, Places, [this[Model.Grid.PeriodOf(year)]], Notation.Call($"in_{year}", this)) { IsTotal = IsTotal };

    private Node[] ByAreaForSumming() =>
        Places == Model.EachArea || (Places is null && !IsTotal)
            ? ByYear
            : throw new InputException(
                $"{this} is for groups of areas, and only values for each area can be added up.",
                "Sum the areas' own values."
            );
}
