using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;

namespace TbNotebooks.Tests;

/// <summary>Reads back what a figure hands to the browser, and makes small maps.</summary>
public static class Drawn
{
    public static JsonNode[] Plots(string html) =>
        [
            .. Regex
                .Matches(html, "<script type=\"application/json\">(.*?)</script>")
                .Select(match => JsonNode.Parse(match.Groups[1].Value)),
        ];

    public static JsonNode Spec(this Figure figure) => Plots(figure.ToHtml()).Single();

    public static JsonNode[] Traces(this Figure figure) => [.. figure.Spec()["data"].AsArray()];

    public static double[] Numbers(this JsonNode list) =>
        [.. list.AsArray().Select(item => (double?)item ?? double.NaN)];

    public static string[] Texts(this JsonNode list) => [.. list.AsArray().Select(item => (string)item)];

    /// <summary>Unit squares in a row, from west to east.</summary>
    public static Boundaries Squares(IEnumerable<string> codes, bool reversed = false) =>
        new(
            [
                .. codes
                    .Select((code, x) => (code, Shape: new GeometryFactory().ToGeometry(new Envelope(x, x + 1, 0, 1))))
                    .Select(square => new Outline(
                        square.code,
                        square.code,
                        reversed ? square.Shape.Reverse() : square.Shape
                    )),
            ],
            new Provenance("squares")
        );

    public static Microsoft.Data.Analysis.DataFrame Frame(
        params (string Name, System.Collections.IEnumerable Values)[] columns
    ) => Table.From(new Provenance("test"), columns).ToDataFrame();

    /// <summary>The toy areas under other names and with outlines, fitted far too briefly to converge.</summary>
    public static Fit Rough(params string[] names)
    {
        Table table = Toy.TrendTable(areas: names.Length, years: 3);
        table = table.With("name", table.Text("area").Select(code => names[code[1] - '0']));
        return new TrendModel(TrendData.From(table, Squares(table.Text("area").Distinct()))).Fit(
            new()
            {
                Chains = 2,
                Warmup = 30,
                Draws = 20,
                MaxDepth = 4,
            }
        );
    }
}
