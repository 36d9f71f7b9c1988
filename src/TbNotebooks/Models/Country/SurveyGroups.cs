namespace TbNotebooks;

/// <summary>What a survey found in one group of areas, as the counts of a simple random sample that would say as much.</summary>
/// <param name="Name">The group's label in the data.</param>
/// <param name="Members">Its areas.</param>
/// <param name="Participants">The effective number examined.</param>
/// <param name="Cases">The effective number of cases.</param>
internal sealed record SurveyGroup(string Name, int[] Members, double Participants, double Cases)
{
    /// <summary>Per 100,000.</summary>
    public double Prevalence => 1e5 * Cases / Participants;
}

/// <summary>A checked prevalence survey that was published by groups of areas.</summary>
/// <param name="Column">The column of the data that names each area's group.</param>
/// <param name="Rows">The groups that were surveyed.</param>
/// <param name="Warnings">What was decided in reading it.</param>
internal sealed record SurveyGroups(string Column, IReadOnlyList<SurveyGroup> Rows, IReadOnlyList<Message> Warnings)
{
    private static readonly string[] Rates = ["prevalence", "lower", "upper"];
    private static readonly string[] Counts = ["participants", "cases"];
    private static readonly string[] Figures = [.. Rates, .. Counts, "design_effect"];

    public static SurveyGroups None { get; } = new("", [], []);

    public static SurveyGroups From(Table survey, Table data)
    {
        survey.Require(
            Counts.All(survey.Has) || (Counts.Any(survey.Has) && !survey.Has("prevalence")) ? Counts : Rates
        );
        string column = SharedColumn(survey, data, Figures);
        int[][] members = MembersOfRows(survey, data, column);
        var figures = new SurveyFigures(survey);
        SurveyGroup[] groups =
        [
            .. from row in Enumerable.Range(0, survey.RowCount)
            let sample = figures.EffectiveSample(row)
            where sample.Participants > 0
            select new SurveyGroup(survey.Text(column)[row], members[row], sample.Participants, sample.Cases),
        ];
        if (groups.Length == 0)
        {
            throw survey.Error(null, null, "no row has a result.", "Give the results, or leave the survey out.");
        }

        List<Message> warnings = [.. figures.Warnings];
        if (survey.Text(column).Except(groups.Select(group => group.Name)).ToArray() is [_, ..] left)
        {
            warnings.Add(Message.Of("country.no_result", new { groups = Message.List(left) }));
        }

        if (
            survey.Columns.Except([.. Figures, "year", Provenance.MarkColumn]).Where(name => !data.Has(name)).ToArray()
            is [_, ..] unused
        )
        {
            warnings.Add(Message.Of("country.unused_columns", new { columns = Message.List(unused) }));
        }

        return new SurveyGroups(column, groups, warnings);
    }

    /// <summary>The one column by which a table of groups joins the data.</summary>
    public static string SharedColumn(Table groups, Table data, string[] figures)
    {
        string[] unfit = [.. figures, "population", "notifications", "year", Provenance.MarkColumn];
        string[] shared = [.. groups.Columns.Except(unfit).Where(data.Has)];
        return shared.Contains("area") ? "area"
            : shared is [string only] ? only
            : throw groups.Error(
                null,
                null,
                shared.Length == 0
                    ? $"no column is named as one of {data.Provenance.Source}."
                    : $"the columns {Words.List(shared)} could each name its groups.",
                $"Keep one column that names the groups, under its name in the data: {Words.List(data.Columns.Except(unfit), 20)}."
            );
    }

    /// <summary>The rows of the data that each row of a table of groups stands for.</summary>
    public static int[][] MembersOfRows(Table groups, Table data, string column)
    {
        IReadOnlyList<string> labels = data.Text(column);
        ILookup<string, int> members = Enumerable.Range(0, data.RowCount).ToLookup(row => labels[row]);
        RequireOneSpelling(data, column);
        var rowOfGroup = new Dictionary<string, int>();
        foreach ((int row, string group) in groups.Codes(column).Index())
        {
            if (!members.Contains(group))
            {
                throw groups.Error(
                    row,
                    column,
                    $"no area of {data.Provenance.Source} has '{group}' in that column.",
                    $"Spell it as there ({Words.List(labels.Where(label => label.Length > 0).Distinct(), 5)}), or remove the row if it is a total."
                );
            }

            if (!rowOfGroup.TryAdd(group, row))
            {
                throw groups.Error(
                    row,
                    column,
                    $"'{group}' is already in row {groups.SourceRow(rowOfGroup[group])}.",
                    "Give each group one row."
                );
            }
        }

        return [.. groups.Text(column).Select(group => members[group].ToArray())];
    }

    public IReadOnlyList<SurveyGroup> Without(IReadOnlyCollection<string> heldOut) =>
        heldOut.Except(Rows.Select(group => group.Name)).FirstOrDefault() is string unknown
            ? throw new InputException(
                $"The group '{unknown}' has no survey to leave out.",
                $"Choose from: {Words.List(Rows.Select(group => group.Name))}."
            )
            : [.. Rows.Where(group => !heldOut.Contains(group.Name))];

    public Table Prevalences(Provenance provenance) =>
        Table.From(
            provenance,
            (Column, Rows.Select(group => group.Name)),
            ("prevalence", Rows.Select(group => group.Prevalence))
        );

    /// <summary>A survey with other cases, which stand at each group's first area. Where they are NaN it keeps its own.</summary>
    public Table WithCases(double[] byArea, Provenance provenance)
    {
        double Cases(SurveyGroup group) =>
            double.IsNaN(byArea[group.Members[0]])
                ? group.Cases
                : Math.Min(group.Participants, byArea[group.Members[0]]);

        return Table.From(
            provenance,
            (Column, Rows.Select(group => group.Name)),
            ("participants", Rows.Select(group => group.Participants)),
            ("cases", Rows.Select(Cases))
        );
    }

    /// <summary>An area whose group is spelt another way would leave that group unnoticed.</summary>
    private static void RequireOneSpelling(Table data, string column)
    {
        var spellings = new Dictionary<string, string>();
        foreach ((int row, string label) in data.Text(column).Index())
        {
            string folded = AreaCodes.Fold(label);
            if (column != "area" && folded.Length > 0 && !spellings.TryAdd(folded, label) && spellings[folded] != label)
            {
                throw data.Error(
                    row,
                    column,
                    $"'{label}' looks like '{spellings[folded]}'.",
                    "Write each group in one way."
                );
            }
        }
    }
}
