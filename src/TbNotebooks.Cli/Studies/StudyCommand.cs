using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb study</c>.</summary>
internal sealed class StudyCommand(Func<Terminal, Slurm> slurm) : ICommand
{
    private readonly StudyKind[] kinds = [.. App.Every<StudyKind>()];
    private readonly Option<string> output = new("--out")
    {
        Description = "The study's folder. On a cluster, every node must see it.",
        Required = true,
        HelpName = "DIR",
    };
    private readonly Argument<string> place = new("DIR") { Description = "The study's folder." };
    private readonly Argument<int> number = new("NUMBER") { Description = "The task's number, from 0." };
    private readonly Option<int?> threads = SamplerOptions.ThreadsOption();
    private readonly Option<bool> strict = new("--strict")
    {
        Description = $"Exit with {ExitCode.NotConverged} if a fit has not converged.",
    };
    private readonly Option<bool> allowFailed = new("--allow-failed")
    {
        Description = "Go on without the tasks that failed, as a local run does.",
    };
    private readonly TableOutput statusOutput = new();
    private readonly SlurmOptions handing = new();

    public StudyCommand()
        : this(Slurm.Installed) { }

    public Command Create(Terminal terminal)
    {
        Command OfFolder(
            string name,
            string description,
            Func<StudyFolder, ParseResult, Terminal, int> action,
            params IEnumerable<Option> options
        )
        {
            var command = new Command(name, description) { place };
            options.ToList().ForEach(command.Add);
            command.SetAction(parsed => action(new StudyFolder(parsed.GetRequiredValue(place)), parsed, terminal));
            return command;
        }

        Command task = OfFolder("task", "Runs one task of a submitted study. Slurm calls this.", RunTask, threads);
        task.Add(number);
        return new Command("study", "Runs a study of many fits, here or on a Slurm cluster.")
        {
            OfStudy(
                "run",
                "Runs a study on this computer's threads.",
                kinds.OfType<ModelStudy>(),
                [output, threads, strict],
                Run,
                terminal
            ),
            OfStudy(
                "submit",
                "Hands a study's tasks to Slurm, as a job array.",
                kinds,
                [output, .. handing.All],
                Submit,
                terminal
            ),
            OfFolder("status", "Prints how far each task is.", Status, statusOutput),
            OfFolder(
                "resubmit",
                "Submits the tasks that are neither done nor in the queue.",
                Resubmit,
                [.. handing.All, allowFailed]
            ),
            OfFolder(
                "collect",
                $"Gathers the tasks into the study's results. Exits with {ExitCode.Unfinished} if any is unfinished.",
                Collect,
                allowFailed,
                strict
            ),
            task,
        };
    }

    private Command OfStudy(
        string name,
        string description,
        IEnumerable<StudyKind> offered,
        Option[] own,
        Func<StudySetting, StudyPlan, IReadOnlyList<StudyPart>, ParseResult, int> action,
        Terminal terminal
    )
    {
        var verb = new Command(name, description);
        offered.Select(kind => kind.CreateCommand(own)).ToList().ForEach(verb.Add);
        foreach (Command command in verb.Subcommands.SelectMany(kind => kind.Subcommands.DefaultIfEmpty(kind)))
        {
            command.SetAction(parsed =>
            {
                var setting = new StudySetting(
                    new StudyFolder(parsed.GetRequiredValue(output)),
                    CommandLines.Record(parsed, verb, own).Repeatable(),
                    Threads(parsed),
                    terminal
                );
                return action(
                    setting,
                    setting.Folder.PlanFor(setting.Command),
                    StudyKind.Among(kinds, parsed).Read(parsed, setting),
                    parsed
                );
            });
        }

        return verb;
    }

    private int Threads(ParseResult parsed) => parsed.GetValue(threads) ?? Environment.ProcessorCount;

    private int Run(StudySetting setting, StudyPlan plan, IReadOnlyList<StudyPart> parts, ParseResult parsed)
    {
        Destination.RequireFolder(setting.Folder.Root);
        (string, StudyReport)[] reports = [.. parts.Select(part => (part.Name, part.Run()))];
        setting.Folder.Write(plan);
        return StudyResults.Write(setting.Folder, reports, parsed.GetValue(strict), setting.Terminal);
    }

    private int Submit(StudySetting setting, StudyPlan plan, IReadOnlyList<StudyPart> parts, ParseResult parsed)
    {
        new Submission(slurm(setting.Terminal), setting.Folder, handing.Read(parsed), setting.Terminal).Send(
            new ClusterStudy(setting.Folder, plan, parts),
            setting.Command,
            allowFailed: false
        );
        return ExitCode.Success;
    }

    private int Resubmit(StudyFolder folder, ParseResult parsed, Terminal terminal)
    {
        var submission = new Submission(slurm(terminal), folder, handing.Read(parsed), terminal);
        var study = ClusterStudy.Open(folder, Threads(parsed), terminal);
        folder.WarnOfChangedOriginals(study.Plan, terminal);
        submission.Send(study, study.Plan.Command, parsed.GetValue(allowFailed));
        return ExitCode.Success;
    }

    private int Status(StudyFolder folder, ParseResult parsed, Terminal terminal)
    {
        StudyPlan plan = folder.ReadSubmittedPlan();
        folder.WarnOfChangedOriginals(plan, terminal);
        var status = StudyStatus.Ask(slurm(terminal), folder, plan, terminal);
        statusOutput.Write(parsed, terminal, [], () => Table.From(status.Rows()));
        terminal.Error.WriteLine(status);
        return ExitCode.Success;
    }

    private int Collect(StudyFolder folder, ParseResult parsed, Terminal terminal)
    {
        var study = ClusterStudy.Open(folder, Threads(parsed), terminal);
        folder.WarnOfChangedOriginals(study.Plan, terminal);
        if (study.Gather(parsed.GetValue(allowFailed)) is not { } reports)
        {
            terminal.Error.WriteLine(
                $"The study is unfinished, so nothing was collected. {StudyStatus.Ask(slurm(terminal), folder, study.Plan, terminal)}"
            );
            return ExitCode.Unfinished;
        }

        if (
            study.Plan.Tasks.Select(task => folder.ReceiptOf(task)?.Versions).OfType<Versions>().Distinct().ToArray()
                is var used
            && used.Any(versions => versions != Versions.Here)
        )
        {
            terminal.Error.WriteLine(
                $"A run on this computer would agree only within Monte Carlo error, since the tasks ran on: {string.Join("; ", used)}."
            );
        }

        return StudyResults.Write(folder, reports, parsed.GetValue(strict), terminal);
    }

    private int RunTask(StudyFolder folder, ParseResult parsed, Terminal terminal)
    {
        Receipt receipt = ClusterStudy
            .Open(folder, Threads(parsed), terminal)
            .RunTask(parsed.GetValue(number), Threads(parsed), terminal);
        terminal.Error.WriteLine(receipt.Failure is null ? "Done." : $"Error: {receipt.Failure}");
        return receipt.Failure is null ? ExitCode.Success : ExitCode.Failure;
    }
}
