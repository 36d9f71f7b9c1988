using CsCheck;

namespace TbNotebooks.Tests;

public class OutcomeSmoothingTests
{
    private static readonly double[] X = [-1, -0.5, 0, 0.3, 1, 1.4, 2],
        Ones = [1, 1, 1, 1, 1, 1, 1];

    private static TrendModel Smoothed(Table table) =>
        new(TrendData.From(table)) { Covariates = ["poverty"], SmoothOutcomes = true };

    private static Table Changed(Table table, string column, Func<int, bool> where, Func<int, double> value) =>
        table.With(column, table.Numbers(column).Select((old, row) => where(row) ? value(row) : old));

    [Fact]
    public void The_regression_matches_glm_with_an_empty_row_and_a_redundant_column()
    {
        (double[] fitted, bool separated) = LogisticRegression.Fit(
            [Ones, X, [.. X.Select(x => 3 - x)]],
            [1, 0, 4, 3, 9, 0, 14],
            [20, 8, 25, 12, 30, 0, 21]
        );
        Assert.False(separated);
        Assert.Equal(
            [
                0.0438946165467,
                0.0780490639505,
                0.1350259821602,
                0.1839098723200,
                0.3467427074950,
                0.4640992971682,
                0.6434698052746,
            ],
            fitted,
            (a, b) => Math.Abs(a - b) < 1e-10
        );
    }

    [Theory, Reference("trend-brazil-states")]
    public void The_states_outcomes_match_glm(string name)
    {
        var model = new TrendModel(TrendData.Read(Reference.File(name, "data.csv")))
        {
            Covariates = ["primary_care", "log_gdp"],
            SmoothOutcomes = true,
        };
        Grid grid = model.Describe().Grid;
        void Check(double[] shares, double[] glm) =>
            Assert.Equal(
                glm,
                [shares[grid.IndexOf("11", 2009)], shares[grid.IndexOf("33", 2013)], shares[grid.IndexOf("35", 2017)]],
                (a, b) => Math.Abs(a - b) < 1e-10
            );
        Check(model.Outcomes.Died, [0.0813435520698, 0.0819797397949, 0.0743424417590]);
        Check(model.Outcomes.Lost, [0.119685107872, 0.121758642779, 0.121490037130]);
        Check((model with { UnknownAsLost = true }).Outcomes.Lost, [0.198310657285, 0.160352664961, 0.192368486221]);
    }

    [Fact]
    public void With_a_factor_alone_separation_adds_half_an_event_to_each_group() =>
        Gen.Select(Gen.Int[1, 100_000], Gen.Int[0, 50], Gen.Int[0, 50])
            .Sample(
                (empty, events, others) =>
                {
                    double trials = events + others + 1;
                    (double[] fitted, bool separated) = LogisticRegression.Fit(
                        [
                            [1, 0],
                            [0, 1],
                        ],
                        [0, events],
                        [empty, trials]
                    );
                    Assert.True(separated);
                    Assert.Equal(1, fitted[0] / (0.5 / (empty + 1)), 1e-6);
                    Assert.Equal((events + 0.5) / (trials + 1), fitted[1], 1e-7);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 40,
                threads: 1
            );

    [Fact]
    public void A_covariate_that_separates_gives_ordered_shares_strictly_within_range()
    {
        (double[] fitted, bool separated) = LogisticRegression.Fit(
            [Ones, X],
            [0, 0, 0, 0, 9, 9, 9],
            [9, 9, 9, 9, 9, 9, 9]
        );
        Assert.True(separated);
        Assert.Equal(fitted.Order(), fitted);
        Assert.InRange(fitted[3], 0.01, 0.2);
        Assert.InRange(fitted[4], 0.8, 0.99);
    }

    [Fact]
    public void A_year_without_deaths_and_an_area_without_outcomes_are_reported()
    {
        Table table = Changed(Toy.TrendTable(), "died_on_treatment", row => row % 5 == 0 || row < 5, _ => 0);
        table = Changed(
            Changed(table, "lost_to_follow_up", row => row < 5, _ => 0),
            "unknown_outcome",
            row => row < 5,
            _ => 200
        );
        TrendModel model = Smoothed(table);
        Assert.All(model.Outcomes.Died, share => Assert.InRange(share, 1e-6, 0.1));
        Assert.Contains(model.Describe().Warnings, warning => warning.Contains("Firth"));
        Assert.Contains(model.Describe().Warnings, warning => warning.Contains("A0 in 2011"));
    }

    [Fact]
    public void Unknown_outcomes_can_count_as_lost_without_smoothing()
    {
        OutcomeShares shares = new TrendModel(TrendData.From(Toy.TrendTable())) { UnknownAsLost = true }.Outcomes;
        Assert.Equal((10 / 200.0, 35 / 200.0), (shares.Died[0], shares.Lost[0]));
    }

    [Fact]
    public void The_command_line_takes_both_options_and_records_them()
    {
        using var scratch = new Scratch();
        Toy.TrendTable().Save(scratch["data.csv"]);
        Tbnb run = Tbnb.Run(
            "fit",
            "trend",
            "--data",
            scratch["data.csv"],
            "--out",
            scratch["out"],
            "--smooth-outcomes",
            "--unknown-as-lost",
            "--chains",
            "1",
            "--warmup",
            "10",
            "--draws",
            "10",
            "--max-depth",
            "3"
        );
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("\"outcomes\": \"smoothed\"", File.ReadAllText(scratch["out/run.json"]));
        Assert.Contains("\"unknown_outcomes\": \"lost\"", File.ReadAllText(scratch["out/run.json"]));
    }
}
