using System.Diagnostics;

namespace TbNotebooks.Benchmarks;

/// <summary>Makes references with the peers, and then runs the tests that read them.</summary>
internal sealed class ReferencesCommand : IBenchmark
{
    public string Name => "references";

    public string Description =>
        "[CASE…] Makes references with Stan, TMB, posterior and loo, and runs the tests against them.";

    public void Run(string[] arguments)
    {
        try
        {
            ReferenceCase[] cases = Chosen(arguments);
            RSoftware.Require(cases.SelectMany(chosen => chosen.Steps).SelectMany(step => step.Packages));
            Array.ForEach(cases, Make);
            Environment.Exit(Test(cases));
        }
        catch (InputException problem)
        {
            Console.Error.WriteLine(problem.Message);
            Environment.Exit(2);
        }
    }

    private static ReferenceCase[] Chosen(string[] names) =>
        names.Length == 0
            ? [.. ReferenceCase.All.Where(known => !known.IsCommitted && !known.TakesHours)]
            : [.. names.SelectMany(Named).Distinct()];

    private static IEnumerable<ReferenceCase> Named(string name) =>
        name == ReferenceFolders.Tiny
            ? ReferenceCase.All.Where(known => known.IsCommitted)
            :
            [
                ReferenceCase.All.FirstOrDefault(known => known.Name == name)
                    ?? throw new InputException(
                        $"There is no case '{name}'.",
                        $"Name none, or '{ReferenceFolders.Tiny}' for all the committed ones, or some of: {string.Join(", ", ReferenceCase.All.Select(known => known.Name))}."
                    ),
            ];

    private static void Make(ReferenceCase chosen)
    {
        string folder = ReferenceFolders.ToWrite(chosen.Folder);
        Console.WriteLine($"Making {folder}");
        var clock = Stopwatch.StartNew();
        chosen.Make();
        Console.WriteLine($"  It took {clock.Elapsed.TotalSeconds:0} s.");
        foreach (string run in Directory.GetFiles(folder, "run*.csv"))
        {
            Console.WriteLine($"  {string.Join("; ", File.ReadLines(run).Skip(1)).Replace(',', ' ')}");
        }
    }

    private static int Test(ReferenceCase[] cases)
    {
        string filter = string.Join('|', cases.Select(chosen => $"Reference={chosen.Folder}"));
        string[] arguments =
        [
            "test",
            Path.Combine("tests", "TbNotebooks.Tests"),
            "--configuration=Release",
            "-p:RunAnalyzers=false",
            "--logger=console;verbosity=detailed",
            $"--filter={filter}",
        ];
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = ReferenceFolders.Repository };
        start.Environment[ReferenceFolders.Variable] = ReferenceFolders.Made;
        using Process tests = Process.Start(start)!;
        tests.WaitForExit();
        return tests.ExitCode;
    }
}
