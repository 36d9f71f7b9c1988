using System.Text.Json;
using NetTopologySuite.Geometries;
using TbNotebooks.Tables;

namespace TbNotebooks.Geography;

/// <summary>Reads GeoJSON and TopoJSON, which differ only in how a ring is written.</summary>
internal static class JsonBoundaries
{
    public static Layer Read(ReadOnlyMemory<byte> utf8, string file, Selection layer)
    {
        try
        {
            using var document = JsonDocument.Parse(
                utf8,
                new JsonDocumentOptions
                {
                    MaxDepth = Packed.MostNesting,
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                }
            );
            JsonElement root = document.RootElement;
            if (TypeOf(root) != "Topology")
            {
                layer.RequireNone("a layer was named, but GeoJSON has only one.", file);
            }

            List<Feature> features = TypeOf(root) switch
            {
                "Topology" => FromTopology(root, file, layer),
                "FeatureCollection" => [.. root.GetProperty("features").EnumerateArray().Select(FromGeoJson)],
                "Feature" => [FromGeoJson(root)],
                _ => throw InputException.At(
                    file,
                    null,
                    null,
                    "it is JSON, but neither a GeoJSON FeatureCollection nor TopoJSON.",
                    "Export the areas, with their codes, as GeoJSON."
                ),
            };
            return new Layer(features, SystemName(root));
        }
        catch (JsonException fault)
        {
            throw InputException.At(
                file,
                null,
                null,
                Words.Plain(
                    $"at line {fault.LineNumber + 1}, byte {fault.BytePositionInLine + 1}, the JSON is incomplete, invalid or nested over {Packed.MostNesting} deep."
                ),
                "Download or export it again. JSON has no NaN or Infinity: write null.",
                fault
            );
        }
        catch (Exception fault)
            when (fault
                    is InvalidOperationException
                        or KeyNotFoundException
                        or FormatException
                        or IndexOutOfRangeException
            )
        {
            // These are how JsonElement says that a member is absent or of the wrong kind.
            throw InputException.At(
                file,
                null,
                null,
                "its areas are not laid out as GeoJSON or TopoJSON requires: a part is missing, or a coordinate is not a number.",
                "Export it again, for instance from QGIS or mapshaper.",
                fault
            );
        }
    }

    private static string SystemName(JsonElement root) =>
        Member(root, "crs") is { } system && Member(system, "properties") is { } properties
            ? Member(properties, "name")?.ToString() ?? (Member(properties, "code") is { } code ? $"EPSG:{code}" : "")
            : "";

    private static Feature FromGeoJson(JsonElement feature) =>
        new(
            Fields(feature),
            Shapes.From(
                Polygons(Member(feature, "geometry"), "coordinates")
                    .Select(polygon =>
                        polygon
                            .EnumerateArray()
                            .Select(ring =>
                                ring.EnumerateArray()
                                    .Select(point => Shapes.Point(point[0].GetDouble(), point[1].GetDouble()))
                                    .ToArray()
                            )
                    )
            )
        );

    private static List<Feature> FromTopology(JsonElement topology, string file, Selection selection)
    {
        JsonElement objects = topology.GetProperty("objects");
        string[] layers =
        [
            .. objects
                .EnumerateObject()
                .Where(layer => Polygons(layer.Value, "arcs").Any())
                .Select(layer => layer.Name),
        ];
        JsonElement layer =
            layers.Length > 0
                ? objects.GetProperty(selection.Among(layers, "layer of polygons", file))
                : throw BoundaryFile.NoPolygons(file);
        JsonElement? transform = Member(topology, "transform");
        Coordinate[][] arcs = [.. topology.GetProperty("arcs").EnumerateArray().Select(arc => Arc(arc, transform))];

        // An arc borders two areas, so a file that uses its arcs many times over is no map.
        long allowed = Math.Min(GeographyLimits.Points, 10_000 + (16 * arcs.Sum(arc => (long)arc.Length)));
        IEnumerable<Coordinate> Follow(int index)
        {
            Coordinate[] arc = arcs[index < 0 ? ~index : index];
            allowed -= arc.Length;
            return allowed < 0
                    ? throw InputException.At(
                        file,
                        null,
                        null,
                        "its arcs unfold into far more points than a map has.",
                        "Export it again, simplified."
                    )
                : index < 0 ? Enumerable.Reverse(arc)
                : arc;
        }

        IEnumerable<JsonElement> areas =
            TypeOf(layer) == "GeometryCollection" ? layer.GetProperty("geometries").EnumerateArray() : [layer];
        return
        [
            .. areas.Select(area => new Feature(
                Fields(area),
                Shapes.From(
                    Polygons(area, "arcs")
                        .Select(polygon =>
                            polygon
                                .EnumerateArray()
                                .Select(ring =>
                                    ring.EnumerateArray().SelectMany(index => Follow(index.GetInt32())).ToArray()
                                )
                        )
                )
            )),
        ];
    }

    /// <summary>With a transform, each position is a step on a grid from the one before.</summary>
    private static Coordinate[] Arc(JsonElement arc, JsonElement? transform)
    {
        if (transform is not { } grid)
        {
            return [.. arc.EnumerateArray().Select(point => Shapes.Point(point[0].GetDouble(), point[1].GetDouble()))];
        }

        JsonElement scale = grid.GetProperty("scale");
        JsonElement origin = grid.GetProperty("translate");
        double width = scale[0].GetDouble();
        double height = scale[1].GetDouble();
        double left = origin[0].GetDouble();
        double bottom = origin[1].GetDouble();
        double x = 0;
        double y = 0;
        var corners = new List<Coordinate>();
        foreach (JsonElement step in arc.EnumerateArray())
        {
            x += step[0].GetDouble();
            y += step[1].GetDouble();
            corners.Add(Shapes.Point(left + (width * x), bottom + (height * y)));
        }

        return [.. corners];
    }

    private static IEnumerable<JsonElement> Polygons(JsonElement? geometry, string member) =>
        geometry is not { } shape
            ? []
            : TypeOf(shape) switch
            {
                "Polygon" => [shape.GetProperty(member)],
                "MultiPolygon" => shape.GetProperty(member).EnumerateArray(),
                "GeometryCollection" => shape
                    .GetProperty("geometries")
                    .EnumerateArray()
                    .SelectMany(part => Polygons(part, member)),
                _ => [],
            };

    private static OrderedDictionary<string, string> Fields(JsonElement feature)
    {
        var fields = new OrderedDictionary<string, string>();
        if (Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties)
        {
            foreach (JsonProperty property in properties.EnumerateObject())
            {
                fields[property.Name] = Text(property.Value);
            }
        }

        if (Member(feature, "id") is { } id)
        {
            fields.TryAdd("id", Text(id));
        }

        return fields;
    }

    private static string Text(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDecimal(out decimal number) && decimal.IsInteger(number)
            ? Words.Plain($"{number:0}")
            : value.ToString().Trim();

    private static string? TypeOf(JsonElement element) => Member(element, "type")?.GetString();

    private static JsonElement? Member(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object
        && element.TryGetProperty(name, out JsonElement member)
        && member.ValueKind != JsonValueKind.Null
            ? member
            : null;
}
