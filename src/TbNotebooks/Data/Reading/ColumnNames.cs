using System.Text;
using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>Headers in any case or spacing.</summary>
internal static partial class ColumnNames
{
    private const string Accented = "áàâãäéèêëíìîïóòôõöúùûüçñ";
    private const string Bare = "aaaaaeeeeiiiiooooouuuucn";

    /// <summary>"Lost to follow-up" as <c>lost_to_follow_up</c>.</summary>
    public static string Tidy(string header) => Gap().Replace(header.Trim().ToLowerInvariant(), "_");

    /// <summary>What two spellings of one name share. Marks between digits count, so that 1-4 is not 14.</summary>
    public static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        for (int i = 0; i < name.Length; i++)
        {
            char letter = char.ToLowerInvariant(name[i]);
            if (!(char.IsWhiteSpace(letter) || letter is '_' or '-' or '.' or (>= '\u0300' and <= '\u036F')))
            {
                key.Append(Accented.IndexOf(letter) is int accent and >= 0 ? Bare[accent] : letter);
            }
            else if (i > 0 && i + 1 < name.Length && char.IsAsciiDigit(name[i - 1]) && char.IsAsciiDigit(name[i + 1]))
            {
                key.Append('_');
            }
        }

        return key.Replace("neighbor", "neighbour").ToString();
    }

    /// <summary>The one name that is, or is another spelling of, the wanted one.</summary>
    public static string? Find(IReadOnlyCollection<string> names, string wanted)
    {
        string key = Key(wanted);
        return names.Contains(wanted) ? wanted
            : names.Where(name => Key(name) == key).ToArray() is [string only] ? only
            : null;
    }

    /// <summary>Whether a column holds labels, which stay text even where they look like numbers.</summary>
    public static bool IsLabel(string name) =>
        Key(name) is "area" or "neighbour" or "state" or "name" or "age"
        || name.Split('_').Select(Key).Any(word => word is "code" or "cod" or "codigo" or "cd" or "id");

    /// <summary>Whether a column can only hold whole numbers.</summary>
    public static bool IsCount(string name) =>
        Key(name)
            is "year"
                or "population"
                or "notifications"
                or "deaths"
                or "diedontreatment"
                or "losttofollowup"
                or "unknownoutcome"
                or "participants"
                or "cases";

    /// <summary>Whether a name is that of a number of people, in any of the usual languages and of any year.</summary>
    public static bool IsPeople(string name) => IsCount(name) || People().IsMatch(Key(name));

    /// <summary>Whether a name suggests people or cases, as a year's does in a table with years across.</summary>
    public static bool MayBeCount(string name) => IsPeople(name) || Counted().IsMatch(Key(name));

    /// <summary>Splits <c>new=old</c>.</summary>
    public static (string New, string Old) Mapping(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) switch
        {
            [{ Length: > 0 } both] => (Tidy(both), both),
            [{ Length: > 0 } name, { Length: > 0 } old] => (Tidy(name), old),
            _ => throw new InputException(
                $"'{text}' does not name a column.",
                "Write the name that is needed, then yours, as in population=POP2019."
            ),
        };

    [GeneratedRegex(@"\s+|(?<=\p{L})-(?=\p{L})")]
    private static partial Regex Gap();

    [GeneratedRegex(
        "^(total|jumlah)?(pop|population|populacao|poblacion|habitantes|penduduk|cases|casos|kasus|deaths|obitos|defunciones|deces|notifications|notified)(total)?([0-9]{4})?$"
    )]
    private static partial Regex People();

    [GeneratedRegex("^(pop|pob|habitantes|person|cas[eo]|obito|death|notifica|events|[0-9]{4}$)")]
    private static partial Regex Counted();
}
