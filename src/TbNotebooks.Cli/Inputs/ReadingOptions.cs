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
    private readonly Option<string[]> where = new("--where")
    {
        Description = "Keeps the rows that have this value, as in sex=female. May be repeated.",
        HelpName = "COLUMN=VALUE",
    };
    private readonly Option<string> areasAcross = new("--areas-across")
    {
        Description = "For a table with one column an area: its headers, with * for the area, as in \"TB cases *\".",
        HelpName = "HEADER",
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
    private readonly Choice<Absent> blank = Meaning("--blank", "What an empty cell means among numbers.");
    private readonly Choice<Absent> absent = Meaning("--absent", "What an absent row means in a table of counts.");
    private readonly Option<string> suppressed = new("--suppressed")
    {
        Description = "What to put for a suppressed count, such as <5.",
        HelpName = "missing|N",
    };
    private readonly Choice<DateOrder> dates = DateChoice();
    private readonly Choice<FiscalYear> fiscalYear = new(
        "--fiscal-year",
        "The year in which a fiscal year such as 2019/20 counts.",
        ("first", FiscalYear.First),
        ("second", FiscalYear.Second)
    );
    private readonly Choice<bool> brazil = new(
        "--brazil",
        "Whether Brazil's rules for codes and exports apply.",
        ("yes", true),
        ("no", false)
    );
    private readonly Option<bool> keepWide = new("--keep-wide") { Description = "Leave one column a year as it is." };
    private readonly Option<bool> keepTotals = new("--keep-totals")
    {
        Description = "Keep rows and columns that are totals.",
    };

    /// <summary>Those that can hold for several files at once.</summary>
    public IEnumerable<Option> Common =>
        [encoding, separator, decimalMark, dash, suppressed, dates, fiscalYear, brazil];

    public IEnumerable<Option> All =>
        [sheet, headerRow, columns, where, areasAcross, .. Common, blank, keepWide, keepTotals];

    public IEnumerable<Option> OfAssembling => [.. All, absent];

    public static Choice<DateOrder> DateChoice() =>
        new(
            "--dates",
            "The order of a date such as 01/02/2024.",
            ("day-first", DateOrder.DayFirst),
            ("month-first", DateOrder.MonthFirst)
        );

    /// <summary>Reads a table, saying what was decided on the way.</summary>
    public static Table Read(string path, ReadOptions options, Terminal terminal) =>
        Announce(Table.Read(path, options), terminal);

    public static Table Announce(Table table, Terminal terminal)
    {
        foreach (string note in table.Notes)
        {
            terminal.Error.WriteLine($"{table.Provenance.Source}: {note}");
        }

        return table;
    }

    /// <summary>Reads a table other than a command's main one, for which some options cannot be given.</summary>
    public Table ReadOther(TableOption table, ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(table);
        ReadOptions options = ForAny(parsed) with
        {
            Sheet = parsed.GetValue(table.Sheet),
            SheetOption = table.Sheet.Name,
        };
        try
        {
            return Read(path, options, terminal);
        }
        catch (InputException fault)
            when (File.Exists(path) && !fault.Message.Contains(table.Sheet.Name, StringComparison.Ordinal))
        {
            throw new InputException(
                fault.Message,
                $"Here a header row or a column can be chosen only for --data. For this file, choose with `tbnb read \"{path}\" --out table.csv`, and give table.csv in its place.",
                fault
            );
        }
    }

    /// <summary>The options in some words of a command line.</summary>
    public ReadOptions Parse(string[] words)
    {
        var command = new Command("file");
        OfAssembling.ToList().ForEach(command.Add);
        ParseResult parsed = command.Parse(words, App.Parsing);
        return parsed.Errors is [var error, ..]
            ? throw new InputException(
                error.Message,
                "Give each reading option once for a file, straight after its name."
            )
            : ForMain(parsed) with
            {
                Absent = absent.Of(parsed),
            };
    }

    /// <summary>The options for any file of a command.</summary>
    public ReadOptions ForAny(ParseResult parsed) =>
        new()
        {
            Encoding = parsed.GetValue(encoding),
            Separator = separator.Of(parsed),
            DecimalMark = decimalMark.Of(parsed),
            Dash = dash.Of(parsed),
            Suppressed = Suppressed(parsed.GetValue(suppressed)),
            Dates = dates.Of(parsed),
            FiscalYear = fiscalYear.Of(parsed),
            IsBrazilian = brazil.Of(parsed),
        };

    /// <summary>The options for a command's main file.</summary>
    public ReadOptions ForMain(ParseResult parsed) =>
        ForAny(parsed) with
        {
            Sheet = parsed.GetValue(sheet),
            HeaderRow = parsed.GetValue(headerRow),
            Columns = parsed.GetValue(columns) ?? [],
            Where = parsed.GetValue(where) ?? [],
            AreasAcross = parsed.GetValue(areasAcross),
            Blank = blank.Of(parsed),
            KeepWide = parsed.GetValue(keepWide),
            KeepTotals = parsed.GetValue(keepTotals),
        };

    private static Choice<Absent> Meaning(string name, string description) =>
        new(name, description, ("zero", Absent.Zero), ("missing", Absent.Missing));

    private static double? Suppressed(string? word) =>
        word is null ? null
        : word.Equals("missing", StringComparison.OrdinalIgnoreCase) ? double.NaN
        : Table.TryNumber(word, out double count) && count >= 0 ? count
        : throw new InputException(
            $"--suppressed cannot be '{word}'.",
            "Give the word missing, or a number such as 2."
        );
}
