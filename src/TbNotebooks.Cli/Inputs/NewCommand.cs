using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb new MODEL</c>.</summary>
internal sealed class NewCommand : ICommand
{
    private const string PackageSource = """
        <?xml version="1.0" encoding="utf-8"?>
        <configuration>
          <packageSources>
            <add key="TbNotebooks" value="packages" />
          </packageSources>
        </configuration>

        """;

    private static readonly string[] PackageFiles = [.. new[] { "", ".Charts", ".Interactive" }.Select(part => $"TbNotebooks{part}.{Product.Version}.nupkg")];

    private readonly Argument<string> model = new Argument<string>("MODEL") { Description = "The model to fit." }.AcceptOnlyFromAmong([.. Starter.All.Select(starter => starter.Model)]);
    private readonly Option<string> output = new("--out") { Description = "A new or empty folder. By default, one named after the model.", HelpName = "DIR" };
    private readonly Option<string> packages = new("--packages") { Description = "Where the TbNotebooks packages are. By default, the checkout's artifacts/packages.", HelpName = "DIR" };

    public Command Create(Terminal terminal)
    {
        var command = new Command("new", "Writes a working folder: a notebook, example tables to overwrite, and the packages.") { model, output, packages };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static bool HasPackages(string folder) => PackageFiles.All(file => File.Exists(Path.Combine(folder, file)));

    private static IEnumerable<string> Upwards(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return Path.Combine(folder, "artifacts", "packages");
        }
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        Starter starter = Starter.All.Single(starter => starter.Model == parsed.GetRequiredValue(model));
        string folder = parsed.GetValue(output) is { Length: > 0 } named ? named : starter.Model, own = Path.Combine(folder, "packages");
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw InputException.At(folder, null, null, "it already holds something, which is left as it is.", "Give a new or empty folder with --out.");
        }

        string? source = parsed.GetValue(packages) is not string given ? Upwards(AppContext.BaseDirectory).Concat(Upwards(Environment.CurrentDirectory)).FirstOrDefault(HasPackages)
            : HasPackages(given) ? given
            : throw InputException.At(given, null, null, $"it does not hold {Words.List(PackageFiles)}.", "Make them with `dotnet pack -c Release` in the checkout.");
        starter.Write(folder);
        AtomicFile.WriteText(Path.Combine(folder, "nuget.config"), PackageSource);
        Directory.CreateDirectory(own);
        if (source is null)
        {
            terminal.Warn($"No packages were found. `tbnb run` needs none. For Jupyter or VS Code, run this in the checkout: dotnet pack -c Release -o \"{Path.GetFullPath(own)}\"");
        }
        else
        {
            Array.ForEach(PackageFiles, file => File.Copy(Path.Combine(source, file), Path.Combine(own, file)));
        }

        terminal.Output.WriteLine($"Open {Path.Combine(folder, Starter.Notebook)}, or give it to `tbnb run`. The tables beside it are simulated: overwrite them with yours.");
    }
}
