using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace TbNotebooks;

/// <summary>A raster's columns or rows: where the first begins, the step to the next (negative going south), and how many there are.</summary>
internal readonly record struct RasterAxis(double Start, double Step, int Count)
{
    public double End => Start + (Step * Count);

    /// <summary>The cell that holds a coordinate, or −1.</summary>
    public int IndexOf(double coordinate) =>
        Math.Floor((coordinate - Start) / Step) is var index && index >= 0 && index < Count ? (int)index : -1;

    /// <summary>Two coordinates and the cells' edges between them.</summary>
    public IEnumerable<double> Lines(double least, double greatest)
    {
        double start = Start;
        double step = Step;
        return Enumerable
            .Range(0, Count + 1)
            .Select(line => start + (line * step))
            .Where(line => line > least && line < greatest)
            .Append(least)
            .Append(greatest);
    }

    public override string ToString() => Words.Plain($"{Math.Min(Start, End):G6} to {Math.Max(Start, End):G6}");
}

/// <summary>Where a raster lies on the Earth, by the tags of the OGC GeoTIFF standard.</summary>
internal sealed record RasterPlace(RasterAxis Columns, RasterAxis Rows)
{
    private const TiffTag PixelScale = (TiffTag)33550;
    private const TiffTag TiePoints = (TiffTag)33922;
    private const TiffTag Transformation = (TiffTag)34264;
    private const TiffTag KeyDirectory = (TiffTag)34735;
    private const TiffTag KeyText = (TiffTag)34737;
    private const int ModelTypeKey = 1024;
    private const int RasterTypeKey = 1025;
    private const int AngularUnitKey = 2054;
    private const int ProjectionKey = 3072;
    private const int Geographic = 2;
    private const int PixelIsPoint = 2;
    private const int Degree = 9102;
    private const int UserDefined = 32767;
    private const string Remedy =
        "Convert it to longitude and latitude, as with: gdalwarp -t_srs EPSG:4326 in.tif out.tif (add -r sum for a population).";

    public double CellArea => Math.Abs(Columns.Step * Rows.Step);

    public static RasterPlace Of(Tiff tiff, Func<string, string, InputException> error)
    {
        Dictionary<int, int> keys = Values<ushort>(tiff, KeyDirectory)
            .Chunk(4)
            .Skip(1)
            .Where(key => key is [_, 0, _, _])
            .DistinctBy(key => key[0])
            .ToDictionary(key => (int)key[0], key => (int)key[3]);
        if (
            keys.GetValueOrDefault(ModelTypeKey, keys.ContainsKey(ProjectionKey) ? 0 : Geographic) != Geographic
            || keys.GetValueOrDefault(AngularUnitKey, Degree) != Degree
        )
        {
            string code = keys.TryGetValue(ProjectionKey, out int epsg) && epsg != UserDefined ? $" (EPSG:{epsg})" : "";
            throw error(
                $"the raster is not in degrees, but in the projection '{Text(tiff, KeyText)?.Split('|')[0] ?? "unnamed"}'{code}.",
                Remedy
            );
        }

        (double x, double dx, double y, double dy) = (
            Values<double>(tiff, PixelScale),
            Values<double>(tiff, TiePoints),
            Values<double>(tiff, Transformation)
        ) switch
        {
            ([var width, var height, ..], [var column, var row, _, var atX, var atY, _], _) => (
                atX - (column * width),
                width,
                atY + (row * height),
                -height
            ),
            (_, _, [var width, 0, _, var atX, 0, var height, _, var atY, ..]) => (atX, width, atY, height),
            (_, [], []) => throw error(
                "the file does not say where on the Earth it lies.",
                "Save it as a GeoTIFF, as with: gdal_translate -of GTiff in.tif out.tif."
            ),
            _ => throw error("the raster's grid is rotated or warped.", Remedy),
        };
        double shift = keys.GetValueOrDefault(RasterTypeKey) == PixelIsPoint ? 0.5 : 0;
        var place = new RasterPlace(
            new(x - (shift * dx), dx, tiff.GetField(TiffTag.IMAGEWIDTH)[0].ToInt()),
            new(y - (shift * dy), dy, tiff.GetField(TiffTag.IMAGELENGTH)[0].ToInt())
        );
        bool Within(RasterAxis axis, double limit) =>
            Math.Max(Math.Abs(axis.Start), Math.Abs(axis.End)) <= limit + Math.Min(Math.Abs(axis.Step), 5);
        return place.CellArea > 0 && Within(place.Columns, 180) && Within(place.Rows, 90)
            ? place
            : throw error($"the raster spans {place}, beyond longitudes ±180 and latitudes ±90.", Remedy);
    }

    public static string? Text(Tiff tiff, TiffTag tag) =>
        tiff.GetField(tag) is [.., FieldValue value] ? value.ToString()?.TrimEnd('\0') : null;

    public bool Holds(double x, double y) => Columns.IndexOf(x) >= 0 && Rows.IndexOf(y) >= 0;

    public override string ToString() => $"{Columns} east and {Rows} north";

    private static T[] Values<T>(Tiff tiff, TiffTag tag)
        where T : struct =>
        tiff.GetField(tag) is [_, FieldValue values] ? MemoryMarshal.Cast<byte, T>(values.GetBytes()).ToArray() : [];
}
