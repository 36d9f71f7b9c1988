namespace TbNotebooks;

/// <summary>A checked prevalence survey, in the order of the areas.</summary>
/// <param name="Table">The survey as it was given.</param>
/// <param name="AreaOfRow">The area of each of its rows.</param>
/// <param name="Participants">Zero in an area that was not surveyed.</param>
/// <param name="Cases">NaN in an area that was not surveyed.</param>
internal sealed record SurveyCounts(Table Table, int[] AreaOfRow, double[] Participants, double[] Cases)
{
    public static SurveyCounts From(Table table, Areas areas)
    {
        table.Require("area", "participants", "cases");
        IReadOnlyList<string> codes = table.Codes("area");
        double[] people = table.Counts("participants", allowMissing: true, allowFractions: true);
        double[] found = table.Counts("cases", allowMissing: true, allowFractions: true);
        var survey = new SurveyCounts(
            table,
            new int[table.RowCount],
            new double[areas.Count],
            [.. areas.Select(_ => double.NaN)]
        );
        var rowOfArea = new Dictionary<int, int>();
        for (int row = 0; row < table.RowCount; row++)
        {
            if (!areas.TryFind(codes[row], out int area))
            {
                throw table.Error(
                    row,
                    "area",
                    $"'{codes[row]}' is not an area of the notifications.",
                    $"Spell it as there ({Words.List(areas, 3)}), or give it rows there, with empty notifications if none are known."
                );
            }

            if (!rowOfArea.TryAdd(area, row))
            {
                throw table.Error(
                    row,
                    "area",
                    $"area {codes[row]} is already in row {table.SourceRow(rowOfArea[area])}.",
                    "Add an area's clusters together into one row."
                );
            }

            if (found[row] > 0 && !(people[row] >= found[row]))
            {
                throw table.Error(
                    row,
                    "participants",
                    $"there are {Words.Exact(found[row])} cases, but {(double.IsNaN(people[row]) ? "no" : Words.Exact(people[row]))} participants.",
                    "Give the number of people examined, and of cases among them."
                );
            }

            if (people[row] > 0 && double.IsNaN(found[row]))
            {
                throw table.Error(
                    row,
                    "cases",
                    "the value is missing.",
                    "Write 0 if none was found, or remove the row if the area was not surveyed."
                );
            }

            survey.AreaOfRow[row] = area;
            if (people[row] > 0)
            {
                survey.Participants[area] = people[row];
                survey.Cases[area] = found[row];
            }
        }

        return survey.Participants.Any(count => count > 0)
            ? survey
            : throw table.Error(
                null,
                "participants",
                "nobody was examined in any area.",
                "Without a survey, notifications cannot tell prevalence from completeness."
            );
    }

    /// <summary>The table with other cases, by area. Where they are NaN it keeps its own.</summary>
    public Table WithCases(double[] cases, Provenance provenance) =>
        Table
            .WithProvenance(provenance)
            .With(
                "cases",
                AreaOfRow.Select(area =>
                    Math.Min(Participants[area], double.IsNaN(cases[area]) ? Cases[area] : cases[area])
                )
            );
}
