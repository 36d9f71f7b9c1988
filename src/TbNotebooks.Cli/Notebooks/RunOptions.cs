using System.CommandLine;
using TbNotebooks.Papers;

namespace TbNotebooks.Cli;

/// <summary>The options that <c>run</c> and <c>reproduce</c> share.</summary>
internal sealed class RunOptions
{
    private readonly Option<string> output = new("--out")
    {
        Description = "The folder for the results.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "results",
    };
    private readonly Option<bool> offline = new("--offline")
    {
        Description = "Download no data. What is absent is simulated, and says so.",
    };
    private readonly Option<bool> quick = new("--quick")
    {
        Description = "Few draws and small subsets, for a first look. Gives no verdicts.",
    };
    private readonly Option<bool> full = new("--full")
    {
        Description = "Longer chains, and the studies at the papers' own sizes.",
    };
    private readonly Option<bool> strict = new("--strict")
    {
        Description = "Exit with 3 if a fit that is shown has not converged.",
    };

    /// <summary>Those that decide the result.</summary>
    public IEnumerable<Option> Decisive => [offline, quick, full];

    public Command AddTo(Command command)
    {
        foreach (Option option in (Option[])[output, .. Decisive, strict])
        {
            command.Add(option);
        }

        return command;
    }

    public bool IsStrict(ParseResult parsed) => parsed.GetValue(strict);

    /// <summary>The folder for the results, in full, since a notebook may change the working folder.</summary>
    public string Folder(ParseResult parsed, params IEnumerable<string> notebooks)
    {
        string given = parsed.GetRequiredValue(output);
        string folder =
            string.IsNullOrWhiteSpace(given) || File.Exists(given)
                ? throw new InputException($"--out '{given}' is not a folder.", "Give a folder; it need not exist.")
                : Path.GetFullPath(given);
        return notebooks.Any(notebook =>
            Path.GetRelativePath(folder, Path.GetDirectoryName(Path.GetFullPath(notebook))!) == "."
        )
            ? throw new InputException(
                $"--out '{given}' is the notebook's own folder, where the executed copy would replace a notebook.",
                "Give another folder."
            )
            : folder;
    }

    /// <summary>Does some work with these options in the environment, where cells read them, and then puts all back.</summary>
    public T Apply<T>(ParseResult parsed, string folder, Func<T> work, bool solved = false)
    {
        if (parsed.GetValue(quick) && parsed.GetValue(full))
        {
            throw new InputException("--quick and --full contradict each other.", "Give one, or neither.");
        }

        static string? InFull(string variable) =>
            Settings.Read(variable) is string path ? Path.GetFullPath(path) : null;

        var wanted = new Dictionary<string, string?>
        {
            [Settings.Offline] = parsed.GetValue(offline) ? "1" : Settings.Read(Settings.Offline),
            [Settings.Effort] =
                parsed.GetValue(quick) ? Effort.Quick
                : parsed.GetValue(full) ? Effort.Full
                : Settings.Read(Settings.Effort),
            [Settings.Fits] = InFull(Settings.Fits) ?? Path.Combine(folder, "fits"),
            [Settings.Solved] = solved ? "1" : null,
            [Settings.Data] = InFull(Settings.Data),
            [Settings.Cache] = InFull(Settings.Cache),
        };
        Dictionary<string, string?> before = wanted.Keys.ToDictionary(name => name, Environment.GetEnvironmentVariable);
        string workingFolder = Environment.CurrentDirectory;
        using var folders = new NewFolders();
        try
        {
            Set(wanted);

            // A wrong effort or a folder that cannot be made should fail now, and not after the fits.
            _ = Effort.IsQuick;
            folders.Create(folder);
            return work();
        }
        finally
        {
            Set(before);
            Environment.CurrentDirectory = workingFolder;
        }
    }

    private static void Set(Dictionary<string, string?> variables)
    {
        foreach ((string name, string? value) in variables)
        {
            Environment.SetEnvironmentVariable(name, value);
        }
    }
}
