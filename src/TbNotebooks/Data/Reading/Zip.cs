using System.IO.Compression;
using System.IO.Hashing;

namespace TbNotebooks.Tables;

/// <summary>A zip archive. Its members are unpacked in memory, within the limits, and never written to disk.</summary>
internal sealed class Zip : IDisposable
{
    private readonly ZipArchive archive;
    private readonly int length;
    private readonly string file;

    public Zip(byte[] bytes, string file)
    {
        length = bytes.Length;
        this.file = file;
        try
        {
            archive = new ZipArchive(new MemoryStream(bytes));
            Names = [.. archive.Entries.Select(entry => entry.FullName).Where(IsUsersFile)];
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or ArgumentException)
        {
            throw Packed.Incomplete(file, fault);
        }
    }

    /// <summary>The members, with their folders.</summary>
    public IReadOnlyList<string> Names { get; }

    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    public string[] EndingIn(params string[] extensions) =>
        [.. Names.Where(name => extensions.Contains(TableFile.Extension(name)))];

    /// <summary>
    /// The member that is wanted, or the only likely one, and what is wanted within it. A choice is written as <c>cases.csv</c> or
    /// <c>cases.xlsx/2019</c>, and may leave out the folder and the extension.
    /// </summary>
    public (string Member, Selection Within) Choose(string[] likely, Selection selection, string kind)
    {
        Selection Within(string member, string? wanted) =>
            selection with
            {
                Wanted = wanted,
                Prefix = likely.SequenceEqual([member]) ? "" : $"{member}/",
            };

        string choice = $"{selection.Wanted}/";
        foreach (Func<string, string> form in (Func<string, string>[])[name => name, Path.GetFileName!])
        {
            bool IsNamed(string name) => choice.StartsWith($"{form(name)}/", StringComparison.OrdinalIgnoreCase);
            if (Names.Where(IsNamed).ToArray() is [string named])
            {
                return (named, Within(named, choice[form(named).Length..] is ['/', .. string part, '/'] ? part : null));
            }
        }

        // A workbook's sheet or a GeoPackage's layer may have the name of its file.
        bool IsStem(string name) =>
            (likely.Length > 1 || TableFile.Extension(name) is ".shp")
            && Path.GetFileNameWithoutExtension(name).Equals(selection.Wanted, StringComparison.OrdinalIgnoreCase);
        return likely.Where(IsStem).ToArray() is [string stem] ? (stem, Within(stem, null))
            : likely is [string only] ? (only, selection)
            : throw selection.Refusal(likely, kind, file);
    }

    public byte[] Read(string name, int mostBytes = Packed.MostBytes)
    {
        ZipArchiveEntry entry = archive.GetEntry(name)!;
        if (entry.IsEncrypted)
        {
            throw InputException.At(file, null, null, "it has a password.", "Unzip it, and give the file in it.");
        }

        // The archive does not check its own checksums.
        byte[] bytes = Packed.Drain(entry.Open, length, file, mostBytes).ToArray();
        return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : throw Packed.Incomplete(file);
    }

    /// <summary>The member that differs from another in its extension alone; null if there is none.</summary>
    public byte[]? Beside(string name, string extension) =>
        Names
            .Where(other => other.Equals(Path.ChangeExtension(name, extension), StringComparison.OrdinalIgnoreCase))
            .Select(other => Read(other))
            .FirstOrDefault();

    public void Dispose() => archive.Dispose();

    /// <summary>Not a folder, nor what macOS and Office leave beside a file.</summary>
    private static bool IsUsersFile(string name) =>
        name[(name.LastIndexOfAny(['/', '\\']) + 1)..] is not ("" or ['.', '_', ..] or ['~', '$', ..]);
}
