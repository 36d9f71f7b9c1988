using System.Globalization;
using System.Runtime.InteropServices;
using System.Xml;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;

namespace TbNotebooks;

/// <summary>An open GeoTIFF, which decodes its strips or tiles as they are asked for and keeps the recent ones.</summary>
internal sealed class GeoTiff : IDisposable
{
    private const TiffTag GdalMetadata = (TiffTag)42112;
    private const TiffTag GdalNoData = (TiffTag)42113;
    private const int MostCachedBytes = 256 << 20;
    private const string Rewrite =
        "Save it again, as with: gdal_translate -co COMPRESS=DEFLATE -co TILED=YES in.tif out.tif.";

    private readonly string file;
    private readonly Tiff tiff;
    private readonly Dictionary<int, byte[]> blocks = [];
    private readonly Func<byte[], int, double> decode;
    private readonly int blockWidth;
    private readonly int blockHeight;
    private readonly int firstBlock;
    private readonly int blocksAcross;
    private readonly int stride;
    private readonly int offsetInCell;
    private readonly double? noData;
    private readonly double scale;
    private readonly double offset;

    // LibTiff would print a warning for each GeoTIFF tag. Its failures also show in what it returns.
    static GeoTiff() => Tiff.SetErrorHandler(new Silence());

    private GeoTiff(string file, Tiff tiff, int? band, double? givenNoData)
    {
        this.file = file;
        this.tiff = tiff;
        CheckReadable();
        Place = RasterPlace.Of(tiff, Error);
        int bands = Number(TiffTag.SAMPLESPERPIXEL);
        int index = (band ?? (bands == 1 ? 1 : 0)) - 1;
        if (index < 0 || index >= bands)
        {
            throw Error($"the file has {bands} band{(bands == 1 ? "" : "s")}.", $"Give a band from 1 to {bands}.");
        }

        (blockWidth, blockHeight) = tiff.IsTiled()
            ? (Number(TiffTag.TILEWIDTH), Number(TiffTag.TILELENGTH))
            : (Place.Columns.Count, (int)Math.Min((uint)Number(TiffTag.ROWSPERSTRIP), Place.Rows.Count));
        blocksAcross = ((Place.Columns.Count - 1) / blockWidth) + 1;
        (firstBlock, stride, offsetInCell) =
            (PlanarConfig)Number(TiffTag.PLANARCONFIG) == PlanarConfig.SEPARATE
                ? (index * blocksAcross * (((Place.Rows.Count - 1) / blockHeight) + 1), 1, 0)
                : (0, bands, index);
        SampleFormat format = (SampleFormat)Number(TiffTag.SAMPLEFORMAT);
        int bits = Number(TiffTag.BITSPERSAMPLE);
        decode = Decoder(format, bits)
            ?? throw Error(
                $"its cells are {bits}-bit {format} numbers, which cannot be read.",
                "Convert it, as with: gdal_translate -ot Float32 in.tif out.tif."
            );
        noData = givenNoData
            ?? (
                RasterPlace.Text(tiff, GdalNoData) is string mark
                    ? Table.TryNumber(mark, out double value)
                        ? value
                        : double.NaN
                    : null
            );

        // The mark is written as decimal text, which a single-precision cell matches only once it is rounded alike.
        noData = noData is double wide && (format, bits) == (SampleFormat.IEEEFP, 32) ? (float)wide : noData;
        scale = Metadata("scale", index) ?? 1;
        offset = Metadata("offset", index) ?? 0;
    }

    public RasterPlace Place { get; }

    public static GeoTiff Open(string file, int? band, double? noData)
    {
        FileStream stream = InputFile.Open(file);
        Tiff? tiff = Tiff.ClientOpen(file, "r", stream, new TiffStream());
        if (tiff is null)
        {
            stream.Dispose();
            throw InputException.At(
                Path.GetFileName(file),
                null,
                null,
                "this is no TIFF file, or it is incomplete.",
                "Give a GeoTIFF, or download it again."
            );
        }

        try
        {
            return new GeoTiff(Path.GetFileName(file), tiff, band, noData);
        }
        catch (Exception fault) when (fault is XmlException or FormatException or ArithmeticException)
        {
            tiff.Dispose();
            throw InputException.At(
                Path.GetFileName(file),
                null,
                null,
                "the file's header is damaged.",
                "Download it again.",
                fault
            );
        }
        catch
        {
            tiff.Dispose();
            throw;
        }
    }

