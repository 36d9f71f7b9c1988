using System.Text;

namespace TbNotebooks;

/// <summary>Reads a user's file while another program has it open for writing, as Excel does. On Windows, <see cref="File"/>'s readers refuse to.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        if (!File.Exists(path))
        {
            throw InputException.NoSuchFile(path);
        }

        try
        {
            return new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 1 << 16
            );
        }
        catch (IOException failure) when (IsHeld(failure))
        {
            throw InputException.At(
                path,
                null,
                null,
                "another program has it open, and lets no other read it.",
                "Close it there, or give a copy.",
                failure
            );
        }
    }

    public static byte[] ReadBytes(string path)
    {
        using FileStream stream = Open(path);
        using var all = new MemoryStream(stream.CanSeek ? checked((int)stream.Length) : 0);
        stream.CopyTo(all);
        return all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
    }

    public static string ReadText(string path, Encoding? encoding = null)
    {
        using var reader = new StreamReader(Open(path), encoding ?? Encoding.UTF8);
        return reader.ReadToEnd();
    }

    /// <summary>Whether opening a file failed because another program has it open.</summary>
    public static bool IsHeld(IOException failure)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        const int WouldBlockOnLinux = 11;
        const int WouldBlockOnMac = 35;
        return failure.HResult
            == (
                OperatingSystem.IsWindows() ? SharingViolation
                : OperatingSystem.IsMacOS() ? WouldBlockOnMac
                : WouldBlockOnLinux
            );
    }
}
