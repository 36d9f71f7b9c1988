using System.Text.Json;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace TbNotebooks.Tests.Geography;

public class NeighbourGraphTests
{
    internal static NeighbourGraph Graph(params string[] pairs) =>
        NeighbourGraph.From(
            Table.From(
                new Provenance("neighbours.csv"),
                ("area", pairs.Select(pair => pair.Split('-')[0])),
                ("neighbour", pairs.Select(pair => pair.Split('-')[1]))
            )
        );

    internal static Areas AreasOf(params string[] codes) =>
        Areas.From(Table.From(new Provenance("data.csv"), ("area", codes)));

    [Fact]
    public void Edges_given_once_or_in_both_directions_are_the_same_graph()
    {
        Assert.Equal([(0, 1), (1, 2)], Graph("A-B", "B-C").Edges);
        Assert.Equal([(0, 1), (1, 2)], Graph("A-B", "B-A", "C-B", "B-C").Edges);
    }

    [Fact]
    public void Islands_and_separate_parts_are_reported()
    {
        NeighbourGraph graph = Graph("A-B", "C-", "D-E", "E-F", "F-D");
        Assert.Collection(
            graph.Notes,
            note => Assert.Matches("island.*'C'", note),
            note => Assert.Contains("2 separate parts", note)
        );
        Assert.Equal([1 / 4.0, 1, 2 / 9.0], graph.Bym2Scales, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(graph.Edges, NeighbourGraph.From(graph.ToTable()).For(AreasOf([.. graph.Codes])).Edges);
    }

    [Fact]
    public void A_self_neighbour_is_named() =>
        Assert.Contains(
            "row 3, column 'neighbour': 'B' is given as its own neighbour",
            Assert.Throws<InputException>(() => Graph("A-B", "B-B")).Message
        );

    [Fact]
    public void The_graph_takes_the_order_of_the_data()
    {
        NeighbourGraph graph = Graph("A-B", "B-C").For(AreasOf("B", "C", "A"));
        Assert.Equal(["B", "C", "A"], graph.Codes);
        Assert.Equal([(0, 1), (0, 2)], graph.Edges);
    }

    [Theory]
    [InlineData("A,C", "no row in the data: 'B'")]
    [InlineData("A,B,C,D", "not in neighbours.csv: 'D'")]
    public void An_area_on_one_side_only_is_named(string areas, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => Graph("A-B", "B-C").For(AreasOf(areas.Split(',')))).Message
        );

    [Fact]
    public void Cutting_a_chain_on_purpose_reports_the_islands_that_it_leaves() =>
        Assert.Contains("'A', 'C'", Assert.Single(Graph("A-B", "B-C").Where(code => code != "B").Notes));

    [Fact]
    public void A_near_miss_names_both_spellings() =>
        Assert.Contains(
            "'Sao Paulo' in the data is 'São Paulo' in neighbours.csv",
            Assert.Throws<InputException>(() => Graph("São Paulo-Santos").For(AreasOf("Sao Paulo", "Santos"))).Message
        );

    [Fact]
    public void Six_and_seven_digit_codes_are_one_municipality()
    {
        NeighbourGraph graph = Graph("3304557-3303302", "330455-3301702");
        Assert.Equal(3, graph.Codes.Count);
        Assert.Equal([(0, 1), (0, 2)], graph.For(AreasOf("330455", "330170.0", "3303302")).Edges);
        Assert.Contains(
            "two codes",
            Assert.Throws<InputException>(() => graph.For(AreasOf("330455", "3304557", "3303302", "3301702"))).Message
        );
    }

    [Theory]
    [InlineData("3304557-3303302", "3304558,3303302")]
    [InlineData("9904557-9903302", "990455,990330")]
    public void Other_codes_that_share_six_digits_do_not_join(string pair, string areas) =>
        Assert.Throws<InputException>(() => Graph(pair).For(AreasOf(areas.Split(','))));

    [Fact]
    public void The_sparse_scale_equals_the_dense_one() =>
        Gen.Select(Gen.Int[0, 24], Gen.Int[0, 24])
            .Where(edge => edge.Item1 != edge.Item2)
            .Array[1, 80]
            .Sample(
                edges =>
                {
                    var graph = new NeighbourGraph(
                        [.. Enumerable.Range(0, 25).Select(area => $"A{area}")],
                        edges,
                        new Provenance("random")
                    );
                    foreach (
                        (IReadOnlyList<int> part, double scale) in graph
                            .Components.Zip(graph.Bym2Scales)
                            .Where(pair => pair.First.Count > 1)
                    )
                    {
                        int n = part.Count;
                        Matrix<double> laplacian = Matrix<double>.Build.Dense(n, n, (i, j) => i == j
                                ? graph.NeighboursOf(part[i]).Count
                            : graph.NeighboursOf(part[i]).Contains(part[j]) ? -1
                            : 0);
                        Assert.Equal(
                            Math.Exp(((laplacian + (1.0 / n)).Inverse().Diagonal() - (1.0 / n)).Average(Math.Log)),
                            scale,
                            1e-10
                        );
                    }
                },
                seed: "0000geograph",
                iter: 50,
                threads: 1
            );

    // Brazil's is from R's Matrix package. The authors' file has 0.6338745, which adding a jitter to the Laplacian's diagonal reproduces.
    [Theory]
    [Reference("spatial-brazil", 0.6339057)]
    [Reference("spatial-rio", 0.5646547)]
    public void Brazilian_scales_match_to_six_digits(string folder, double expected) =>
        Assert.Equal(
            expected,
            Assert.Single(NeighbourGraph.From(Table.Read(Reference.File(folder, "neighbours.csv"))).Bym2Scales),
            5e-7
        );

    [SharedTheory]
    [InlineData("connected", 0.4853177)]
    [InlineData("islands", 0.4504357)]
    public void Scottish_scales_match_to_six_digits(string name, double expected)
    {
        using var data = JsonDocument.Parse(File.ReadAllText(Shared.File($"datasets/scotland_{name}.data.json")));
        int[][] ends = data.RootElement.GetProperty("edges").Deserialize<int[][]>()!;
        var graph = new NeighbourGraph(
            [.. Enumerable.Range(1, 56).Select(area => $"A{area}")],
            ends[0].Zip(ends[1], (a, b) => (a - 1, b - 1)),
            new Provenance(name)
        );
        Assert.Equal(expected, graph.Components.Zip(graph.Bym2Scales).MaxBy(part => part.First.Count).Second, 5e-7);
    }

    [Fact]
    public void The_bundled_outlines_are_whole()
    {
        Assert.Equal(
            BrazilianStates.All.Select(state => (state.Code, state.Name)),
            Boundaries.BrazilStates().Outlines.Select(outline => (outline.Code, outline.Name))
        );
        Assert.True(
            Boundaries
                .BrazilStates()
                .Outlines.Single(outline => outline.Code == "53")
                .Shape.Contains(new NetTopologySuite.Geometries.Point(-47.88, -15.79))
        );
        Assert.Equal(112, Boundaries.UgandaDistricts().Outlines.Count(outline => outline.Shape.IsValid));
    }
}
