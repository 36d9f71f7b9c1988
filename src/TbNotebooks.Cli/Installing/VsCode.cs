namespace TbNotebooks.Cli;

/// <summary>
/// One edition of VS Code. Polyglot Notebooks has the SDK write a tool manifest, which SDK 10 puts where the extension does not look.
/// At its second launch the extension tries again, fails on the file that is there, and offers no kernel.
/// </summary>
/// <param name="Name">What users call it.</param>
/// <param name="Data">Its folder of user data, which it makes at its first launch.</param>
/// <param name="Command">Its name on the PATH, if it has one.</param>
internal sealed record VsCode(string Name, string Data, string? Command = null)
{
    private const string ManifestName = "dotnet-tools.json";
    private const string EmptyManifest = """{"version":1,"isRoot":true,"tools":{}}""";

    /// <summary>Where the extension looks.</summary>
    public string Manifest => Path.Combine(Storage, ".config", ManifestName);

    /// <summary>Where the SDK writes.</summary>
    public string StrayManifest => Path.Combine(Storage, ManifestName);

    private string Storage => Path.Combine(Data, "User", "globalStorage", "ms-dotnettools.dotnet-interactive-vscode");

    /// <summary>The editions that this user has launched, or has on the PATH.</summary>
    public static IEnumerable<VsCode> OfUser()
    {
        PlatformID system = OperatingSystem.IsMacOS() ? PlatformID.MacOSX : Environment.OSVersion.Platform;
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return Editions(system, home, Settings.Read).Where(edition => edition.IsPresent(Settings.Read("PATH") ?? ""));
    }

    /// <summary>Where each edition keeps its data, by its own rule.</summary>
    public static VsCode[] Editions(PlatformID system, string home, Func<string, string?> variable)
    {
        string settings = variable("VSCODE_APPDATA")
            ?? system switch
            {
                PlatformID.Win32NT => variable("APPDATA") ?? Path.Combine(home, "AppData", "Roaming"),
                PlatformID.MacOSX => Path.Combine(home, "Library", "Application Support"),
                _ => variable("XDG_CONFIG_HOME") ?? Path.Combine(home, ".config"),
            };
        string server =
            system == PlatformID.Win32NT
                ? Path.Combine(
                    variable("LOCALAPPDATA") ?? Path.Combine(home, "AppData", "Local"),
                    "code-server",
                    "Data"
                )
                : Path.Combine(variable("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share"), "code-server");
        return
        [
            new("VS Code", Path.Combine(settings, "Code"), "code"),
            new("VS Code Insiders", Path.Combine(settings, "Code - Insiders"), "code-insiders"),
            new("code-server", server, "code-server"),
            new("VS Code over SSH or WSL", Path.Combine(home, ".vscode-server", "data")),
            new("VS Code Insiders over SSH or WSL", Path.Combine(home, ".vscode-server-insiders", "data")),
            .. variable("VSCODE_PORTABLE") is string portable
                ? (VsCode[])[new("Portable VS Code", Path.Combine(portable, "user-data"))]
                : [],
        ];
    }

    public bool IsPresent(string searchPath) =>
        Directory.Exists(Data) || (Command is not null && Folders.OnPath(searchPath, Command));

    public Diagnosis Examine()
    {
        const string Subject = "VS Code";
        if (File.Exists(Manifest))
        {
            return new(Condition.Ok, Subject, $"{Name} has its tool manifest: {Manifest}");
        }

        return File.Exists(StrayManifest)
            ? new(
                Condition.Problem,
                Subject,
                $"{Name} will offer no kernel, since its tool manifest is misplaced: {StrayManifest}. Restart it after the fix.",
                Fix: MoveManifest
            )
            : new(
                Condition.Note,
                Subject,
                $"In {Name}, Polyglot Notebooks would lose its kernel at its second launch.",
                Fix: () => AtomicFile.WriteText(Manifest, EmptyManifest)
            );
    }

    private void MoveManifest()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Manifest)!);
        File.Move(StrayManifest, Manifest);
    }
}
