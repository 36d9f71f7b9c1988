using System.Runtime.InteropServices;

namespace TbNotebooks.Cli;

/// <summary>The batch script of a study. Its one argument is the number of the array's task 0.</summary>
internal static class JobScript
{
    public const string Logs = "logs";

    /// <summary>Where Slurm is to write each task's log. It reads the whole path as a pattern, and a backslash turns that off.</summary>
    public static string LogPattern(StudyFolder folder) =>
        Path.DirectorySeparatorChar != '\\' && folder.Root.Contains('\\', StringComparison.Ordinal)
            ? throw InputException.At(
                folder.Root,
                null,
                null,
                "Slurm cannot write logs to a path with a backslash.",
                "Give another --out."
            )
            : $"{folder[Logs].Replace("%", "%%", StringComparison.Ordinal)}/%A_%a.log";

    /// <summary>Writes it, and returns its path.</summary>
    public static string Write(StudyFolder folder)
    {
        // The runtime lies in shared/Microsoft.NETCore.App/VERSION below its host, which need not be on a node's PATH.
        string host = Path.GetFullPath(
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet")
        );
        Directory.CreateDirectory(folder[Logs]);
        AtomicFile.WriteText(
            folder["job.sh"],
            $$"""
            #!/bin/sh
            exec {{Shell.Quote(host)}} {{Shell.Quote(typeof(JobScript).Assembly.Location)}} study task {{Shell.Quote(
                folder.Root
            )}} "$(($1 + SLURM_ARRAY_TASK_ID))" --threads "${SLURM_CPUS_PER_TASK:-1}"

            """
        );
        return folder["job.sh"];
    }
}
