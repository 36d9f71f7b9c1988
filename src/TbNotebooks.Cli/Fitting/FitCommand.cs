using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb fit MODEL</c>.</summary>
internal sealed class FitCommand : ICommand
{
    private const string SavedFit = "fit.tbfit",
        DrawsFolder = "draws";

    private readonly Option<string> output = new("--out")
    {
        Description = "The folder for the results.",
        Required = true,
        HelpName = "DIR",
    };
    private readonly SamplerOptions sampler = new();
    private readonly Option<string> language = new("--language")
    {
        Description = "The language of the report and its workbook.",
        HelpName = "en|pt",
        DefaultValueFactory = _ => "en",
    };
    private readonly Option<bool> save = new("--save")
    {
        Description = $"Also write the whole fit as {SavedFit}, for Fit.Load.",
    };
    private readonly Option<bool> exportDraws = new("--export-draws")
    {
        Description = $"Also write the draws as Stan's CSV files, in the folder {DrawsFolder}.",
    };
    private readonly Option<bool> strict = new("--strict")
    {
        Description = "Exit with 3 if the fit has not converged.",
    };
    private readonly Option<bool> offline = new("--offline") { Description = "Open no connection. A fit never does." };

    public Command Create(Terminal terminal)
    {
        var fit = new Command("fit", "Fits a model to your data.");
        Option[] own = [output, .. sampler.All, language, save, exportDraws, strict, offline];
        foreach (ModelReader reader in App.Every<ModelReader>())
        {
            Command command = reader.CreateCommand(own);
            command.SetAction(parsed => Run(reader, () => CommandLines.Record(parsed, fit, own), parsed, terminal));
            fit.Add(command);
        }

        return fit;
    }

    private int Run(ModelReader reader, Func<RecordedCommand> record, ParseResult parsed, Terminal terminal)
    {
        string root = parsed.GetRequiredValue(output);
        if (File.Exists(root))
        {
            throw InputException.At(root, null, null, "--out names a file.", "Give a folder.");
        }

        RefuseToOverwriteInputs(parsed, root);
        Language readers = ReadLanguage(parsed.GetRequiredValue(language));
        IReadOnlyList<(string Folder, Model Model)> models = reader.ReadForFitting(parsed, terminal);
        RecordedCommand command = record();

        // On Windows a workbook that is open cannot be replaced. It is better to learn that before a long fit than after.
        foreach (
            string workbook in models
                .Select(part => Path.Combine(root, part.Folder, Reports.WorkbookName))
                .Where(File.Exists)
        )
        {
            File.Open(workbook, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        }

        bool converged = true;
        foreach ((string name, Model model) in models)
        {
            string folder = Path.Combine(root, name);
            Fit fit = model.Fit(
                sampler.Read(parsed, terminal) with
                {
                    Checkpoints = Path.Combine(folder, "checkpoints"),
                }
            );
            Write(
                fit,
                RunFile.Of(fit) with
                {
                    Command = command.SeenFrom(folder),
                    Part = name,
                },
                folder,
                readers,
                parsed,
                terminal
            );
            terminal.Error.WriteLine(fit.Verdict.Converged ? fit.Verdict : $"Warning: {fit.Verdict}");
            terminal.Output.WriteLine(
                $"Results{(fit.Provenance.IsSimulated ? " of simulated data" : "")} are in {folder}"
            );
            terminal.Output.WriteLine($"Open {Path.Combine(folder, Reports.PageName)}");
            converged &= fit.Verdict.Converged;
        }

        return converged || !parsed.GetValue(strict) ? ExitCode.Success : ExitCode.NotConverged;
    }

    private static void RefuseToOverwriteInputs(ParseResult parsed, string root)
    {
        string[] results = ["estimates.csv", "parameters.csv", Reports.WorkbookName];
        string folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root)) + Path.DirectorySeparatorChar;
        if (
            parsed
                .Tokens.Select(token => token.Value)
                .FirstOrDefault(path =>
                    File.Exists(path)
                    && results.Contains(Path.GetFileName(path), StringComparer.OrdinalIgnoreCase)
                    && Path.GetFullPath(path).StartsWith(folder, StringComparison.OrdinalIgnoreCase)
                )
            is string input
        )
        {
            throw InputException.At(
                input,
                null,
                null,
                "the results would take this input's place.",
                "Rename it, or give another --out."
            );
        }
    }

    private static Language ReadLanguage(string name) =>
        name.ToLowerInvariant() switch
        {
            "en" or "english" => Language.English,
            "pt" or "pt-br" or "portuguese" or "português" or "portugues" => Language.Portuguese,
            _ => throw new InputException(
                $"There is no report in the language '{name}'.",
                "Give --language en or --language pt."
            ),
        };

    private void Write(Fit fit, RunFile record, string folder, Language readers, ParseResult parsed, Terminal terminal)
    {
        (bool saves, bool exports, string drawsFolder) = (
            parsed.GetValue(save),
            parsed.GetValue(exportDraws),
            Path.Combine(folder, DrawsFolder)
        );

        // An earlier run may have had more chains, and its last files would pass for this run's.
        string[] earlierDraws = Directory.Exists(drawsFolder) ? Directory.GetFiles(drawsFolder, "draws-*.csv") : [];
        AtomicFolder.Write(folder, superseded: exports ? earlierDraws : [], write: staging =>
        {
            fit.SaveResults(staging, record);
            Reports.Write(fit, staging, readers);
            if (saves)
            {
                fit.Save(Path.Combine(staging, SavedFit));
            }

            if (exports)
            {
                fit.SaveDraws(Path.Combine(staging, DrawsFolder));
            }
        });

        if (!saves && File.Exists(Path.Combine(folder, SavedFit)))
        {
            terminal.Warn($"{Path.Combine(folder, SavedFit)} is from an earlier run. Add --save to replace it.");
        }

        if (!exports && earlierDraws.Length > 0)
        {
            terminal.Warn($"The draws in {drawsFolder} are from an earlier run. Add --export-draws to replace them.");
        }
    }
}
