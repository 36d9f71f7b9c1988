using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb assemble FILE [NEW=OLD…] --counts FILE [NEW=OLD…] --add FILE [NEW=OLD…]</c>.</summary>
internal sealed class AssembleCommand : ICommand
{
    private readonly Argument<string[]> first = new("FILE")
    {
        Description = "The table with every area and year, then its columns as NEW=OLD.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string[]> counts = Tables(
        "--counts",
        "A table of counts, in which an absent row is zero and months are summed."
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
            years,
            sumYears,
            output,
        };
        reading.Common.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            string[] words =
            [
                .. parsed.GetValue(first) ?? [],
                .. parsed.GetValue(counts) ?? [],
                .. parsed.GetValue(values) ?? [],
            ];
            output.Write(parsed, terminal, Files(words).Select(file => file.Path), () =>
            {
                Table table = Assemble(parsed, terminal).Table;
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

    /// <summary>Each name is followed by its columns, which apply to every file that it matches.</summary>
    private static IEnumerable<(string Path, string[] Columns)> Files(string[] words)
    {
        static bool IsColumn(string word) => !File.Exists(word) && word.Contains('=');
        return from word in words.Index()
            where word.Index == 0 || !IsColumn(word.Item)
            from path in Wildcards.Files(word.Item)
            select (path, words.Skip(word.Index + 1).TakeWhile(IsColumn).ToArray());
    }

    private ModelInput Assemble(ParseResult parsed, Terminal terminal)
    {
        IEnumerable<(Table Table, string[] Columns)> Parts(string[]? words) =>
            Files(words ?? [])
                .Select(file => (ReadingOptions.Read(file.Path, reading.ForAny(parsed), terminal), file.Columns));

        ModelInput input = Parts(parsed.GetValue(first)).ToArray() is [var (table, columns)]
            ? ModelInput.From(table, columns)
            : throw new InputException(
                "Only one table can come first.",
                "Put --counts or --add before each of the others."
            );
        input = Parts(parsed.GetValue(counts))
            .Aggregate(input, (sofar, part) => sofar.AddCounts(part.Table, part.Columns));
        input = Parts(parsed.GetValue(values)).Aggregate(input, (sofar, part) => sofar.Add(part.Table, part.Columns));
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
