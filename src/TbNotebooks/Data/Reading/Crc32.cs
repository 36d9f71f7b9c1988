using System.Buffers.Binary;

namespace TbNotebooks.Tables;

/// <summary>The checksum of zip files, eight bytes at a time.</summary>
internal static class Crc32
{
    private static readonly uint[] Remainders = Tabulate();

    /// <summary>The checksum of what came before, which is 0 at the start, followed by more bytes.</summary>
    public static uint Append(uint before, ReadOnlySpan<byte> bytes)
    {
        (uint crc, uint[] table) = (~before, Remainders);
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(bytes) ^ crc;
            crc =
                table[1792 + (byte)word]
                ^ table[1536 + (byte)(word >> 8)]
                ^ table[1280 + (byte)(word >> 16)]
                ^ table[1024 + (byte)(word >> 24)]
                ^ table[768 + (byte)(word >> 32)]
                ^ table[512 + (byte)(word >> 40)]
                ^ table[256 + (byte)(word >> 48)]
                ^ table[(byte)(word >> 56)];
        }

        foreach (byte next in bytes)
        {
            crc = (crc >> 8) ^ table[(byte)(crc ^ next)];
        }

        return ~crc;
    }

    private static uint[] Tabulate()
    {
        uint[] table = new uint[8 * 256];
        for (int i = 0; i < table.Length; i++)
        {
            table[i] = Enumerable
                .Range(0, 8)
                .Aggregate(i < 256 ? (uint)i : table[i - 256], (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320));
        }

        return table;
    }
}
