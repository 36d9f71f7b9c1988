using TbNotebooks.RData;

namespace TbNotebooks.Benchmarks;

/// <summary>Reading, neighbours, simplification and the BYM2 scale, on Brazil and on ten times as many areas.</summary>
internal sealed class GeographyBenchmark : IBenchmark
{
    public string Name => "geography";

    public string Description =>
        "Boundaries, neighbours and BYM2 scales for Brazil and for 55,000 areas, and R data of 2.2 million rows.";

    public void Run(string[] arguments)
    {
        NeighbourGraph theirs = Step("Read the authors' data and graph", Datasets.BrazilMunicipalities).Graph;
        Console.WriteLine(Words.Plain($"  scale {Step("Its BYM2 scale", () => theirs.Bym2Scales)[0]:0.0000000}"));

        Boundaries mesh = Step("Read the 2023 mesh", Datasets.BrazilMunicipalBoundaries);
        Step("Its neighbours", () => NeighbourGraph.From(mesh));
        var graph = NeighbourGraph.From(mesh, gapMetres: 0);
        Boundaries simple = Step("Simplify it", () => mesh.Simplify(120_000));
        Console.WriteLine(
            Words.Plain(
                $"  {Points(mesh):N0} points became {Points(simple):N0}; {graph.Edges.Except(NeighbourGraph.From(simple, gapMetres: 0).Edges).Count()} of {graph.Edges.Count:N0} touching pairs were parted"
            )
        );

        Boundaries cells = Step("Simulate 55,000 areas", () => Boundaries.SimulatedMunicipalities(55_000));
        NeighbourGraph large = Step("Their neighbours", () => NeighbourGraph.From(cells));
        Step("Their BYM2 scales", () => large.Bym2Scales);

        string path = Datasets.Fetch("datasus_mun_male_pop.rds");
        RObject frame = Step("Read the population file", () => RFile.ReadOne(path));
        Console.WriteLine(
            Words.Plain(
                $"  {Step("Make it a table", () => frame.ToTable(new Provenance(path))).RowCount:N0} rows; peak memory {Bench.PeakMegabytes:0} MB"
            )
        );
    }

    private static int Points(Boundaries map) => map.Outlines.Sum(outline => outline.Shape.NumPoints);

    private static T Step<T>(string what, Func<T> work)
    {
        (T result, double cpu, _) = Bench.Time(work);
        Console.WriteLine(Words.Plain($"{what}: {cpu:0.00} s of CPU"));
        return result;
    }
}
