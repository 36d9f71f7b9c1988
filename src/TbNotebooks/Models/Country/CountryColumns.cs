namespace TbNotebooks;

/// <summary>Lays all that the <see cref="CountryModel"/> is given into one table, with a row for each area, for its equations to read.</summary>
internal static class CountryColumns
{
    /// <summary>A figure for several areas stands in the first of their rows, and the others are empty.</summary>
    public static Table Of(CountryModel model, double[] seenNotifications)
    {
        CountryData data = model.Data;
        int areas = data.Areas.Count;

        // An area that is in no group is one by itself.
        IEnumerable<string> labels = data.Survey is null ? data.Areas : data.Table.Text(data.Groups.Column);
        IEnumerable<string> groups = labels.Zip(data.Areas, (label, code) => label.Length > 0 ? label : $"({code})");
        double[] participants = new double[areas];
        foreach (SurveyGroup group in data.Groups.Rows)
        {
            foreach (int area in group.Members)
            {
                participants[area] = group.Participants;
            }
        }

        return Filled(model)
            .With("notifications", seenNotifications)
            .With("survey_group", groups)
            .With("participants", participants)
            .With("survey_cases", AtFirstMembers(model.Surveyed, areas, group => group.Cases, double.NaN))
            .With("national_cases", NationalCases(model));
    }

    /// <summary>The data, with the population-weighted mean in each empty cell of a covariate or a share.</summary>
    public static Table Filled(CountryModel model)
    {
        Table table = model.Data.Table;
        foreach (Gap gap in Gaps(model))
        {
            double[] values = table.Numbers(gap.Column, allowMissing: true);
            table = table.With(gap.Column, values.Select(value => double.IsNaN(value) ? gap.Mean : value));
        }

        return table;
    }

    public static IEnumerable<Gap> Gaps(CountryModel model)
    {
        CountryData data = model.Data;
        string[] used =
        [
            .. model.Covariates,
            .. model.DetectionCovariates,
            .. data.RiskFactors.Select(risk => risk.Name),
        ];
        foreach (string column in used.Distinct())
        {
            double[] values = data.Table.Numbers(column, allowMissing: true);
            ILookup<bool, int> isMissing = Enumerable
                .Range(0, values.Length)
                .ToLookup(area => double.IsNaN(values[area]));
            if (!isMissing.Contains(false))
            {
                throw data.Table.Error(null, column, "every cell is empty.", "Give it values, or leave it out.");
            }

            if (isMissing.Contains(true))
            {
                double people = isMissing[false].Sum(area => data.Population[area]);
                double mean = isMissing[false].Sum(area => data.Population[area] * values[area]) / people;
                yield return new Gap(column, [.. isMissing[true].Select(area => data.Areas.Names[area])], mean);
            }
        }
    }

    public static double[] NationalCases(CountryModel model) =>
        [model.National?.Value ?? double.NaN, .. Enumerable.Repeat(double.NaN, model.Data.Areas.Count - 1)];

    public static T[] AtFirstMembers<T>(
        IEnumerable<SurveyGroup> groups,
        int areas,
        Func<SurveyGroup, T> valueOf,
        T elsewhere
    )
    {
        T[] values = [.. Enumerable.Repeat(elsewhere, areas)];
        foreach (SurveyGroup group in groups)
        {
            values[group.Members[0]] = valueOf(group);
        }

        return values;
    }

    /// <summary>The areas that lack a column's value, and what they are given.</summary>
    internal sealed record Gap(string Column, string[] Areas, double Mean);
}
