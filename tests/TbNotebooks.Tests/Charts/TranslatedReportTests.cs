using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace TbNotebooks.Tests;

public sealed class TranslatedReportTests : IDisposable
{
    private const string Hostile = "<img src=x onerror=alert(1)>{list}";
    private const string EnglishWords = @"\b(the|of|is|are|and|with|in|to|from|not|per|[Aa]reas?)\b";

    private static readonly Lazy<Fit> Troubled = new(FitTroubled);

    private readonly Scratch scratch = new();

    public static TheoryData<Language> Translations => PhrasebookTests.Translations;

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Translations))]
    public void A_saved_fit_with_warnings_and_findings_is_reported_with_no_English(Language language)
    {
        Troubled.Value.Save(scratch["fit.tbfit"]);
        Fit fit = Fit.Load(scratch["fit.tbfit"]);
        string page = File.ReadAllText(fit.SaveReport(scratch.Folder, language));
        string shown = Shown(page);
        using var book = new XLWorkbook(scratch["estimates.xlsx"]);
        string cells = string.Join(
            '\n',
            book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).Select(cell => cell.GetString())
        );
        var text = new ReportText(Troubled.Value, language);

        Assert.InRange(fit.Warnings.Count, 3, 20);
        Assert.NotEmpty(fit.Verdict.Findings);
        Assert.Equal(Troubled.Value.Warnings, fit.Warnings);
        Assert.Equal(Troubled.Value.Verdict.ToString(), fit.Verdict.ToString());
        Assert.All([shown, cells], written =>
        {
            Assert.DoesNotMatch(EnglishWords, written);
            Assert.All([text.Translation, text.Headline, .. text.Findings, .. text.Warnings], line =>
                Assert.Contains(line, written)
            );
        });
        Assert.Contains(text.Warnings, warning => warning.Contains(Hostile));
        Assert.DoesNotContain("<img src=x", page);
    }

    [Theory]
    [InlineData(Language.Portuguese, "[Em inglês: ")]
    [InlineData(Language.Spanish, "[En inglés: ")]
    [InlineData(Language.French, "[En anglais\u00A0: ")]
    public void Messages_that_an_earlier_release_saved_are_marked_as_English(Language language, string mark)
    {
        string fixtures = Path.Combine(
            Shared.Repository,
            "tests",
            "TbNotebooks.Tests",
            "Estimates",
            "Fixtures",
            "format-1"
        );

        // The country model's first fits already had kinds.
        Assert.All(TinyFits.Models.Where(model => model is not CountryModel), model =>
        {
            Fit fit = Fit.Load(Path.Combine(fixtures, model.Name, "simulated.tbfit"));
            var text = new ReportText(fit, language);

            Assert.EndsWith($" {mark}{fit.Verdict.Headline}]", text.Headline);
            Assert.Equal(fit.Warnings.Select(warning => $"{mark}{warning}]"), text.Warnings);
            Assert.NotEmpty(text.Method);
            Assert.All(new ReportRecord(fit, language).Rows, row => Assert.NotEmpty(row.Value));
        });
    }

    [Theory]
    [InlineData("""{"kind": "from.a_later_release", "arguments": {}}""")]
    [InlineData("""{"kind": "country.other_year", "arguments": {"theirs": 2020}}""")]
    [InlineData("""{"kind": "common.text", "arguments": {"text": [{"kind": "later", "arguments": {}}]}}""")]
    [InlineData("""{"kind": "common.text", "arguments": {"text": true}}""")]
    [InlineData("""{"kind": 7}""")]
    [InlineData("null")]
    public void A_saved_message_that_is_not_understood_keeps_its_English(string saved)
    {
        const string Known = """{"kind": "country.other_year", "arguments": {"theirs": 2020, "ours": 2021}}""";
        var json = new JsonObject { ["warnings"] = JsonNode.Parse($"[{saved}, {Known}]") };
        Message[] warnings = json.Deserialize<SavedMessages>(Json.Options).RestoreWarnings(["First.", "Second."]);

        Assert.Equal(["First.", "Second."], warnings.Select(warning => Language.English.Write(warning)));
        Assert.Equal(
            ["[En inglés: First.]", "La estimación nacional es de 2020, pero las notificaciones son de 2021."],
            warnings.Select(warning => Language.Spanish.Write(warning))
        );
    }

    [Fact]
    public void A_gap_that_the_country_model_fills_is_not_also_called_a_fault()
    {
        Table table = Examples.Country().Model.Data.Table;
        Table gapped = table.With("poverty", table.Text("poverty").Select((cell, row) => row == 0 ? "" : cell));
        var model = new CountryModel(CountryData.From(gapped))
        {
            National = Examples.Country().Model.National,
            Covariates = ["poverty"],
        };
        Message[] warnings = DataChecks.WarningsForFit(model.Describe());

        Assert.Equal("country.filled", Assert.Single(warnings).Kind);
    }

    private static string Shown(string page)
    {
        string main = Regex.Match(page, "<main.*</main>", RegexOptions.Singleline).Value;
        return WebUtility.HtmlDecode(Regex.Replace(main, "<script.*?</script>|<[^>]*>", "\n", RegexOptions.Singleline));
    }

    /// <summary>Too few draws, a covariate on a wild scale, and an area whose population jumps and whose deaths are too many.</summary>
    private static Fit FitTroubled()
    {
        Table toy = Toy.TrendTable(areas: 3, years: 3);
        Table table = toy.With("name", toy.Text("area").Select(code => code == "A0" ? Hostile : code))
            .With("population", toy.Numbers("population").Select((people, row) => row == 0 ? 2 * people : people))
            .With("deaths", toy.Numbers("deaths").Select((deaths, row) => row == 0 ? 5000 : deaths))
            .With("pib", Enumerable.Range(0, toy.RowCount).Select(row => 1000.5 * row))
            .WithProvenance(new Provenance("x.csv"));
        return new TrendModel(TrendData.From(table)) { Covariates = ["pib"] }.Fit(
            new()
            {
                Chains = 2,
                Warmup = 30,
                Draws = 20,
                MaxDepth = 4,
            }
        );
    }
}
