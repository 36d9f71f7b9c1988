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

    /// <summary>Leaves one column a year as it is.</summary>
    public bool KeepWide { get; init; }

    /// <summary>Keeps rows and columns that are labelled Total.</summary>
    public bool KeepTotals { get; init; }

    /// <summary>New names for columns, each as <c>new=old</c>, such as <c>population=Pop. residente</c>.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];
}
