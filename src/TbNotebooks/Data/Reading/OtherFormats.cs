using System.Text;
using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>A kind of file that is recognised but not read.</summary>
/// <param name="Name">As it follows "it is".</param>
/// <param name="Remedy">How to get a table out of it.</param>
internal sealed record OtherFormat(string Name, string Remedy)
{
    public InputException Refusal(string file) =>
        InputException.At(file, null, null, $"it is {Name}, which is not read as a table.", Remedy);
}

/// <summary>Names the formats that are not read, so that none is taken for text or called damaged.</summary>
internal static class OtherFormats
{
    private const string Export = "Export the table as CSV from the program that made it.";
    private const string Unpack = "Unpack it, and give the file in it.";
    private const string SaveAs = "Open it in a spreadsheet program, and save it as .xlsx.";
    private const string Find = "Find the table as CSV or .xlsx.";
    private const string GiveAsMap =
        "Boundaries go to `tbnb neighbours` or --boundaries (Boundaries.Read in a notebook).";

    public static readonly OtherFormat Word = new("a Word document", Find);

    // Each pattern is matched against the first bytes, read as Latin-1.
    private static readonly (Regex Pattern, OtherFormat Format)[] Binary =
    [
        (Exactly(@"^\$FL[23]@"), new("an SPSS file", "Save it as CSV or as Stata's .dta, in SPSS or with R's haven.")),
        (Exactly(@"^.{0,500}SPSS PORT FILE"), new("an SPSS portable file", Export)),
        (Exactly(@"^\x00{12}\xC2\xEA\x81\x60"), new("a SAS data set", "Save it as CSV, in SAS or with R's haven.")),
        (Exactly(@"^HEADER RECORD\*{7}LIB"), new("a SAS transport file", "Save it as CSV, in SAS or with R's haven.")),
        (Exactly(@"^(ARROW1\x00|FEA1)"), new("an Arrow or Feather file", "Save it as Parquet or CSV.")),
        (Exactly(@"^\x0B\x0E\x0A[\x0C\xC1]"), new("a file of R's package qs", "Write it in R with saveRDS().")),
        (Exactly(@"^\x80[\x02-\x05]"), new("a Python pickle", "Save it as Parquet or CSV.")),
        (Exactly(@"^(\x89HDF|CDF[\x01\x02\x05])"), new("an HDF5 or NetCDF file", Export)),
        (Exactly(@"^MATLAB \d"), new("a MATLAB file", Export)),
        (Exactly(@"^....Standard (Jet|ACE) DB"), new("an Access or Epi Info database", Export)),
        (Exactly(@"^SQLite format 3\x00.{52}GP"), new("a GeoPackage", GiveAsMap)),
        (Exactly(@"^SQLite format 3\x00"), new("an SQLite database", Export)),
        (Exactly(@"^.{8}DUCK.\x00"), new("a DuckDB database", Export)),
        (Exactly(@"^\x00\x00\x27\x0A"), new("a shapefile", $"Its table is the .dbf beside it. {GiveAsMap}")),
        (Exactly(@"^fgb\x03"), new("a FlatGeobuf file", Export)),
        (Exactly(@"^%PDF-"), new("a PDF document", Find)),
        (Exactly(@"^\{\\rtf"), new("an RTF document", Find)),
        (Exactly(@"^(\x89PNG|\xFF\xD8\xFF|GIF8[79]a)"), new("a picture", Find)),
        (Exactly(@"^(II[*+]\x00|MM\x00[*+])"), new("a TIFF picture or raster", Find)),
        (Exactly(@"^7z\xBC\xAF"), new("a 7-Zip archive", Unpack)),
        (Exactly(@"^Rar!\x1A"), new("a RAR archive", Unpack)),
        (Exactly(@"^.{257}ustar[\x00 ]"), new("a tar archive", Unpack)),
        (Exactly(@"^\x28\xB5\x2F\xFD"), new("compressed with zstd", "Unpack it, or save it with gzip, bzip2 or xz.")),
    ];

    // These are matched against the text, after any space at its start.
    private static readonly (Regex Pattern, OtherFormat Format)[] Texts =
    [
        (AnyCase("^version https://git-lfs"), new("a Git LFS link to a file", "Download the file itself.")),
        (AnyCase("^<.*<(ss:)?Workbook"), new("an XML Spreadsheet 2003", SaveAs)),
        (AnyCase(@"^<.*<kml\b|^<kml\b"), new("KML", Export)),
        (AnyCase(@"^<.*opengis\.net/gml"), new("GML", Export)),
        (AnyCase(@"^(<.*)?<table[\s>]"), new("HTML", SaveAs)),
        (
            AnyCase(@"^(<.*)?<(!doctype html|html|head|meta|body|div)\b"),
            new("a web page in HTML", "Download the table itself, as CSV.")
        ),
        (AnyCase("^MIME-Version:"), new("an HTML page saved as one file (MHTML)", SaveAs)),
        (AnyCase(@"^<([?!]|[a-z][\w:]*(>|\s+[\w:]+=))"), new("XML", Find)),
        (AnyCase(@"^\{.*""(FeatureCollection|Topology)"""), new("GeoJSON or TopoJSON", GiveAsMap)),
        (AnyCase(@"^(\{|\[\s*[\[{])"), new("JSON", Find)),
        (AnyCase(@"^!table\s+!version"), new("a MapInfo table", Export)),
        (AnyCase(@"^ID;P[^\n]*\n[PFBC];"), new("a SYLK spreadsheet", SaveAs)),
    ];

    // These are matched against the names in a zip archive.
    private static readonly (Regex Pattern, OtherFormat Format)[] Zipped =
    [
        (Exactly(@"^xl/workbook\.bin$"), new("a binary workbook (.xlsb)", SaveAs)),
        (Exactly(@"^content\.xml$"), new("an OpenDocument file, such as .ods", SaveAs)),
        (Exactly(@"^Index/Document\.iwa$"), new("an Apple Numbers file", "Export it from Numbers as .xlsx.")),
        (Exactly(@"^word/document"), Word),
        (Exactly(@"^ppt/presentation"), new("a PowerPoint presentation", Find)),
        (Exactly(@"^doc\.kml$"), new("KMZ", Export)),
        (Exactly(@"\.gdbtable$"), new("an Esri file geodatabase", Export)),
        (Exactly(@"^\[Content_Types\]\.xml$"), new("an Office file with an unusual layout", SaveAs)),
    ];

    public static OtherFormat? Of(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> start = bytes[..Math.Min(bytes.Length, 1 << 14)];
        string text = (TextEncodings.Marked(start) ?? Encoding.UTF8).GetString(start).TrimStart('\uFEFF').TrimStart();
        return First(Binary, Encoding.Latin1.GetString(start)) ?? First(Texts, text);
    }

    public static OtherFormat? Of(Zip zip) => First(Zipped, zip.Names);

    private static OtherFormat? First(
        (Regex Pattern, OtherFormat Format)[] known,
        params IReadOnlyList<string> texts
    ) => known.FirstOrDefault(kind => texts.Any(kind.Pattern.IsMatch)).Format;

    private static Regex Exactly(string pattern) => new(pattern, RegexOptions.Singleline);

    private static Regex AnyCase(string pattern) =>
        new(pattern, RegexOptions.Singleline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}
