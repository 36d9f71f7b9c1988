using System.Security.Cryptography;
using TbNotebooks.Geography;
using TbNotebooks.Tables;

namespace TbNotebooks;

// The one way from a user's file to outlines.
public sealed partial class Boundaries
{
    /// <summary>
    /// Reads GeoJSON, TopoJSON, a GeoPackage, a shapefile or an <c>sf</c> data frame saved by R; also zipped or gzipped.
    /// Projected coordinates are turned into degrees and invalid polygons are repaired, each with a note.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="idField">The field that holds each area's code.</param>
    /// <param name="nameField">The field that holds its name; by default one with a usual title, such as <c>name</c> or <c>NM_MUN</c>.</param>
    public static Boundaries Read(string path, string idField, string? nameField = null) =>
        Read(path, new BoundaryOptions(idField) { NameField = nameField });

    /// <summary>Reads one layer of a file, or leaves features out.</summary>
    public static Boundaries Read(string path, BoundaryOptions options)
    {
        byte[] bytes = Packed.ReadFile(path);
        var provenance = new Provenance(
            Path.GetFileName(path),
            isSimulated: false,
            Convert.ToHexStringLower(SHA256.HashData(bytes))
        );
        return OutlineBuilder.Build(
            BoundaryFile.Read(bytes, path, Selection.Layer(options.Layer)),
            options,
            provenance
        );
    }
}
