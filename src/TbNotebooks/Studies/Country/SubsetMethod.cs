using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>
/// SUBsET, which shares a national estimate among areas by their regions' prevalence and their risk factors. It is arithmetic and
/// no fit: notifications play no part in its incidence, and every area gets the national estimate's relative interval.
/// </summary>
public static class SubsetMethod
{
    /// <summary>
    /// A row for each area: <c>incidence</c> per 100,000 with <c>lower</c> and <c>upper</c>, <c>cases</c>, and <c>completeness</c>,
    /// which is notifications over cases and can pass 1.
    /// </summary>
    /// <param name="data">The areas. An empty share counts as 0, as in the method's own workbook, with a notice.</param>
    /// <param name="national">New cases a year.</param>
    /// <param name="regions">A column named as one of the data's, and <c>prevalence</c>. By default, the data's survey; with neither, the country is one region.</param>
    /// <param name="risks">
    /// The columns <c>factor, relative_risk</c>. With the regions' column too, a factor has a row for each region. By default, the data's own.
    /// </param>
    public static DataFrame Allocate(
        CountryData data,
        OutsideEstimate national,
        Table? regions = null,
        Table? risks = null
    )
    {
        national.RequireCases();
        foreach (Message warning in CountryCautions.OfNational(national, data))
        {
            Notices.Say(warning.Text);
        }

        regions ??= data.Survey is null ? null : data.Groups.Prevalences(data.Survey.Provenance);
        Table table = data.Table;
        string? column = regions is null
            ? null
            : SurveyGroups.SharedColumn(regions, table, ["prevalence", "lower", "upper"]);
        (int[] Members, double Prevalence)[] parts = regions is null
            ? [([.. Enumerable.Range(0, table.RowCount)], 1)]
            : Regions(regions, table, column!);
        double[] weights = RiskWeights(data, risks ?? data.Risks, column);

        double Burden((int[] Members, double Prevalence) region) =>
            region.Prevalence * region.Members.Sum(area => data.Population[area]);

        double nationalBurden = parts.Sum(Burden);
        double[] cases = new double[table.RowCount];
        foreach ((int[] Members, double Prevalence) region in parts)
        {
            double casesInRegion = national.Value * Burden(region) / nationalBurden;
            double weightOfRegion = region.Members.Sum(area => weights[area]);
            foreach (int area in region.Members)
            {
                cases[area] = casesInRegion * weights[area] / weightOfRegion;
            }
        }

        double[] incidence = [.. cases.Zip(data.Population, (count, people) => 1e5 * count / people)];
        return Frames.Of(
            Provenance.Of(new[] { table, regions, risks }.OfType<Table>()),
            Frames.Text("area", data.Areas),
            Frames.Text("name", data.Areas.Names),
            Frames.Numbers("incidence", incidence),
            Frames.Numbers("lower", incidence.Select(rate => rate * national.Lower / national.Value)),
            Frames.Numbers("upper", incidence.Select(rate => rate * national.Upper / national.Value)),
            Frames.Numbers("cases", cases),
            Frames.Numbers("completeness", data.Notifications.Zip(cases, (notified, count) => notified / count))
        );
    }

    private static (int[] Members, double Prevalence)[] Regions(Table regions, Table data, string column)
    {
        regions.Require("prevalence");
        int[][] members = SurveyGroups.MembersOfRows(regions, data, column);
        int[] outside = [.. Enumerable.Range(0, data.RowCount).Except(members.SelectMany(areas => areas))];
        return outside is [int row, ..]
            ? throw data.Error(
                row,
                column,
                $"{regions.Provenance.Source} has no prevalence for this area's region.",
                "SUBsET needs one for every region: add it."
            )
            : [.. members.Zip(regions.Positive("prevalence"))];
    }

    /// <summary>Population × Π (1 + x (RR − 1)).</summary>
    private static double[] RiskWeights(CountryData data, Table? risks, string? regionColumn)
    {
        double[] weights = [.. data.Population];
        if (risks is null)
        {
            return weights;
        }

        risks.Require("factor", "relative_risk");
        foreach (string factor in RiskFactor.Names(risks, data.Table).Distinct())
        {
            double[] shares = data.Table.Shares(factor, allowMissing: true);
            double[] relativeRisks = ByArea(risks.Where("factor", name => name == factor), data.Table, regionColumn);
            foreach ((int area, double share) in shares.Index().Where(cell => !double.IsNaN(cell.Item)))
            {
                weights[area] *= 1 + (share * (relativeRisks[area] - 1));
            }

            if (shares.Count(double.IsNaN) is int empty and > 0)
            {
                Notices.Say($"SUBsET takes nobody to be exposed to '{factor}' in the {empty} areas where it is empty.");
            }
        }

        return weights;
    }

    /// <summary>One factor's relative risk in each area.</summary>
    private static double[] ByArea(Table rows, Table data, string? regionColumn)
    {
        double[] values = rows.Positive("relative_risk");
        if (regionColumn is null || !rows.Has(regionColumn) || rows.Text(regionColumn) is [""])
        {
            return values is [double only]
                ? [.. Enumerable.Repeat(only, data.RowCount)]
                : throw rows.Error(
                    1,
                    "factor",
                    "the factor has a second row.",
                    "Keep one, or add the regions' column."
                );
        }

        double[] byArea = new double[data.RowCount];
        foreach ((int[] members, double value) in SurveyGroups.MembersOfRows(rows, data, regionColumn).Zip(values))
        {
            Array.ForEach(members, area => byArea[area] = value);
        }

        return Array.IndexOf(byArea, 0) is int lacking and >= 0
            ? throw rows.Error(
                0,
                regionColumn,
                $"this factor has no row for '{data.Text(regionColumn)[lacking]}'.",
                "Give it a relative risk in every region."
            )
            : byArea;
    }
}
