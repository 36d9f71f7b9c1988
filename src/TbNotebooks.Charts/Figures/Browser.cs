using System.Diagnostics;

namespace TbNotebooks;

/// <summary>An installed Edge, Chrome or Chromium, run with no window on a page of our own, in a profile that is then deleted.</summary>
internal sealed class Browser : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly string[] Commands =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "microsoft-edge",
    ];

    private readonly string program;
    private readonly DirectoryInfo folder;

    public Browser()
    {
        program = Find();
        folder = Directory.CreateTempSubdirectory("tbnb-figure-");
    }

    /// <summary>The page's markup once its scripts have run.</summary>
    public string Run(string html) => Open(html, "--virtual-time-budget=120000", "--dump-dom");

    /// <summary>The page as a PDF, at the size that its styles give.</summary>
    public byte[] Print(string html)
    {
        string pdf = Path.Combine(folder.FullName, "figure.pdf");
        Open(html, "--no-pdf-header-footer", $"--print-to-pdf={pdf}");
        return File.Exists(pdf) ? File.ReadAllBytes(pdf) : throw Failure("printed nothing");
    }

    public InputException Failure(string what) =>
        new(
            $"The figure could not be saved as a picture: {program} {what}.",
            $"Set {Settings.Browser} to another Edge, Chrome or Chromium, or save the figure as .html."
        );

    public void Dispose()
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The browser's helpers can outlive it for a moment, and that may not cost the picture.
        }
    }

    private static string Find()
    {
        if (Settings.Read(Settings.Browser) is string named)
        {
            return File.Exists(named)
                ? named
                : throw new InputException(
                    $"{Settings.Browser} names {named}, and there is no such file.",
                    "Set it to the path of Edge, Chrome or Chromium."
                );
        }

        return UsualPlaces().FirstOrDefault(File.Exists)
            ?? throw new InputException(
                "Saving a figure as SVG, PNG or PDF needs Edge, Chrome or Chromium, and none was found.",
                $"Install one, or set {Settings.Browser} to its path. A figure saves as .html without one."
            );
    }

    private static IEnumerable<string> UsualPlaces() =>
        OperatingSystem.IsWindows()
            ? from variable in (string[])["ProgramFiles(x86)", "ProgramFiles", "LocalAppData"]
            from program in (string[])
                [@"Microsoft\Edge\Application\msedge.exe", @"Google\Chrome\Application\chrome.exe"]
            let root = Settings.Read(variable)
            where root is not null
            select Path.Combine(root, program)
        : OperatingSystem.IsMacOS()
            ? from name in (string[])["Google Chrome", "Microsoft Edge", "Chromium"]
            select $"/Applications/{name}.app/Contents/MacOS/{name}"
        : from place in (Settings.Read("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        from command in Commands
        select Path.Combine(place, command);

    private string Open(string html, params string[] options)
    {
        string page = Path.Combine(folder.FullName, "figure.html");
        File.WriteAllText(page, html);
        string[] arguments =
        [
            "--headless",
            "--disable-gpu",
            "--no-first-run",
            "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            $"--user-data-dir={Path.Combine(folder.FullName, "profile")}",
            // Chromium refuses to start as root, as in most containers, unless told this.
            .. OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : (string[])[],
            .. options,
            new Uri(page).AbsoluteUri,
        ];
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        process.BeginErrorReadLine();
        if (!process.WaitForExit(Patience) || !output.Wait(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw Failure("did not finish");
        }

        return output.Result;
    }

    private Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (System.ComponentModel.Win32Exception failure)
        {
            throw Failure($"would not start ({failure.Message})");
        }
    }
}
