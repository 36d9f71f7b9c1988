using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>A command of <c>tbnb</c>. Every class that implements this is offered.</summary>
internal interface ICommand
{
    Command Create(Terminal terminal);
}

/// <summary>What the process returns.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
    public const int NotConverged = 3;
    public const int Differs = 4;
    public const int Unfinished = 5;
}

/// <summary>Parses a command line, runs the command and turns what goes wrong into a message and an exit code.</summary>
internal static class App
{
    public static ParserConfiguration Parsing { get; } = new() { ResponseFileTokenReplacer = null };

    public static int Run(string[] arguments, Terminal terminal, IEnumerable<ICommand>? commands = null)
    {
        try
        {
            ParseResult parsed = Root(terminal, commands).Parse(arguments, Parsing);
            return parsed.Errors.Count > 0
                ? throw new InputException(
                    string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct()),
                    "Add --help to see what is expected."
                )
                : parsed.Invoke(
                    new InvocationConfiguration
                    {
                        Output = terminal.Output,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                        ProcessTerminationTimeout = null,
                    }
                );
        }
        catch (Exception failure)
            when (failure is InputException or IOException or UnauthorizedAccessException or OperationCanceledException)
        {
            terminal.Error.WriteLine(failure is OperationCanceledException ? "Stopped." : $"Error: {failure.Message}");
            return failure is InputException ? ExitCode.BadInput : ExitCode.Failure;
        }
        catch (Exception fault)
        {
            terminal.Error.WriteLine($"Error: a fault in tbnb itself. Please report it, with this:\n{fault}");
            return ExitCode.Failure;
        }
    }

    public static RootCommand Root(Terminal terminal, IEnumerable<ICommand>? commands = null)
    {
        var root = new RootCommand("Estimates how much tuberculosis each area has, and how much goes untreated.");
        foreach (
            Command command in (commands ?? Every<ICommand>())
                .Select(command => command.Create(terminal))
                .OrderBy(command => command.Name, StringComparer.Ordinal)
        )
        {
            root.Add(command);
        }

        return root;
    }

    /// <summary>One of each class in this program that is a <typeparamref name="T"/>.</summary>
    public static IEnumerable<T> Every<T>() =>
        typeof(App)
            .Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T)))
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => (T)Activator.CreateInstance(type)!);
}
