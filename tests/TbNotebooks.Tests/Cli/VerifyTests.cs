using System.Globalization;
using System.Text.Json.Nodes;
using TbNotebooks.Cli;
using TbNotebooks.Tests.Laplace;

namespace TbNotebooks.Tests;

public sealed class VerifyTests : IDisposable
{
    private static readonly FitOptions Brief = new()
    {
        Chains = 2,
        Warmup = 20,
        Draws = 20,
        MaxDepth = 5,
    };

    private readonly Scratch scratch = new();

    private string Out => scratch["out"];

    public static TheoryData<string> Models => ["trend", "spatial", "space-time", "prevalence", "small-area"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_result_agrees_exactly_and_under_another_seed_within_error()
    {
        FitSurvey(
            "--covariates",
            "poverty",
            "--duration",
            "2.5",
            "--prior",
            "prevalence.poverty=Normal(0,0.1)",
            "--seed",
            "5"
        );
        AssertSays(0, "Agrees exactly", Tbnb.Run("verify", Out, "--exact", "--threads", "1"));
        AssertSays(0, "Agrees within Monte Carlo error", Tbnb.Run("verify", Out, "--seed", "6"));
        AssertSays(4, "The seed was 5, and is now 6", Tbnb.Run("verify", Out, "--seed", "6", "--exact"));
    }

    [Theory]
    [InlineData(3, "mean")]
    [InlineData(4, "sd")]
    public void A_figure_edited_by_less_than_its_error_differs_as_does_a_missing_row(int column, string figure)
    {
        FitSurvey();
        string[] lines = File.ReadAllLines(scratch["out/estimates.csv"]),
            cells = lines[1].Split(',');
        cells[column] = Words.Exact(
            double.Parse(cells[column], CultureInfo.InvariantCulture)
                + (0.01 * double.Parse(cells[4], CultureInfo.InvariantCulture))
        );
        File.WriteAllLines(scratch["out/estimates.csv"], [lines[0], string.Join(',', cells), .. lines[2..]]);
        AssertSays(
            4,
            $"- {cells[2]} of {new Cell(cells[0], int.Parse(cells[1], CultureInfo.InvariantCulture))}, {figure}",
            Tbnb.Run("verify", Out)
        );
        File.WriteAllLines(scratch["out/estimates.csv"], lines[..^1]);
        AssertSays(4, "(not in the result)", Tbnb.Run("verify", Out));
    }

    [Fact]
    public void A_spread_that_has_blown_up_excuses_no_mean_and_a_lost_mark_differs()
    {
        FitSurvey();
        string path = scratch["out/estimates.csv"];
        Table table = Table.Read(path);
        void Write(Table edited) => AtomicFile.WriteText(path, writer => Csv.WriteVerbatim(writer, edited));

        Write(
            table
                .With("mean", table.Numbers("mean").Select(mean => 1.3 * mean))
                .With("sd", table.Numbers("sd").Select(sd => 100 * sd))
        );
        AssertSays(3, "CANNOT TELL", Tbnb.Run("verify", Out));
        Write(table.WithCell("data", 3, ""));
        AssertSays(4, "the result does not say so", Tbnb.Run("verify", Out));
    }

    [Fact]
    public void Inputs_are_known_by_their_hashes()
    {
        FitSurvey();
        Directory.CreateDirectory(scratch["archive"]);
        File.Move(scratch["survey.csv"], scratch["archive/renamed.csv"]);
        AssertSays(2, "survey.csv: this input is no longer there", Tbnb.Run("verify", Out));
        AssertSays(0, "Agrees exactly", Tbnb.Run("verify", Out, "--inputs", scratch["archive"]));

        Table survey = Country.Survey.Model.Data.Survey;
        survey.With("cases", survey.Numbers("cases").Select(cases => 2 * cases)).Save(scratch["survey.csv"]);
        AssertSays(2, "survey.csv: this input has changed", Tbnb.Run("verify", Out));
        AssertSays(4, "DIFFERS", Tbnb.Run("verify", Out, "--allow-changed"));
    }

    [Fact]
    public void Chains_that_have_not_mixed_can_match_exactly_but_decide_nothing_else()
    {
        Toy.TrendTable(4, 3).Rename("population", "POP").Save(scratch["in.csv"]);
        Tbnb.Run(
            "fit",
            "trend",
            "--data",
            scratch["in.csv"],
            "--column",
            "population=POP",
            "--smooth-outcomes",
            "--warmup",
            "20",
            "--draws",
            "20",
            "--max-depth",
            "5",
            "--out",
            Out
        );
        AssertSays(0, "has not converged", Tbnb.Run("verify", Out, "--exact"));
        AssertSays(3, "CANNOT TELL", Tbnb.Run("verify", Out, "--seed", "2"));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_result_made_in_code_is_rerun_from_its_saved_fit(string name)
    {
        (Table table, NeighbourGraph graph) = (Toy.TrendTable(4, 3), Toy.ChainWithIsland(4));
        Model model = name switch
        {
            "trend" => new TrendModel(TrendData.From(table))
            {
                Covariates = ["poverty"],
                UnknownAsLost = true,
                HeldOut = [new Cell("A1", 2012)],
            }.WithPrior("survival_untreated", Prior.Fixed(0.4)),
            "spatial" => new SpatialModel(SpatialData.From(ModelInput.From(table).SumYears().Table, graph))
            {
                Priors = new() { OutcomeShareStrength = 30 },
            },
            "space-time" => new SpaceTimeModel(SpaceTimeData.From(table, graph))
            {
                DetectionCovariates = ["poverty"],
                YearsAhead = 1,
            },
            "prevalence" => Country.Survey.Model with
            {
                Duration = Duration.Linear(2, 0.7),
                HeldOutSurveys = [Country.Survey.Model.Data.SurveyedAreas[0]],
            },
            _ => Country.Men.Model with { AgePattern = [-1, 0, 0.5, 1] },
        };
        Fit fit = model.Fit(Brief);
        fit.SaveResults(Out);
        Assert.Equal(2, Tbnb.Run("verify", Out).ExitCode);
        fit.Save(scratch["out/fit.tbfit"]);
        AssertSays(0, "Agrees exactly", Tbnb.Run("verify", Out));
    }

    [Fact]
    public void A_result_made_in_code_is_rerun_from_its_file_unless_the_table_was_changed()
    {
        Toy.TrendTable(4, 3).Save(scratch["in.csv"]);
        var table = Table.Read(scratch["in.csv"]);
        new TrendModel(TrendData.From(table)).Fit(Brief).SaveResults(Out);
        AssertSays(0, "Agrees exactly", Tbnb.Run("verify", Out));
        new TrendModel(TrendData.From(table.WithCell("deaths", 0, "30"))).Fit(Brief).SaveResults(Out);
        AssertSays(2, "was changed in code", Tbnb.Run("verify", Out));
    }

    [Fact]
    public void A_damaged_record_is_named()
    {
        AssertSays(2, "there is no run.json here", Tbnb.Run("verify", scratch.Folder));
        FitSurvey();
        JsonNode record = JsonNode.Parse(File.ReadAllText(scratch["out/run.json"]))!;
        record["command"]!["arguments"]!.AsArray().Add("--no-such-option");
        scratch.Write("out/run.json", record.ToJsonString());
        AssertSays(2, "is not understood", Tbnb.Run("verify", Out));
        scratch.Write("out/run.json", "{\n\"model\": 3");
        AssertSays(2, "run.json, row 2: it is damaged", Tbnb.Run("verify", Out));
    }

    /// <summary>Autoregressive chains, whose true errors the rule cannot know but must estimate.</summary>
    [Theory]
    [InlineData(0, false)]
    [InlineData(0.6, false)]
    [InlineData(0.6, true)]
    public void The_rule_seldom_cries_wolf_and_sees_half_a_standard_deviation(double correlation, bool skewed)
    {
        var random = new SeededRandom(1);
        double[] Chains(double shift)
        {
            double state = random.NextNormal();
            return
            [
                .. Enumerable
                    .Range(0, 4000)
                    .Select(_ =>
                        shift
                        + (
                            state =
                                (correlation * state)
                                + (Math.Sqrt(1 - (correlation * correlation)) * random.NextNormal())
                        )
                    )
                    .Select(draw => skewed ? Math.Exp(draw) : draw),
            ];
        }

        MonteCarloGap[] Gaps(double shift) =>
            Chains(0) is var draws
                ? MonteCarloGap.Of("x", Summary.Of(Chains(shift), 4), Summary.Of(draws, 4), draws)
                : [];
        MonteCarloGap[] alike = [.. Enumerable.Range(0, 150).SelectMany(_ => Gaps(0))];
        Assert.InRange(alike.Average(gap => gap.Size * gap.Size), 0.4, 1.3);
        Assert.DoesNotContain(alike, gap => gap.IsBeyondChance(alike.Length));
        Assert.Contains(Gaps(0.5), gap => gap.IsBeyondChance(alike.Length));
    }

    private static void AssertSays(int exitCode, string message, Tbnb run)
    {
        Assert.True(run.ExitCode == exitCode, $"{run}");
        Assert.Contains(message, run.Output + run.Error);
    }

    private void FitSurvey(params string[] more) =>
        Assert.Equal(
            0,
            Tbnb.Run(["fit", "prevalence", .. Country.SurveyFiles(scratch), "--out", Out, .. more]).ExitCode
        );
}
