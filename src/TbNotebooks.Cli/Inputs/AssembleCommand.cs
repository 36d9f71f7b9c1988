using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb assemble FILE [NEW=OLD…] --counts FILE [NEW=OLD…] --add FILE [NEW=OLD…]</c>.</summary>
internal sealed class AssembleCommand : ICommand
{
    private readonly Argument<string[]> first = new("FILE")
    {
        Description =
            "The table with every area and year, then its columns as NEW=OLD or NEW=A+B. Reading options follow the file that they are for.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string[]> counts = Tables(
        "--counts",
        "A table of counts, whose months, quarters or weeks are summed into years."
    );
    private readonly Option<string[]> values = Tables(
        "--add",
        "A table of other values, such as shares and covariates."
    );
    private readonly Option<string[]> assumed = new("--assume")
    {
        Description = "Gives every row one value, as in death_coverage=0.95. May be repeated.",
        HelpName = "COLUMN=VALUE",
    };
    private readonly Option<string[]> scaled = new("--scale")
    {
        Description = "Multiplies a column, as in ill_defined=0.01. May be repeated.",
        HelpName = "COLUMN=FACTOR",
    };
    private readonly Option<string[]> same = new("--same-area")
    {
        Description = "Takes a code or name in an added table as an area of the first. May be repeated.",
        HelpName = "THEIRS=OURS",
    };
    private readonly Option<string[]> ignored = new("--ignore-area")
    {
        Description = "A code or name in an added table that is none of your areas. May be repeated.",
        HelpName = "THEIRS",
    };
    private readonly Option<string[]> merged = new("--merge")
    {
        Description = "Makes one area of several, in every table. May be repeated.",
        HelpName = "GROUP=A+B",
    };
    private readonly FileOption groups = new("--groups", "A table of areas to merge: area,group.");
    private readonly Option<bool> keepThinYears = new("--keep-thin-years")
    {
        Description = "Keep a year whose counts are so few that they look like stray records.",
    };
    private readonly Option<string> years = new("--years")
    {
        Description = "The years to keep.",
        HelpName = "2015-2019",
    };
    private readonly Option<bool> sumYears = new("--sum-years")
    {
        Description = "Make one period of the years, for the spatial model.",
    };
    private readonly ReadingOptions reading = new();
    private readonly TableOutput output = new();

    public Command Create(Terminal terminal)
    {
        var command = new Command(
            "assemble",
            "Joins several tables into a model's input, and reports what did not join."
        )
        {
            first,
            counts,
            values,
            assumed,
            scaled,
            same,
            ignored,
            merged,
            groups,
            keepThinYears,
            years,
            sumYears,
            output,
        };
        AssembledFiles.Options(reading).ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            var files = new AssembledFiles(parsed, reading, counts, values);
            IEnumerable<string> paths = files.All.SelectMany(file => Wildcards.Files(file.Pattern));
            output.Write(parsed, terminal, paths, () =>
            {
                Table table = Assemble(parsed, files, terminal).Table;
                table.Notes.ToList().ForEach(terminal.Error.WriteLine);
                return table;
            });
        });
        return command;
    }

    private static Option<string[]> Tables(string name, string description) =>
        new(name)
        {
            Description = $"{description} May be repeated.",
            HelpName = "FILE NEW=OLD…",
            AllowMultipleArgumentsPerToken = true,
        };

    private static IEnumerable<(string Left, string Right)> Pairs(ParseResult parsed, Option<string[]> option) =>
        (parsed.GetValue(option) ?? []).Select(text =>
            text.Split('=', 2, StringSplitOptions.TrimEntries) is [string left, string right]
                ? (left, right)
                : throw new InputException($"{option.Name} cannot be '{text}'.", $"Write it as {option.HelpName}.")
        );

    private static double Number(string text) =>
        Table.TryNumber(text, out double value)
            ? value
            : throw new InputException($"'{text}' is not a number.", "Write it with a decimal point, as in 0.95.");

    private ModelInput Assemble(ParseResult parsed, AssembledFiles files, Terminal terminal)
    {
        ModelInput input = files.Read(null, areCounts: false, terminal).ToArray() is [var (table, columns)]
            ? ModelInput.From(table, columns)
            : throw new InputException(
                "Only one table can come first.",
                "Put --counts or --add before each of the others."
            );
        input = files
            .Read(counts, areCounts: true, terminal)
            .Aggregate(input, (sofar, part) => sofar.AddCounts(part.Table, part.Columns));
        input = files
            .Read(values, areCounts: false, terminal)
            .Aggregate(input, (sofar, part) => sofar.Add(part.Table, part.Columns));
        input = (parsed.GetValue(ignored) ?? []).Aggregate(input, (sofar, area) => sofar.IgnoreArea(area));
        input = Pairs(parsed, merged)
            .Aggregate(input, (sofar, pair) =>
                sofar.Merge(pair.Left, pair.Right.Split('+', StringSplitOptions.TrimEntries))
            );
        input = files.ReadList(groups, terminal) is Table list ? input.Merge(list) : input;
        input = parsed.GetValue(keepThinYears) ? input.KeepThinYears() : input;
        input = Pairs(parsed, same).Aggregate(input, (sofar, pair) => sofar.SameArea(pair.Left, pair.Right));
        input = Pairs(parsed, assumed)
            .Aggregate(input, (sofar, pair) => sofar.Assume(pair.Left, Number(pair.Right), ""));
        input = parsed.GetValue(sumYears) ? input.SumYears() : input;
        input = Pairs(parsed, scaled).Aggregate(input, (sofar, pair) => sofar.Scale(pair.Left, Number(pair.Right), ""));
        return parsed.GetValue(years)?.Split('-', '–') switch
        {
            null => input,
            { Length: <= 2 } ends when int.TryParse(ends[0], out int from) && int.TryParse(ends[^1], out int to) =>
                input.Years(from, to),
            _ => throw new InputException(
                $"--years cannot be '{parsed.GetValue(years)}'.",
                "Give the first and the last, as in 2015-2019."
            ),
        };
    }
}