    /// <summary>The value at a longitude and latitude; NaN off the grid, or where there are no data.</summary>
    public double At(double x, double y)
    {
        int column = Place.Columns.IndexOf(x);
        int row = Place.Rows.IndexOf(y);
        if (column < 0 || row < 0)
        {
            return double.NaN;
        }

        byte[] block = Block(firstBlock + (row / blockHeight * blocksAcross) + (column / blockWidth));
        double value =
            block.Length == 0
                ? noData ?? 0
                : decode(block, (((row % blockHeight * blockWidth) + (column % blockWidth)) * stride) + offsetInCell);
        return value == noData || !double.IsFinite(value) ? double.NaN
            : Math.Abs(value) > 1e30 || (noData is null && value is -9999 or -99999 or short.MinValue or int.MinValue)
                ? throw Error(
                    Words.Plain(
                        $"a cell holds {value}, which looks like a mark for no data that the file does not declare."
                    ),
                    "Give it as noData."
                )
            : offset + (scale * value);
    }

    public InputException Error(string problem, string remedy) => InputException.At(file, null, null, problem, remedy);

    public void Dispose() => tiff.Dispose();

    private static Func<byte[], int, double>? Decoder(SampleFormat format, int bits)
    {
        static double Read<T>(byte[] block, int index)
            where T : struct, System.Numerics.INumberBase<T> =>
            double.CreateTruncating(MemoryMarshal.Cast<byte, T>(block.AsSpan())[index]);

        return (format, bits) switch
        {
            (SampleFormat.UINT, 8) => Read<byte>,
            (SampleFormat.UINT, 16) => Read<ushort>,
            (SampleFormat.UINT, 32) => Read<uint>,
            (SampleFormat.INT, 8) => Read<sbyte>,
            (SampleFormat.INT, 16) => Read<short>,
            (SampleFormat.INT, 32) => Read<int>,
            (SampleFormat.IEEEFP, 32) => Read<float>,
            (SampleFormat.IEEEFP, 64) => Read<double>,
            _ => null,
        };
    }

    private void CheckReadable()
    {
        var compression = (Compression)Number(TiffTag.COMPRESSION);
        if (
            compression
            is not (
                Compression.NONE
                or Compression.LZW
                or Compression.DEFLATE
                or Compression.ADOBE_DEFLATE
                or Compression.PACKBITS
            )
        )
        {
            string name = (int)compression switch
            {
                50000 => "ZSTD",
                34887 => "LERC",
                34925 => "LZMA",
                50001 => "WebP",
                _ => compression.ToString(),
            };
            throw Error($"its compression, {name}, cannot be read.", Rewrite);
        }

        // LibTiff.NET fails on the first of these, and versions of libtiff disagree on the byte order of the second.
        var predictor = compression is Compression.NONE or Compression.PACKBITS
            ? Predictor.NONE
            : (Predictor)Number(TiffTag.PREDICTOR);
        if (
            (predictor == Predictor.HORIZONTAL && Number(TiffTag.BITSPERSAMPLE) == 64)
            || (predictor == Predictor.FLOATINGPOINT && tiff.IsBigEndian())
        )
        {
            throw Error(
                $"its predictor, {(int)predictor}, cannot be read with this type of cell or order of bytes.",
                Rewrite
            );
        }

        while (tiff.ReadDirectory())
        {
            if (((FileType)Number(TiffTag.SUBFILETYPE)).HasFlag(FileType.MASK))
            {
                throw Error(
                    "it marks cells without data by a mask, which cannot be read.",
                    "Use a value instead, as with: gdalwarp -ot Float32 -dstnodata nan in.tif out.tif."
                );
            }
        }

        tiff.SetDirectory(0);
    }

    /// <summary>Empty for a block that a sparse file leaves out.</summary>
    private byte[] Block(int index)
    {
        if (blocks.TryGetValue(index, out byte[]? block))
        {
            return block;
        }

        block = tiff.RawStripSize(index) <= 0 ? [] : new byte[tiff.IsTiled() ? tiff.TileSize() : tiff.StripSize()];
        if (
            block.Length > 0
            && (tiff.IsTiled() ? tiff.ReadEncodedTile(index, block, 0, -1) : tiff.ReadEncodedStrip(index, block, 0, -1))
                < 0
        )
        {
            throw Error("the file is incomplete or damaged.", "Download it again.");
        }

        if ((long)blocks.Count * block.Length > MostCachedBytes)
        {
            blocks.Clear();
        }

        blocks[index] = block;
        return block;
    }

    private int Number(TiffTag tag) => tiff.GetFieldDefaulted(tag) is [FieldValue value, ..] ? value.ToInt() : 0;

    private double? Metadata(string role, int band) =>
        RasterPlace.Text(tiff, GdalMetadata) is string xml
        && XElement
            .Parse(xml)
            .Elements("Item")
            .FirstOrDefault(item => (string?)item.Attribute("role") == role && (int?)item.Attribute("sample") == band)
            is XElement found
            ? double.Parse(found.Value, CultureInfo.InvariantCulture)
            : null;

    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
