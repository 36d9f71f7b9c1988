namespace TbNotebooks.Tests.Reader;

public sealed class CheckTests
{
    private static readonly Table Sound = Examples.Yearly().Table;

    [Fact]
    public void Sound_data_raise_no_alarm() =>
        Assert.All(
            new TrendModel(TrendData.From(Sound)) { Covariates = ["poverty"] }
                .Check()
                .Findings,
            finding => Assert.Equal(Severity.Note, finding.Severity)
        );

    [Theory, Reference("trend-brazil-states")]
    public void Nor_do_the_states(string name) =>
        Assert.Empty(new TrendModel(TrendData.Read(Reference.File(name, "data.csv"))).Check().Findings);

    [Theory]
    [InlineData("unknown_outcome", "year", "2019", 6, "In 2019, 4")]
    [InlineData("notifications", "year", "2019", 0.85, "The rate of notifications falls by 1")]
    [InlineData("population", "year", "2019", 1.3, "The population jumps")]
    [InlineData("population", "area", "simulated-03", 0.01, "Is the population in thousands")]
    [InlineData("deaths", "area", "simulated-03", 20, "more deaths than the notifications can explain: 'simulated-03'")]
    [InlineData("deaths", "area", "", 0.2, "deaths on treatment alone")]
    [InlineData("notifications", "area", "simulated-03", 0, "There are no notifications")]
    [InlineData("death_coverage", "area", "", 100, "divide the column by 100")]
    public void Each_fault_is_named(string column, string key, string where, double factor, string expected)
    {
        Table faulty = Sound.With(
            column,
            Sound
                .Numbers(column)
                .Select(
                    (value, row) =>
                        Sound.Text(key)[row].StartsWith(where, StringComparison.Ordinal)
                            ? Math.Round(value * factor)
                            : value
                )
        );
        Assert.Contains(expected, faulty.Check().ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Covariates_that_are_collinear_or_on_a_wild_scale_are_named()
    {
        string found = new TrendModel(
            TrendData.From(Sound.With("gdp", Sound.Numbers("poverty").Select(poverty => 9e4 - (1e5 * poverty))))
        )
        {
            Covariates = ["Poverty", "GDP"],
        }
            .Check()
            .ToString();
        Assert.Contains("collinear: 'Poverty'", found, StringComparison.Ordinal);
        Assert.Contains("Note: The covariate 'GDP' was standardised", found, StringComparison.Ordinal);
    }

    [Fact]
    public void A_covariate_in_reais_is_the_same_model_as_a_standardised_one()
    {
        Table table = Sound.With("reais", Sound.Numbers("population").Select(people => 31_000 * people));
        Posterior Of(Table data) =>
            new TrendModel(TrendData.From(data))
            {
                Covariates = ["reais"],
                DetectionCovariates = ["reais"],
            }.CreatePosterior();
        double[] Gradient(Posterior posterior)
        {
            double[] gradient = new double[posterior.Dimension];
            return
            [
                posterior
                    .CreateDensity()
                    .Evaluate(gradient.Select((_, index) => 0.3 * Math.Sin(index)).ToArray(), gradient),
                .. gradient,
            ];
        }

        Assert.Equal(Gradient(Of(table.Standardise("reais"))), Gradient(Of(table)), (a, b) =>
            Math.Abs(a - b) <= 1e-8 * (1 + Math.Abs(a))
        );
    }

    [Fact]
    public void The_command_lists_every_fault_of_a_table_that_no_model_accepts()
    {
        using var scratch = new Scratch();
        Sound
            .With("death_coverage", Enumerable.Repeat(95, Sound.RowCount))
            .With("ill_defined", Enumerable.Repeat(4, Sound.RowCount))
            .Save(scratch["d.csv"]);
        Tbnb run = Tbnb.Run("check", "trend", "--data", scratch["d.csv"]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Error: death_coverage is above 1", run.Output, StringComparison.Ordinal);
        Assert.Contains("Error: ill_defined is above 1", run.Output, StringComparison.Ordinal);
    }
}
