using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb fit MODEL</c>.</summary>
internal sealed class FitCommand : ICommand
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(2);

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
        HelpName = "en|pt|es|fr",
        DefaultValueFactory = _ => "en",
    };
    private readonly Option<bool> save = new("--save")
    {
        Description = $"Also write the whole fit as {ResultWriter.SavedFit}, for Fit.Load.",
    };
    private readonly Option<bool> exportDraws = new("--export-draws")
    {
        Description = $"Also write the draws as Stan's CSV files, in the folder {ResultWriter.DrawsFolder}.",
    };
    private readonly Option<bool> strict = new("--strict")
    {
        Description = "Exit with 3 if the fit has not converged.",
    };

    public Command Create(Terminal terminal)
    {
        var fit = new Command("fit", "Fits a model to your data.");
        Option[] own = [output, .. sampler.All, language, save, exportDraws, strict];
        foreach (ModelKind kind in ModelKind.All())
        {
            Command command = kind.CreateCommand(own);
            command.SetAction(parsed =>
                Run(kind, () => CommandLines.Record(parsed, fit, [.. own, kind.Offline]), parsed, terminal)
            );
            fit.Add(command);
        }

        return fit;
    }

    private int Run(ModelKind kind, Func<RecordedCommand> record, ParseResult parsed, Terminal terminal)
    {
        string root = parsed.GetRequiredValue(output);
        if (File.Exists(root))
        {
            throw InputException.At(root, null, null, "--out names a file.", "Give a folder.");
        }

        RefuseToOverwriteInputs(parsed, root);
        Language readers = ReadLanguage(parsed.GetRequiredValue(language));
        var writer = new ResultWriter(readers, parsed.GetValue(save), parsed.GetValue(exportDraws), terminal);
        IReadOnlyList<(string Folder, Model Model)> models = kind.ReadForFitting(parsed, terminal);
        RecordedCommand command = record();
        foreach ((string name, _) in models)
        {
            writer.Check(Path.Combine(root, name));
        }

        var rescue = new FitRescue(root);
        List<Fit> finished = [];
        foreach ((string name, Model model) in models)
        {
            string folder = Path.Combine(root, name);
            FitOptions options = sampler.Read(parsed, terminal) with
            {
                Checkpoints = Path.Combine(folder, "checkpoints"),
            };
            Fit fit = rescue.Find(model, options, terminal.Error.WriteLine) ?? model.Fit(options);
            finished.Add(fit);
            RunFile run = RunFile.Of(fit) with { Command = command.SeenFrom(folder), Part = name };
            WriteOrKeep(() => writer.Write(fit, run, folder), finished, rescue, terminal);
            terminal.Error.WriteLine(fit.Verdict.Converged ? fit.Verdict : $"Warning: {fit.Verdict}");
            terminal.Output.WriteLine(
                $"Results{(fit.Provenance.IsSimulated ? " of simulated data" : "")} are in {folder}"
            );
            terminal.Output.WriteLine($"Open {Path.Combine(folder, Reports.PageName)}");
        }

        finished.ForEach(rescue.Release);
        return finished.All(fit => fit.Verdict.Converged) || !parsed.GetValue(strict)
            ? ExitCode.Success
            : ExitCode.NotConverged;
    }

    /// <summary>If the results cannot be written, keeps every fit of this command, since its rerun needs them all.</summary>
    private static void WriteOrKeep(Action write, List<Fit> finished, FitRescue rescue, Terminal terminal)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                write();
                return;
            }
            catch (Exception failure)
            {
                string?[] kept = [.. finished.Select(rescue.Keep)];
                if (!Destination.IsWriteFailure(failure))
                {
                    terminal.Error.WriteLine(FitRescue.Explain(failure, kept).Message);
                    throw;
                }

                if (!kept.Contains(null) || !terminal.IsAttended)
                {
                    throw FitRescue.Explain(failure, kept);
                }

                // A laptop has one disk. When that is full, only this process can hold the fit.
                if (attempt == 1)
                {
                    terminal.Warn(
                        $"{failure.Message}\nThe finished fit is held in memory, and will be written as soon as you make room. Ctrl+C gives it up."
                    );
                }

                terminal.Cancellation.WaitHandle.WaitOne(RetryInterval);
                terminal.Cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    private static void RefuseToOverwriteInputs(ParseResult parsed, string root)
    {
        string folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root)) + Path.DirectorySeparatorChar;
        string? input = parsed
            .CommandResult.Command.Options.OfType<FileOption>()
            .Select(option => parsed.GetValue(option))
            .FirstOrDefault(path =>
                File.Exists(path)
                && ResultWriter.Tables.Contains(Path.GetFileName(path), StringComparer.OrdinalIgnoreCase)
                && Path.GetFullPath(path).StartsWith(folder, StringComparison.OrdinalIgnoreCase)
            );
        if (input is not null)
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
            "es" or "spanish" or "español" or "espanol" => Language.Spanish,
            "fr" or "french" or "français" or "francais" => Language.French,
            _ => throw new InputException(
                $"There is no report in the language '{name}'.",
                "Give --language en, --language pt, --language es or --language fr."
            ),
        };
}
