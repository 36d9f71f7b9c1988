using System.IO.Compression;

namespace TbNotebooks.Tests;

public sealed class SavedFitTests : IDisposable
{
    private static readonly FitOptions Brief = new()
    {
        Chains = 2,
        Warmup = 50,
        Draws = 60,
    };
    private readonly Scratch scratch = new();

    private string Saved => scratch["a.tbfit"];

    [Fact]
    public void A_fit_opens_whole()
    {
        Toy.TrendFit.Save(Saved);
        Fit loaded = Fit.Load(Saved);
        Toy.TrendFit.SaveResults(scratch["before"]);
        loaded.SaveResults(scratch["after"]);

        Assert.All(new[] { "estimates.csv", "parameters.csv", "run.json" }, file =>
            Assert.Equal(File.ReadAllText(scratch[$"before/{file}"]), File.ReadAllText(scratch[$"after/{file}"]))
        );
        Assert.Equal(
            Toy.TrendFit.Predicted("deaths").By("region").Draws("South", 2012),
            loaded.Predicted("deaths").By("region").Draws("South", 2012)
        );
        Assert.Equal(Toy.Trend.Model.Data.Table.Text("deaths"), loaded.Outline.Inputs["data"].Text("deaths"));
        Assert.True(loaded.Provenance.IsSimulated);
    }

    [Fact]
    public void Outlines_are_saved_too()
    {
        Table table = Toy.TrendTable(2, 2).With("area", new[] { "33", "33", "35", "35" });
        new TrendModel(TrendData.From(table, Boundaries.BrazilStates())).Fit(Brief).Save(Saved);

        Assert.Equal(
            Boundaries.BrazilStates().Outlines.Sum(outline => outline.Shape.Area),
            Fit.Load(Saved).Outline.Grid.Areas.Boundaries!.Outlines.Sum(outline => outline.Shape.Area),
            1e-9
        );
    }

    [Fact]
    public void A_truncated_or_damaged_file_is_refused()
    {
        Toy.Trend.Model.Fit(Brief).Save(Saved);
        byte[] whole = File.ReadAllBytes(Saved),
            flipped = [.. whole];
        flipped[whole.Length / 2] ^= 1;
        foreach (byte[] bad in new[] { [], whole[..100], whole[..(whole.Length / 2)], whole[..^1], flipped })
        {
            File.WriteAllBytes(Saved, bad);
            Assert.Contains("incomplete, damaged", Assert.Throws<InputException>(() => Fit.Load(Saved)).Message);
        }
    }

    [Fact]
    public void A_newer_format_is_refused()
    {
        using (ZipArchive zip = ZipFile.Open(Saved, ZipArchiveMode.Create))
        using (var writer = new StreamWriter(zip.CreateEntry("fit.json").Open()))
        {
            writer.Write("""{ "format_version": 99 }""");
        }

        Assert.Contains("newer TbNotebooks", Assert.Throws<InputException>(() => Fit.Load(Saved)).Message);
    }

    [Fact]
    public void A_saved_fit_is_reused_only_for_the_same_inputs_priors_and_options()
    {
        TrendModel model = Toy.Trend.Model;
        RunRecord first = model.FitOrLoad(Saved, Brief).Run;
        Assert.Equal(first.Seconds, model.FitOrLoad(Saved, Brief with { Threads = 1 }).Run.Seconds);

        Model[] changed =
        [
            model.WithPrior("survival_untreated", Prior.Beta(2, 2)),
            model with
            {
                Covariates = [],
            },
            model with
            {
                HeldOut = [new("A0", 2011)],
            },
            model with
            {
                Data = model.Data.With(model.Data.Table.With("death_coverage", Enumerable.Repeat(0.5, 55))),
            },
        ];
        Assert.All(changed, other => Assert.NotEqual(first.Fingerprint, other.FitOrLoad(Saved, Brief).Run.Fingerprint));
        Assert.Equal(2, model.FitOrLoad(Saved, Brief with { Seed = 2 }).Run.Options.Seed);
    }

    [Fact]
    public void A_fit_of_simulated_data_never_replaces_one_of_real_data()
    {
        TrendModel standIn = new(TrendData.From(Toy.TrendTable(2, 2))),
            real = new(TrendData.From(standIn.Data.Table.WithProvenance(new Provenance("real.csv"))));
        standIn.FitOrLoad(Saved, Brief);
        real.FitOrLoad(Saved, Brief);
        byte[] kept = File.ReadAllBytes(Saved);
        Fit first = standIn.FitOrLoad(Saved, Brief);

        Assert.Equal(kept, File.ReadAllBytes(Saved));
        Assert.Equal(
            (false, true),
            (Fit.Load(Saved).Provenance.IsSimulated, Fit.Load(scratch["a-simulated.tbfit"]).Provenance.IsSimulated)
        );
        Assert.Equal(first.Run.Seconds, standIn.FitOrLoad(Saved, Brief).Run.Seconds);
    }

    [Fact]
    public void A_file_that_is_no_fit_is_not_overwritten()
    {
        Assert.Throws<InputException>(() => Toy.Trend.Model.FitOrLoad(scratch.Write("notes.txt", "mine"), Brief));
        Assert.Equal("mine", File.ReadAllText(scratch["notes.txt"]));
    }

    [Fact]
    public void Draws_export_as_Stan_writes_them()
    {
        Fit fit = Toy.Trend.Model.Fit(Brief);
        fit.SaveDraws(scratch.Folder);
        string[] lines = File.ReadAllLines(scratch["draws-2.csv"]);
        Table draws = Table.Read(scratch.Write("plain.csv", string.Join('\n', lines.Where(line => line[0] != '#'))));

        Assert.Contains("# data = simulated", lines);

        // What cmdstanr cannot do without.
        Assert.All(
            ["method = sample", "algorithm = hmc", "id = 2", "num_samples = 60", "thin = 1", "max_depth = 10"],
            comment => Assert.Contains($"# {comment}", lines)
        );
        Assert.StartsWith("lp__,accept_stat__,stepsize__", lines.First(line => line[0] != '#'));
        Assert.Contains("13,A1,Area 1,2012,simulated", File.ReadAllLines(scratch["cells.csv"]));
        string[] header = lines.First(line => line[0] != '#').Split(',');
        Assert.Equal(
            fit.Incidence.Draws("A1", 2012)[60..],
            draws.Numbers(draws.Columns[Array.IndexOf(header, "incidence.13")]),
            (a, b) => (float)a == (float)b
        );
    }

    public void Dispose() => scratch.Dispose();
}
