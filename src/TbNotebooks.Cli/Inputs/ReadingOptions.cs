using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>The options that settle what a table leaves open.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string> sheet = new("--sheet")
    {
        Description = "The sheet of a workbook, or the object of an R data file.",
        HelpName = "NAME",
    };
    private readonly Option<int?> headerRow = new("--header-row")
    {
        Description = "The row that names the columns.",
        HelpName = "N",
    };
    private readonly Option<string[]> columns = new("--column")
    {
        Description = "Gives one of your columns the name that is needed, as in population=POP. May be repeated.",
        HelpName = "NEW=OLD",
    };
    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The encoding of text, such as ibm850.",
        HelpName = "NAME",
    };
    private readonly Choice<char> separator = new(
        "--separator",
        "What stands between cells.",
        ("comma", ','),
        ("semicolon", ';'),
        ("tab", '\t'),
        ("bar", '|')
    );
    private readonly Choice<char> decimalMark = new(
        "--decimal",
        "The decimal mark. It settles a number such as 1.234.",
        ("point", '.'),
        ("comma", ',')
    );
    private readonly Choice<Dash> dash = new(
        "--dash",
        "What a lone - means among numbers.",
        ("zero", Dash.Zero),
        ("missing", Dash.Missing)
    );
    private readonly Choice<DateOrder> dates = DateChoice();
    private readonly Option<bool> keepWide = new("--keep-wide") { Description = "Leave one column a year as it is." };
    private readonly Option<bool> keepTotals = new("--keep-totals")
    {
        Description = "Keep rows and columns that are labelled Total.",
    };

    /// <summary>Those that can hold for several files at once.</summary>
    public IEnumerable<Option> Common => [encoding, separator, decimalMark, dash, dates];

    public IEnumerable<Option> All => [sheet, headerRow, columns, .. Common, keepWide, keepTotals];

    public static Choice<DateOrder> DateChoice() =>
        new(
            "--dates",
            "The order of a date such as 01/02/2024.",
            ("day-first", DateOrder.DayFirst),
            ("month-first", DateOrder.MonthFirst)
        );

    /// <summary>Reads a table, saying what was decided on the way.</summary>
    public static Table Read(string path, ReadOptions options, Terminal terminal)
    {
        Table table = Table.Read(path, options);
        foreach (string note in table.Notes)
        {
            terminal.Error.WriteLine($"{table.Provenance.Source}: {note}");
        }

        return table;
    }

    /// <summary>The options for any file of a command.</summary>
    public ReadOptions ForAny(ParseResult parsed) =>
        new()
        {
            Encoding = parsed.GetValue(encoding),
            Separator = separator.Of(parsed),
            DecimalMark = decimalMark.Of(parsed),
            Dash = dash.Of(parsed),
            Dates = dates.Of(parsed),
        };

    /// <summary>The options for a command's main file.</summary>
    public ReadOptions ForMain(ParseResult parsed) =>
        ForAny(parsed) with
        {
            Sheet = parsed.GetValue(sheet),
            HeaderRow = parsed.GetValue(headerRow),
            Columns = parsed.GetValue(columns) ?? [],
            KeepWide = parsed.GetValue(keepWide),
            KeepTotals = parsed.GetValue(keepTotals),
        };
}
