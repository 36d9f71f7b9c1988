namespace TbNotebooks.Tables;

/// <summary>A field of SINAN's numeric codes. Real files have a few strays, but words in place of codes would pass every rule unnoticed.</summary>
internal sealed class CodedField(RecordFile file, string name)
{
    /// <summary>What a stray is read as: a code that SINAN does not define.</summary>
    private const int Undefined = int.MaxValue;

    private readonly int field = file.Find(name);
    private long filled;
    private long strays;
    private int? firstStrayRow;

    /// <summary>The code in the file's present record; 0 if it is blank.</summary>
    public int Read()
    {
        ReadOnlySpan<char> text = file[field];
        if (text.IsEmpty)
        {
            return 0;
        }

        filled++;
        if (RecordFields.Whole(text) is int code and >= 0)
        {
            return code;
        }

        strays++;
        firstStrayRow ??= file.Row;
        return Undefined;
    }

    /// <summary>Strays are rare if they are one in a hundred, or just one or two among sound codes.</summary>
    public void RequireCodes()
    {
        if (strays > Math.Max(2, filled / 100) || 2 * strays > filled)
        {
            throw InputException.At(
                file.Name,
                firstStrayRow,
                name,
                Words.Plain(
                    $"the field holds something other than a numeric code, in {strays:N0} of the {filled:N0} records that fill it."
                ),
                file.Find($"{name}_code") >= 0
                    ? $"Take its codes with --column {name}={name}_code (Columns in a notebook)."
                    : "Use the records as SINAN codes them, before labels are applied."
            );
        }
    }
}
