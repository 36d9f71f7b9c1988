namespace TbNotebooks;

/// <summary>The order of the numbers in a date such as 01/02/2024.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    DayFirst,

    /// <summary>Month, day, year.</summary>
    MonthFirst,
}

/// <summary>What a lone dash means among numbers.</summary>
public enum Dash
{
    /// <summary>There were none, as in TabNet and SIDRA.</summary>
    Zero,

    /// <summary>The value is not known.</summary>
    Missing,
}

/// <summary>What it means that a count is not there.</summary>
public enum Absent
{
    /// <summary>There were none.</summary>
    Zero,

    /// <summary>The count is not known.</summary>
    Missing,
}

/// <summary>The calendar year in which a fiscal year such as 2019/20 counts.</summary>
public enum FiscalYear
{
    /// <summary>That in which it begins.</summary>
    First,

    /// <summary>That in which it ends.</summary>
    Second,
}

/// <summary>Settles what a file leaves open. Whatever is not given is worked out from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>The sheet of a workbook, by name or by number from 1; or the object of an R data file.</summary>
    public string? Sheet { get; init; }

    /// <summary>The name of the text's encoding, such as <c>ibm850</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>What stands between cells.</summary>
    public char? Separator { get; init; }

    /// <summary>A point or a comma. The other one then marks thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The row that names the columns, from 1.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>How dates are written.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>What a lone dash means among numbers.</summary>
    public Dash? Dash { get; init; }

    /// <summary>What an empty cell means among numbers. By default it is missing.</summary>
    public Absent? Blank { get; init; }

    /// <summary>What an absent row means, when the table is added to a <see cref="ModelInput"/> as counts.</summary>
    public Absent? Absent { get; init; }

    /// <summary>The number to put for a suppressed count such as <c>&lt;5</c>, or <see cref="double.NaN"/> to leave it missing.</summary>
    public double? Suppressed { get; init; }

    /// <summary>The year in which a fiscal year counts. By default it is the one that holds most of it, or else the first.</summary>
    public FiscalYear? FiscalYear { get; init; }

    /// <summary>Whether Brazil's rules for codes and exports apply.</summary>
    public bool? IsBrazilian { get; init; }

    /// <summary>Leaves one column a year as it is.</summary>
    public bool KeepWide { get; init; }

    /// <summary>For a table with one column an area: its headers, with * for the area, as in <c>TB cases *</c> or just <c>*</c>.</summary>
    public string? AreasAcross { get; init; }

    /// <summary>Keeps rows and columns that are totals.</summary>
    public bool KeepTotals { get; init; }

    /// <summary>New names for columns, each as <c>new=old</c>, such as <c>population=Pop. residente</c>.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The rows to keep, each as <c>column=value</c>. Several values of one column are alternatives.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>The option that gives <see cref="Sheet"/> for this file, for messages.</summary>
    internal string SheetOption { get; init; } = "--sheet";

    /// <summary>The columns that will be used as counts, by their names in the file.</summary>
    internal IReadOnlyList<string> Counted { get; init; } = [];
}
