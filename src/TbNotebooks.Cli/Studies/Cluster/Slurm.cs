using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace TbNotebooks.Cli;

/// <summary>A task's place in Slurm's queue.</summary>
/// <param name="State">Such as <c>PENDING</c> or <c>TIMEOUT</c>.</param>
/// <param name="Where">Its node, or why it waits.</param>
internal sealed record QueueEntry(string State, string Where)
{
    /// <summary>A state that is not known here counts as live, so that no task is submitted twice.</summary>
    public bool IsOver =>
        State
            is "COMPLETED"
                or "FAILED"
                or "CANCELLED"
                or "TIMEOUT"
                or "OUT_OF_MEMORY"
                or "NODE_FAIL"
                or "PREEMPTED"
                or "BOOT_FAIL"
                or "DEADLINE";
}

/// <summary>Slurm, through its own commands.</summary>
/// <param name="run">Runs a program with some arguments, and returns what it printed.</param>
internal sealed class Slurm(Func<string, IReadOnlyList<string>, string> run)
{
    private const int UsualArraySize = 1001;

    /// <summary>The Slurm whose commands are on the PATH.</summary>
    public static Slurm Installed(Terminal terminal) => new((program, arguments) => Run(program, arguments, terminal));

    /// <summary>How many indices, from 0, a job array may have here.</summary>
    public int ArraySize()
    {
        string[] words = run("scontrol", ["show", "config"])
            .Split([' ', '=', ',', '\n'], StringSplitOptions.RemoveEmptyEntries);
        int size = words
            .Zip(words.Skip(1))
            .Where(pair => pair.First is "MaxArraySize" or "max_array_tasks")
            .Select(pair => int.Parse(pair.Second, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(UsualArraySize)
            .Min();
        return size > 0
            ? size
            : throw new IOException(
                "This cluster allows no job arrays: its MaxArraySize is 0. Run `tbnb study run` within one job."
            );
    }

    /// <summary>Returns the job's id.</summary>
    public string Submit(IReadOnlyList<string> arguments)
    {
        string answer = run("sbatch", ["--parsable", .. arguments]).Trim();
        string id = answer.Split('\n')[^1].Split(';')[0];
        return id.Length > 0 && id.All(char.IsAsciiDigit)
            ? id
            : throw new IOException(
                $"sbatch gave no job id, but: '{answer}'. See with `squeue --me` whether it took the job."
            );
    }

    /// <summary>The array tasks of that name that Slurm still remembers, by their ids, such as <c>17_3</c>.</summary>
    public IReadOnlyDictionary<string, QueueEntry> Queue(string name) =>
        run("squeue", ["--noheader", "--array", "--all", "--states=all", $"--name={name}", "--format=%i|%T|%R"])
            .Split('\n')
            .Select(line => line.Trim().Split('|', 3))
            .Where(fields => fields.Length == 3)
            .DistinctBy(fields => fields[0])
            .ToDictionary(fields => fields[0], fields => new QueueEntry(fields[1], fields[2].Trim('(', ')')));

    private static string Run(string program, IReadOnlyList<string> arguments, Terminal terminal)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's own filters would hide live tasks.
        foreach (
            string filter in start
                .Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal))
                .ToArray()
        )
        {
            start.Environment.Remove(filter);
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> complaints = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            string said = complaints.GetAwaiter().GetResult();
            process.WaitForExit();
            terminal.Error.Write(
                process.ExitCode == 0 ? said : throw new IOException($"{program} failed: {said.Trim()}")
            );
            return output;
        }
        catch (Win32Exception absent)
        {
            throw new IOException(
                $"Slurm's `{program}` is not on the PATH. Log in to the cluster, or use `tbnb study run` on this computer.",
                absent
            );
        }
    }
}
