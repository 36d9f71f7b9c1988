namespace TbNotebooks.Cli;

/// <summary>The files of a study. Each has one writer and is written whole, so nodes can share the folder without locks.</summary>
internal sealed class StudyFolder(string given)
{
    private const string StartAgain = "Give the study again with another --out.";

    /// <summary>What a study may leave before it has a plan.</summary>
    private static readonly string[] Working = ["tasks", "inputs", "fits"];

    /// <summary>As the user wrote it, fit to be typed again.</summary>
    public string Typed => Shell.Quote(given);

    public string Root { get; } =
        string.IsNullOrWhiteSpace(given) || File.Exists(given)
            ? throw new InputException($"'{given}' is not a folder.", "Give the study's folder.")
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(given));

    public string Results => this["tasks"];

    private string PlanPath => this["study.json"];

    public string this[string name] => Path.Combine(Root, name);

    /// <summary>The plan that is here, or a new one if the folder is free. One folder never holds the results of two studies.</summary>
    public StudyPlan PlanFor(RecordedCommand command)
    {
        if (File.Exists(PlanPath))
        {
            return ReadPlan().IsOf(command)
                ? ReadOwnPlan()
                : throw InputException.At(
                    given,
                    null,
                    null,
                    "it holds a study with other inputs or options.",
                    "Give another --out."
                );
        }

        return
            Directory.Exists(Root)
            && Directory.EnumerateFileSystemEntries(Root).Any(entry => !Working.Contains(Path.GetFileName(entry)))
            ? throw InputException.At(
                given,
                null,
                null,
                "it already holds something, which is left as it is.",
                "Give a new or empty folder with --out."
            )
            : new StudyPlan(command, Versions.Here, []);
    }

    public StudyPlan ReadPlan() =>
        File.Exists(PlanPath)
            ? JsonFile.Read<StudyPlan>(PlanPath, StartAgain)
            : throw InputException.At(
                given,
                null,
                null,
                "there is no study here.",
                "Give the folder that was the --out of `tbnb study submit`."
            );

    public StudyPlan ReadSubmittedPlan() =>
        ReadPlan() is { Tasks.Count: > 0 } plan
            ? plan
            : throw InputException.At(
                given,
                null,
                null,
                "this study was run locally, and never submitted.",
                "Its results are in the folder."
            );

    /// <summary>The plan, if this build may work on it.</summary>
    public StudyPlan ReadOwnPlan() =>
        ReadPlan() is var plan && plan.Versions.Build == Versions.Here.Build
            ? plan
            : throw InputException.At(
                given,
                null,
                null,
                $"the study was begun by {plan.Versions}, and this is {Versions.Here}.",
                $"Results of two builds are never mixed. Use that build. Or: {StartAgain}"
            );

    public void Write(StudyPlan plan) => JsonFile.Write(PlanPath, plan);

    /// <summary>Keeps a copy of each input, so that a later change to the original reaches no task.</summary>
    public void KeepInputs(RecordedCommand command)
    {
        foreach (RecordedFile file in command.Files.Where(file => !Holds(CopyOf(file), file)))
        {
            foreach (string part in InputFiles.Parts(file.Path))
            {
                using FileStream original = InputFile.Open(part);
                AtomicFile.Write(
                    Path.Combine(Path.GetDirectoryName(CopyOf(file))!, Path.GetFileName(part)),
                    original.CopyTo
                );
            }

            _ = Input(file);
        }
    }

    public string Input(RecordedFile file) =>
        Holds(CopyOf(file), file)
            ? CopyOf(file)
            : throw InputException.At(
                CopyOf(file),
                null,
                null,
                "the study's copy of this input is missing or has changed.",
                "Give the first `tbnb study submit` command again, which restores it."
            );

    public void WarnOfChangedOriginals(StudyPlan plan, Terminal terminal)
    {
        foreach (
            RecordedFile file in plan.Command.Files.Where(file => File.Exists(file.Path) && !Holds(file.Path, file))
        )
        {
            terminal.Warn(
                $"{file.Path} has changed since the study was submitted. The study uses it as it was, from {CopyOf(file)}."
            );
        }
    }

    /// <summary>Null unless the task has ended, and any result is as it was written.</summary>
    public Receipt? ReceiptOf(PlannedTask task)
    {
        try
        {
            Receipt? receipt = File.Exists(ReceiptPath(task)) ? JsonFile.Read<Receipt>(ReceiptPath(task), "") : null;
            string result = Path.Combine(Results, receipt?.Result ?? "");
            return
                receipt?.Failure is not null || (File.Exists(result) && InputFiles.HashOfOne(result) == receipt?.Sha256)
                ? receipt
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    public void Write(PlannedTask task, Receipt receipt) => JsonFile.Write(ReceiptPath(task), receipt);

    public void ClearReceipt(PlannedTask task)
    {
        Directory.CreateDirectory(Results);
        File.Delete(ReceiptPath(task));
    }

    private static bool Holds(string path, RecordedFile file) =>
        File.Exists(path) && InputFiles.Hash(path) == file.Sha256;

    private string CopyOf(RecordedFile file) =>
        Path.Combine(this["inputs"], string.Concat(file.Sha256.Take(12)), Path.GetFileName(file.Path));

    private string ReceiptPath(PlannedTask task) => Path.Combine(Results, $"{task.Key}.receipt.json");
}
