namespace TbNotebooks.Cli;

/// <summary>A study's <c>jobs.json</c>: what was handed to Slurm, and how. No task reads it.</summary>
/// <param name="Sbatch">The user's options for <c>sbatch</c>.</param>
/// <param name="AtOnce">The most tasks that may run at once.</param>
/// <param name="Arrays">The job arrays, oldest first.</param>
internal sealed record JobLog(IReadOnlyList<string> Sbatch, int? AtOnce, IReadOnlyList<JobArray> Arrays)
{
    private const string FileName = "jobs.json";

    public static JobLog Read(StudyFolder folder) =>
        File.Exists(folder[FileName])
            ? JsonFile.Read<JobLog>(
                folder[FileName],
                "Cancel the study's jobs, delete this file and resubmit. Finished tasks are kept."
            )
            : new([], null, []);

    public static string JobName(StudyPlan plan) => $"tbnb-{string.Concat(plan.Tasks[0].Key.Take(8))}";

    public void Write(StudyFolder folder) => JsonFile.Write(folder[FileName], this);
}

/// <summary>One job array.</summary>
/// <param name="Id">Slurm's id.</param>
/// <param name="Offset">A task's number is this plus its index in the array, since Slurm bounds the indices.</param>
/// <param name="Tasks">The numbers of its tasks.</param>
internal sealed record JobArray(string Id, int Offset, IReadOnlyList<int> Tasks);
