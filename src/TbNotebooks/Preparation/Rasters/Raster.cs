using NetTopologySuite.Geometries;

namespace TbNotebooks;

/// <summary>One band of a GeoTIFF in longitude and latitude. Cells are read as they are needed, so the file may be larger than memory.</summary>
public sealed class Raster
{
    private readonly Func<GeoTiff> open;

    private Raster(Func<GeoTiff> open, Provenance provenance)
    {
        this.open = open;
        Provenance = provenance;
    }

    /// <summary>The file.</summary>
    public Provenance Provenance { get; }

    /// <summary>Opens and checks a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="band">The band, from 1. It must be given if there are several.</param>
    /// <param name="noData">The value that marks a cell without data, where the file does not say.</param>
    public static Raster Read(string path, int? band = null, double? noData = null)
    {
        string file = Path.GetFullPath(path);
        GeoTiff.Open(file, band, noData).Dispose();
        return new Raster(() => GeoTiff.Open(file, band, noData), new Provenance(Path.GetFileName(path)));
    }

    /// <summary>
    /// The mean over each area's people: a table of <c>area</c>, the mean, <c>population</c> and <c>covered</c>, the share of those
    /// people who live where this raster has data. The grids may differ. A cell that a border cuts counts by the part inside.
    /// </summary>
    /// <param name="boundaries">The areas.</param>
    /// <param name="population">People in each cell: counts, not densities.</param>
    /// <param name="column">The name to give the mean.</param>
    public Table MeanOver(Boundaries boundaries, Raster population, string column = "mean")
    {
        using GeoTiff values = open();
        using GeoTiff people = population.open();
        Sums[] sums = [.. boundaries.Outlines.Select(outline => Sum(outline.Shape, values, people))];
        if (sums.All(sum => sum.Covered == 0))
        {
            throw InputException.At(
                Provenance.Source,
                null,
                null,
                $"no area has both people and values. The raster spans {values.Place}, and {population.Provenance.Source} spans {people.Place}.",
                "Check that both cover the boundaries, with longitudes from −180 to 180."
            );
        }

        IEnumerable<string> Note(Func<Sums, bool> applies, string what) =>
            boundaries.Outlines.Where((_, area) => applies(sums[area])).Select(outline => outline.Code).ToArray()
                is [_, ..] areas
                ? [$"{what}: {Words.List(areas)}."]
                : [];

        return Table
            .From(
                Provenance with
                {
                    IsSimulated = boundaries.Provenance.IsSimulated,
                },
                ("area", boundaries.Outlines.Select(outline => outline.Code)),
                (column, sums.Select(sum => sum.Weighted / sum.Covered)),
                ("population", sums.Select(sum => sum.People)),
                ("covered", sums.Select(sum => sum.Covered / sum.People))
            )
            .WithNotes([
                .. Note(
                    sum => sum.Covered == 0,
                    $"'{column}' is empty for areas where nobody lives on a cell with data"
                ),
                .. Note(
                    sum => sum.Covered > 0 && sum.Covered < 0.95 * sum.People,
                    $"'{column}' leaves out more than 5% of the people, who live on cells without data, in"
                ),
                .. Note(
                    sum => sum.OffTheGrid > 0.01,
                    $"More than 1% of the land lies outside {population.Provenance.Source}, and was left out, in"
                ),
            ]);
    }

    /// <summary>Cuts the area along both grids' lines, so that each piece lies in one cell of each.</summary>
    private static Sums Sum(Geometry shape, GeoTiff values, GeoTiff people)
    {
        Envelope box = shape.EnvelopeInternal;
        if (box.Area == 0)
        {
            return default;
        }

        double[] xs =
        [
            .. values
                .Place.Columns.Lines(box.MinX, box.MaxX)
                .Union(people.Place.Columns.Lines(box.MinX, box.MaxX))
                .Order(),
        ];
        double[] ys =
        [
            .. values.Place.Rows.Lines(box.MinY, box.MaxY).Union(people.Place.Rows.Lines(box.MinY, box.MaxY)).Order(),
        ];
        Sums sums = default;
        double whole = shape.Area;
        foreach ((double x, double y, double area) in PolygonPieces.Of(shape, xs, ys))
        {
            double residents = people.At(x, y) * area / people.Place.CellArea;
            sums.OffTheGrid += people.Place.Holds(x, y) ? 0 : area / whole;
            if (residents < 0)
            {
                throw people.Error(
                    Words.Plain($"the population at longitude {x:G6}, latitude {y:G6} is {people.At(x, y)}."),
                    "If that marks a cell without data, give it as noData."
                );
            }

            if (residents > 0)
            {
                sums.People += residents;
                if (values.At(x, y) is var value && !double.IsNaN(value))
                {
                    sums.Covered += residents;
                    sums.Weighted += residents * value;
                }
            }
        }

        return sums;
    }

    private record struct Sums(double People, double Covered, double Weighted, double OffTheGrid);
}
