using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using TbNotebooks.Tables;

namespace TbNotebooks.Geography;

/// <summary>A shapefile: the polygons of its <c>.shp</c>, with the fields of its <c>.dbf</c>.</summary>
/// <param name="file">Its name, for messages.</param>
/// <param name="part">The file with an extension such as ".dbf"; null where there is none.</param>
internal sealed class Shapefile(string file, Func<string, byte[]?> part)
{
    public static Shapefile Beside(string path)
    {
        string[] siblings = Directory.GetFiles(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return new(Path.GetFileName(path), extension =>
            siblings
                .Where(sibling => IsPart(Path.GetFileName(sibling), Path.GetFileName(path), extension))
                .Order(StringComparer.Ordinal)
                .Select(Packed.ReadFile)
                .FirstOrDefault()
        );
    }

    public Layer Read(Selection layer)
    {
        layer.RequireNone("a layer was named, but a shapefile has only one.", file);
        byte[] dbf = part(".dbf")
            ?? throw InputException.At(
                file,
                null,
                null,
                "its .dbf file, which holds the areas' codes, is missing.",
                "Keep all the files of a shapefile together."
            );
        List<NetTopologySuite.Geometries.Geometry> shapes = ShpPolygons.Read(
            part(".shp") ?? throw Packed.Incomplete(file),
            file
        );
        (Encoding encoding, string[] notes) = ChooseEncoding(dbf);
        List<Dictionary<string, string>?> records = Records(dbf, encoding);
        return records.Count == shapes.Count
            ? new Layer(
                [
                    .. records
                        .Zip(shapes)
                        .Where(pair => pair.First is not null)
                        .Select(pair => new Feature(pair.First!, pair.Second)),
                ],
                SmallText(".prj") ?? ""
            )
            {
                Notes = notes,
            }
            : throw InputException.At(
                file,
                null,
                null,
                Words.Plain($"it has {shapes.Count} shapes, but its .dbf has {records.Count} records."),
                "The files do not belong together; export the shapefile again."
            );
    }

    private static bool IsPart(string name, string shp, string extension) =>
        name.Equals(Path.ChangeExtension(shp, extension), StringComparison.OrdinalIgnoreCase);

    /// <summary>A code in a field of real numbers has as many zeros after its point as the field has decimals.</summary>
    private static string Text(object? value) =>
        value is decimal number && decimal.IsInteger(number)
            ? Words.Plain($"{number:0}")
            : Words.Plain($"{value}").Trim();

    private string? SmallText(string extension) =>
        part(extension) is { Length: > 0 } bytes ? Encoding.UTF8.GetString(bytes).Trim().TrimStart('\uFEFF') : null;

    private (Encoding Encoding, string[] Notes) ChooseEncoding(byte[] dbf)
    {
        const int HeaderLengthAt = 8;
        const int ShortestHeader = 32;
        int start =
            dbf.Length > ShortestHeader
                ? BinaryPrimitives.ReadUInt16LittleEndian(dbf.AsSpan(HeaderLengthAt))
                : throw Packed.Incomplete(file);
        bool isUtf8 = Utf8.IsValid(dbf.AsSpan(Math.Min(start, dbf.Length)));
        if (SmallText(".cpg") is { Length: > 0 } name)
        {
            Encoding stated = CodePages.Named(name)
                ?? throw InputException.At(
                    file,
                    null,
                    null,
                    $"its .cpg file names an unknown encoding, '{name}'.",
                    "Write UTF-8 or 1252 in that file, whichever is true."
                );
            return (
                stated,
                stated.CodePage == CodePages.Utf8 && !isUtf8
                    ?
                    [
                        "The .cpg file says UTF-8, but some text is not. If accents look wrong, write 1252 in that file.",
                    ]
                    : []
            );
        }

        Encoding guess = isUtf8 ? Encoding.UTF8 : TextEncodings.Windows1252;
        return (
            guess,
            isUtf8
                ? []
                :
                [
                    "There is no .cpg file, so the text was read as Windows-1252. If accents look wrong, add one that names the encoding.",
                ]
        );
    }

    /// <summary>A deleted record is null, since it still has its shape.</summary>
    private List<Dictionary<string, string>?> Records(byte[] dbf, Encoding encoding)
    {
        try
        {
            using var reader = new NetTopologySuite.IO.Esri.Dbf.DbfReader(new MemoryStream(dbf), encoding);
            var records = new List<Dictionary<string, string>?>();
            while (records.Count <= GeographyLimits.Areas && reader.Read(out bool deleted))
            {
                records.Add(
                    deleted ? null : reader.Fields.ToDictionary(field => field.Name, field => Text(field.Value))
                );
            }

            return records;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The library reports damage with exceptions of many kinds.
            throw InputException.At(
                file,
                null,
                null,
                "its .dbf file is incomplete or damaged.",
                "Download or export it again.",
                fault
            );
        }
    }
}
