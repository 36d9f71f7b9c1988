using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Triangulate;
using TbNotebooks.Geography;

namespace TbNotebooks;

// Invented municipalities, for stand-ins and benchmarks.
public sealed partial class Boundaries
{
    /// <summary>How many municipalities each state has, in the order of the states' codes.</summary>
    private static readonly int[] RealMunicipalities =
    [
        52,
        22,
        62,
        15,
        144,
        16,
        139,
        217,
        224,
        184,
        167,
        223,
        185,
        102,
        75,
        417,
        853,
        78,
        92,
        645,
        399,
        295,
        497,
        79,
        141,
        246,
        1,
    ];

    /// <summary>
    /// Invented municipalities: random Voronoi cells within Brazil's states, shared out as the real ones are, with at least one
    /// in each state. Each code begins with its state's.
    /// </summary>
    public static Boundaries SimulatedMunicipalities(int count, int seed = 1)
    {
        IReadOnlyList<Outline> states = BrazilStates().Outlines;
        if (count < states.Count || count > GeographyLimits.Areas)
        {
            throw new InputException(
                Words.Plain($"{count} municipalities cannot be simulated."),
                Words.Plain($"Ask for between {states.Count} and {GeographyLimits.Areas:N0}.")
            );
        }

        int Before(int state) =>
            state
            + (int)((long)(count - states.Count) * RealMunicipalities.Take(state).Sum() / RealMunicipalities.Sum());

        var random = new Random(seed);
        return new Boundaries(
            [
                .. states.SelectMany(
                    (state, index) =>
                        Cells(state.Shape, Before(index + 1) - Before(index), random)
                            .Select(
                                (cell, number) =>
                                    new Outline(
                                        Words.Plain($"{state.Code}{number + 1:0000}0"),
                                        Words.Plain(
                                            $"Simulated {BrazilianStates.Find(state.Code)!.Abbreviation} {number + 1}"
                                        ),
                                        cell
                                    )
                            )
                ),
            ],
            Provenance.Simulated("Voronoi cells within Brazil's states")
        );
    }

    private static IEnumerable<Geometry> Cells(Geometry state, int count, Random random)
    {
        if (count == 1)
        {
            return [state];
        }

        Envelope box = state.EnvelopeInternal;
        var inside = new IndexedPointInAreaLocator(state);
        List<Coordinate> sites = [];
        while (sites.Count < count)
        {
            var site = new Coordinate(
                box.MinX + (random.NextDouble() * box.Width),
                box.MinY + (random.NextDouble() * box.Height)
            );
            if (inside.Locate(site) == Location.Interior)
            {
                sites.Add(site);
            }
        }

        var voronoi = new VoronoiDiagramBuilder { ClipEnvelope = box };
        voronoi.SetSites(sites);
        IPreparedGeometry prepared = PreparedGeometryFactory.Prepare(state);
        return voronoi
            .GetDiagram(Shapes.Factory)
            .Geometries.Select(cell =>
                (
                    prepared.ContainsProperly(cell)
                        ? cell
                        : Shapes.Of(
                            Shapes.Polygons(
                                OverlayNGRobust.Overlay(
                                    cell,
                                    state,
                                    NetTopologySuite.Operation.Overlay.SpatialFunction.Intersection
                                )
                            )
                        )
                ).Normalized()
            );
    }
}
