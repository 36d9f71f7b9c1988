using System.IO.Compression;
using TbNotebooks.Cli;

namespace TbNotebooks.Tests.Installing;

/// <summary>Packages that hold an assembly and nothing else. The real ones are installed by <c>.ci/installing</c>.</summary>
internal static class FakePackages
{
    public static OwnPackages In(string folder)
    {
        foreach (string id in OwnPackages.Libraries.Append(OwnPackages.ToolId))
        {
            Write(Path.Combine(folder, OwnPackages.FileName(id)), id);
        }

        return new OwnPackages(folder, Path.Combine(folder, OwnPackages.FileName(OwnPackages.ToolId)));
    }

    public static void Write(string path, string id, bool isAnotherBuild = false)
    {
        string assembly = id == OwnPackages.ToolId ? "tbnb.dll" : $"{id}.dll";
        byte[] bytes = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, assembly));
        bytes[^1] ^= (byte)(isAnotherBuild ? 1 : 0);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        using Stream entry = zip.CreateEntry($"lib/{assembly}", CompressionLevel.NoCompression).Open();
        entry.Write(bytes);
    }
}
