using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb new MODEL</c> and <c>tbnb new notebooks</c>.</summary>
internal sealed class NewCommand : ICommand
{
    private const string Notebooks = "notebooks";

    private readonly Argument<string> kind = new Argument<string>("MODEL")
    {
        Description = $"The model to fit, or `{Notebooks}` for the papers' notebooks and the workshop.",
    }.AcceptOnlyFromAmong([.. ModelKind.All().Select(kind => kind.Name), Notebooks]);

    private readonly Option<string> output = new("--out")
    {
        Description = "A new or empty folder. By default, one named after MODEL.",
        HelpName = "DIR",
    };

    private readonly Option<bool> app = new("--app")
    {
        Description = $"Write {Starter.App}, a plain C# file for `dotnet run`, in place of the notebook.",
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
            app,
        };
        command.SetAction(parsed =>
            Run(
                parsed.GetRequiredValue(kind),
                parsed.GetValue(output),
                OwnPackages.Find(AppContext.BaseDirectory),
                terminal,
                parsed.GetValue(app)
            )
        );
        return command;
    }

    internal static void Run(string kind, string? named, OwnPackages? own, Terminal terminal, bool asApp = false)
    {
        string folder = string.IsNullOrEmpty(named) ? kind : named;
        Starter? starter = ModelKind.Named(kind)?.Starter;
        if (asApp && starter is null)
        {
            throw new InputException(
                "The papers and the workshop exist only as notebooks.",
                "Give --app with a model, as in `tbnb new trend --app`."
            );
        }

        Folders.RequireEmpty(folder);
        AtomicFolder.Write(folder, fresh =>
        {
            if (starter is null)
            {
                Folders.CopyTree(OwnPackages.Notebooks, fresh);
            }
            else if (asApp)
            {
                starter.WriteExamples(fresh);
                starter.WriteApp(fresh, offline: Bundle.Around(Environment.CurrentDirectory) is not null);
            }
            else
            {
                starter.WriteExamples(fresh);
                starter.WriteNotebook(fresh);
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
                $"there are no packages of this build. `tbnb run` needs none, but Jupyter, VS Code and `dotnet run` do. {OwnPackages.HowToMake} Then run `tbnb doctor --fix`."
            );
        }

        const string Tables = "The tables beside it are simulated: overwrite them with yours.";
        terminal.Output.WriteLine(
            starter is null ? $"Open {Path.Combine(folder, OwnPackages.FirstNotebook)}, or give it to `tbnb run`."
            : asApp ? $"In the folder {folder}, run `dotnet run {Starter.App}`. {Tables}"
            : $"Open {Path.Combine(folder, Starter.Notebook)}, or give it to `tbnb run`. {Tables}"
        );
    }
}
