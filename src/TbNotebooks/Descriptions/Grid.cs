namespace TbNotebooks;

/// <summary>Every area in every year. Cells are numbered through all areas of the first year, then the next year.</summary>
public sealed record Grid
{
    internal Grid(Areas areas, IReadOnlyList<int> years)
    {
        Areas = areas;
        Years = years;
    }

    /// <summary>The areas.</summary>
    public Areas Areas { get; internal init; }

    /// <summary>The years, ascending; empty in a model that has none.</summary>
    public IReadOnlyList<int> Years { get; internal init; }

    /// <summary>The number of cells.</summary>
    public int Count => Areas.Count * Periods;

    /// <summary>The number of years, or 1 where there are none.</summary>
    internal int Periods => Math.Max(1, Years.Count);

    /// <summary>A cell by its number.</summary>
    public Cell this[int cell] => new(Areas[cell % Areas.Count], Years.Count == 0 ? null : Years[cell / Areas.Count]);

    /// <summary>The number of a cell. The area is a code or a name; it and the year may be left out where there is only one.</summary>
    public int IndexOf(string? area, int? year = null)
    {
        int place =
            area is not null ? Areas.IndexOf(area)
            : Areas.Count == 1 ? 0
            : throw new InputException($"There are {Areas.Count} areas.", "Name one, or take their Total() first.");
        return (PeriodOf(year) * Areas.Count) + place;
    }

    /// <summary>A cell as a reader knows it: by its area's name, and not its code.</summary>
    internal Cell Named(int cell) => this[cell] with { Area = Areas.Names[cell % Areas.Count] };

    internal int PeriodOf(int? year)
    {
        int period =
            year is int given ? Years.ToList().IndexOf(given)
            : Periods == 1 ? 0
            : -1;
        return period >= 0 ? period
            : Years.Count == 0 ? throw new InputException("These estimates have no years.", "Leave the year out.")
            : throw new InputException(
                year is null ? "There are several years." : $"There is no year {year}.",
                $"Name one from {Years[0]} to {Years[^1]}."
            );
    }
}
