using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb count notifications|deaths FILE…</c>.</summary>
internal sealed class CountCommand : ICommand
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description =
            "Records, as CSV, .dbf, .dbc, Parquet, R data, .dta or a workbook; also zipped. A name may have wildcards, as in DO*.dbc.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Choice<AreaLevel> by = new(
        "--by",
        "The areas to count in. By default, states.",
        ("state", AreaLevel.State),
        ("municipality", AreaLevel.Municipality)
    );
    private readonly Choice<CountingRules> paper = new(
        "--paper",
        "Whose definitions to use. By default, the states paper's.",
        ("states", CountingRules.States),
        ("cities", CountingRules.Cities),
        ("municipalities", CountingRules.Municipalities),
        ("mortality", CountingRules.Mortality)
    );

    private readonly Option<bool> ageAndSex = new("--age-sex")
    {
        Description = "Count by five-year age group and sex as well.",
    };
    private readonly Option<string[]> columns = new("--column")
    {
        Description = "Names a field that your files call something else, as in DT_DIAG=diagnosed. May be repeated.",
        HelpName = "FIELD=YOURS",
    };
    private readonly Option<string> sheet = new("--sheet")
    {
        Description = "The sheet of a workbook, the object of an R data file, or the file within a zip archive.",
        HelpName = "NAME",
    };
    private readonly Option<string> causes = new("--causes")
    {
        Description = "ICD-10 codes to count in place of the paper's.",
        HelpName = "A15-A19,B20.0",
    };
    private readonly Option<bool> underlying = new("--underlying-only")
    {
        Description = "Look at the underlying cause alone.",
    };
    private readonly Option<bool> byCause = new("--by-cause")
    {
        Description = "Count all deaths by underlying cause, for redistribution.",
    };
    private readonly TableOutput output = new();

    public Command Create(Terminal terminal)
    {
        var notifications = new Command("notifications", "Counts SINAN-TB records, with their treatment outcomes.")
        {
            files,
            by,
            paper,
            ageAndSex,
            columns,
            sheet,
            output,
        };
        var deaths = new Command("deaths", "Counts SIM records: deaths with TB, and the ill-defined share.")
        {
            files,
            by,
            paper,
            ageAndSex,
            columns,
            sheet,
            causes,
            underlying,
            byCause,
            output,
        };
        notifications.SetAction(parsed => Run(Records.CountNotifications, parsed, terminal));
        deaths.SetAction(parsed => Run(Records.CountDeaths, parsed, terminal));
        return new Command("count", "Prints counts by area and year from Brazil's case or death records.")
        {
            notifications,
            deaths,
        };
    }

    private void Run(
        Func<IEnumerable<string>, RecordOptions, RecordCounts> count,
        ParseResult parsed,
        Terminal terminal
    )
    {
        string[] paths = [.. parsed.GetRequiredValue(files).SelectMany(Wildcards.Files)];
        if (!paths.SequenceEqual(parsed.GetRequiredValue(files)))
        {
            terminal.Error.WriteLine($"Files ({paths.Length}): {Words.List(paths, 30)}");
        }

        output.Write(parsed, terminal, paths, () =>
        {
            RecordCounts counts = count(paths, Options(parsed, terminal));
            terminal.Error.WriteLine(counts);
            return counts.Table;
        });
    }

    private RecordOptions Options(ParseResult parsed, Terminal terminal) =>
        new()
        {
            By = by.Of(parsed) ?? AreaLevel.State,
            Rules = paper.Of(parsed) ?? CountingRules.States,
            ByAgeAndSex = parsed.GetValue(ageAndSex),
            Columns = parsed.GetValue(columns) ?? [],
            Sheet = parsed.GetValue(sheet),
            Causes = parsed.GetValue(causes) is string codes ? new CauseList("--causes", codes) : null,
            UnderlyingCauseOnly = parsed.GetValue(underlying),
            ByCause = parsed.GetValue(byCause),
            Cancellation = terminal.Cancellation,
        };
}
