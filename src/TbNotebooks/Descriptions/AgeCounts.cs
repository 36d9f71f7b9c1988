namespace TbNotebooks;

/// <summary>
/// A table checked to have one row for each area, year and age group. Its arrays run through all areas, then the ages, then the years,
/// so that loops vectorise over areas.
/// </summary>
internal sealed class AgeCounts
{
    /// <summary>The recorded field of the rate in each age and year.</summary>
    public const string AgeField = "age_rate";

    /// <summary>The recorded field of each area and year's multiple of that.</summary>
    public const string AreaField = "relative_rate";

    public AgeCounts(Table table, Areas areas)
    {
        table.Require("area", "year", "age", "population", "events");
        (Ages, int[] ageOfRow, Note) = AgeGroup.In(table);
        int[] years = table.Years("year");
        IReadOnlyList<string> codes = table.Codes("area");
        Cells = CellTable.ByAreaAndYear(
            table.Rows(Enumerable.Range(0, table.RowCount).DistinctBy(row => (codes[row], years[row]))),
            areas
        );
        Table = table;
        Rows = new int[Grid.Count * Ages.Length];
        Array.Fill(Rows, -1);
        for (int row = 0; row < table.RowCount; row++)
        {
            int at = IndexOf(((years[row] - Grid.Years[0]) * areas.Count) + areas.IndexOf(codes[row]), ageOfRow[row]);
            Rows[at] =
                Rows[at] < 0
                    ? row
                    : throw table.Error(
                        row,
                        "age",
                        $"area {NameOf(at)} is already in row {table.SourceRow(Rows[at])}.",
                        "Remove one of the rows or add them together. If they are two sexes, say which in a column named sex."
                    );
        }

        if (Rows.Contains(-1))
        {
            throw table.Error(
                null,
                "age",
                $"there is no row for area {Words.List(Enumerable.Range(0, Rows.Length).Where(at => Rows[at] < 0).Select(NameOf), 3)}.",
                "Every area needs every age in every year: add the rows, with zeros where there were no events or no people."
            );
        }

        double[] people = table.Counts("population", allowFractions: true);
        double[] events = table.Counts("events", allowMissing: true, allowFractions: true);
        Population = Array.ConvertAll(Rows, row => people[row]);
        Events = Array.ConvertAll(Rows, row => events[row]);
        if (
            Enumerable.Range(0, Rows.Length).FirstOrDefault(at => Events[at] > 0 && Population[at] == 0, -1)
            is >= 0
                and int empty
        )
        {
            throw table.Error(
                Rows[empty],
                "population",
                $"area {NameOf(empty)} has {Words.Exact(Events[empty])} events but no population.",
                "Correct the population, or merge the age group or the area with its neighbour."
            );
        }

        if (!(people.Sum() > events.Where(double.IsFinite).Sum()))
        {
            throw table.Error(
                null,
                "population",
                "there are no more people than events.",
                "Give the number of people, not thousands."
            );
        }
    }

    public Table Table { get; }

    /// <summary>The first row of each area and year.</summary>
    public CellTable Cells { get; }

    public Grid Grid => Cells.Grid;

    public AgeGroup[] Ages { get; }

    /// <summary>What was decided about the age labels, if anything.</summary>
    public Message? Note { get; }

    public int[] Rows { get; }

    public double[] Population { get; }

    /// <summary>NaN where they are missing.</summary>
    public double[] Events { get; }

    public int IndexOf(int cell, int age) =>
        (((cell / Grid.Areas.Count * Ages.Length) + age) * Grid.Areas.Count) + (cell % Grid.Areas.Count);

    public int CellOf(int index) =>
        (index / (Grid.Areas.Count * Ages.Length) * Grid.Areas.Count) + (index % Grid.Areas.Count);

    /// <summary>The place among all ages of all years.</summary>
    public int AgeYearOf(int index) => index / Grid.Areas.Count;

    public Message NameOf(int index) =>
        Message.Of(
            "common.at_age",
            new { place = Grid[CellOf(index)].InWords(), age = Ages[AgeYearOf(index) % Ages.Length].ToString() }
        );

    /// <summary>Each area and year's sum over the ages.</summary>
    public double[] OverAges(double[] values)
    {
        double[] sums = new double[Grid.Count];
        for (int at = 0; at < values.Length; at++)
        {
            sums[CellOf(at)] += values[at];
        }

        return sums;
    }

    /// <summary>Each age and year's sum over the areas.</summary>
    public double[] OverAreas(double[] values) => [.. values.Chunk(Grid.Areas.Count).Select(areas => areas.Sum())];
}
