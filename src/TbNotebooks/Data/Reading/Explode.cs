namespace TbNotebooks.Tables;

/// <summary>Undoes PKWare's DCL "implode", the compression of DATASUS's .dbc files, a block at a time.</summary>
internal sealed class Explode(Stream input, string file)
{
    private const int Window = 4096;
    private const int Block = 1 << 16;
    private const int EndMark = 519;

    // The format's three fixed prefix codes, as each symbol's length in bits, one hexadecimal digit a symbol.
    private static readonly PrefixCode Lengths = new("2333444555566677");
    private static readonly PrefixCode Distances = new(
        "2445555666666666666666777777777777777777777777778888888888888888"
    );
    private static readonly PrefixCode Literals = new(
        "bcccccccc87cc7ccccccccccccdccccc4a8caca87789767876777787788cb79bc676657886b967667b66679899b8b9c8c566656665b756556a55558788abbccc"
            + "ddddddddddddddddddddddddddddddddddddddddddddddddccccccccccccccccccccccccccccccccccccccccccccccccdcdddcdddcddddcdddcccddddddddddd"
    );

    private static readonly int[] LengthBases = [3, 2, 4, 5, 6, 7, 8, 9, 10, 12, 16, 24, 40, 72, 136, 264];

    private readonly byte[] source = new byte[Block];
    private readonly byte[] output = new byte[Window + Block + EndMark];
    private int sourceAt;
    private int sourceEnd;
    private int given;
    private int made;
    private int bitCount;
    private int distanceBits;
    private ulong bits;
    private bool codedLiterals;
    private bool finished;

    /// <summary>Fills as much of a buffer as there are bytes left for.</summary>
    public int Read(Span<byte> buffer)
    {
        int count = 0;
        while (count < buffer.Length && (given < made || !finished))
        {
            if (given == made)
            {
                Expand();
            }

            int part = Math.Min(buffer.Length - count, made - given);
            output.AsSpan(given, part).CopyTo(buffer[count..]);
            given = given + part;
            count = count + part;
        }

        return count;
    }

    private void Expand()
    {
        if (distanceBits == 0)
        {
            int mode = Take(8);
            distanceBits = Take(8);
            codedLiterals =
                mode <= 1 && distanceBits is >= 4 and <= 6 ? mode == 1 : throw TableLimits.Damaged(file, "a .dbc file");
        }

        int kept = Math.Min(made, Window);
        output.AsSpan(made - kept, kept).CopyTo(output);
        made = kept;
        given = kept;
        while (made < Window + Block && !finished)
        {
            if (Take(1) == 0)
            {
                output[made++] = (byte)(codedLiterals ? Take(Literals) : Take(8));
                continue;
            }

            int symbol = Take(Lengths);
            int length = LengthBases[symbol] + Take(Math.Max(0, symbol - 7));
            finished = length == EndMark;
            if (!finished)
            {
                int low = length == 2 ? 2 : distanceBits;
                Repeat((Take(Distances) << low) + Take(low) + 1, length);
            }
        }
    }

    private void Repeat(int distance, int length)
    {
        if (distance > made)
        {
            throw TableLimits.Damaged(file, "a .dbc file");
        }

        // A copy may run into its own output, so it goes in pieces that double.
        for (int from = made - distance, end = made + length; made < end; )
        {
            int part = Math.Min(made - from, end - made);
            output.AsSpan(from, part).CopyTo(output.AsSpan(made));
            made += part;
        }
    }

    private int Take(PrefixCode code)
    {
        Refill();
        (byte symbol, byte length) = code.ByBits[(int)bits & (code.ByBits.Length - 1)];
        _ = Take(length);
        return symbol;
    }

    private int Take(int count)
    {
        Refill();
        int value = bitCount >= count ? (int)bits & ((1 << count) - 1) : throw TableLimits.Incomplete(file);
        bits = bits >> count;
        bitCount = bitCount - count;
        return value;
    }

    private void Refill()
    {
        while (bitCount < 16)
        {
            if (sourceAt == sourceEnd)
            {
                sourceAt = 0;
                sourceEnd = input.Read(source);
                if (sourceEnd == 0)
                {
                    return;
                }
            }

            bits |= (ulong)source[sourceAt++] << bitCount;
            bitCount += 8;
        }
    }

    /// <summary>A canonical prefix code, which this format stores with every bit inverted.</summary>
    private sealed class PrefixCode
    {
        public PrefixCode(string digits)
        {
            int[] lengths = [.. digits.Select(digit => Convert.ToInt32(digit.ToString(), 16))];
            int longest = lengths.Max();
            int code = 0;
            ByBits = new (byte, byte)[1 << longest];
            foreach ((int symbol, int length) in lengths.Index().OrderBy(pair => pair.Item))
            {
                int first = Enumerable.Range(0, length).Sum(bit => (~code >> (longest - 1 - bit) & 1) << bit);
                for (int index = first; index < ByBits.Length; index += 1 << length)
                {
                    ByBits[index] = ((byte)symbol, (byte)length);
                }

                code += 1 << (longest - length);
            }
        }

        /// <summary>The symbol that the next bits of the input begin with.</summary>
        public (byte Symbol, byte Length)[] ByBits { get; }
    }
}
