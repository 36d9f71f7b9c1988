namespace TbNotebooks;

// From the codes of a map to the codes of the data.
public sealed partial class Boundaries
{
    /// <summary>
    /// The outlines under the codes of a model's areas, each of which must have one.
    /// Outlines without data are kept, so that a map can show them.
    /// </summary>
    internal Boundaries For(Areas areas)
    {
        areas.RequireDistinct();
        string[] codes = [.. Outlines.Select(outline => outline.Code)];
        int[] matches = AreaCodes.Match(areas, codes);
        Outline[] spare = [.. Enumerable.Range(0, codes.Length).Except(matches).Select(index => Outlines[index])];
        int[] unknown = [.. Enumerable.Range(0, areas.Count).Where(area => matches[area] < 0)];
        if (unknown.Length > 0)
        {
            throw new InputException(
                $"{AreaCodes.Count(unknown.Length, "area of the data has", "areas of the data have")} no outline in {Provenance.Source}: {Words.List(unknown.Select(area => AreaCodes.Label(areas[area], areas.Names[area])))}."
                    + AreaCodes.NearMisses(
                        unknown.Select(area => areas[area]),
                        spare.Select(outline => outline.Code),
                        Provenance.Source
                    ),
                $"Make the codes agree, or take them from another field of the map. Its codes look like {AreaCodes.Quote(codes.Take(3))}."
            );
        }

        IEnumerable<Outline> recoded = matches.Select(
            (match, area) =>
                new Outline(
                    areas[area],
                    areas.Names[area] != areas[area] ? areas.Names[area] : Outlines[match].Name,
                    Outlines[match].Shape
                )
        );
        return new Boundaries([.. recoded, .. spare], Provenance, Notes);
    }

    /// <summary>Only the outlines whose codes pass a test.</summary>
    public Boundaries Where(Func<string, bool> keep) =>
        new([.. Outlines.Where(outline => keep(outline.Code))], Provenance, Notes);

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(' ', [$"{Provenance}: {AreaCodes.Count(Outlines.Count, "outline", "outlines")}.", .. Notes]);
}
