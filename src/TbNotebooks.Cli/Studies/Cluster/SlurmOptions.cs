using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>The options that say how to hand tasks to Slurm.</summary>
internal sealed class SlurmOptions
{
    /// <summary>With these, tasks and their logs could not be found again.</summary>
    private static readonly string[] Reserved =
    [
        "--array",
        "--chdir",
        "--clusters",
        "--error",
        "--job-name",
        "--open-mode",
        "--output",
        "--quiet",
        "--test-only",
        "--wait",
        "--wrap",
    ];

    private readonly Option<string[]> sbatch = new("--sbatch")
    {
        Description = "An option for sbatch, as in --sbatch=--time=2:00:00. May be repeated. It is remembered.",
        HelpName = "--NAME=VALUE",
    };
    private readonly Option<int?> atOnce = new("--at-once")
    {
        Description = "The most tasks to run at once. It is remembered.",
        HelpName = "N",
    };
    private readonly Option<int?> maxTasks = new("--max-tasks")
    {
        Description = "The most tasks to have in the queue, where the cluster limits that. Resubmit for the rest.",
        HelpName = "N",
    };

    public IEnumerable<Option> All => [sbatch, atOnce, maxTasks];

    public SlurmRequest Read(ParseResult parsed)
    {
        int? Count(Option<int?> option) =>
            parsed.GetValue(option) is int count and < 1
                ? throw new InputException($"{option.Name} cannot be {count}.", "Give 1 or more.")
                : parsed.GetValue(option);
        return new SlurmRequest([.. (parsed.GetValue(sbatch) ?? []).Select(Checked)], Count(atOnce), Count(maxTasks));
    }

    private static string Checked(string option) =>
        SlurmRequest.NameOf(option) switch
        {
            var name
                when name is not ['-', '-', _, ..]
                    || name.Any(char.IsWhiteSpace)
                    || option.Contains(" --", StringComparison.Ordinal) => throw new InputException(
                $"--sbatch '{option}' is not one long option.",
                "Give each apart, as in --sbatch=--partition=short --sbatch=--time=2:00:00."
            ),

            // sbatch takes any start of a name for the whole.
            var name when Reserved.Any(reserved => reserved.StartsWith(name, StringComparison.Ordinal)) =>
                throw new InputException(
                    $"--sbatch cannot pass on {name}, since tbnb could then not follow the tasks.",
                    "Leave it out. To limit how many run at once, use --at-once."
                ),
            _ => option,
        };
}

/// <summary>How the user wants tasks handed to Slurm.</summary>
internal sealed record SlurmRequest(IReadOnlyList<string> Sbatch, int? AtOnce, int? MaxTasks)
{
    public static string NameOf(string option) => option.Split('=')[0];

    /// <summary>An option replaces the earlier one of its name, and one with an empty value removes it.</summary>
    public JobLog Over(JobLog earlier) =>
        earlier with
        {
            Sbatch =
            [
                .. earlier.Sbatch.Where(option => !Sbatch.Select(NameOf).Contains(NameOf(option))),
                .. Sbatch.Where(option => option != $"{NameOf(option)}="),
            ],
            AtOnce = AtOnce ?? earlier.AtOnce,
        };
}
