using System.Text.Json;

namespace TbNotebooks.Tests;

public sealed class FitTrendTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void Writes_the_promised_files_and_columns_and_warns_when_unconverged()
    {
        Tbnb run = Fit(Toy.Trend.Model.Data.Table, "--covariates", "poverty");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("Warning: NOT CONVERGED", run.Error);
        string[] estimates = File.ReadAllLines(scratch["out/estimates.csv"]);
        Assert.Equal("area,year,quantity,mean,sd,lower,upper,rhat,ess_bulk,ess_tail,data", estimates[0]);
        Assert.Equal(1 + (12 * 5 * 3), estimates.Length);
        Assert.Contains(estimates, line =>
            line.StartsWith("total,2015,fraction_treated,0.", StringComparison.Ordinal)
            && line.EndsWith(",simulated", StringComparison.Ordinal)
        );
        Assert.StartsWith(
            "parameter,mean,sd,lower,upper,rhat,ess_bulk,ess_tail",
            File.ReadAllText(scratch["out/parameters.csv"])
        );
        JsonElement record = JsonDocument.Parse(File.ReadAllText(scratch["out/run.json"])).RootElement;
        Assert.False(record.GetProperty("converged").GetBoolean());
        Assert.True(record.GetProperty("gradients").GetInt64() > 0);
        Assert.Equal(
            Convert.ToHexStringLower(
                System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(scratch["in.csv"]))
            ),
            record.GetProperty("inputs").GetProperty("data").GetProperty("sha256").GetString()
        );
    }

    [Fact]
    public void Strict_makes_an_unconverged_fit_exit_with_3() =>
        Assert.Equal(3, Fit(Toy.Trend.Model.Data.Table, "--strict").ExitCode);

    [Theory]
    [InlineData("deaths", "-1", "row 5, column 'deaths': -1 is negative")]
    [InlineData("notifications", "200.5", "row 5, column 'notifications': 200.5 is not a whole number")]
    [InlineData("deaths", "", "row 5, column 'deaths': the value is missing")]
    [InlineData("population", "many", "row 5, column 'population': 'many' is not a number")]
    [InlineData("population", "50", "not thousands")]
    [InlineData("ill_defined", "12", "row 5, column 'ill_defined': 12 is outside 0–1. If it is a percentage")]
    [InlineData("year", "2011", "row 5, column 'area': area A0 in 2011 is already in row 2")]
    [InlineData("year", "214", "row 5, column 'year': 214 is far from the other years")]
    [InlineData(
        "unknown_outcome",
        "190",
        "row 5, column 'notifications': died_on_treatment, lost_to_follow_up and unknown_outcome add up to 220"
    )]
    public void A_bad_cell_is_named(string column, string value, string message)
    {
        Table table = Toy.TrendTable();
        AssertRefused(
            Fit(table.With(column, table.Text(column).Select((cell, row) => row == 3 ? value : cell))),
            message
        );
    }

    [Fact]
    public void Other_bad_input_is_named()
    {
        AssertRefused(
            Fit(Toy.TrendTable().Without("deaths", "ill_defined")),
            "in.csv: there is no column 'deaths', 'ill_defined'"
        );
        AssertRefused(
            Fit(Toy.TrendTable().Rows(Enumerable.Range(0, 55).Where(row => row != 7))),
            "there is no row for area A1 in 2013"
        );
        AssertRefused(
            Fit(Toy.TrendTable().With("poverty", new double[55]), "--covariates", "poverty"),
            "column 'poverty': the covariate is 0 in every row"
        );
        AssertRefused(Fit(Toy.TrendTable(), "--engine", "laplace"), "Use the NUTS engine");
        AssertRefused(Fit(Toy.TrendTable(), "--threads", "0"), "threads cannot be 0");
        AssertRefused(Fit(Toy.TrendTable(), "--prior", "survival_untreated=Gamma(1)"), "is not a prior");
        AssertRefused(Tbnb.Run("fit", "trend"), "--data");
    }

    public void Dispose() => scratch.Dispose();

    private Tbnb Fit(Table table, params string[] more)
    {
        table.Save(scratch["in.csv"]);
        return Tbnb.Run([
            "fit",
            "trend",
            "--data",
            scratch["in.csv"],
            "--out",
            scratch["out"],
            "--warmup",
            "60",
            "--draws",
            "20",
            .. more,
        ]);
    }

    private void AssertRefused(Tbnb run, string message)
    {
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.DoesNotContain("   at ", run.Error);
        Assert.False(Directory.Exists(scratch["out"]));
    }
}
