namespace TbNotebooks.Tables;

/// <summary>Rows that are not calendar years, and years that are not whole.</summary>
internal static class PeriodChecks
{
    public static IEnumerable<Finding> Of(Table table)
    {
        if (!table.Has("year"))
        {
            return [];
        }

        PeriodColumn when;
        try
        {
            when = PeriodColumn.Of(table, "year");
        }
        catch (InputException fault)
        {
            return [new(Severity.Error, Message.Untyped(fault.Message))];
        }

        return when.Reading is null
            ? PartYears(table, Divided(table) ?? when)
            : [new(Severity.Error, Message.Untyped($"{when.Reading} {Table.YearsRemedy}")), .. PartYears(table, when)];
    }

    /// <summary>A model takes no notice of a column such as <c>month</c>, so neither does its being unreadable matter.</summary>
    private static PeriodColumn? Divided(Table table)
    {
        try
        {
            return PeriodColumn.Find(
                table,
                "year",
                table.Columns.Except(["area", "name", "year", "age"]),
                new Lazy<bool>(false)
            );
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static IEnumerable<Finding> PartYears(Table table, PeriodColumn when)
    {
        if (when.Periods.All(period => period.IsYear))
        {
            return [];
        }

        Dictionary<int, YearCoverage> years = YearCoverage.Of(when.Periods);
        Message[] partial =
        [
            .. years.Values.Where(year => !year.IsWhole).Select(year => year.InWords()),
            .. table
                .Text("area")
                .Zip(when.Periods, (area, period) => (Area: area, Year: years[period.Year], Period: period))
                .Where(row => row.Year.IsWhole && row.Year.Uses(row.Period) && !row.Period.IsDay)
                .Distinct()
                .CountBy(row => (row.Area, row.Year))
                .Where(found => found.Value < found.Key.Year.Needed)
                .Select(found => found.Key.Year.Share($"'{found.Key.Area}'", found.Value)),
        ];
        return partial.Length == 0
            ? []
            :
            [
                new(
                    Severity.Warning,
                    Message.Of(
                        "check.part_years",
                        new { column = when.Beside ?? "year", list = Message.List(partial, 5) }
                    )
                ),
            ];
    }
}
