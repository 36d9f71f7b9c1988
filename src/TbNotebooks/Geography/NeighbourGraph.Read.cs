using System.Security.Cryptography;
using TbNotebooks.Geography;
using TbNotebooks.Tables;

namespace TbNotebooks;

// From the graph files of spdep, GeoDa and INLA.
public sealed partial class NeighbourGraph
{
    /// <summary>Reads a GAL file, an INLA graph, an <c>nb</c> object saved by R, or a table of <c>area,neighbour</c>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="areas">
    /// For a file that only numbers its areas, as INLA's does: their codes in that order, such as <c>table.Text("area")</c>. Repeats are passed over.
    /// </param>
    public static NeighbourGraph Read(string path, IEnumerable<string>? areas = null) =>
        ReadLists(path, () => areas) ?? From(Table.Read(path));

    /// <summary>Null for a table of pairs.</summary>
    internal static NeighbourGraph? ReadLists(string path, Func<IEnumerable<string>?> areas)
    {
        // A pipe can be read only once, so it is left for the reader of tables.
        var info = new FileInfo(path);
        FileSystemInfo target = (info.Exists ? info.ResolveLinkTarget(returnFinalTarget: true) : null) ?? info;
        if (target is not FileInfo { Exists: true, Length: > 0 })
        {
            return null;
        }

        byte[] bytes = Packed.ReadFile(path);
        if (GraphFile.Read(bytes, info.Name) is not GraphFile lists)
        {
            return null;
        }

        List<Message> notes = [];
        string[] codes = CodesOf(lists, areas()?.Distinct().ToArray(), info.Name, notes);
        HashSet<(int From, int To)> links = [.. lists.Links];
        if (links.RemoveWhere(link => link.From == link.To) is int loops and > 0)
        {
            notes.Add(Message.Of("graph.loops", new { count = loops }));
        }

        Message[] oneWay =
        [
            .. links
                .Where(link => !links.Contains((link.To, link.From)))
                .Select(link => Message.Of("graph.pair", new { first = codes[link.From], second = codes[link.To] })),
        ];
        if (oneWay.Length > 0)
        {
            notes.Add(Message.Of("graph.one_way", new { count = oneWay.Length, pairs = Message.List(oneWay, 4) }));
        }

        var provenance = new Provenance(
            info.Name,
            isSimulated: false,
            Convert.ToHexStringLower(SHA256.HashData(bytes))
        );
        return new NeighbourGraph(codes, links, provenance, notes);
    }

    /// <summary>Ids that run from 0 or 1 without a gap count rows. Any others are the areas' codes.</summary>
    private static string[] CodesOf(GraphFile lists, string[]? areas, string file, List<Message> notes)
    {
        string[] ids = lists.Ids;
        int first = ids.Contains("0") ? 0 : 1;
        string[] numbers = [.. Enumerable.Range(first, ids.Length).Select(number => Words.Plain($"{number}"))];
        HashSet<string> numbered = [.. numbers];

        // A field's values count rows only if they stand in order, and are not the areas' own codes.
        bool couldBeCodes = areas is null || numbered.SetEquals(areas) || !ids.SequenceEqual(numbers);
        if (!numbered.SetEquals(ids) || (lists.NamesIdField && couldBeCodes))
        {
            return ids;
        }

        const string Pairs = "or give the neighbours by their codes: as a table of area,neighbour, or as boundaries.";
        if (areas is null || areas.Length != ids.Length)
        {
            throw InputException.At(
                file,
                null,
                null,
                Words.Plain(
                    $"it numbers its {ids.Length} areas and has no codes, {(areas is null ? "so it needs their order" : $"but the data have {areas.Length} areas")}."
                ),
                areas is null
                    ? $"Give their codes in that order, as in NeighbourGraph.Read(path, table.Text(\"area\")); {Pairs}"
                    : $"Give data with the same areas in the same order, {Pairs}"
            );
        }

        string[] asNumbers = Array.ConvertAll(areas, code => code.TrimStart('0').PadLeft(1, '0'));
        if (numbered.SetEquals(asNumbers) && !asNumbers.SequenceEqual(numbers))
        {
            throw InputException.At(
                file,
                null,
                null,
                "its numbers could be the rows of the data or the areas' codes, which are the same numbers in another order.",
                $"If they are the codes, sort the data by area; {Pairs}"
            );
        }

        Dictionary<string, string> byNumber = numbers.Zip(areas).ToDictionary();
        string[] codes = Array.ConvertAll(ids, id => byNumber[id]);
        Message? example = lists.Links is [var (from, to), ..]
            ? Message.Of("graph.check_border", new { first = codes[from], second = codes[to] })
            : null;
        var order = Message.Of(
            "graph.by_order",
            new
            {
                file,
                first = numbers[0],
                firstArea = areas[0],
                last = numbers[^1],
                lastArea = areas[^1],
            }
        );
        notes.Add(order.Then(example));
        return codes;
    }
}
