using System.Text;
using TbNotebooks.Tables;

namespace TbNotebooks.RData;

/// <summary>Parses R's serialisation format, versions 2 and 3. Functions, environments and other code are stepped over.</summary>
internal sealed class RParser(ReadOnlyMemory<byte> bytes, string file)
{
    private const int HasAttributes = 1 << 9;
    private const int HasTag = 1 << 10;

    private readonly RCursor cursor = new(bytes, file);
    private readonly CompactVectors compact = new(bytes.Length, file);
    private readonly List<RObject> references = [];
    private readonly RObject nothing = new(RType.Null, null, file);
    private int depth;

    public RObject Read()
    {
        if (!cursor.Take(2).SequenceEqual("X\n"u8))
        {
            throw InputException.At(
                file,
                null,
                null,
                "it is R data in the text or native-binary format.",
                "Save it again with R's defaults: saveRDS(x, file)."
            );
        }

        int version = cursor.Integer();
        cursor.Take(8);
        cursor.Native =
            version == 3 ? CodePages.Named(Encoding.ASCII.GetString(cursor.Take(cursor.Integer())))
            : version == 2 ? null
            : throw InputException.At(
                file,
                null,
                null,
                Words.Plain($"it is in version {version} of R's format."),
                "Save it again with version = 3."
            );
        return Item();
    }

    private static bool IsPair(RType type) =>
        type is RType.PairList or RType.Call or RType.Closure or RType.Promise or RType.Dots;

    private RObject Item() => Item(cursor.Integer());

    private RObject Item(int flags)
    {
        Descend();
        var type = (RType)(flags & 0xFF);
        RObject item = type switch
        {
            RType.Null
            or RType.BaseEnvironment
            or RType.EmptyEnvironment
            or RType.GlobalEnvironment
            or RType.BaseNamespace
            or RType.MissingArgument
            or RType.Unbound => nothing,
            RType.Reference => references.ElementAtOrDefault((flags >> 8 == 0 ? cursor.Integer() : flags >> 8) - 1)
                ?? throw Packed.Incomplete(file),
            RType.Symbol => Remember(new RObject(type, new[] { cursor.Characters(cursor.Integer()) }, file)),
            RType.Namespace or RType.Package or RType.Persistent => Remember(
                new RObject(type, cursor.Integer() == 0 ? cursor.Strings() : throw Packed.Incomplete(file), file)
            ),
            RType.Environment => Environment(),
            RType.Compact => compact.Expand(Item(), Item()).With(Item()),
            _ when IsPair(type) => Pairs(flags),
            _ => new RObject(type, Contents(type), file).With((flags & HasAttributes) != 0 ? Item() : nothing),
        };
        depth--;
        return item;
    }

    private Array? Contents(RType type)
    {
        switch (type)
        {
            case RType.Logical or RType.Integer:
                return cursor.Integers();
            case RType.Real:
                return cursor.Reals();
            case RType.Text:
                return cursor.Strings();
            case RType.List or RType.Expression:
                return Items(cursor.Length(4));
            case RType.Complex or RType.Raw or RType.Special or RType.Builtin:
                cursor.Take(cursor.Integer() * (type == RType.Complex ? 16L : 1));
                return null;
            case RType.ExternalPointer or RType.WeakReference:
                Remember(nothing);
                Items(type == RType.ExternalPointer ? 2 : 0);
                return null;
            case RType.ByteCode:
                cursor.Integer();
                SkipByteCode();
                return null;
            default:
                return type == RType.S4 ? null : throw Packed.Incomplete(file);
        }
    }

    /// <summary>The list grows as items arrive, since nested lists could each claim all the bytes that are left.</summary>
    private RObject[] Items(int count)
    {
        var items = new List<RObject>();
        while (items.Count < count)
        {
            items.Add(Item());
        }

        return [.. items];
    }

    /// <summary>A chain of pairs, as a list with names. It is walked, not recursed, so that its length is not depth.</summary>
    private RObject Pairs(int flags)
    {
        var type = (RType)(flags & 0xFF);
        List<string?> tags = [];
        List<RObject> values = [];
        for (; IsPair((RType)(flags & 0xFF)); flags = cursor.Integer())
        {
            Items((flags & HasAttributes) != 0 ? 1 : 0);
            tags.Add((flags & HasTag) != 0 ? Item().Symbol : null);
            values.Add(Item());
        }

        if (Item(flags) is { Type: not RType.Null } last)
        {
            tags.Add(null);
            values.Add(last);
        }

        return type == RType.PairList
            ? new RObject(type, values.ToArray(), file).Named([.. tags])
            : new RObject(type, null, file);
    }

    private RObject Environment()
    {
        cursor.Integer();
        RObject environment = Remember(new RObject(RType.Environment, null, file));
        Items(4);
        return environment;
    }

    private void SkipByteCode()
    {
        Descend();
        Item();
        for (int constants = cursor.Length(4); constants > 0; constants--)
        {
            var type = (RType)cursor.Integer();
            if (type == RType.ByteCode)
            {
                SkipByteCode();
            }
            else
            {
                SkipCompiledCall(type);
            }
        }

        depth--;
    }

    private void SkipCompiledCall(RType type)
    {
        Descend();
        for (
            ;
            type
                is RType.SharedCodeDefinition
                    or RType.Call
                    or RType.PairList
                    or RType.CallWithAttributes
                    or RType.PairListWithAttributes;
            type = (RType)cursor.Integer()
        )
        {
            if (type == RType.SharedCodeDefinition)
            {
                cursor.Integer();
                type = (RType)cursor.Integer();
            }

            Items(type is RType.CallWithAttributes or RType.PairListWithAttributes ? 2 : 1);
            SkipCompiledCall((RType)cursor.Integer());
        }

        int flags = cursor.Integer();
        _ = type == RType.SharedCodeUse ? nothing : Item(flags);
        depth--;
    }

    private RObject Remember(RObject item)
    {
        references.Add(item);
        return item;
    }

    private void Descend()
    {
        if (++depth > Packed.MostNesting)
        {
            throw InputException.At(
                file,
                null,
                null,
                Words.Plain($"its objects are nested over {Packed.MostNesting} deep."),
                "Save the data alone, with saveRDS()."
            );
        }
    }
}
