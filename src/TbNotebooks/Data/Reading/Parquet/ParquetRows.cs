using System.Globalization;
using System.Reflection;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace TbNotebooks.Tables;

/// <summary>A Parquet file, one group of rows at a time. Only the columns that are asked for are decoded.</summary>
internal sealed class ParquetRows : RowReader
{
    private static readonly MethodInfo ReadValues = typeof(ParquetRows).GetMethod(
        nameof(Values),
        BindingFlags.NonPublic | BindingFlags.Static
    )!;

    private readonly ParquetReader reader;
    private readonly Stream stream;
    private readonly string file;
    private readonly string[]?[] columns;
    private int group = -1;
    private int inGroup;
    private int groupLength;

    public ParquetRows(Stream stream, string file)
    {
        this.stream = stream;
        this.file = file;
        reader = Guarded(() =>
        {
            ParquetFooter.RequireSound(stream);
            return ParquetReader.CreateAsync(new EndingStream(stream)).GetAwaiter().GetResult();
        });
        Count = Guarded(() => reader.Schema.Fields.Count);
        TableLimits.Require(file, Count, TableLimits.Columns, "columns");
        columns = new string[Count][];
    }

    public override long StatedRows => reader.Metadata!.NumRows;

    public override ReadOnlySpan<char> this[int column] =>
        group < 0
            ? reader.Schema.Fields[column].Name
            : (columns[column] ??= Guarded(() => Load(column)))[inGroup].AsSpan().Trim();

    public override bool Read()
    {
        for (inGroup++; Row > 0 && inGroup >= groupLength; inGroup = 0)
        {
            if (++group >= reader.RowGroupCount)
            {
                return false;
            }

            long rows = reader.Metadata!.RowGroups[group].NumRows;
            TableLimits.Require(file, rows, TableLimits.Cells, "rows in a group");
            groupLength = (int)rows;
            Array.Clear(columns);
        }

        Row++;
        return true;
    }

    private static string[] Values<T>(ParquetRowGroupReader rows, DataField field, TimeZoneInfo? zone)
        where T : struct
    {
        var texts = new Dictionary<T, string>();
        string Text(T value) =>
            texts.TryGetValue(value, out string? known)
                ? known
                : texts[value] = value switch
                {
                    double number => Words.Exact(number),
                    float.NaN => "",
                    DateTime time => Instants.Text(zone is null ? time : Instants.In(zone, time)),
                    DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
                    _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
                };

        if (!field.IsNullable)
        {
            var all = new T[rows.RowCount];
            rows.ReadAsync(field, all.AsMemory()).AsTask().GetAwaiter().GetResult();
            return Array.ConvertAll(all, Text);
        }

        var some = new T?[rows.RowCount];
        rows.ReadAsync(field, some.AsMemory()).AsTask().GetAwaiter().GetResult();
        return Array.ConvertAll(some, value => value is T known ? Text(known) : "");
    }

    private string[] Load(int column)
    {
        InputException NotPlain() =>
            InputException.At(
                file,
                null,
                reader.Schema.Fields[column].Name,
                "it holds lists, structures or binary data, not plain values.",
                "Save the table without this column."
            );

        DataField field = reader.Schema.Fields[column] is DataField { IsArray: false } plain ? plain : throw NotPlain();
        using ParquetRowGroupReader rows = reader.OpenRowGroupReader(group);
        ColumnMetaData chunk = rows.GetMetadata(field)!.MetaData!;
        TableLimits.Require(file, chunk.TotalUncompressedSize, TableLimits.Bytes, "bytes once expanded");
        if (field.ClrType == typeof(bool))
        {
            return ParquetBooleans.Read(stream, chunk, field.IsNullable, groupLength, file);
        }

        // Some writers do not mark text as text.
        if (field.ClrType == typeof(byte[]) || field.ClrType == typeof(ReadOnlyMemory<byte>))
        {
            byte[]?[] binary = new byte[groupLength][];
            rows.ReadAsync(field, binary.AsMemory()).AsTask().GetAwaiter().GetResult();
            return Array.ConvertAll(binary, bytes =>
                System.Text.Unicode.Utf8.IsValid(bytes)
                    ? System.Text.Encoding.UTF8.GetString(bytes ?? [])
                    : throw NotPlain()
            );
        }

        if (field.ClrType != typeof(string) && field.ClrType != typeof(ReadOnlyMemory<char>))
        {
            return (string[])ReadValues.MakeGenericMethod(field.ClrType).Invoke(null, [rows, field, Zone(field)])!;
        }

        string?[] texts = new string[groupLength];
        rows.ReadAsync(field, texts.AsMemory()).AsTask().GetAwaiter().GetResult();
        return Array.ConvertAll(texts, text => text ?? "");
    }

    private TimeZoneInfo? Zone(DataField field) =>
        field.ClrType == typeof(DateTime)
        && ArrowSchema.Zone(reader.CustomMetadata, field.Name) is { Length: > 0 } zone
        && !Instants.IsUtc(zone)
            ? Instants.Zone(zone) ?? throw Instants.UnknownZone(zone, file, field.Name)
            : null;

    // The library has no exception of its own for a damaged file.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not InputException)
        {
            throw TableLimits.Damaged(file, "a whole Parquet file", failure);
        }
    }
}
