using System.Buffers.Binary;
using System.Text;

namespace TbNotebooks.Benchmarks;

/// <summary>Counts invented records that are as wide as SINAN's.</summary>
internal sealed class RecordBenchmark : IBenchmark
{
    private const int OtherFields = 80,
        Block = 100_000;

    public string Name => "records";

    public string Description =>
        "Counts ten million records by municipality. Arguments: csv, dbf or dbc; notifications or deaths.";

    public void Run(string[] arguments)
    {
        (string format, bool deaths) = (arguments.FirstOrDefault() ?? "csv", arguments.Contains("deaths"));
        string path = Path.Combine(Path.GetTempPath(), $"tbnb-records-{Guid.NewGuid():N}.{format}");
        try
        {
            Write(path, format, deaths, blocks: 100);
            var options = new RecordOptions { By = AreaLevel.Municipality };
            (RecordCounts counts, double cpu, double wall) = Bench.Time(() =>
                deaths ? Records.CountDeaths(path, options) : Records.CountNotifications(path, options)
            );
            Console.WriteLine(
                $"{counts}\n{new FileInfo(path).Length / 1e6:N0} MB of {format}: {cpu:0.0} CPU s, {wall:0.0} s, peak {Bench.PeakMegabytes:0} MB"
            );
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static void Write(string path, string format, bool deaths, int blocks)
    {
        var random = new Random(1);
        string Place() => $"{BrazilianStates.All[random.Next(27)].Code}{random.Next(1, 207):0000}";
        string Cause() => $"{"AIJCR"[random.Next(5)]}{random.Next(1000):000}";
        (string Name, int Width, Func<string> Value)[] fields =
        [
            .. deaths
                ? new (string, int, Func<string>)[]
                {
                    ("DTOBITO", 8, () => $"0503{random.Next(2008, 2018)}"),
                    ("CODMUNRES", 6, Place),
                    ("CAUSABAS", 4, Cause),
                }.Concat(
                    new[] { "A", "B", "C", "D", "II" }.Select(line =>
                        ($"LINHA{line}", 10, (Func<string>)(() => random.Next(2) == 0 ? "" : $"*{Cause()}*{Cause()}"))
                    )
                )
                :
                [
                    ("DT_DIAG", 8, () => $"{random.Next(2008, 2018)}0305"),
                    ("ID_MN_RESI", 6, Place),
                    ("ID_MUNICIP", 6, Place),
                    ("TRATAMENTO", 1, () => $"{random.Next(1, 7)}"),
                    ("SITUA_ENCE", 2, () => $"{random.Next(1, 11)}"),
                ],
            .. Enumerable
                .Range(0, OtherFields)
                .Select(index =>
                    (
                        $"F{index}",
                        index % 4 == 0 ? 8 : 1,
                        (Func<string>)(
                            () =>
                                index % 8 == 0 ? "20150101"
                                : index % 4 == 0 ? ""
                                : "2"
                        )
                    )
                ),
        ];
        using var block = new MemoryStream();
        for (int row = 0; row < Block; row++)
        {
            block.Write(
                Encoding.ASCII.GetBytes(
                    format == "csv"
                        ? $"{string.Join(';', fields.Select(field => field.Value()))}\n"
                        : $" {string.Concat(fields.Select(field => field.Value().PadRight(field.Width)))}"
                )
            );
        }

        using FileStream file = File.Create(path);
        file.Write(
            format == "csv"
                ? Encoding.ASCII.GetBytes($"{string.Join(';', fields.Select(field => field.Name))}\n")
                : Header([.. fields.Select(field => (field.Name, field.Width))], blocks * Block)
        );

        // Check bytes that are not zero make the reader compute the checksum, as for a real file.
        file.Write(format == "dbc" ? [1, 0, 0, 0, 0, 6] : []);
        byte[] bytes = format == "dbc" ? Implode(block.ToArray(), (int)block.Length / Block) : block.ToArray();
        for (int copy = 0; copy < blocks; copy++)
        {
            file.Write(bytes);
        }

        file.Write(format == "dbc" ? [0x01, 0xFF] : []);
    }

    private static byte[] Header((string Name, int Width)[] fields, int count)
    {
        byte[] header = new byte[(32 * fields.Length) + 33];
        (header[0], header[^1]) = (3, 0x0D);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), count);
        BinaryPrimitives.WriteInt16LittleEndian(header.AsSpan(8), (short)header.Length);
        BinaryPrimitives.WriteInt16LittleEndian(header.AsSpan(10), (short)(1 + fields.Sum(field => field.Width)));
        foreach ((int index, (string name, int width)) in fields.Index())
        {
            Encoding.ASCII.GetBytes(name).CopyTo(header, 32 * (index + 1));
            (header[(32 * index) + 43], header[(32 * index) + 48]) = ((byte)'C', (byte)width);
        }

        return header;
    }

    /// <summary>Copies of eight bytes from the record before, where they match. Literals come in eights, so it ends on a whole byte.</summary>
    private static byte[] Implode(byte[] records, int length)
    {
        List<byte> packed = [];
        (long bits, int count, int high) = (0, 0, (length - 1) >> 6);
        int distanceCode = high is >= 3 and <= 6
            ? Enumerable.Range(0, 5).Sum(bit => (~(9 + high) >> (4 - bit) & 1) << bit)
            : throw new InvalidOperationException("Records must have 193 to 448 bytes.");
        for (int at = 0; at < records.Length; )
        {
            bool copy =
                at >= length
                && at + 8 <= records.Length
                && records.AsSpan(at, 8).SequenceEqual(records.AsSpan(at - length, 8));
            bits |=
                (
                    copy
                        ? 1L | (0b1100 << 1) | ((long)distanceCode << 5) | ((long)((length - 1) & 63) << 10)
                        : records[at] << 1
                ) << count;
            (count, at) = (count + (copy ? 16 : 9), at + (copy ? 8 : 1));
            for (; count >= 8; (bits, count) = (bits >> 8, count - 8))
            {
                packed.Add((byte)bits);
            }
        }

        return [.. packed];
    }
}

/// <summary>Reads a table of the size of Brazil's municipalities by year and age.</summary>
internal sealed class TableBenchmark : IBenchmark
{
    public string Name => "table";

    public string Description => "Reads a tidy table of 1.4 million rows.";

    public void Run(string[] arguments)
    {
        string path = Path.Combine(Path.GetTempPath(), $"tbnb-table-{Guid.NewGuid():N}.csv");
        try
        {
            var random = new Random(1);
            File.WriteAllLines(
                path,
                Enumerable
                    .Range(0, 5477 * 15 * 17)
                    .Select(row =>
                        $"{350_001 + (row / 255)},{2001 + (row / 17 % 15)},{5 * (row % 17)}-{(5 * (row % 17)) + 4},{random.Next(20, 30_000)},{random.Next(3)}"
                    )
                    .Prepend("area,year,age,population,events")
            );
            (Table table, double cpu, double wall) = Bench.Time(() => Table.Read(path));
            Console.WriteLine(
                $"{table.RowCount:N0} rows: {cpu:0.0} CPU s, {wall:0.0} s, peak {Bench.PeakMegabytes:0} MB, {GC.GetTotalMemory(forceFullCollection: true) / 1e6:0} MB kept"
            );
            GC.KeepAlive(table);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
