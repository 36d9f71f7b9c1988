using System.Text.Json;

namespace TbNotebooks.Cli;

/// <summary>
/// Registers .NET Interactive with Jupyter. The kernel's own installer gives one that needs its tool on the PATH
/// and opens a port to the whole room.
/// </summary>
/// <param name="JupyterData">The user's folder of Jupyter data.</param>
/// <param name="Cache">Where the kernel's package is unpacked.</param>
internal sealed record JupyterKernel(string JupyterData, NuGetCache Cache)
{
    public const string Package = "Microsoft.dotnet-interactive";
    public const string Version = "1.0.712001";

    /// <summary>Where Jupyter looks, by its own rule.</summary>
    public static string UsersJupyterData =>
        Settings.Read("JUPYTER_DATA_DIR")
        ?? (
            OperatingSystem.IsMacOS()
                ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), "Library", "Jupyter")
                : Path.Combine(
                    Environment.GetFolderPath(
                        OperatingSystem.IsWindows()
                            ? Environment.SpecialFolder.ApplicationData
                            : Environment.SpecialFolder.LocalApplicationData,
                        Environment.SpecialFolderOption.DoNotVerify
                    ),
                    "jupyter"
                )
        );

    public string Specification => Path.Combine(JupyterData, "kernels", ".net-csharp", "kernel.json");

    public bool IsRegistered => File.Exists(Specification) && File.ReadAllText(Specification) == Text;

    private string Text =>
        JsonSerializer.Serialize(
            new
            {
                Argv = new[]
                {
                    Dotnet.Program,
                    Path.Combine(
                        Cache.FolderOf(Package, Version),
                        "tools",
                        $"net{Dotnet.Version}.0",
                        "any",
                        "Microsoft.DotNet.Interactive.App.dll"
                    ),
                    "jupyter",
                    "--default-kernel",
                    "csharp",
                    "--http-local-only",
                    "{connection_file}",
                },
                DisplayName = ".NET (C#)",
                Language = "C#",

                // With no network, the first cell would wait for NuGet's list of advisories.
                Env = new Dictionary<string, string>
                {
                    ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
                    ["DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE"] = "1",
                    ["NuGetAudit"] = "false",
                },
            },
            Json.Options
        ) + "\n";

    /// <summary>An earlier specification stays beside the new one, under a numbered name.</summary>
    public void Register()
    {
        if (File.Exists(Specification))
        {
            File.Copy(
                Specification,
                Enumerable
                    .Range(1, int.MaxValue)
                    .Select(number => $"{Specification}.{number}")
                    .First(name => !File.Exists(name))
            );
        }

        AtomicFile.WriteText(Specification, Text);
    }
}
