using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace TbNotebooks.Cli;

/// <summary>The <c>dotnet</c> command of the installation that runs this program.</summary>
internal static class Dotnet
{
    /// <summary>The major version that the product and the kernel are built for.</summary>
    public const string Version = "10";

    public const string Download = $"https://dotnet.microsoft.com/download/dotnet/{Version}.0";

    private static readonly string Root = Path.GetFullPath(
        Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..")
    );

    public static string Program { get; } = Path.Combine(Root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");

    /// <summary>The installed SDKs' versions, oldest first.</summary>
    public static string[] Sdks() =>
        [.. Run(["--list-sdks"]).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')[0])];

    /// <summary>The kernel needs it. Microsoft's SDK includes it, but some Linux distributions package it apart.</summary>
    public static bool HasAspNetCore() =>
        Run(["--list-runtimes"]).Contains($"Microsoft.AspNetCore.App {Version}.", StringComparison.Ordinal);

    /// <summary>Gives what the command printed, or throws an <see cref="IOException"/> with its errors.</summary>
    public static string Run(string[] arguments, CancellationToken cancellation = default)
    {
        var start = new ProcessStartInfo(Program, arguments)
        {
            // Away from any global.json, which might ask for an SDK that is not here.
            WorkingDirectory = Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            Environment =
            {
                ["DOTNET_NOLOGO"] = "1",
                ["DOTNET_CLI_UI_LANGUAGE"] = "en",
                ["DOTNET_CLI_FORCE_UTF8_ENCODING"] = "1",
                ["MSBUILDDISABLENODEREUSE"] = "1",
            },
        };
        using Process process = Process.Start(start)!;
        using CancellationTokenRegistration stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode == 0
            ? output
            : throw new IOException($"`dotnet {arguments[0]}` failed:\n{Gist($"{output}\n{errors.Result}")}");
    }

    /// <summary>MSBuild repeats each error for each package and wraps it in the path of a temporary project.</summary>
    private static string Gist(string printed)
    {
        string[] lines = printed.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string[] errors =
        [
            .. lines
                .Select(line => line.Split(" : error ", 2))
                .Where(parts => parts.Length == 2)
                .Select(parts => parts[1]),
        ];
        return string.Join('\n', (errors.Length > 0 ? errors : lines).Distinct().Take(5).Select(line => $"  {line}"));
    }
}
