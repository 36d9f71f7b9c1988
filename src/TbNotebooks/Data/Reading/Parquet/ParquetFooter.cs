using System.Reflection;
using Parquet.Meta;

namespace TbNotebooks.Tables;

/// <summary>
/// Parquet.Net parses a copy of the footer, out of reach of an <see cref="EndingStream"/>. Only its own parser, which is not public,
/// can show whether it would run off the end of that copy.
/// </summary>
internal static class ParquetFooter
{
    // The footer's length and the letters PAR1 follow it.
    private const int Tail = 8;

    private static readonly MethodInfo Parse = typeof(FileMetaData).GetMethod(
        "Read",
        BindingFlags.NonPublic | BindingFlags.Static
    )!;

    public static void RequireSound(Stream stream)
    {
        using var reader = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        stream.Position = stream.Length - Tail;
        int length = reader.ReadInt32();
        stream.Position = stream.Length - Tail - length;
        using var footer = new EndingStream(new MemoryStream(ParquetPage.Take(reader, length)));
        object? protocol = Activator.CreateInstance(Parse.GetParameters()[0].ParameterType, footer);
        Parse.Invoke(null, [protocol]);
        stream.Position = 0;
    }
}
