using System.Text.Json.Nodes;
using TbNotebooks.Tests.Laplace;
using static TbNotebooks.Formulas;

namespace TbNotebooks.Tests;

/// <summary>What a fit says of how it was sampled.</summary>
public sealed class SamplerRecordTests : IDisposable
{
    private readonly Scratch scratch = new();

    /// <summary>Only the square of the root is seen, so it is about 1.5 or −1.5.</summary>
    private static EquationModel TwoModes =>
        new(Table.From(Provenance.Simulated("a square"), ("area", new[] { "A" }), ("square", new[] { 2.25 })), m =>
        {
            Formula root = m.Parameter("root", Prior.Normal(0, 3));
            m.Observe("square", Normal(root * root, 0.8));
        });

    [Theory]
    [InlineData(Algorithm.Nuts)]
    [InlineData(Algorithm.StaticHmc)]
    public void Thinning_does_not_flatter_the_energy_check(Algorithm algorithm)
    {
        var options = new FitOptions
        {
            Algorithm = algorithm,
            Chains = 1,
            Bridging = false,
        };
        Fit whole = Toy.Trend.Model.Fit(options with { Draws = 1800 });
        Fit thinned = Toy.Trend.Model.Fit(options with { Draws = 300, Thin = 6 });

        // One chain, kept in two ways. Unthinned, the measure is Stan's.
        double stans = SamplerHealth.EBfmi(whole.Statistics!.Read((int)SamplerStatistic.Energy));
        Assert.Equal(stans, whole.Health!.LowestEBfmi, 0.01);
        Assert.Equal(1, thinned.Health!.LowestEBfmi / stans, 0.25);
        Assert.Equal(
            (1800, whole.Health.Splits, whole.Health.RefusedSplits),
            (thinned.Health.Trajectories, thinned.Health.Splits, thinned.Health.RefusedSplits)
        );
    }

    [Fact]
    public void A_second_mode_is_told_and_its_bridges_are_recorded()
    {
        Fit fit = TwoModes.Fit();
        fit.Save(scratch["fit.tbfit"]);
        Fit.Load(scratch["fit.tbfit"]).SaveResults(scratch["results"]);
        JsonNode run = JsonNode.Parse(File.ReadAllText(Path.Combine(scratch["results"], "run.json")))!;

        Assert.True(fit.Converged);
        Assert.Contains("A second mode was found", Assert.Single(fit.Verdict.Findings));
        Assert.Equal(("root", 1), (fit.Run.Bridges[0].Parameter, fit.Run.Bridges[0].FromDraw));
        Assert.Equal(fit.Draws.PerChain, fit.Run.Bridges[^1].ToDraw);
        Assert.Equal(0, fit.Run.Bridges[^1].Centre, 0.3);
        Assert.Equal(fit.Run.Bridges.Count, run["bridges"]!.AsArray().Count);
        Assert.InRange((int)run["sampler"]!["trajectories"]!, fit.DrawCount + 1, int.MaxValue);
    }

    [Fact]
    public void Without_bridging_a_second_mode_is_still_told()
    {
        Fit fit = TwoModes.Fit(new() { Bridging = false, Draws = 1000 });

        Assert.Empty(fit.Run.Bridges);
        Assert.Equal(fit.DrawCount, fit.Health!.Trajectories);
        Assert.Contains(fit.Verdict.Findings, finding => finding.Contains("second mode"));
    }

    [Fact]
    public void The_command_line_chooses_the_sampler_and_records_it()
    {
        string[] chosen = ["--algorithm", "static-hmc", "--no-bridging", "--max-draws", "60", "--warmup", "100"];
        Tbnb.Run(["fit", "prevalence", .. Country.SurveyFiles(scratch), .. chosen, "--out", scratch["out"]]);
        JsonNode run = JsonNode.Parse(File.ReadAllText(Path.Combine(scratch["out"], "run.json")))!;

        Assert.Equal("static_hmc", (string)run["algorithm"]!);
        Assert.False((bool)run["options"]!["bridging"]!);
        Assert.Equal(60, (int)run["draws"]!);
        Assert.Contains("--max-draws", (string)run["verdict"]!);
        Assert.Equal(0, Tbnb.Run("verify", scratch["out"], "--exact").ExitCode);
    }

    public void Dispose() => scratch.Dispose();
}
