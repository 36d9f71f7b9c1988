using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace TbNotebooks.Tests;

public sealed class ReportTests : IDisposable
{
    private static readonly string[] Hostile =
    [
        "<script>document.title='ran'</script>",
        "</script><img src=x onerror=\"document.title='ran'\">",
        "=1+1",
        "'Tis <b>%{z}</b> &amp;",
    ];
    private static readonly string[] Brief = ["--chains", "2", "--warmup", "30", "--draws", "20", "--max-depth", "4"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Language.English, "en-US", "to", "simulated data")]
    [InlineData(Language.Portuguese, "pt-BR", "a", "dados simulados")]
    public void The_headline_is_the_last_year_s_total(Language language, string culture, string to, string mark)
    {
        string page = File.ReadAllText(Toy.TrendFit.SaveReport(scratch.Folder, language));
        Summary treated = Toy.TrendFit.FractionTreated.Total().Value(year: 2015),
            people = Toy.TrendFit.Untreated.Count().Total().Value(year: 2015);
        var format = new CultureInfo(culture);

        Assert.Contains(
            string.Create(
                format,
                $"{100 * treated.Mean:0.0}%</span> ({100 * treated.Lower:0.0} {to} {100 * treated.Upper:0.0})"
            ),
            page
        );
        Assert.Contains(string.Create(format, $"({people.Lower:N0} {to} {people.Upper:N0})"), page);
        Assert.Contains(mark, page);
    }

    [Fact]
    public void The_workbook_has_every_estimate_as_a_number()
    {
        Toy.TrendFit.SaveReport(scratch.Folder);
        using var book = new XLWorkbook(scratch["estimates.xlsx"]);
        IXLRow[] rows = [.. book.Worksheet("Untreated TB").RowsUsed().Skip(1)];

        Assert.Equal(12 * 5, rows.Length);
        Assert.All(rows, row =>
        {
            string area = row.Cell(1).GetText();
            Summary expected = (area == "total" ? Toy.TrendFit.Untreated.Total() : Toy.TrendFit.Untreated).Value(
                area,
                (int)row.Cell(3).GetDouble()
            );
            Assert.Equal(expected.Mean, row.Cell(4).GetDouble(), 1e-9);
            Assert.Equal(expected.Upper, row.Cell(6).GetDouble(), 1e-9);
            Assert.StartsWith("Simulated data", row.Cell(8).GetText());
        });
    }

    [Fact]
    public void Names_stay_text_in_the_workbook()
    {
        Drawn.Rough(Hostile).SaveReport(scratch.Folder);
        using (var book = new XLWorkbook(scratch["estimates.xlsx"]))
        {
            Assert.Equal(
                Hostile,
                book.Worksheet(1).Column(2).CellsUsed().Select(cell => cell.GetText()).Distinct().Skip(2)
            );
        }

        using ZipArchive zip = ZipFile.OpenRead(scratch["estimates.xlsx"]);
        Assert.All(zip.Entries.Where(entry => entry.FullName.Contains("worksheets/")), sheet =>
            Assert.DoesNotMatch(@"<(\w+:)?f[ >]", new StreamReader(sheet.Open()).ReadToEnd())
        );
    }

    [Fact]
    public void Names_stay_text_in_pages_and_charts()
    {
        Fit fit = Drawn.Rough(Hostile);
        string page = File.ReadAllText(fit.SaveReport(scratch.Folder)) + EveryChart(fit).ToHtml();

        Assert.All(Hostile.Where(name => name.Contains('<')), name => Assert.DoesNotContain(name, page));
        Assert.All(Drawn.Plots(page), plot =>
            Assert.DoesNotMatch(@"\\u003C/?(script|img|b\\u003E%)", plot.ToJsonString())
        );
        Assert.Contains("<td>&lt;script&gt;document.title=&#39;ran&#39;&lt;/script&gt;</td>", page);
    }

    [BrowserFact]
    public void A_browser_draws_every_chart_and_shows_names_as_they_were_written()
    {
        Page page = EveryChart(Drawn.Rough(Hostile));
        page.Save(scratch["page.html"]);
        string[] arguments =
        [
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            $"--user-data-dir={scratch["profile"]}",
            "--virtual-time-budget=20000",
            "--dump-dom",
            new Uri(scratch["page.html"]).AbsoluteUri,
        ];
        using Process browser = Process.Start(
            new ProcessStartInfo(BrowserFactAttribute.Chromium, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        browser.BeginErrorReadLine();
        string dom = browser.StandardOutput.ReadToEnd();
        browser.WaitForExit();

        Assert.Equal(Drawn.Plots(page.ToHtml()).Length, Regex.Count(dom, "data-state=\"drawn\""));
        Assert.DoesNotContain("<title>ran</title>", dom);
        Assert.All(Hostile, name => Assert.Contains($">{Drawing.Text(name)}</text>", dom));
    }

    [Fact]
    public void An_unconverged_fit_says_so_before_any_number()
    {
        string page = File.ReadAllText(Drawn.Rough("a", "b", "c").SaveReport(scratch.Folder, Language.Portuguese));
        Assert.InRange(
            page.IndexOf("O cálculo não convergiu", StringComparison.Ordinal),
            0,
            page.IndexOf("class=\"headline\"", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_projection_is_never_the_headline_and_is_marked()
    {
        Table table = Toy.TrendTable(areas: 4, years: 3);
        Fit fit = new SpaceTimeModel(SpaceTimeData.From(table, Drawn.Squares(table.Text("area").Distinct())))
        {
            YearsAhead = 2,
        }.Fit(
            new()
            {
                Chains = 1,
                Warmup = 20,
                Draws = 20,
                MaxDepth = 4,
            }
        );

        Assert.Contains("All areas together, 2013", File.ReadAllText(fit.SaveReport(scratch.Folder)));
        Assert.Equal("Incidence, 2015 (projected)", fit.Incidence.In(2015).Map().Title);
        Assert.Equal("2014*", (string)fit.Incidence.Map().Spec()["layout"]["sliders"][0]["steps"][3]["label"]);
        using var book = new XLWorkbook(scratch["estimates.xlsx"]);
        Assert.All(book.Worksheet(1).RowsUsed().Skip(1), row =>
            Assert.Equal(row.Cell(3).GetDouble() > 2013, row.Cell(8).GetText().Contains("Projection"))
        );
    }

    [Theory]
    [Reference("spatial-rio", "spatial", "TB não tratada")]
    [Reference("prevalence-blantyre", "prevalence", "Completude da notificação")]
    [Reference("small-area-michigan", "small-area", "Taxa padronizada por idade, idades 35+")]
    public void Every_model_gets_a_report(string reference, string model, string label)
    {
        string Input(string name) => Reference.File(reference, $"{name}.csv");
        Tbnb run = Tbnb.Run([
            "fit",
            model,
            "--data",
            Input("data"),
            "--neighbours",
            Input("neighbours"),
            "--out",
            scratch["out"],
            "--language",
            "pt",
            .. model == "prevalence" ? ["--survey", Input("survey")]
            : model == "spatial" ? Brief
            : ["--draws", "20"],
        ]);

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Contains($"<h3>{label}</h3>", File.ReadAllText(scratch["out/report.html"]));
    }

    [Fact]
    public void Fit_writes_what_is_asked_and_never_mixes_two_runs_draws()
    {
        Assert.Equal(0, FitToy("--save", "--export-draws").ExitCode);
        Assert.Equal(
            ["draws", "estimates.csv", "estimates.xlsx", "fit.tbfit", "parameters.csv", "report.html", "run.json"],
            Directory.GetFileSystemEntries(scratch["out"]).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.Equal(40, Fit.Load(scratch["out/fit.tbfit"]).DrawCount);

        scratch.Write("out/draws/draws-3.csv", "an earlier third chain");
        Assert.Contains("fit.tbfit is from an earlier run", FitToy("--export-draws").Error);
        Assert.Equal(2, Directory.GetFiles(scratch["out/draws"], "draws-*.csv").Length);
    }

    [Fact]
    public void A_failure_leaves_the_earlier_results_as_they_were()
    {
        Directory.CreateDirectory(scratch["out/report.html"]);
        scratch.Write("out/estimates.csv", "earlier");

        Assert.Equal(1, FitToy().ExitCode);
        Assert.Equal(
            "earlier",
            File.ReadAllText(Assert.Single(Directory.GetFiles(scratch["out"], "*", SearchOption.AllDirectories)))
        );
    }

    [Fact]
    public void An_unknown_language_is_refused_before_the_fit()
    {
        Tbnb run = FitToy("--language", "de");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("--language pt", run.Error);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    private static Page EveryChart(Fit fit)
    {
        Estimate year = fit.Incidence.In(2011);
        Figure[] charts =
        [
            fit.Incidence.Plot(),
            fit.Incidence.Plot(facets: true),
            year.Plot(),
            year.Against(year, labelled: Hostile),
            fit.Incidence.Map(),
            Figure.From(fit.Incidence.Map().ToPlotly()),
            Drawn.Squares(Hostile).Map(),
            year.Summary().Sankey("name", "quantity", "mean"),
            year.Bars().Titled(Hostile[1], Hostile[0]).Axes(x: Hostile[1]).WithLine(x: 1, label: Hostile[0]),
        ];
        return charts
            .Aggregate(new Page(Hostile[0]), (page, chart) => page.Add(chart))
            .Heading(Hostile[1])
            .Markdown(Hostile[0])
            .Add(fit)
            .Add(year)
            .Add(fit.Outline.Inputs["data"]);
    }

    private Tbnb FitToy(params string[] more)
    {
        Toy.TrendTable(areas: 3, years: 3).Save(scratch["data.csv"]);
        return Tbnb.Run(["fit", "trend", "--data", scratch["data.csv"], "--out", scratch["out"], .. Brief, .. more]);
    }
}

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium is null ? "Needs chromium on the PATH." : null;

    public static string? Chromium { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists);
}
