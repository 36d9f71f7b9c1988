using System.Diagnostics;
using System.Text.RegularExpressions;

namespace TbNotebooks.Benchmarks;

/// <summary>The size of a page with Brazil's municipalities on it, and how long Chromium takes to show it.</summary>
internal sealed partial class NationalMap : IBenchmark
{
    // Reports once the first map has been painted, in milliseconds since the browser began to load the page.
    private const string Stopwatch = """
        <script>const poll = setInterval(() => {
          if (!document.querySelector('.tbnb-plot[data-state=drawn], .tbnb-plot[data-state=failed]')) return;
          clearInterval(poll);
          const shapes = document.querySelectorAll('.choroplethlocation').length;
          requestAnimationFrame(() => requestAnimationFrame(() => console.log(`shown ${shapes} ${Math.round(performance.now())}`)));
        }, 10)</script>
        """;

    public string Name => "map";

    public string Description => "The size and opening time of the national map. Needs chromium.";

    public void Run(string[] arguments)
    {
        Boundaries mesh = Datasets.BrazilMunicipalBoundaries();
        var random = new SeededRandom(1, 0);
        Figure Map() =>
            Table
                .From(
                    Provenance.Simulated("random values"),
                    ("area", mesh.Outlines.Select(outline => outline.Code)),
                    ("value", mesh.Outlines.Select(_ => random.NextDouble()))
                )
                .ToDataFrame()
                .Map(mesh, "value");

        DirectoryInfo folder = Directory.CreateTempSubdirectory("tbnb-map-");
        try
        {
            string path = Path.Combine(folder.FullName, "map.html");
            (string one, double cpu, _) = Bench.Time(() => new Page("One map").Add(Map()).ToHtml());
            string four = new Page("Four maps").Add(Map()).Add(Map()).Add(Map()).Add(Map()).ToHtml();
            Console.WriteLine(
                Words.Plain(
                    $"One map: {one.Length / 1e6:0.0} MB, made in {cpu:0.0} s of CPU. Four maps: {four.Length / 1e6:0.0} MB."
                )
            );
            File.WriteAllText(path, one + Stopwatch);
            for (int run = 0; run < 3; run++)
            {
                Console.WriteLine(Open(path, Path.Combine(folder.FullName, $"profile{run}")));
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Open(string path, string profile)
    {
        string[] options =
        [
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--enable-logging=stderr",
            "--window-size=1100,900",
            $"--user-data-dir={profile}",
        ];
        using Process browser = Process.Start(
            new ProcessStartInfo("chromium", [.. options, new Uri(path).AbsoluteUri]) { RedirectStandardError = true }
        )!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        try
        {
            while (browser.StandardError.ReadLineAsync(patience.Token).AsTask().Result is string line)
            {
                if (Shown().Match(line) is { Success: true } shown)
                {
                    return $"{shown.Groups[1]} areas shown after {shown.Groups[2]} ms.";
                }
            }

            throw new InvalidOperationException("Chromium ended before it showed the map.");
        }
        finally
        {
            browser.Kill(entireProcessTree: true);
            browser.WaitForExit();
        }
    }

    [GeneratedRegex(@"shown (\d+) (\d+)")]
    private static partial Regex Shown();
}
