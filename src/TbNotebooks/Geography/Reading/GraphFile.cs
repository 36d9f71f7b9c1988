using System.Globalization;
using System.Text.RegularExpressions;
using TbNotebooks.RData;
using TbNotebooks.Tables;

namespace TbNotebooks.Geography;

/// <summary>Each area's neighbours as spdep, GeoDa or INLA list them.</summary>
/// <param name="Ids">What the file calls its areas: codes, or numbers that count rows.</param>
/// <param name="Links">From an area to each of its neighbours, as positions in <paramref name="Ids"/>.</param>
/// <param name="NamesIdField">Whether the file says that its ids come from a field of the map.</param>
internal sealed partial record GraphFile(string[] Ids, (int From, int To)[] Links, bool NamesIdField)
{
    private const string Remedy = "Write the file again, with spdep's write.nb.gal or nb2INLA.";

    /// <summary>Null if the file is not such a list, and so may be a table of pairs.</summary>
    public static GraphFile? Read(byte[] bytes, string file)
    {
        if (TableFile.Extension(file) is ".rds" or ".rda" or ".rdata")
        {
            IReadOnlyDictionary<string, RObject> objects = RFile.Read(bytes, file);
            return objects.Values.Where(value => value.Is("nb") && !value.Is("listw")).ToArray() is [RObject only]
                ? FromR(only, file)
                : null;
        }

        if (TableFile.Extension(file) is ".gwt" or ".kwt" or ".swm")
        {
            throw InputException.At(
                file,
                null,
                null,
                "it is a file of spatial weights (GWT, KWT or SWM), not a list of neighbours.",
                "Save the neighbours as a .gal file."
            );
        }

        System.Text.Encoding encoding = TextEncodings.Of(bytes.AsSpan(0, Math.Min(bytes.Length, 1 << 20)));
        bool begins = Header().IsMatch(encoding.GetString(bytes, 0, Math.Min(bytes.Length, 1 << 10)));
        return begins ? FromText(encoding.GetString(bytes), file)
            : TableFile.Extension(file) is ".gal" or ".adj" or ".graph"
                ? throw InputException.At(file, 1, null, "it does not begin with the number of areas.", Remedy)
            : null;
    }

    /// <summary>After the first line, GAL and INLA are the same words: each area, how many neighbours it has, and those.</summary>
    private static GraphFile FromText(string text, string file)
    {
        Match header = Header().Match(text);
        int count = int.Parse(header.Groups["count"].ValueSpan, CultureInfo.InvariantCulture);
        Match word = Word().Match(text, header.Length);
        InputException Error(Match at, string problem) =>
            InputException.At(file, 1 + text.AsSpan(0, at.Index).Count('\n'), null, problem, Remedy);
        Match Next()
        {
            Match next = word.Success ? word : throw Packed.Incomplete(file);
            word = word.NextMatch();
            return next;
        }

        static string Id(Match match) => match.Value.Trim('"');
        var positions = new OrderedDictionary<string, int>();
        List<(int From, Match To)> listed = [];
        GeographyLimits.Require(count, 0, file);
        for (int area = 0; area < count; area++)
        {
            Match id = Next();
            Match stated = Next();
            if (!int.TryParse(stated.ValueSpan, NumberStyles.None, CultureInfo.InvariantCulture, out int neighbours))
            {
                throw Error(
                    stated,
                    $"'{stated.Value}' stands where the number of neighbours of '{Id(id)}' should. Codes cannot hold spaces."
                );
            }

            if (!positions.TryAdd(Id(id), area))
            {
                throw Error(id, $"the area '{Id(id)}' is listed twice.");
            }

            TableLimits.Require(file, (long)listed.Count + neighbours, 20 * GeographyLimits.Areas, "neighbours");
            listed.AddRange(Enumerable.Range(0, neighbours).Select(_ => (area, Next())));
        }

        if (word.Success)
        {
            throw Error(word, Words.Plain($"it goes on after the {count} areas that its first line gives."));
        }

        int Position(Match neighbour) =>
            positions.TryGetValue(Id(neighbour), out int position)
                ? position
                : throw Error(neighbour, $"the neighbour '{Id(neighbour)}' is not one of its areas.");
        return new(
            [.. positions.Keys],
            [.. listed.Select(link => (link.From, Position(link.To)))],
            header.Groups["field"].Success
        );
    }

    /// <summary>An <c>nb</c> object lists positions from 1, and a lone 0 for an island.</summary>
    private static GraphFile FromR(RObject nb, string file)
    {
        int count = nb.Items.Count;
        GeographyLimits.Require(count, 0, file);
        string[] rows = [.. Enumerable.Range(1, count).Select(row => Words.Plain($"{row}"))];
        string[] ids = nb.Attribute("region.id")?.Text() ?? rows;
        (int From, int To)[] links =
        [
            .. nb.Items.SelectMany(
                (list, area) => list.Integers().Where(row => row != 0).Select(row => (area, row - 1))
            ),
        ];
        bool sound = ids.Length == count && ids.Distinct().Count() == count && links.All(link => (uint)link.To < count);
        return sound && count > 0
            ? new(ids, links, NamesIdField: !ids.SequenceEqual(rows))
            : throw nb.IsNot("spdep's list of neighbours");
    }

    // The number of areas alone, or GeoDa's 0, that number, the map's name and its field.
    [GeneratedRegex(
        @"\A\uFEFF?\s*(?:0[ \t]+(?<count>[1-9][0-9]{0,8})(?<field>[ \t][^\r\n]*)?|(?<count>[1-9][0-9]{0,8})[ \t]*)[\r\n]"
    )]
    private static partial Regex Header();

    [GeneratedRegex(
        """
            "[^"\r\n]*"|\S+
            """
    )]
    private static partial Regex Word();
}
