namespace TbNotebooks.Tables;

/// <summary>The bytes that hold a table, once any compression or zip archive around them is taken off.</summary>
/// <param name="Bytes">The table's own file.</param>
/// <param name="File">The user's file, for messages.</param>
/// <param name="Extension">That of the table's own file.</param>
/// <param name="Sheet">The sheet or object that is wanted of it.</param>
internal sealed record TableSource(byte[] Bytes, string File, string Extension, Selection Sheet)
{
    private static readonly string[] TableExtensions =
    [
        ".csv",
        ".tsv",
        ".xlsx",
        ".xlsm",
        ".xls",
        ".dta",
        ".dbf",
        ".dbc",
        ".parquet",
        ".rds",
        ".rda",
        ".rdata",
    ];

    /// <summary>The text of the <c>.cpg</c> file that names a dBASE table's encoding.</summary>
    public string? CodePage { get; private init; }

    public IReadOnlyList<TableNote> Notes { get; private init; } = [];

    public static TableSource Open(byte[] bytes, string path, Selection sheet)
    {
        string file = Path.GetFileName(path);
        string extension = TableFile.Extension(path);
        if (extension is ".rds" or ".rda" or ".rdata")
        {
            // R data have limits of their own.
            return new(bytes, file, extension, sheet);
        }

        if (extension is ".gz" or ".bz2" or ".xz")
        {
            extension = TableFile.Extension(Path.GetFileNameWithoutExtension(path));
        }

        bytes = Packed.Unpack(bytes, file, TableLimits.Bytes);
        if (Zip.Recognises(bytes))
        {
            using var zip = new Zip(bytes, file);
            return XlsxFile.Recognises(zip) ? new(bytes, file, extension, sheet) : Within(zip, file, sheet);
        }

        string cpg = Path.ChangeExtension(path, "cpg");
        return new(bytes, file, extension, sheet)
        {
            CodePage = extension is ".dbf" or ".dbc" && System.IO.File.Exists(cpg) ? InputFile.ReadText(cpg) : null,
        };
    }

    private static TableSource Within(Zip zip, string file, Selection selection)
    {
        (string member, Selection sheet) = zip.Choose(Tables(zip, file), selection, "table");
        string extension = TableFile.Extension(member);
        string[] others = [.. zip.Names.Where(name => name != member)];
        return new(Packed.Unpack(zip.Read(member, TableLimits.Bytes), file, TableLimits.Bytes), file, extension, sheet)
        {
            CodePage = zip.Beside(member, ".cpg") is byte[] cpg ? System.Text.Encoding.UTF8.GetString(cpg) : null,
            Notes = others.Length > 0 ? [$"Read '{member}' from the archive, and not {AreaCodes.Quote(others)}."] : [],
        };
    }

    /// <summary>A <c>.txt</c> beside a table is its description. Alone, any file may be the table.</summary>
    private static string[] Tables(Zip zip, string file)
    {
        if (OtherFormats.Of(zip) is OtherFormat other)
        {
            throw other.Refusal(file);
        }

        string[][] byLikelihood = [zip.EndingIn(TableExtensions), zip.EndingIn(".txt", ".tab"), [.. zip.Names]];
        return byLikelihood.FirstOrDefault(names => names.Length > 0)
            ?? throw InputException.At(file, null, null, "the archive is empty.", "Check that this is the right file.");
    }
}
