using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using TbNotebooks.Geography;
using TbNotebooks.RData;
using TbNotebooks.Tables;

namespace TbNotebooks;

// The one way from a user's file to outlines. The kind of file is told by its contents.
public sealed partial class Boundaries
{
    /// <summary>
    /// Reads GeoJSON or TopoJSON (also gzipped), a shapefile (also zipped) or an <c>sf</c> data frame saved by R.
    /// Invalid polygons are repaired, with a note.
    /// </summary>
    /// <param name="path">The file, in degrees of longitude and latitude.</param>
    /// <param name="idField">The field that holds each area's code.</param>
    /// <param name="nameField">The field that holds its name; by default one with a usual title, such as <c>name</c> or <c>NM_MUN</c>.</param>
    public static Boundaries Read(string path, string idField, string? nameField = null)
    {
        byte[] bytes = Packed.ReadFile(path);
        var provenance = new Provenance(
            Path.GetFileName(path),
            isSimulated: false,
            Convert.ToHexStringLower(SHA256.HashData(bytes))
        );
        string file = provenance.Source;
        if (bytes is [0, 0, 0x27, 0x0A, ..] || Path.GetExtension(path).ToUpperInvariant() is ".SHP" or ".DBF")
        {
            return Shapefile.Beside(path).Read(idField, nameField, provenance);
        }

        if (bytes is [(byte)'P', (byte)'K', ..])
        {
            try
            {
                using var zip = new ZipArchive(new MemoryStream(bytes));
                return Shapefile.Within(zip, bytes.Length, file).Read(idField, nameField, provenance);
            }
            catch (InvalidDataException fault)
            {
                throw Packed.Incomplete(file, fault);
            }
        }

        ReadOnlyMemory<byte> contents = Packed.Unpack(bytes, file);
        if (RFile.Recognises(contents.Span))
        {
            return RFile
                .Choose(RFile.Parse(contents, file), value => value.Is("sf"), "sf data frame", null, file)
                .ToBoundaries(idField, provenance, nameField);
        }

        (ReadOnlyMemory<byte> json, string[] notes) = AsUtf8(contents);
        return json.Span.TrimStart(" \t\r\n"u8) is [(byte)'{', ..]
            ? OutlineBuilder.Build(JsonBoundaries.Read(json, file), idField, nameField, provenance, notes)
            : throw InputException.At(
                file,
                null,
                null,
                "it is not GeoJSON, TopoJSON, a shapefile or R data.",
                "Export the areas as GeoJSON, for instance from QGIS."
            );
    }

    private static (ReadOnlyMemory<byte> Text, string[] Notes) AsUtf8(ReadOnlyMemory<byte> text)
    {
        Encoding encoding = TextEncodings.Of(text.Span);
        text = encoding.CodePage == CodePages.Utf8 ? text : Encoding.UTF8.GetBytes(encoding.GetString(text.Span));
        return (
            text.Span.StartsWith(Encoding.UTF8.Preamble) ? text[3..] : text,
            encoding.IsSingleByte ? ["The text is not UTF-8, so it was read as Windows-1252. Check the accents."] : []
        );
    }
}
