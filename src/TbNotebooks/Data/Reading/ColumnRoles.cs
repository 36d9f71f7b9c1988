using System.Globalization;

namespace TbNotebooks.Tables;

/// <summary>A column of labels, with each row's as a number.</summary>
/// <param name="Levels">The distinct labels, in the order of the file.</param>
/// <param name="Codes">Each row's place among them.</param>
internal sealed record Factor(string[] Levels, int[] Codes)
{
    public static Factor Of(string[] cells)
    {
        Dictionary<string, int> known = [];
        int[] codes = Array.ConvertAll(cells, cell => Number(known, cell));
        return new([.. known.OrderBy(level => level.Value).Select(level => level.Key)], codes);
    }

    /// <summary>Numbers distinct values from 0, as they come.</summary>
    public static int Number<T>(Dictionary<T, int> known, T value)
        where T : notnull => known.TryGetValue(value, out int number) ? number : known[value] = known.Count;

    /// <summary>The sum of each label's rows.</summary>
    public double[] Sums(double[] values)
    {
        double[] sums = new double[Levels.Length];
        for (int row = 0; row < Codes.Length; row++)
        {
            sums[Codes[row]] += values[row];
        }

        return sums;
    }

    /// <summary>Whether rows that are alike in the other column are always alike in this one.</summary>
    public bool FollowsFrom(Factor other)
    {
        int?[] first = new int?[other.Levels.Length];
        for (int row = 0; row < Codes.Length; row++)
        {
            first[other.Codes[row]] ??= Codes[row];
            if (first[other.Codes[row]] != Codes[row])
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>Sorts a table's columns into those that say what a row is, and those of whole numbers that could be added up.</summary>
internal sealed class ColumnRoles
{
    public ColumnRoles(Draft draft)
    {
        List<(string, double[])> measures = [];
        List<string> places = [];
        foreach ((string name, string[] cells) in draft.Columns)
        {
            bool isFirst = draft.Columns.IndexOf(name) == 0;
            if (draft.Unreadable.ContainsKey(name) || (isFirst && name != "area" && IsSerial(cells)))
            {
                continue;
            }

            bool isTime = IsTime(name, cells);
            if (
                isTime
                || isFirst
                || ColumnNames.IsLabel(name)
                || IsAgeOrSex(name)
                || !cells.Any(cell => Table.TryNumber(cell, out _))
            )
            {
                Keys[name] = Factor.Of(cells);
                places.AddRange(isTime || IsAgeOrSex(name) ? [] : [name]);
            }
            else if (WholeNumbers(cells) is double[] values)
            {
                measures.Add((name, values));
            }
        }

        Measures = [.. measures];
        string? areas = draft.Find("area") ?? places.MaxBy(name => Keys[name].Levels.Length);
        Axes =
        [
            .. Keys.Keys.Where(name => IsAgeOrSex(name) && MayHaveTotal(Keys[name])).Append(areas).OfType<string>(),
        ];
    }

    public OrderedDictionary<string, Factor> Keys { get; } = [];

    /// <summary>A cell that is no number is 0 here.</summary>
    public (string Name, double[] Values)[] Measures { get; }

    /// <summary>The columns whose labels may include totals: ages, sexes, and the one that most likely names the areas.</summary>
    public string[] Axes { get; }

    /// <summary>A total has half of all the counts, or a third beside subtotals.</summary>
    private bool MayHaveTotal(Factor labels) =>
        Measures.Select(measure => labels.Sums(measure.Values)).Any(sums => sums.Max() >= 0.3 * sums.Sum());

    private static bool IsAgeOrSex(string name) =>
        ColumnNames.Key(name) is "age" or "agegroup" or "sex" or "sexo" or "sexe" or "gender";

    private static bool IsTime(string name, string[] cells) =>
        ColumnNames.Key(name) is "year" or "ano" or "annee" or "tahun"
        || PeriodWords.KindIn(name) == name
        || (
            !ColumnNames.MayBeCount(name)
            && cells.Distinct().All(cell => cell.Length >= 4 && PeriodReader.IsPeriod(cell))
        );

    /// <summary>Whether a column only numbers the rows, perhaps afresh in each region and perhaps but for the totals.</summary>
    private static bool IsSerial(string[] cells)
    {
        int[] numbers =
        [
            .. cells.Select(cell => int.TryParse(cell, out int number) ? number : -1).Where(number => number >= 0),
        ];
        return numbers is [0 or 1, _, ..]
            && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1 || pair.Second == 1);
    }

    private static double[]? WholeNumbers(string[] cells)
    {
        double[] values = new double[cells.Length];
        for (int row = 0; row < cells.Length; row++)
        {
            // Most cells are plain digits, which are parsed several times as fast.
            values[row] =
                int.TryParse(cells[row], NumberStyles.None, CultureInfo.InvariantCulture, out int whole) ? whole
                : Table.TryNumber(cells[row], out double value) ? value
                : 0;
            if (values[row] is < 0 or > 1e12 || !double.IsInteger(values[row]))
            {
                return null;
            }
        }

        return values.Any(value => value > 0) ? values : null;
    }
}
