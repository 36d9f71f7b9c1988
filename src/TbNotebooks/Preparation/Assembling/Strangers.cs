namespace TbNotebooks.Tables;

/// <summary>The rows of an added table that have no place in a model's input, and the areas that they may be under another name.</summary>
internal sealed class Strangers
{
    private const int MostSuggested = 200;

    private readonly Join join;
    private readonly IReadOnlyList<string> theirAreas;
    private readonly Dictionary<string, string> ourNames;
    private readonly Dictionary<string, string> theirNames;
    private readonly string[] codes;
    private readonly string[] wanting;

    public Strangers(Join join, IReadOnlyList<string> ourAreas, IReadOnlyList<string> theirAreas, int[][] partners)
    {
        this.join = join;
        this.theirAreas = theirAreas;
        ourNames = Join.Names(join.Ours, ourAreas);
        theirNames = Join.Names(join.Theirs, theirAreas);
        codes = [.. theirNames.Keys.Except(ourNames.Keys)];
        wanting = [.. ourAreas.Where((_, row) => partners[row].Length == 0).Distinct()];
        Rows = [.. Enumerable.Range(0, theirAreas.Count).Except(partners.SelectMany(rows => rows))];
    }

    public int[] Rows { get; }

    /// <summary>Our areas for which a stranger was suggested, each with that stranger.</summary>
    private Dictionary<string, string> Suspects { get; } = [];

    /// <summary>Lists the rows, with the sum of a column of counts if there is one, and suggests what they may be.</summary>
    public void Report(string? counts)
    {
        if (Rows.Length == 0)
        {
            return;
        }

        Table theirs = join.Theirs;
        IEnumerable<string> labels = join
            .Keys.Skip(1)
            .SelectMany(key => theirs.Text(key).Except(join.Ours.Text(key)).Select(value => $"{key} {value}"))
            .Concat(codes.Select(code => AreaCodes.Label(code, theirNames[code])));
        Message list = labels.Any()
            ? Message.List(labels, Join.MostListed)
            : Message.List(
                Rows.Select(row => Message.Of("join.row", new { row = theirs.SourceRow(row) })),
                Join.MostListed
            );
        double Total(string column) =>
            Rows.Select(row => Table.NumberOrNaN(theirs.Text(column)[row])).Where(double.IsFinite).Sum();
        join.SayNotJoined(
            counts is null
                ? Message.Of("join.left_out", new { count = Rows.Length, list })
                : Message.Of(
                    "join.left_out_with",
                    new
                    {
                        count = Rows.Length,
                        total = Total(counts),
                        column = counts,
                        list,
                    }
                )
        );
        (string Code, NearNames[] Names)[] candidates =
            codes.Length == 0 ? [] : [.. wanting.Select(code => (code, Spellings(code, ourNames)))];
        foreach (string code in codes.Take(MostSuggested))
        {
            Suggest(code, candidates);
        }
    }

    /// <summary>Given an area of ours and a year, names a stranger with cases that could be it.</summary>
    public Func<string, string, string?> Rivals(Func<int, bool> hasCases)
    {
        HashSet<string> unknown = [.. codes];
        int alone = ourNames.Keys.Except(theirNames.Keys).Count();
        bool mostDiffer = 2 * codes.Length > theirNames.Count && 2 * alone > ourNames.Count;
        bool areMunicipalities = ourNames.Keys.Any(code => BrazilianStates.OfMunicipality(code) is not null);
        bool areStateCodes = ourNames.Keys.All(code => BrazilianStates.Find(code)?.Code == code);

        // Brazil's codes are fixed, so one that we lack is some other place.
        bool IsElsewhere(string code) =>
            join.IsBrazilian
            && !mostDiffer
            && (
                BrazilianCodes.IsUnknown(code)
                || (areMunicipalities && BrazilianStates.OfMunicipality(code) is not null)
                || (areStateCodes && BrazilianStates.Find(code)?.Code == code)
            );
        bool byYear = join.Keys.Contains("year");
        Dictionary<string, string> rivals = Rows.Where(row =>
                unknown.Contains(theirAreas[row]) && hasCases(row) && !IsElsewhere(theirAreas[row])
            )
            .Select(row => (Year: byYear ? join.Theirs.Text("year")[row] : "", Code: join.Theirs.Text("area")[row]))
            .DistinctBy(rival => rival.Year)
            .ToDictionary();
        return (area, year) => Suspects.GetValueOrDefault(area) ?? rivals.GetValueOrDefault(byYear ? year : "");
    }

    private static NearNames[] Spellings(string code, Dictionary<string, string> names) =>
        [.. new[] { code, names[code] }.Distinct().Select(name => new NearNames(name))];

    private void Suggest(string code, (string Code, NearNames[] Names)[] candidates)
    {
        NearNames[] theirs = Spellings(code, theirNames);
        Likeness[] likeness = [.. candidates.Select(ours => theirs.Max(name => ours.Names.Max(name.To)))];
        Likeness best = likeness.DefaultIfEmpty().Max();
        (string Code, NearNames[] Names)[] matches =
        [
            .. candidates.Where((_, index) => best > Likeness.None && likeness[index] == best),
        ];
        string label = AreaCodes.Label(code, theirNames[code]);
        if (theirs[^1].Unites([.. matches.Select(match => match.Names[^1])]))
        {
            string[] parts = [.. matches.Select(match => match.Code)];
            Array.ForEach(parts, part => Suspects[part] = code);
            join.Say(
                Remark.Suggestion,
                $"{label} may be {AreaCodes.Quote(parts)} together. If so, give Merge(\"{code}\", \"{string.Join("\", \"", parts)}\"), or --merge \"{code}={string.Join('+', parts)}\"."
            );
            return;
        }

        foreach ((string match, _) in matches.Take(3))
        {
            Suspects[match] = code;
            join.Say(
                Remark.Suggestion,
                $"{label} may be {AreaCodes.Label(match, ourNames[match])}. If so, give SameArea(\"{code}\", \"{match}\"), or --same-area \"{code}={match}\"."
            );
        }
    }
}
