using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// Roughly what the data say of a term in each cell. A term that has one chooses its coordinates to suit, which makes
/// areas with many cases far quicker to fit. That is an exact change of variables: a poor anchor costs time, never correctness.
/// </summary>
/// <param name="Estimate">What the data alone would make of the term.</param>
/// <param name="Precision">One over the variance of that estimate, known beforehand; zero where nothing was observed.</param>
public sealed record Anchor(Formula Estimate, Formula Precision)
{
    /// <summary>
    /// Whether the part of a BYM2 effect that neighbours share follows it too, and not only each area's own part. Each step then
    /// costs a little more, and far fewer are needed where the data allow ρ to be near 1.
    /// </summary>
    public bool LeadsSharedPart { get; init; }

    /// <summary>The anchor for what is left once another term has been added.</summary>
    public Anchor After(Formula term) => this with { Estimate = Estimate - term };

    /// <summary>The evidence in each year.</summary>
    internal Evidence[] ByYear(Equations model)
    {
        model.CheckOwn(Estimate);
        model.CheckOwn(Precision);
        if (!Precision.IsKnown || !model.KnownValues(Precision).All(weight => weight >= 0 && double.IsFinite(weight)))
        {
            throw new InputException(
                $"An anchor's precision, {Precision}, is not a known number of 0 or more in every cell.",
                "Make it from columns and numbers alone."
            );
        }

        return [.. model.InCells(Estimate).Zip(model.InCells(Precision), (x, weight) => new Evidence(x, weight))];
    }

    /// <summary>The evidence on an effect that is the same in all years.</summary>
    internal Evidence Pooled(Equations model)
    {
        Evidence[] years = ByYear(model);
        Node weight = Node.Total(years.Select(year => year.Precision));
        Node estimate = Node.Total(years.Select(year => Node.Gate(weight, year.Precision / weight) * year.Estimate));
        return years is [Evidence only] ? only : new Evidence(estimate, weight);
    }
}
