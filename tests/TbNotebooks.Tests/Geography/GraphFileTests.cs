using TbNotebooks.Tests.Reader;

namespace TbNotebooks.Tests.Geography;

public sealed class GraphFileTests : IDisposable
{
    private const string Inla = "4\n1 1 2\n2 2 1 3\n3 1 2\n4 0\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("0 4 map code\r\nA 1\r\nB\r\nB 2\r\nA C\r\nC 1\r\nB\r\nD 0\r\n\r\n", false)]
    [InlineData("4\n1 1\n2\n2 2\n1 3\n3 1\n2\n4 0\n\n", true)]
    [InlineData(Inla, true)]
    [InlineData("\uFEFF4\n0 1 1\n2 1 1\n1 2 0 2\n3 0", true)]
    [InlineData("area,neighbour\nA,B\nB,C\nD,\n", false)]
    public void Every_layout_gives_one_graph_and_row_order_is_said(string text, bool byRowOrder)
    {
        NeighbourGraph graph = Read(text, "A", "A", "B", "C", "D");
        Assert.Equal(["AB", "BC", "D"], Pairs(graph));
        Assert.Equal(byRowOrder, graph.Notes.Any(note => note.Contains("row order", StringComparison.Ordinal)));
    }

    [Fact]
    public void An_nb_object_is_read_by_its_region_ids() =>
        Assert.Equal(["AB", "BC", "D"], Pairs(NeighbourGraph.Read(RFileTests.Fixture("nb.rds"))));

    [Fact]
    public void Any_graph_survives_being_written_for_INLA_in_any_order()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 30; trial++)
        {
            string[] codes = [.. "abcdefgh"[..random.Next(2, 9)].Select(letter => $"{letter}")];
            random.Shuffle(codes);
            var graph = new NeighbourGraph(
                codes,
                [
                    .. Enumerable
                        .Range(1, codes.Length - 1)
                        .Select(area => (area, random.Next(area)))
                        .Where(_ => random.Next(4) > 0),
                ],
                new Provenance("drawn")
            );
            string[] lines =
            [
                .. codes.Select(
                    (_, area) =>
                        $"{area + 1} {graph.NeighboursOf(area).Count} {string.Join(' ', graph.NeighboursOf(area).Select(other => other + 1))}"
                ),
            ];
            random.Shuffle(lines);
            Assert.Equal(Pairs(graph), Pairs(Read($"{codes.Length}\n{string.Join('\n', lines)}", codes)));
        }
    }

    [Fact]
    public void Numbers_that_are_a_field_s_values_are_codes() =>
        Assert.Equal(["12", "3"], Pairs(Read("0 3 map id\n1 1\n2\n2 1\n1\n3 0\n", "3", "1", "2")));

    [Fact]
    public void A_field_s_numbers_out_of_order_are_never_taken_for_rows() =>
        Assert.Equal(["2", "1"], Read("0 2 map id\n2 1\n1\n1 1\n2\n", "A", "B").Codes);

    [Fact]
    public void A_pair_listed_one_way_is_reported() =>
        Assert.Contains("one direction only", Assert.Single(Read("0 2 map id\nA 1\nB\nB 0\n").Notes));

    [Theory]
    [InlineData(Inla, "A B C", "data have 3 areas")]
    [InlineData(Inla, "2 1 3 4", "same numbers in another order")]
    [InlineData("2\n1 1 2\n2 1", "A B", "incomplete")]
    [InlineData("2\n1 1 2\n2 1 7", "A B", "row 3: the neighbour '7'")]
    [InlineData("2\n1 1 2\n1 1 2", "A B", "twice")]
    [InlineData("1\n1 0\n2 0", "A", "goes on after")]
    [InlineData("0 1 map name\nFort Portal 0\n", "A", "cannot hold spaces")]
    public void What_could_give_a_wrong_graph_is_refused(string text, string areas, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Read(text, areas.Split(' '))).Message);

    [Fact]
    public void A_fit_that_leaves_an_area_out_of_its_graph_is_verified()
    {
        string[] fit =
        [
            "fit",
            "prevalence",
            "--data",
            scratch.Write(
                "data.csv",
                "area,year,population,notifications\nA,2019,100000,100\nB,2019,100000,120\nC,2019,100000,90\n"
            ),
            "--survey",
            scratch.Write("survey.csv", "area,participants,cases\nA,5000,20\nB,5000,25\n"),
            "--neighbours",
            scratch.Write("map.gal", "0 4 map code\nA 1\nB\nB 2\nA C\nC 2\nB Lake\nLake 1\nC\n"),
            "--survey-only",
            "--draws",
            "100",
            "--out",
            scratch["results"],
        ];
        Assert.Contains("--without", Tbnb.Run(fit).Error);
        Tbnb.Run([.. fit, "--without", "Lake"]);
        Assert.Contains("Agrees exactly", Tbnb.Run("verify", scratch["results"], "--exact").Output);
    }

    private static IEnumerable<string> Pairs(NeighbourGraph graph) =>
        graph.ToTable().Show().Split('|')[1..].Select(pair => string.Concat(pair.Split(',').Order())).Order();

    private NeighbourGraph Read(string text, params string[] areas) =>
        NeighbourGraph.Read(scratch.Write("graph", text), areas);
}
