using TbNotebooks.Tables;

namespace TbNotebooks.RData;

/// <summary>Reads R's data files: <c>.rds</c>, <c>.rda</c> and <c>.RData</c>. Nothing in them is ever evaluated.</summary>
internal static class RFile
{
    public static IReadOnlyDictionary<string, RObject> Read(string path) =>
        Read(Packed.ReadFile(path), Path.GetFileName(path));

    /// <summary>The objects by name. An <c>.rds</c> file has one, which takes the file's name.</summary>
    public static IReadOnlyDictionary<string, RObject> Read(byte[] bytes, string file) =>
        Parse(Packed.Unpack(bytes, file), file);

    /// <summary>The only object of a file.</summary>
    public static RObject ReadOne(string path) =>
        Read(path).Values.ToArray() is [RObject only]
            ? only
            : throw InputException.At(
                Path.GetFileName(path),
                null,
                null,
                "it does not hold exactly one object.",
                "Check that this is the right file."
            );

    /// <summary>The data frame that is wanted, or the only one.</summary>
    public static Table ReadTable(byte[] bytes, Provenance provenance, Selection? selection = null) =>
        Choose(
                Read(bytes, provenance.Source),
                value => value.IsDataFrame,
                "data frame",
                selection ?? Selection.Sheet(null),
                provenance.Source
            )
            .ToTable(provenance);

    /// <summary>A letter for the encoding, a line's end, and the version: in binary, or in R's text format before the version of R.</summary>
    public static bool Recognises(ReadOnlySpan<byte> unpacked) =>
        unpacked is [(byte)'X', (byte)'\n', 0, ..] or [(byte)'B', (byte)'\n', 2 or 3, ..]
        || unpacked is [(byte)'A', (byte)'\n', (byte)'2' or (byte)'3', (byte)'\n', _, _, _, _, _, _, (byte)'\n', ..]
        || IsWorkspace(unpacked);

    public static IReadOnlyDictionary<string, RObject> Parse(ReadOnlyMemory<byte> unpacked, string file)
    {
        if (!Recognises(unpacked.Span))
        {
            throw unpacked.Length < 5
                ? Packed.Incomplete(file)
                : OtherFormats.Of(unpacked.Span)?.Refusal(file)
                    ?? InputException.At(
                        file,
                        null,
                        null,
                        "it is not R data.",
                        "Write it in R with saveRDS() or save()."
                    );
        }

        bool workspace = IsWorkspace(unpacked.Span);
        RObject root = new RParser(unpacked[(workspace ? 5 : 0)..], file).Read();
        var objects = new OrderedDictionary<string, RObject>();
        foreach (
            (string name, RObject value) in workspace
                ? root.Names.Zip(root.Items)
                : [(Path.GetFileNameWithoutExtension(file), root)]
        )
        {
            objects[name] = value;
        }

        return objects;
    }

    public static RObject Choose(
        IReadOnlyDictionary<string, RObject> objects,
        Func<RObject, bool> suits,
        string kind,
        Selection selection,
        string file
    )
    {
        string[] suitable = [.. objects.Keys.Where(key => suits(objects[key]))];
        return suitable.Length > 0
            ? objects[selection.Among(suitable, kind, file)]
            : throw InputException.At(
                file,
                null,
                null,
                $"it holds no {kind}, only: {AreaCodes.Quote(objects.Keys)}.",
                "Save the one that you want with saveRDS()."
            );
    }

    private static bool IsWorkspace(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'R', (byte)'D', (byte)'X' or (byte)'A' or (byte)'B', (byte)'2' or (byte)'3', (byte)'\n', ..];
}
