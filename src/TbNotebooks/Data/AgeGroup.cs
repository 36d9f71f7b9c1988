using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks;

/// <summary>A range of ages in whole years, both ends included.</summary>
/// <param name="From">The youngest age.</param>
/// <param name="To">The oldest; null for an open group such as 80+.</param>
public readonly partial record struct AgeGroup(int From, int? To)
{
    private const string Advice =
        "Write ages in years, as 0-4 or 80+. Remove totals and unknown ages, and check that a spreadsheet has not turned 5-9 into a date.";

    /// <summary>The first age after it.</summary>
    internal double End => To + 1 ?? double.PositiveInfinity;

    /// <summary>Reads a label such as <c>0-4</c>, <c>0 a 4 anos</c>, <c>From 0 to 4 years</c>, <c>&lt;1</c>, <c>[5,10)</c> or <c>80+</c>.</summary>
    public static AgeGroup Parse(string label) =>
        Read(label) ?? throw new InputException($"'{label}' is not an age group.", Advice);

    /// <inheritdoc/>
    public override string ToString() =>
        To is null ? Words.Plain($"{From}+")
        : To == From ? Words.Plain($"{From}")
        : Words.Plain($"{From}-{To}");

    /// <summary>
    /// The groups of a table's <c>age</c> column, youngest first, and each row's place among them. They must neither overlap nor leave a gap.
    /// Labels such as 0, 5, 10 are the groups' first ages, and the note says so.
    /// </summary>
    internal static (AgeGroup[] Groups, int[] OfRow, Message? Note) In(Table table)
    {
        IReadOnlyList<string> labels = table.Codes("age");
        var known = new Dictionary<string, (AgeGroup Group, int Row)>();
        for (int row = 0; row < labels.Count; row++)
        {
            if (!known.ContainsKey(labels[row]))
            {
                known[labels[row]] = (
                    Read(labels[row]) ?? throw table.Error(row, "age", $"'{labels[row]}' is not an age group.", Advice),
                    row
                );
            }
        }

        (AgeGroup Group, int Row)[] found =
        [
            .. known.Values.DistinctBy(label => label.Group).OrderBy(label => label.Group.From),
        ];
        AgeGroup[] groups = [.. found.Select(label => label.Group)];
        Dictionary<string, int> places = known.ToDictionary(
            label => label.Key,
            label => Array.IndexOf(groups, label.Value.Group)
        );
        bool areStarts =
            groups.SkipLast(1).All(group => group.To == group.From)
            && (groups[^1].To ?? groups[^1].From) == groups[^1].From
            && groups.Zip(groups.Skip(1), (a, b) => b.From - a.From).ToArray() is [_, ..] steps
            && steps.Min() > 0
            && 2 * steps.Count(step => step > 1) >= steps.Length;
        groups = areStarts
            ?
            [
                .. groups.Select(
                    (group, i) => new AgeGroup(group.From, i + 1 < found.Length ? found[i + 1].Group.From - 1 : null)
                ),
            ]
            : groups;
        for (int i = 1; i < groups.Length; i++)
        {
            if (groups[i - 1].End != groups[i].From)
            {
                throw table.Error(
                    found[i].Row,
                    "age",
                    $"the groups {groups[i - 1]} and {groups[i]} {(groups[i - 1].End > groups[i].From ? "overlap" : "leave a gap")}.",
                    "Each group must begin where the last ended, as in 0-4, 5-9, with the same groups in every area and year."
                );
            }
        }

        return (
            groups,
            [.. labels.Select(label => places[label])],
            areStarts
                ? Message.Of(
                    "ages.read_as_first",
                    new { source = table.Provenance.Source, groups = Message.List(groups, 30) }
                )
                : null
        );
    }

    internal bool Holds(AgeGroup other) => From <= other.From && other.End <= End;

    internal static AgeGroup? Read(string label)
    {
        string text = Filler().Replace(label.ToLowerInvariant(), "");
        int[] ages = [.. Number().Matches(text).Select(match => int.Parse(match.Value, CultureInfo.InvariantCulture))];
        AgeGroup? group = Number().Replace(text, "#") switch
        {
            "#" => new(ages[0], ages[0]),
            "#-#" or "#–#" or "#—#" or "#_#" or "#to#" or "#a#" or "#à#" or "[#,#]" => new(ages[0], ages[1]),
            "[#,#)" or "#-<#" or "#to<#" => new(ages[0], ages[1] - 1),
            "<#" or "under#" or "lessthan#" or "menor#" or "menorque#" or "menores#" or "menos#" or "moins#" => new(
                0,
                ages[0] - 1
            ),
            "<=#" or "≤#" => new(0, ages[0]),
            "#+"
            or "#plus"
            or "#_plus"
            or ">=#"
            or "≥#"
            or "[#,inf)"
            or "[#,inf]"
            or "#ormore"
            or "#andover"
            or "#orover"
            or "#andolder"
            or "#orolder"
            or "#andabove"
            or "#emais"
            or "#oumais"
            or "#e+"
            or "#ymás"
            or "#ymas"
            or "#omás"
            or "#etplus" => new(ages[0], null),
            _ => null,
        };
        return group is { From: <= 130 } valid && valid.End > valid.From ? valid : null;
    }

    [GeneratedRegex(@"(?<!\p{L})(from|de|aged?|years?|yrs?|old|anos?|años?|ans?)(?!\p{L})|\s")]
    private static partial Regex Filler();

    [GeneratedRegex("[0-9]{1,3}")]
    private static partial Regex Number();
}
