using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using SQLitePCL;
using TbNotebooks.Tables;

namespace TbNotebooks.Geography;

/// <summary>
/// A layer of a GeoPackage. SQLite reads it from memory, so the file is never locked or changed. Its native library is loaded here and
/// nowhere else.
/// </summary>
internal sealed class GeoPackage(SqliteConnection database, string file)
{
    public static bool Recognises(ReadOnlySpan<byte> start) => start.StartsWith("SQLite format 3\0"u8);

    /// <summary>While QGIS has the file open, its latest edits are in another file beside it.</summary>
    public static void RequireSaved(string path)
    {
        if (new FileInfo($"{path}-wal") is { Exists: true, Length: > 0 } edits)
        {
            throw InputException.At(
                Path.GetFileName(path),
                null,
                null,
                $"some of its edits are still in {edits.Name}.",
                "Close it in the program that has it open. If none has, open it in QGIS and close it again."
            );
        }
    }

    public static Layer Read(byte[] bytes, string file, Selection layer)
    {
        var pinned = GCHandle.Alloc(bytes, GCHandleType.Pinned);
        try
        {
            using SqliteConnection database = Open(bytes, pinned.AddrOfPinnedObject(), file);
            return new GeoPackage(database, file).Load(layer, Packed.FreeBytes + (2L * bytes.Length));
        }
        catch (Exception fault) when (fault is SqliteException or InvalidOperationException or ArgumentException)
        {
            throw TableLimits.Damaged(file, "a whole GeoPackage", fault);
        }
        catch (Exception fault) when (fault.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw InputException.At(
                file,
                null,
                null,
                "it is a GeoPackage, and SQLite, which reads those, cannot be loaded on this computer.",
                "Export the areas as GeoJSON, for instance from QGIS.",
                fault
            );
        }
        finally
        {
            pinned.Free();
        }
    }

    private static SqliteConnection Open(byte[] bytes, nint address, string file)
    {
        const int JournalModeAt = 18;
        const int ReadOnly = 4;
        const int EnableViews = 1015;

        // A database in memory cannot have a write-ahead log.
        bytes.AsSpan(JournalModeAt, 2).Fill(1);
        var database = new SqliteConnection("Data Source=:memory:");
        database.Open();

        // A view is a query that the file would have us run.
        raw.sqlite3_db_config(database.Handle, EnableViews, 0, out _);
        raw.sqlite3_limit(database.Handle, raw.SQLITE_LIMIT_LENGTH, Math.Max(bytes.Length, 1 << 20));
        if (
            raw.sqlite3_deserialize(database.Handle, "main", address, bytes.Length, bytes.Length, ReadOnly)
            != raw.SQLITE_OK
        )
        {
            database.Dispose();
            throw Packed.Incomplete(file);
        }

        return database;
    }

    private static string Text(object value) =>
        value switch
        {
            string text => text.Trim(),
            long whole => Words.Plain($"{whole}"),
            double real => Words.Exact(real),
            _ => "",
        };

    private Layer Load(Selection selection, long mostBytes)
    {
        Dictionary<string, (string Column, string System)> layers = PolygonLayers();
        string name = selection.Among(layers.Keys, "layer of polygons", file);
        (string shapeColumn, string system) = layers[name];
        List<Feature> features = [];
        long points = 0;
        long size = 0;
        foreach (OrderedDictionary<string, object> row in Rows($"SELECT * FROM \"{name.Replace("\"", "\"\"")}\""))
        {
            size += row.Values.Sum(value => (value as byte[])?.Length ?? (value as string)?.Length ?? 1L);
            if (size > mostBytes)
            {
                throw Packed.TooLarge(file, mostBytes);
            }

            row.Remove(shapeColumn, out object? stored);
            Geometry shape = stored is byte[] blob ? WkbPolygons.FromGeoPackage(blob, file) : Shapes.Of([]);
            features.Add(new Feature(row.ToDictionary(field => field.Key, field => Text(field.Value)), shape));
            points += shape.NumPoints;
            GeographyLimits.Require(features.Count, points, file);
        }

        return new Layer(features, system);
    }

    private Dictionary<string, (string Column, string System)> PolygonLayers()
    {
        if (!Rows("SELECT 1 FROM sqlite_master WHERE name LIKE 'gpkg_contents'").Any())
        {
            throw InputException.At(
                file,
                null,
                null,
                "it is an SQLite database, but no GeoPackage.",
                "Export the areas as a GeoPackage or GeoJSON, for instance from QGIS."
            );
        }

        const string Query = """
            SELECT table_name, column_name,
                CASE WHEN definition LIKE '%[%' THEN definition ELSE organization || ':' || organization_coordsys_id END
            FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)
            WHERE geometry_type_name NOT LIKE '%POINT' AND geometry_type_name NOT LIKE '%STRING'
                AND geometry_type_name NOT LIKE '%CURVE'
                AND lower(table_name) IN (SELECT lower(name) FROM sqlite_master WHERE type = 'table')
            ORDER BY table_name LIMIT 10000
            """;
        Dictionary<string, (string, string)> layers = [];
        bool hasShapes = Rows("SELECT 1 FROM sqlite_master WHERE name LIKE 'gpkg_geometry_columns'").Any();
        foreach (
            string[] row in hasShapes ? Rows(Query).Select(row => row.Values.Select(value => $"{value}").ToArray()) : []
        )
        {
            layers[row[0]] = (row[1], row[2]);
        }

        return layers.Count > 0 ? layers : throw BoundaryFile.NoPolygons(file);
    }

    private IEnumerable<OrderedDictionary<string, object>> Rows(string query)
    {
        using var command = new SqliteCommand(query, database);
        using SqliteDataReader reader = command.ExecuteReader();
        while (reader.Read())
        {
            var row = new OrderedDictionary<string, object>(StringComparer.OrdinalIgnoreCase);
            for (int column = 0; column < reader.FieldCount; column++)
            {
                row[reader.GetName(column)] = reader.GetValue(column);
            }

            yield return row;
        }
    }
}
