using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb new MODEL</c> and <c>tbnb new notebooks</c>.</summary>
internal sealed class NewCommand : ICommand
{
    private const string Notebooks = "notebooks";

    private readonly Argument<string> kind = new Argument<string>("MODEL")
    {
        Description = $"The model to fit, or `{Notebooks}` for the papers' notebooks and the workshop.",
    }.AcceptOnlyFromAmong([.. Starter.All.Select(starter => starter.Model), Notebooks]);

    private readonly Option<string> output = new("--out")
    {
        Description = "A new or empty folder. By default, one named after MODEL.",
        HelpName = "DIR",
    };

    public Command Create(Terminal terminal)
    {
        var command = new Command(
            "new",
            "Writes a working folder: a notebook, example tables to overwrite, and the packages."
        )
        {
            kind,
            output,
        };
        command.SetAction(parsed =>
            Run(
                parsed.GetRequiredValue(kind),
                parsed.GetValue(output),
                OwnPackages.Find(AppContext.BaseDirectory),
                terminal
            )
        );
        return command;
    }

    internal static void Run(string kind, string? named, OwnPackages? own, Terminal terminal)
    {
        string folder = string.IsNullOrEmpty(named) ? kind : named;
        Starter? starter = Starter.All.SingleOrDefault(starter => starter.Model == kind);
        Folders.RequireEmpty(folder);
        AtomicFolder.Write(folder, fresh =>
        {
            if (starter is null)
            {
                Folders.CopyTree(OwnPackages.Notebooks, fresh);
            }
            else
            {
                starter.Write(fresh);
            }

            if (own is not null)
            {
                Folders.CopyInto(Path.Combine(fresh, NuGetConfig.Packages), own.LibraryFiles);
                NuGetConfig.WriteAdding(fresh);
            }
        });

        if (own is null)
        {
            terminal.Warn(
                $"there are no packages of this build. `tbnb run` needs none, but Jupyter and VS Code do. {OwnPackages.HowToMake} Then run `tbnb doctor --fix`."
            );
        }

        terminal.Output.WriteLine(
            starter is null
                ? $"Open {Path.Combine(folder, OwnPackages.FirstNotebook)}, or give it to `tbnb run`."
                : $"Open {Path.Combine(folder, Starter.Notebook)}, or give it to `tbnb run`. The tables beside it are simulated: overwrite them with yours."
        );
    }
}
