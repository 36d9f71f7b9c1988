using System.Buffers.Binary;
using System.Text;

namespace TbNotebooks.Tables;

/// <summary>Parquet has no time zones, so R, pandas and Polars keep them in a copy of Arrow's schema. That is a FlatBuffer: tables whose members are found by number.</summary>
internal static class ArrowSchema
{
    private const int MessageHeader = 2;
    private const int SchemaFields = 1;
    private const int FieldName = 0;
    private const int FieldKind = 2;
    private const int FieldType = 3;
    private const int TimestampKind = 10;
    private const int TimestampZone = 1;

    /// <summary>The time zone of a column; null if it has none.</summary>
    public static string? Zone(IReadOnlyDictionary<string, string> metadata, string column)
    {
        if (!metadata.TryGetValue("ARROW:schema", out string? encoded))
        {
            return null;
        }

        // The message follows its length, and in newer files four bytes of 0xFF before that.
        byte[] bytes = Convert.FromBase64String(encoded);
        int message = Follow(bytes, bytes is [0xFF, 0xFF, 0xFF, 0xFF, ..] ? 8 : 4);
        int schema = Follow(bytes, Member(bytes, message, MessageHeader));
        int fields = Follow(bytes, Member(bytes, schema, SchemaFields));
        for (int index = 0; index < Integer(bytes, fields); index++)
        {
            int field = Follow(bytes, fields + 4 + (4 * index));
            if (
                Text(bytes, Member(bytes, field, FieldName)) == column
                && bytes[Member(bytes, field, FieldKind)] == TimestampKind
            )
            {
                return Text(bytes, Member(bytes, Follow(bytes, Member(bytes, field, FieldType)), TimestampZone));
            }
        }

        return null;
    }

    private static int Integer(byte[] bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    private static int Short(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));

    private static int Follow(byte[] bytes, int at) => at + Integer(bytes, at);

    /// <summary>Where a table's member is; −1 if it is absent.</summary>
    private static int Member(byte[] bytes, int table, int number)
    {
        int directory = table - Integer(bytes, table);
        int entry = 4 + (2 * number);
        int offset = entry < Short(bytes, directory) ? Short(bytes, directory + entry) : 0;
        return offset == 0 ? -1 : table + offset;
    }

    private static string? Text(byte[] bytes, int member) =>
        member < 0
            ? null
            : Encoding.UTF8.GetString(bytes, Follow(bytes, member) + 4, Integer(bytes, Follow(bytes, member)));
}
