using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb verify DIR</c>. It writes no file.</summary>
internal sealed class VerifyCommand : ICommand
{
    private readonly Argument<string> result = new("DIR") { Description = $"The folder that holds {RunFile.Name}." };
    private readonly Option<string[]> inputs = new("--inputs")
    {
        Description = "An input that has moved, or the folder that holds it. May be repeated.",
        HelpName = "PATH",
    };
    private readonly Option<bool> allowChanged = new("--allow-changed")
    {
        Description = "Rerun even on an input whose hash has changed.",
    };
    private readonly Option<string> id = new("--id")
    {
        Description = "For a notebook's result: the field of its boundaries that holds the area's code.",
        HelpName = "FIELD",
        DefaultValueFactory = _ => "area",
    };
    private readonly Option<int?> seed = new("--seed")
    {
        Description = "Rerun with another seed, to see that the result does not hang on its own.",
    };
    private readonly Option<bool> exact = new("--exact")
    {
        Description = $"Exit with {ExitCode.Differs} unless the match is exact.",
    };
    private readonly Option<int?> threads = SamplerOptions.ThreadsOption();
    private readonly Option<bool> offline = new("--offline")
    {
        Description = "Open no connection. A rerun never does.",
    };

    public Command Create(Terminal terminal)
    {
        var verify = new Command(
            "verify",
            "Reruns a result, and says whether it agrees exactly or within Monte Carlo error."
        )
        {
            result,
            inputs,
            allowChanged,
            id,
            seed,
            exact,
            threads,
            offline,
        };
        verify.SetAction(parsed =>
        {
            string[] offered = parsed.GetValue(inputs) ?? [];
            if (offered.FirstOrDefault(path => !Path.Exists(path)) is string absent)
            {
                throw InputException.At(absent, null, null, "there is no such file or folder.", "Check --inputs.");
            }

            // Every input is checked before the first long fit.
            Rerun[] reruns =
            [
                .. Results(parsed.GetRequiredValue(result))
                    .Select(folder => Prepare(folder, offered, parsed, terminal)),
            ];
            return reruns.Max(rerun => Judge(rerun, parsed, terminal)) switch
            {
                Agreement.Exact => ExitCode.Success,
                Agreement.WithinError when !parsed.GetValue(exact) => ExitCode.Success,
                Agreement.Undecided when !parsed.GetValue(exact) => ExitCode.NotConverged,
                _ => ExitCode.Differs,
            };
        });
        return verify;
    }

    /// <summary>The folder itself, or those within it, where each sex has its own.</summary>
    private static string[] Results(string given)
    {
        static bool IsResult(string folder) => File.Exists(Path.Combine(folder, RunFile.Name));
        string root = Path.GetFileName(given) == RunFile.Name ? Path.GetDirectoryName(Path.GetFullPath(given))! : given;
        return !Directory.Exists(root)
                ? throw InputException.At(
                    given,
                    null,
                    null,
                    "there is no such folder.",
                    "Give the folder of a fit's results."
                )
            : IsResult(root) ? [root]
            : Directory.GetDirectories(root).Where(IsResult).Order(StringComparer.Ordinal).ToArray() is [_, ..] parts
                ? parts
            : throw InputException.At(
                given,
                null,
                null,
                $"there is no {RunFile.Name} here.",
                "Give the folder that `tbnb fit` or SaveResults wrote. To check a study or a notebook, run it again into another folder."
            );
    }

    private Rerun Prepare(string folder, string[] offered, ParseResult parsed, Terminal terminal)
    {
        RunFile record = JsonFile.Read<RunFile>(
            Path.Combine(folder, RunFile.Name),
            "Restore it, or use the version that made the result."
        );
        Dictionary<string, Summary> rows = RecordedRows.Read(folder);
        var finder = new InputFinder(folder, offered, parsed.GetValue(allowChanged), terminal);
        return new Rerun(
            folder,
            record,
            rows,
            new RecordedModel(record, folder, finder, parsed.GetRequiredValue(id), terminal).Rebuild(),
            finder.TookChanged
        );
    }

    private Agreement Judge(Rerun rerun, ParseResult parsed, Terminal terminal)
    {
        RunFile record = rerun.Record;
        FitOptions options = record.Options with
        {
            Seed = parsed.GetValue(seed) ?? record.Seed,
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
            Progress = terminal,
            Cancellation = terminal.Cancellation,
        };
        terminal.Error.WriteLine(
            Words.Plain($"Rerunning the {record.Model} model of {rerun.Folder}, which took {record.Seconds:0} s.")
        );
        Fit fit =
            record.Engine == "prior" ? rerun.Model.SamplePrior(record.Draws, options.Seed) : rerun.Model.Fit(options);
        Comparison comparison =
            fit.Provenance.IsSimulated && !(record.Simulated && RecordedRows.AreMarkedSimulated(rerun.Folder))
                ? new(Agreement.Differs, "DIFFERS: the data are simulated, and the result does not say so throughout.")
                : Comparison.Of(rerun.Rows, record.Chains * record.Draws, fit);
        terminal.Output.WriteLine($"{rerun.Folder}{fit.Caveats.Text()}: {comparison.Text}");
        if (comparison.Agreement != Agreement.Exact)
        {
            terminal.Output.WriteLine(
                rerun.HasChangedInput ? "An input has changed."
                : options.Seed != record.Options.Seed
                    ? $"The seed was {record.Options.Seed}, and is now {options.Seed}."
                : record.Versions != Versions.Here
                    ? $"It was made by: {record.Versions}\nThe rerun is by: {Versions.Here}"
                : "The seed, build and kind of processor are the same, so an exact match was expected. Its files may have been edited, or the system's maths library may be another."
            );
        }

        if (!record.Converged || !fit.Converged)
        {
            terminal.Warn(
                $"{(fit.Converged ? "the result" : record.Converged ? "the rerun" : "the result, like its rerun,")} has not converged. To repeat a number is not to show that it is right."
            );
        }

        return comparison.Agreement;
    }

    private sealed record Rerun(
        string Folder,
        RunFile Record,
        Dictionary<string, Summary> Rows,
        Model Model,
        bool HasChangedInput
    );
}
