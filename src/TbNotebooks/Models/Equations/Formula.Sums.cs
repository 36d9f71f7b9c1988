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
        Groups places = Places ?? Model.EachArea;
        RequireOneForEach(places);
        Node[] totals = [.. ByYear.Select(node => Node.Sum(node, places.Count))];
        return new(Owner, null, totals, Notation.Call("sum", this)) { Totals = TotalsBy(_ => 0) };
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
        RequireOneForEach(Model.EachArea);
        Node[] totals = [.. ByYear.Select(node => Node.Gather(groups.Members, node))];
        return new(Owner, groups, totals, Notation.Call($"sum_by_{groups.Name}", this))
        {
            Totals = TotalsBy(groups.GroupOf),
        };
    }

    /// <summary>The total over each area's neighbours, in each year.</summary>
    public Formula SumOverNeighbours()
    {
        RequireOneForEach(Model.EachArea);
        Node[] totals = [.. ByYear.Select(node => Node.Gather(Model.Graph.Links, node))];
        return new(Owner, Model.EachArea, totals, Notation.Call("sum_over_neighbours", this));
    }

    /// <summary>The total over the years, in each area.</summary>
    public Formula SumOverYears()
    {
        if (Totals is { SpanYears: true })
        {
            throw new InputException($"{this} is a total over the years already.", "Leave the second sum out.");
        }

        Node total = Node.Total(Enumerable.Range(0, Model.Grid.Periods).Select(year => this[year]));
        return new(Owner, Places, [total], Notation.Call("sum_over_years", this)) { Totals = TotalsForAllYears() };
    }

    /// <summary>Its values in one calendar year.</summary>
    public Formula In(int year) =>
        new(Owner, Places, [this[Model.Grid.PeriodOf(year)]], Notation.Call($"in_{year}", this))
        {
            Totals = Totals is null ? null : TotalsForAllYears(),
        };

    private SharedTotals? TotalsBy(Func<int, int> groupOfArea) =>
        SharedTotals.By(Model.Grid, (area, year) => (groupOfArea(area), Totals is { SpanYears: true } ? 0 : year));

    private SharedTotals? TotalsForAllYears() =>
        SharedTotals.By(Model.Grid, (area, _) => (Totals?.FirstWith(area) ?? area, 0));

    private void RequireOneForEach(Groups places)
    {
        if ((Places ?? places) != places || Totals?.InOneYear < places.Count)
        {
            throw new InputException(
                $"{this} is for groups of areas, so this sum would count it once for each of them.",
                "Sum the areas' own values."
            );
        }
    }
}
