using System.Security.Cryptography;

namespace TbNotebooks;

// The one way from a user's file to a table.
public sealed partial class Table
{
    /// <summary>Reads a table from a file.</summary>
    public static Table Read(string path)
    {
        if (!File.Exists(path))
        {
            throw InputException.At(path, null, null, "there is no such file.", "Check the name and the folder.");
        }

        byte[] bytes = File.ReadAllBytes(path);
        return Csv.Read(new MemoryStream(bytes), new Provenance(Path.GetFileName(path), Sha256: Convert.ToHexStringLower(SHA256.HashData(bytes))));
    }
}
