using System.Text.Json;

namespace TbNotebooks;

// A textbook map of a disease, for trying a model of one's own.
public static partial class Datasets
{
    /// <summary>
    /// Lip cancer in Scotland's 56 districts, from Stan's example models, with the islands joined to the mainland. The columns are
    /// <c>area, cases, expected</c> and <c>outdoor_work</c>, the percentage who work in agriculture, fishing or forestry.
    /// </summary>
    public static (Table Table, NeighbourGraph Graph) ScotlandLipCancer()
    {
        const string Name = "scotland_connected.data.json";
        using JsonDocument file = JsonDocument.Parse(InputFile.ReadBytes(Fetch(Name)));
        static double[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(value => value.GetDouble())];
        JsonElement root = file.RootElement;
        JsonElement edges = file.RootElement.GetProperty("edges");
        string[] codes =
        [
            .. Enumerable.Range(1, root.GetProperty("I").GetInt32()).Select(number => $"district {number}"),
        ];
        return (
            Table.From(
                ProvenanceOf(Name),
                ("area", codes),
                ("cases", Numbers(root.GetProperty("y"))),
                ("expected", Numbers(root.GetProperty("E"))),
                ("outdoor_work", Numbers(root.GetProperty("x")))
            ),
            new NeighbourGraph(
                codes,
                Numbers(edges[0]).Zip(Numbers(edges[1]), (a, b) => ((int)a - 1, (int)b - 1)),
                ProvenanceOf(Name)
            )
        );
    }
}
