namespace TbNotebooks.Papers;

/// <summary>What the your-own-data notebook runs on when Pernambuco's workbooks cannot be had.</summary>
public static class OwnData
{
    /// <summary>Simulated tables with the columns of the three workbooks, and outlines for their areas.</summary>
    public static ((Table People, Table Cases, Table Deaths, Boundaries Outlines) Data, Fit Truth) StandIn()
    {
        (Table table, Fit truth) = Examples.Yearly();
        Table Workbook(string column, string name) => table.Select("area", "name", "year", column).Rename(column, name);
        return (
            (
                Workbook("population", "pop"),
                Workbook("notifications", "caso"),
                Workbook("deaths", "mort"),
                Examples.Boundaries()
            ),
            truth
        );
    }
}
