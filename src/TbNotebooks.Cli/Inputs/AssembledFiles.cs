using System.CommandLine;
using System.CommandLine.Parsing;
using TbNotebooks.Tables;

namespace TbNotebooks.Cli;

/// <summary>A file on the command line of <c>assemble</c>, with what follows its name.</summary>
/// <param name="Role">The option that brought it in; null for the first table.</param>
/// <param name="Pattern">Its name, which may have wildcards.</param>
internal sealed record AssembledFile(Option? Role, string Pattern)
{
    public List<string> Columns { get; } = [];

    /// <summary>Each reading option, with its value if it takes one.</summary>
    public List<string[]> Options { get; } = [];
}

/// <summary>Gives each file of <c>assemble</c> the columns and reading options that follow its name, and reads it.</summary>
internal sealed class AssembledFiles
{
    private readonly ReadingOptions reading;
    private readonly List<string[]> leading = [];

    public AssembledFiles(ParseResult parsed, ReadingOptions reading, params Option[] roles)
    {
        this.reading = reading;
        Queue<Token> tokens = new(parsed.Tokens.Where(token => token.Type is TokenType.Option or TokenType.Argument));
        Option? role = null;
        while (tokens.TryDequeue(out Token? token))
        {
            if (token.Type == TokenType.Argument)
            {
                Add(token.Value, role);
                continue;
            }

            Option option = parsed.CommandResult.Command.Options.First(known => known.Name == token.Value);
            if (roles.Contains(option))
            {
                role = option;
                continue;
            }

            bool hasValue =
                tokens.TryPeek(out Token? next)
                && next.Type == TokenType.Argument
                && (option.ValueType != typeof(bool) || bool.TryParse(next.Value, out _));
            string[] words = hasValue ? [option.Name, tokens.Dequeue().Value] : [option.Name];
            if (reading.OfAssembling.Any(known => known.Name == option.Name))
            {
                (All.LastOrDefault()?.Options ?? leading).Add(words);
            }
            else
            {
                role = null;
                All.AddRange(option is FileOption ? [new AssembledFile(option, words[^1])] : []);
            }
        }
    }

    public List<AssembledFile> All { get; } = [];

    /// <summary>The reading options, in a form that may be repeated.</summary>
    public static IEnumerable<Option> Options(ReadingOptions reading) =>
        reading.OfAssembling.Select<Option, Option>(option =>
            option.ValueType == typeof(bool)
                ? new Option<bool>(option.Name) { Description = option.Description }
                : new Option<string[]>(option.Name) { Description = option.Description, HelpName = option.HelpName }
        );

    /// <summary>The tables of one role, each with its columns.</summary>
    public IEnumerable<(Table Table, string[] Columns)> Read(Option? role, bool areCounts, Terminal terminal) =>
        from file in All
        where file.Role == role
        from path in Wildcards.Files(file.Pattern)
        select (ReadingOptions.Announce(Read(file, path, areCounts), terminal), file.Columns.ToArray());

    /// <summary>A list of areas, if it was given. It has no counts, so it takes only the options that follow it.</summary>
    public Table? ReadList(FileOption role, Terminal terminal) =>
        All.Find(file => file.Role == role) is AssembledFile list
            ? ReadingOptions.Read(
                Wildcards.OneFile(list.Pattern),
                reading.Parse([.. list.Options.SelectMany(words => words)]) with
                {
                    KeepTotals = true,
                },
                terminal
            )
            : null;

    /// <summary>Signs of a wrong separator, decimal mark or encoding.</summary>
    private static int Troubles(Table table) =>
        table.Columns.Count < 2 ? int.MaxValue : table.Origin.Unreadable.Count + (GarbledText.IsIn(table) ? 1 : 0);

    private void Add(string word, Option? role)
    {
        if (word.Contains('=') && !File.Exists(word) && All.FindLast(file => file.Role == role) is AssembledFile owner)
        {
            owner.Columns.Add(word);
        }
        else
        {
            All.Add(new AssembledFile(role, word));
        }
    }

    /// <summary>A common option that is given once holds for the other files too, unless they read better without it.</summary>
    private Table Read(AssembledFile file, string path, bool areCounts)
    {
        string[][] own = [.. leading.Where(words => !file.Options.Any(other => other[0] == words[0])), .. file.Options];
        string[][] shared =
        [
            .. All.SelectMany(other => other.Options)
                .GroupBy(words => words[0])
                .Where(uses =>
                    uses.Count() == 1
                    && reading.Common.Any(option => option.Name == uses.Key)
                    && !own.Any(words => words[0] == uses.Key)
                )
                .Select(uses => uses.Single()),
        ];
        string[] counted =
        [
            .. file
                .Columns.Select(ColumnNames.Mapping)
                .Where(pair =>
                    Part.IsValue(pair.New)
                    && pair.New is not ("events" or "ill_defined")
                    && (areCounts || ColumnNames.IsCount(pair.New))
                )
                .SelectMany(pair => pair.Old.Split('+')),
        ];
        ReadOptions Given(string[][] words) =>
            reading.Parse([.. words.SelectMany(option => option)]) with
            {
                Counted = counted,
            };

        (Table? table, InputException? fault) = Try(path, Given([.. own, .. shared]));
        if (
            shared.Length > 0
            && (table is null || Troubles(table) > 0)
            && Try(path, Given(own)).Table is Table alone
            && (table is null || Troubles(alone) < Troubles(table))
        )
        {
            return alone.WithNotes(
                $"Read without {Words.List(shared.Select(words => string.Join(' ', words)))}, which does not suit this file."
            );
        }

        return table
            ?? throw new InputException(
                fault!.Message,
                $"Any reading option for this file goes straight after {file.Pattern}.",
                fault
            );
    }

    private static (Table? Table, InputException? Fault) Try(string path, ReadOptions options)
    {
        try
        {
            return (Table.Read(path, options), null);
        }
        catch (InputException fault) when (File.Exists(path))
        {
            return (null, fault);
        }
    }
}
