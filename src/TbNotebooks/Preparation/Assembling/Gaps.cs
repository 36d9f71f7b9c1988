using MathNet.Numerics;

namespace TbNotebooks.Tables;

/// <summary>Rows that a sum lacks.</summary>
/// <param name="Year">The year that they would be in; empty where there are no years.</param>
/// <param name="Detail">What is lacking, in words; null if the sum has no row at all.</param>
/// <param name="IsUnlikely">Whether so many cases were to be expected that they cannot have been none.</param>
internal sealed record Gap(string Year, Message? Detail, bool IsUnlikely);

/// <summary>Finds what each sum of counts lacks: an area, a member of a group, a year or some months.</summary>
internal sealed class Gaps
{
    // An area that should have this many has not had none.
    private const double Many = 50;

    // A smaller share is that of an unknown sex, which many areas truly lack.
    private const double FewestOfASex = 0.15;

    private readonly Join join;
    private readonly string[] members;
    private readonly double[] counts;
    private readonly Dictionary<int, YearCoverage> years;
    private readonly int[][] partners;
    private readonly ILookup<string, string> membersOfGroup;
    private readonly (IReadOnlyList<string> Ours, HashSet<string> Theirs)[] strata;
    private readonly Lazy<double[]> expected;

    // The sector or clinic of each of their rows, where those are summed.
    private readonly Func<int, string> part;

    // The ages, sexes or the like that are summed, and how many of them each sum must have.
    private readonly Func<int, string> category;
    private readonly int categories;

    // Each sex's share of the counts, where the sexes are summed.
    private readonly Dictionary<string, double> sexes = [];

    /// <param name="join">The join.</param>
    /// <param name="members">The area of each of their rows, before merging.</param>
    /// <param name="counts">The count of each.</param>
    /// <param name="years">The years that are covered.</param>
    /// <param name="partners">The rows that each of ours sums.</param>
    public Gaps(Join join, string[] members, double[] counts, Dictionary<int, YearCoverage> years, int[][] partners)
    {
        this.join = join;
        this.members = members;
        this.counts = Array.ConvertAll(counts, count => double.IsNaN(count) ? 0 : count);
        this.years = years;
        this.partners = partners;
        AreaGroups groups = join.Input.Groups;
        membersOfGroup = members
            .Union(join.Input.First.Table.Text("area"))
            .Where(member => !groups.IsWhole(member))
            .ToLookup(groups.Of);
        strata =
        [
            .. join
                .Keys.Except(["area", "year"])
                .Select(key => (join.Ours.Text(key), join.Theirs.Text(key).ToHashSet())),
        ];
        expected = new Lazy<double[]>(Expected);
        part = join.Theirs.Key(join.Theirs.Has(Part.SumOver) ? [Part.SumOver] : []);

        // Tables by age and sex are always sparse, and no area has every clinic. But if one has every sector, all should.
        bool hidesRows = join.Part.Original.Origin.Absent == Absent.Missing;
        category = hidesRows
            ? join.Theirs.Key(Part.AllKeys.Except([.. join.Keys, "year"]).Where(join.Theirs.Has))
            : part;
        int[] all = [.. Enumerable.Range(0, members.Length)];
        int distinct = all.DistinctBy(category).Count();
        bool areShared = all.GroupBy(row => members[row]).Any(rows => rows.DistinctBy(category).Count() == distinct);
        categories = hidesRows || areShared ? distinct : 0;
        if (join.Theirs.Has("sex") && !join.Keys.Contains("sex"))
        {
            double total = this.counts.Sum();
            sexes = join
                .Theirs.Text("sex")
                .Zip(this.counts)
                .AggregateBy(row => row.First, 0.0, (sum, row) => sum + (row.Second / total))
                .Where(sex => sex.Value > FewestOfASex)
                .ToDictionary();
        }
    }

    /// <summary>Whether cases that fall at random would all miss so many of the periods less than once in a million times.</summary>
    public static bool IsUnlikely(double cases, int found, int needed) =>
        SpecialFunctions.BinomialLn(needed, found) + (cases * Math.Log((double)found / needed)) < Math.Log(1e-6);

    /// <summary>What a row of ours lacks; null if the table does not reach its year, age or sex at all.</summary>
    public Gap[]? Of(int row)
    {
        YearCoverage?[] wanted =
            join.Part.When is null ? [null]
            : !join.Keys.Contains("year") ? [.. years.Values]
            : years.TryGetValue((int)Table.NumberOrNaN(join.Ours.Text("year")[row]), out YearCoverage? own) ? [own]
            : [];
        if (wanted.Length == 0 || strata.Any(stratum => !stratum.Theirs.Contains(stratum.Ours[row])))
        {
            return null;
        }

        return partners[row].Length == 0
            ? [.. wanted.Select(year => new Gap(Label(year), null, expected.Value[row] >= Many))]
            : [.. wanted.SelectMany(year => InYear(row, year))];
    }

