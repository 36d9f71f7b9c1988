using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;
using TbNotebooks.Geography;
using TbNotebooks.RData;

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
        var provenance = new Provenance(Path.GetFileName(path), Sha256: Convert.ToHexStringLower(SHA256.HashData(bytes)));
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
            return RFile.Choose(RFile.Parse(contents, file), value => value.Is("sf"), "sf data frame", null, file).ToBoundaries(idField, provenance, nameField);
        }

        (ReadOnlyMemory<byte> json, string[] notes) = AsUtf8(contents);
        return json.Span.TrimStart(" \t\r\n"u8) is [(byte)'{', ..]
            ? OutlineBuilder.Build(JsonBoundaries.Read(json, file), idField, nameField, provenance, notes)
            : throw InputException.At(file, null, null, "it is not GeoJSON, TopoJSON, a shapefile or R data.", "Export the areas as GeoJSON, for instance from QGIS.");
    }

    private static (ReadOnlyMemory<byte> Text, string[] Notes) AsUtf8(ReadOnlyMemory<byte> text) => text.Span switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (text[3..], []),
        [0xFF, 0xFE, ..] => (Encoding.UTF8.GetBytes(Encoding.Unicode.GetString(text.Span[2..])), []),
        [0xFE, 0xFF, ..] => (Encoding.UTF8.GetBytes(Encoding.BigEndianUnicode.GetString(text.Span[2..])), []),
        _ when Utf8.IsValid(text.Span) => (text, []),
        _ => (Encoding.UTF8.GetBytes(CodePages.Windows1252.GetString(text.Span)), ["The text is not UTF-8, so it was read as windows-1252."]),
    };
}
