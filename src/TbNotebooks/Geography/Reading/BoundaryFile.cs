using System.Text;
using TbNotebooks.RData;
using TbNotebooks.Tables;

namespace TbNotebooks.Geography;

/// <summary>Tells the format of a file of boundaries by its contents, and loads one layer of it.</summary>
internal static class BoundaryFile
{
    public static Layer Read(byte[] bytes, string path, Selection layer)
    {
        string file = Path.GetFileName(path);
        if (bytes is [0, 0, 0x27, 0x0A, ..] || TableFile.Extension(path) is ".shp" or ".dbf")
        {
            return Shapefile.Beside(path).Read(layer);
        }

        if (GeoPackage.Recognises(bytes))
        {
            GeoPackage.RequireSaved(path);
        }

        return Zip.Recognises(bytes) ? Zipped(bytes, file, layer) : OneFile(bytes, file, layer);
    }

    public static InputException NoPolygons(string file) =>
        InputException.At(file, null, null, "it holds no polygons.", "Give the areas' outlines, not points or lines.");

    /// <summary>Publishers often put the same areas in one archive in several formats, so only the first format that is there counts.</summary>
    private static Layer Zipped(byte[] bytes, string file, Selection layer)
    {
        using var zip = new Zip(bytes, file);
        string[] formats = [".shp", ".gpkg", ".geojson", ".topojson", ".json", ".rds"];
        string[] likely = formats.Select(format => zip.EndingIn(format)).FirstOrDefault(names => names.Length > 0)
            ?? throw Unknown(OtherFormats.Of(zip)?.Name ?? "a zip archive with no boundaries in it", file);
        (string member, Selection within) = zip.Choose(likely, layer, "file of boundaries");
        return TableFile.Extension(member) == ".shp"
            ? new Shapefile(file, extension => zip.Beside(member, extension)).Read(within)
            : OneFile(zip.Read(member), file, within);
    }

    private static Layer OneFile(byte[] bytes, string file, Selection layer)
    {
        byte[] contents = Packed.Unpack(bytes, file);
        if (GeoPackage.Recognises(contents))
        {
            return GeoPackage.Read(contents, file, layer);
        }

        if (RFile.Recognises(contents))
        {
            return RFile
                .Choose(RFile.Parse(contents, file), value => value.Is("sf"), "sf data frame", layer, file)
                .ToLayer(file);
        }

        Encoding encoding = TextEncodings.Of(contents);
        ReadOnlyMemory<byte> json =
            encoding.CodePage == CodePages.Utf8 ? contents : Encoding.UTF8.GetBytes(encoding.GetString(contents));
        json = json.Span.StartsWith(Encoding.UTF8.Preamble) ? json[3..] : json;
        if (json.Span.TrimStart(" \t\r\n"u8) is not [(byte)'{', ..])
        {
            throw Unknown(OtherFormats.Of(contents)?.Name, file);
        }

        Layer read = JsonBoundaries.Read(json, file, layer);
        return encoding.IsSingleByte
            ? read with
            {
                Notes = ["The text is not UTF-8, so it was read as Windows-1252. Check the accents."],
            }
            : read;
    }

    private static InputException Unknown(string? format, string file) =>
        InputException.At(
            file,
            null,
            null,
            $"it is {(format is null ? "" : $"{format}, ")}not GeoJSON, TopoJSON, a GeoPackage, a shapefile or R data.",
            "Export the areas as GeoJSON, for instance from QGIS."
        );
}