    private static string Label(YearCoverage? year) => Words.Plain($"{year?.Year}");

    private IEnumerable<Gap> InYear(int row, YearCoverage? year)
    {
        Period[]? periods = join.Part.When?.Periods;
        string area = join.Ours.Text("area")[row];
        int[] rows = Array.FindAll(partners[row], source => year is null || periods![source].Year == year.Year);
        join.Input.Groups.RefuseWholeWithParts(join.Theirs, rows, source => members[source]);
        bool hasOwnRows =
            !membersOfGroup.Contains(area)
            || rows.Any(source => members[source] == area && join.Input.Groups.IsWhole(area));
        foreach (string member in hasOwnRows ? [area] : membersOfGroup[area])
        {
            int[] own = Array.FindAll(rows, source => members[source] == member);
            Message When(Message lack) => year is null ? lack : lack.During(year.Year);
            if (own.Length == 0)
            {
                double usual =
                    partners[row].Where(source => members[source] == member).Sum(source => counts[source])
                    / Math.Max(1, years.Count);
                yield return new Gap(Label(year), When(Message.Of("join.no_row", new { member })), usual >= Many);
            }
            else if (categories > 1 && own.DistinctBy(category).Count() < categories)
            {
                yield return new Gap(
                    Label(year),
                    When(Message.Of("join.some_rows", new { member })),
                    IsUnlikely: false
                );
            }
            else if (SexLacking(own) is string sex)
            {
                yield return new Gap(
                    Label(year),
                    When(Message.Of("join.no_sex", new { member, sex })),
                    IsUnlikely: true
                );
            }

            foreach (Gap gap in year is { Needed: > 1 } ? PeriodsLacking(member, own, year, periods!) : [])
            {
                yield return gap;
            }
        }
    }

    /// <summary>The sex that some rows lack, if the other has so many cases that it cannot have had none.</summary>
    private string? SexLacking(int[] rows)
    {
        if (
            sexes.Count != 2
            || sexes.Keys.Except(rows.Select(row => join.Theirs.Text("sex")[row])).ToArray() is not [string absent]
        )
        {
            return null;
        }

        return rows.Sum(row => counts[row]) * sexes[absent] / (1 - sexes[absent]) >= Many ? absent : null;
    }

    private IEnumerable<Gap> PeriodsLacking(string member, int[] rows, YearCoverage year, Period[] periods) =>
        from own in rows.GroupBy(part)
        let found = own.Select(source => periods[source].Index).Distinct().Count()
        where found < year.Needed
        let who = own.Key.Length == 0 ? $"'{member}'" : $"'{member}' ({own.Key})"
        let areDays = year.Needed > 53
        select new Gap(
            Label(year),
            year.Share(who, found),
            !areDays && IsUnlikely(own.Sum(source => counts[source]), found, year.Needed)
        );

    /// <summary>What a row without partners should have: its area's usual count, or else that of its people, or of its state's, at the overall rate.</summary>
    private double[] Expected()
    {
        Table ours = join.Ours;
        IReadOnlyList<string> areas = ours.Text("area");
        int[] all = [.. Enumerable.Range(0, ours.RowCount)];
        int[] joined = Array.FindAll(all, row => partners[row].Length > 0);
        double Count(int row) => partners[row].Sum(source => counts[source]);
        Func<int, string> series = ours.Key(join.Keys.Except(["year"]));
        Dictionary<string, double> usual = joined
            .GroupBy(series)
            .ToDictionary(rows => rows.Key, rows => rows.Average(Count));

        string? column = ours.Columns.FirstOrDefault(name =>
            ColumnNames.Key(name) is "population" or "pop" or "personyears"
        );
        double[] people = column is null
            ? new double[ours.RowCount]
            : [.. ours.Text(column).Select(Table.NumberOrNaN).Select(count => count > 0 ? count : 0)];
        double rate = joined.Sum(Count) / joined.Sum(row => people[row]);
        Dictionary<string, string> states = areas.Distinct().ToDictionary(area => area, join.Input.StateOf);
        HashSet<string> seen = [.. joined.SelectMany(row => new[] { areas[row], states[areas[row]] })];
        string Unseen(int row) =>
            states[areas[row]] is { Length: > 0 } state && !seen.Contains(state) ? state : areas[row];
        Func<int, string> year = ours.Key(join.Keys.Intersect(["year"]));
        Dictionary<(string, string), double> unseen = all.Where(row => !seen.Contains(areas[row]))
            .AggregateBy(row => (Unseen(row), year(row)), 0.0, (sum, row) => sum + (rate * people[row]))
            .ToDictionary();
        return Array.ConvertAll(all, row =>
            seen.Contains(areas[row]) ? usual.GetValueOrDefault(series(row)) : unseen[(Unseen(row), year(row))]
        );
    }
}
