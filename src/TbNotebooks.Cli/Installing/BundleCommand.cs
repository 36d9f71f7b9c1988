using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb bundle</c>.</summary>
internal sealed class BundleCommand : ICommand
{
    private readonly Option<string> output = new("--out")
    {
        Description = "A new or empty folder. By default, tbnb-bundle.",
        HelpName = "DIR",
    };
    private readonly Option<bool> fetch = new("--fetch")
    {
        Description = "First download the papers' data that you do not yet have.",
    };

    public Command Create(Terminal terminal)
    {
        var command = new Command(
            "bundle",
            "Writes a folder with the packages, the notebooks and the data that you have fetched, for laptops with no network."
        )
        {
            output,
            fetch,
        };
        command.SetAction(parsed =>
            Run(
                parsed.GetValue(output) is { Length: > 0 } named ? named : "tbnb-bundle",
                parsed.GetValue(fetch),
                terminal
            )
        );
        return command;
    }

    private static void Run(string folder, bool fetch, Terminal terminal)
    {
        Folders.RequireEmpty(folder);
        DatasetStore store = DatasetStore.Current with { Say = terminal.Error.WriteLine };
        foreach (CatalogueEntry entry in fetch ? HeldData.Catalogue : [])
        {
            terminal.Cancellation.ThrowIfCancellationRequested();
            store.Fetch(entry);
        }

        var data = HeldData.In(store);
        if (data.Faults is [InputException fault, ..])
        {
            throw fault;
        }

        OwnPackages own =
            OwnPackages.Find(AppContext.BaseDirectory) is { } found && OwnPackages.IsThisBuild(found.Tool)
                ? found
                : throw new InputException("There are no packages of this build of tbnb.", OwnPackages.HowToMake);

        // What a restore brings into an empty cache is exactly what a laptop will ask for.
        terminal.Error.WriteLine("Gathering the packages.");
        using var scratch = new TemporaryFolder();
        var cache = new NuGetCache(scratch.Path);
        cache.Restore(own.Folder, Bundle.Around(Environment.CurrentDirectory), terminal.Cancellation);
        string[] packages = [own.Tool, .. cache.Files()];
        new Bundle(folder).Write(packages, OwnPackages.Notebooks, data.Files);

        if (data.Absent.Count > 0)
        {
            terminal.Warn(
                $"you have not fetched {Words.List(data.Absent, 4)}. Notebooks that need those will use simulated data. To include them, bundle again with --fetch."
            );
        }

        long bytes = new DirectoryInfo(folder)
            .EnumerateFiles("*", SearchOption.AllDirectories)
            .Sum(file => file.Length);
        terminal.Output.WriteLine(
            Words.Plain(
                $"{folder} holds {packages.Length} packages, the notebooks and {data.Files.Count} of the {HeldData.Catalogue.Count} data files, in {bytes / 1e6:0} MB."
            )
        );
        terminal.Output.WriteLine(
            $"Each laptop also needs the .NET {Dotnet.Version} SDK and JupyterLab, so take their installers. Then follow {Path.Combine(folder, "README.txt")}."
        );
    }
}
