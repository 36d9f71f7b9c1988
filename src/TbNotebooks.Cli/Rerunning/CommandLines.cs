using System.CommandLine;
using System.CommandLine.Parsing;

namespace TbNotebooks.Cli;

/// <summary>Records a command line, and gives it again.</summary>
internal static class CommandLines
{
    /// <param name="parsed">What was given.</param>
    /// <param name="under">The command below which the record starts.</param>
    /// <param name="ignored">The options that are not to be recorded.</param>
    public static RecordedCommand Record(ParseResult parsed, Command under, IEnumerable<Option> ignored)
    {
        List<string> arguments = [];
        for (CommandResult step = parsed.CommandResult; step.Command != under; step = (CommandResult)step.Parent!)
        {
            arguments.Insert(0, step.Command.Name);
        }

        // In one order, so that the same options make the same record.
        OptionResult[] given =
        [
            .. parsed
                .CommandResult.Children.OfType<OptionResult>()
                .Where(result => !result.Implicit && !ignored.Contains(result.Option))
                .OrderBy(result => result.Option.Name, StringComparer.Ordinal),
        ];
        arguments.AddRange(
            given
                .Where(result => result.Option is not FileOption)
                .SelectMany(result =>
                    result.Tokens.Count == 0
                        ? [result.Option.Name]
                        : result.Tokens.SelectMany(token => new[] { result.Option.Name, token.Value })
                )
        );
        static RecordedFile File(string option, string path) =>
            new(option, Path.GetFullPath(path), InputFiles.Hash(path));
        return new RecordedCommand(
            arguments,
            [
                .. parsed
                    .CommandResult.Children.OfType<ArgumentResult>()
                    .Select(result => File("", result.GetValueOrDefault<string>())),
                .. given
                    .Where(result => result.Option is FileOption)
                    .Select(result => File(result.Option.Name, result.GetValueOrDefault<string>())),
            ]
        );
    }

    /// <summary>With paths that start at a folder, so that results and inputs can be moved together.</summary>
    public static RecordedCommand SeenFrom(this RecordedCommand command, string folder) =>
        command with
        {
            Files =
            [
                .. command.Files.Select(file =>
                    file with
                    {
                        Path = Path.GetRelativePath(folder, file.Path).Replace(Path.DirectorySeparatorChar, '/'),
                    }
                ),
            ],
        };

    /// <summary>Parses it as one of some commands, with each file taken from where it now is.</summary>
    public static ParseResult Parse(
        this RecordedCommand command,
        IEnumerable<Command> commands,
        Func<RecordedFile, string> locate,
        params IEnumerable<string> more
    )
    {
        var root = new Command("recorded");
        foreach (Command known in commands)
        {
            root.Add(known);
        }

        ParseResult parsed = root.Parse(
            [
                .. command.Arguments,
                .. command.Files.SelectMany(file =>
                    file.Option == "" ? [locate(file)] : new[] { file.Option, locate(file) }
                ),
                .. more,
            ],
            App.Parsing
        );
        return parsed.Errors.Count == 0 && parsed.CommandResult.Command != root
            ? parsed
            : throw new InputException(
                $"The recorded command '{string.Join(' ', command.Arguments)}' is not understood. {string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct())}".TrimEnd(),
                "Use the version of tbnb that recorded it."
            );
    }
}
