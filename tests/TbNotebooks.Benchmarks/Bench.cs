using System.Diagnostics;

namespace TbNotebooks.Benchmarks;

/// <summary>A measurement too long for the tests. Every class that implements this is offered by name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Description { get; }

    void Run(string[] arguments);
}

/// <summary>What benchmarks share.</summary>
internal static class Bench
{
    public static double PeakMegabytes => Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;

    /// <summary>A reference case's folder, or a file in it.</summary>
    public static string Reference(string path) =>
        ReferenceFolders.Absence(path) is string absence
            ? throw new InvalidOperationException(absence)
            : ReferenceFolders.ToRead(path);

    /// <summary>Does some work, and gives its processor time over all threads and its time by the clock, in seconds.</summary>
    public static (T Result, double Cpu, double Wall) Time<T>(Func<T> work)
    {
        (TimeSpan before, var clock) = (Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        T result = work();
        return (result, (Environment.CpuUsage.TotalTime - before).TotalSeconds, clock.Elapsed.TotalSeconds);
    }

    /// <summary>What stan.R and tmb.R need to fit a model to a folder's tables.</summary>
    public static string[] PeerArguments(
        Model model,
        string folder,
        IEnumerable<string> covariates,
        IEnumerable<string> detection
    ) => [model.Name, folder, $"covariates={string.Join(',', covariates)}", $"detection={string.Join(',', detection)}"];

    /// <summary>Runs an R script of the Peers folder, and collects the lines "name=number" that it prints.</summary>
    public static Dictionary<string, double> Peer(string script, params string[] arguments)
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "Peers");
        using Process r = Process.Start(
            new ProcessStartInfo("Rscript", [script, .. arguments])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
            }
        )!;
        string output = r.StandardOutput.ReadToEnd();
        r.WaitForExit();
        return r.ExitCode != 0
            ? throw new InvalidOperationException($"{script} failed:\n{output}")
            : output
                .Split('\n')
                .Select(line => line.Split('='))
                .Where(parts => parts.Length == 2 && Table.TryNumber(parts[1], out _))
                .ToDictionary(
                    parts => parts[0].Trim(),
                    parts => double.Parse(parts[1], System.Globalization.CultureInfo.InvariantCulture)
                );
    }
}
