using System.Globalization;
using TbNotebooks.Cli;

namespace TbNotebooks.Tests;

/// <summary>Answers for Slurm's commands, and runs a task when a test says so. <c>.ci/slurm</c> tests against the real thing.</summary>
internal sealed class FakeSlurm
{
    private readonly Dictionary<int, (string Job, string Folder)> latest = [];
    private readonly Dictionary<string, string> states = [];

    public int ArraySize { get; set; } = 1001;

    /// <summary>How many more arrays it accepts.</summary>
    public int Accepts { get; set; } = int.MaxValue;

    public bool IsDown { get; set; }

    /// <summary>The arguments of each <c>sbatch</c>.</summary>
    public List<IReadOnlyList<string>> Submitted { get; } = [];

    public int[] Queued =>
        [.. latest.Keys.Where(task => states.GetValueOrDefault(latest[task].Job) == "PENDING").Order()];

    public Tbnb Study(params string[] arguments) =>
        Tbnb.Run(["study", .. arguments], [new StudyCommand(_ => new Slurm(Answer))]);

    /// <summary>Runs these tasks, or all that are queued, last first.</summary>
    public Tbnb[] Work(params int[] tasks) =>
        [
            .. (tasks.Length > 0 ? tasks : Queued)
                .OrderDescending()
                .Select(task =>
                {
                    states.Remove(latest[task].Job);
                    return Study("task", latest[task].Folder, $"{task}", "--threads", "1");
                }),
        ];

    public void Set(int task, string state) => states[latest[task].Job] = state;

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private string Answer(string program, IReadOnlyList<string> arguments) =>
        IsDown
            ? throw new IOException($"{program} failed: no controller")
            : program switch
            {
                "scontrol" => $"MaxArraySize            = {ArraySize}\nMaxJobCount             = 10000\n",
                "squeue" => string.Concat(states.Select(job => $"{job.Key}|{job.Value}|(None)\n")),
                _ => Accepts-- > 0
                    ? Accept(arguments)
                    : throw new IOException("sbatch failed: QOSMaxSubmitJobPerUserLimit"),
            };

    private string Accept(IReadOnlyList<string> arguments)
    {
        string Value(string name) =>
            arguments.Last(argument => argument.StartsWith($"{name}=", StringComparison.Ordinal))[(name.Length + 1)..];
        Submitted.Add(arguments);
        foreach (
            int[] range in Value("--array")
                .Split('%')[0]
                .Split(',')
                .Select(range => range.Split('-').Select(Number).ToArray())
        )
        {
            Assert.InRange(range[^1], 0, ArraySize - 1);
            for (int index = range[0]; index <= range[^1]; index++)
            {
                latest[Number(arguments[^1]) + index] = ($"{Submitted.Count}_{index}", Value("--chdir"));
                states[$"{Submitted.Count}_{index}"] = "PENDING";
            }
        }

        return $"{Submitted.Count};cluster\n";
    }
}
