using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace TbNotebooks.Tables;

/// <summary>A dBASE table, or DATASUS's .dbc: the same header, four check bytes, then the records compressed.</summary>
internal sealed class DbfReader : RowReader
{
    private readonly Stream stream;
    private readonly Explode? exploded;
    private readonly string file;
    private readonly Encoding? declared;
    private readonly Encoding codePage;
    private readonly List<(string Name, char Type, int Start, int Length)> fields = [];
    private readonly byte[] record;
    private readonly char[] cell;
    private readonly uint statedCheck;
    private readonly Crc32 check = new();
    private int deleted;

    public DbfReader(Stream stream, bool compressed, string file, Encoding? encoding = null)
    {
        this.stream = stream;
        this.file = file;
        declared = encoding;
        byte[] start = Next(32);
        int headerLength = BinaryPrimitives.ReadUInt16LittleEndian(start.AsSpan(8));
        int recordLength = BinaryPrimitives.ReadUInt16LittleEndian(start.AsSpan(10));
        if ((start[0] & 7) is not (3 or 5) && start[0] is not (0x30 or 0x31) || start[2] > 12 || headerLength < 65)
        {
            throw Damaged();
        }

        Header = [.. start, .. Next(headerLength - 32)];
        RecordCount = BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(4));
        codePage = TextEncodings.Find(
            start[29] switch
            {
                0x01 => "437",
                0x02 => "850",
                0x24 => "860",
                _ => "1252",
            }
        )!;
        int offset = 1;
        for (int at = 32; at + 32 < Header.Length && Header[at] is not (0x0D or 0); at += 32)
        {
            fields.Add(
                (
                    codePage.GetString(Header, at, 11).Split('\0')[0].Trim(),
                    (char)Header[at + 11],
                    offset,
                    Header[at + 16]
                )
            );
            offset += Header[at + 16];
        }

        Count = offset == recordLength && fields.Count > 0 ? fields.Count : throw Damaged();
        record = new byte[recordLength];
        cell = new char[512];
        if (compressed)
        {
            statedCheck = BinaryPrimitives.ReadUInt32LittleEndian(Next(4));
            check.Append(Header);
            exploded = new Explode(stream, file);
        }
    }

    public byte[] Header { get; }

    /// <summary>As the header gives it, with any that are marked as deleted.</summary>
    public long RecordCount { get; }

    public int RecordLength => record.Length;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            (string name, char type, int start, int length) = fields[column];
            ReadOnlySpan<byte> bytes = record.AsSpan(start, length);
            ReadOnlySpan<byte> text = bytes.Trim(" \0"u8);
            return (type, length) switch
            {
                _ when Row == 1 => name,
                ('I', 4) => BinaryPrimitives.ReadInt32LittleEndian(bytes).ToString(CultureInfo.InvariantCulture),
                ('B', 8) => Words.Exact(BinaryPrimitives.ReadDoubleLittleEndian(bytes)),
                ('N' or 'F', _) when !text.ContainsAnyExcept((byte)'*') => "",
                ('N' or 'F', _) when WholeReal(text) is long whole => whole.ToString(CultureInfo.InvariantCulture),
                ('D', _) when !text.ContainsAnyExcept((byte)'0') => "",
                ('D', _) when text.Length == 8 => Date(text),
                ('C' or 'N' or 'F' or 'D' or 'L', _) => cell.AsSpan(
                    0,
                    (declared ?? (System.Text.Unicode.Utf8.IsValid(text) ? Encoding.UTF8 : codePage)).GetChars(
                        text,
                        cell
                    )
                ),
                _ => throw InputException.At(
                    file,
                    null,
                    name,
                    "this kind of dBASE field cannot be read.",
                    "Remove the column, or save the table as CSV."
                ),
            };
        }
    }

    public override bool Read()
    {
        while (++Row > 1)
        {
            int found = Fill(record);
            if (Row > RecordCount + 1)
            {
                return Finish(found);
            }

            if (found < record.Length)
            {
                throw TableLimits.Incomplete(file);
            }

            if (record[0] != '*')
            {
                return record[0] is (byte)' ' or 0 ? true : throw Damaged();
            }

            deleted++;
        }

        return true;
    }

    /// <summary>The next bytes after the header, expanded if need be.</summary>
    public int Fill(Span<byte> buffer)
    {
        int count = exploded?.Read(buffer) ?? stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        if (statedCheck != 0)
        {
            check.Append(buffer[..count]);
        }

        return count;
    }

    /// <summary>GDAL and ArcGIS write every real number with 11 to 15 decimals, even one that is a code.</summary>
    private static long? WholeReal(ReadOnlySpan<byte> text) =>
        text.IndexOf((byte)'.') is int point and > 0
        && text.Length - point > 11
        && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && decimal.IsInteger(value)
        && Math.Abs(value) < long.MaxValue
        && (value != 0 || !text.ContainsAnyInRange((byte)'1', (byte)'9'))
            ? (long)value
            : null;

    private bool Finish(int bytesLeft)
    {
        if (bytesLeft == record.Length && record[0] is not (0x1A or 0))
        {
            throw InputException.At(
                file,
                null,
                null,
                "it holds more records than its header says.",
                "Download or save it again."
            );
        }

        // The format has no public specification, so a file that differs here may be sound.
        if (statedCheck != 0 && check.GetCurrentHashAsUInt32() != statedCheck)
        {
            Notes.Add(TableNote.Doubting(Message.Of("doubt.check_bytes")));
        }

        if (deleted > 0)
        {
            Notes.Add(Words.Plain($"Left out {deleted:N0} records that the file marks as deleted."));
        }

        return false;
    }

    private ReadOnlySpan<char> Date(ReadOnlySpan<byte> digits)
    {
        cell[4] = '-';
        cell[7] = '-';
        for (int i = 0; i < 8; i++)
        {
            cell[
                i
                    + (
                        i < 4 ? 0
                        : i < 6 ? 1
                        : 2
                    )
            ] = (char)digits[i];
        }

        return cell.AsSpan(0, 10);
    }

    private byte[] Next(int count)
    {
        byte[] bytes = new byte[count];
        return stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count
            ? bytes
            : throw TableLimits.Incomplete(file);
    }

    private InputException Damaged() => TableLimits.Damaged(file, "a dBASE table");
}
