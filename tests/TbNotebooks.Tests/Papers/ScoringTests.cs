using CsCheck;
using TbNotebooks.Papers;

namespace TbNotebooks.Tests;

public sealed class ScoringTests
{
    private const double None = double.NaN;

    private static readonly Provenance Real = new("real.csv");

    [Theory]
    // Other inputs: each value inside the other's interval.
    [InlineData("41.5 (40.7, 42.5)", 41.0, 40.3, 42.0, false, true, true)]
    [InlineData("41.5 (40.7, 42.5)", 40.6, 39.0, 43.0, false, true, false)]
    [InlineData("41.5 (40.7, 42.5)", 41.0, 40.8, 41.3, false, true, false)]
    // The same inputs: value and limits within a quarter of the width, 0.45, and the rounding, 0.05.
    [InlineData("41.5 (40.7, 42.5)", 41.9, 40.3, 42.9, true, true, true)]
    [InlineData("41.5 (40.7, 42.5)", 40.9, 40.7, 42.5, true, true, false)]
    [InlineData("41.5 (40.7, 42.5)", 41.5, 40.7, 43.1, true, true, false)]
    // One interval.
    [InlineData("41.5 (40.7, 42.5)", 42.4, None, None, false, false, true)]
    [InlineData("41.5 (40.7, 42.5)", 41.9, None, None, true, true, true)]
    [InlineData("41.5 (40.7, 42.5)", 41.9, None, None, true, false, false)]
    [InlineData("1,031", 1000, 900, 1100, true, true, true)]
    [InlineData("1,031", 1000, 990, 1010, false, true, false)]
    // None: the printed digit on the same inputs, and otherwise 5%.
    [InlineData("239,369", 239_346, None, None, true, false, false)]
    [InlineData("−0.95%", -0.954, None, None, true, false, true)]
    [InlineData("−0.95%", 0.95, None, None, true, false, false)]
    [InlineData("39", 40, None, None, true, true, false)]
    [InlineData("39", 41, None, None, false, true, true)]
    [InlineData("39", 42, None, None, false, false, false)]
    [InlineData("39", None, None, None, false, true, false)]
    public void The_rule_is_that_of_the_manual(
        string printed,
        double value,
        double lower,
        double upper,
        bool sameInputs,
        bool isFitted,
        bool agrees
    ) =>
        Assert.Equal(
            agrees,
            new Published("", "", printed).Judge(new Reading(value, lower, upper), sameInputs, isFitted).Agrees
        );

    [Theory]
    [InlineData("6,947 (5,348, 9,158)", 6001.4, 4500, 12000, "6,001 (4,500, 12,000)")]
    [InlineData("−1.9% (−5.4%, 1.8%)", -0.01, -3.26, 2, "0.0% (−3.3%, 2.0%)")]
    [InlineData("0.56% (0.22%, 1.0%)", 0.5, None, None, "0.50%")]
    public void Ours_is_printed_like_theirs(
        string printed,
        double value,
        double lower,
        double upper,
        string expected
    ) => Assert.Equal(expected, new Published("", "", printed).Format(new Reading(value, lower, upper)));

    [Fact]
    public void A_figure_agrees_with_its_own_printed_form_and_not_with_a_distant_one() =>
        Gen.Select(
                Gen.Double[-1e5, 1e5],
                Gen.Double[0, 100],
                Gen.Int[0, 2].Select(index => new[] { "1", "1.0%", "1.000" }[index]),
                Gen.Bool,
                Gen.Bool
            )
            .Sample(
                (value, width, style, sameInputs, isFitted) =>
                {
                    Reading ours = new(value, value - width, value + width),
                        distant = new(value + (3 * width) + 2, value + (2 * width) + 2, value + (4 * width) + 2);
                    var printed = new Published("", "", new Published("", "", style).Format(ours));
                    return printed.Judge(ours, sameInputs, isFitted).Agrees
                        && !printed.Judge(distant, sameInputs, isFitted).Agrees;
                },
                seed: "0N0XIzNsQ0O2",
                iter: 300,
                threads: 1
            );

    [Theory]
    // The same inputs: half a digit and four Monte Carlo errors, 0.009.
    [InlineData("0.95", 0.951, true, true, false)]
    [InlineData("0.95", 0.958, true, true, true)]
    [InlineData("0.95", 0.961, true, false, true)]
    [InlineData("0.95", 0.91, true, false, false)]
    // Other inputs: also 5% of the smaller side, 0.0025.
    [InlineData("0.95", 0.961, false, true, true)]
    [InlineData("0.95", 0.91, false, false, false)]
    [InlineData(">0.900", 1, false, true, false)]
    [InlineData(">0.999", 0.9, false, false, false)]
    [InlineData("<0.010", 0, false, true, false)]
    public void A_fraction_with_no_interval_is_held_to_its_digits_and_our_error(
        string printed,
        double value,
        bool sameInputs,
        bool agrees,
        bool isNearEdge
    ) =>
        Assert.Equal(
            new Judgement(agrees, isNearEdge),
            new Published("", "", printed).Judge(
                Reading.Fraction(value) with
                {
                    Error = 0.001,
                },
                sameInputs,
                isFitted: true
            )
        );

    [Fact]
    public void The_bootstrap_finds_the_Monte_Carlo_error_of_a_mean()
    {
        Estimate incidence = Toy.TrendFit.Incidence;
        Varied<double[]> means = Varied.Means(incidence);
        Reading[] readings = [.. incidence.Summaries.Select((_, cell) => means.Select(all => all[cell]).WithError())];

        Assert.Equal(incidence.Summaries[3].Mean, readings[3].Value, 1e-9);
        Assert.Equal(1, readings.Zip(incidence.Summaries).Average(pair => pair.First.Error / pair.Second.Mcse), 0.2);
    }

    [Fact]
    public void Rounding_is_carried_through_arithmetic()
    {
        var printed = Table.From(Real, ("rate", new[] { "1.2", "40" }));
        Varied<Table> behind = Varied.Unrounded(printed, ["rate"], new SeededRandom(1));
        Reading product = behind.Select(table => table.Numbers("rate")[0] * table.Numbers("rate")[1]).WithRounding();
        bool Agrees(string text) =>
            new Published("", "", text).Judge(product, sameInputs: true, isFitted: false).Agrees;

        // From 1.15 × 39.5 = 45.4 to 1.25 × 40.5 = 50.6.
        Assert.Equal([false, true, true, false], new[] { "45.3", "46.2", "49.8", "50.7" }.Select(Agrees));
    }

    [Fact]
    public void A_figure_that_is_printed_twice_counts_once_and_fits_count_apart()
    {
        Scoring scoring = Scoring.Of("states", "A paper");
        scoring.From(Real, Inputs.Other).Add("notified.2017", 38.3);
        foreach (string key in scoring.Unscored)
        {
            scoring.NotRun(key, "");
        }

        Scorecard card = scoring.Finish();

        Assert.Equal(2, card.Rows.Count(row => row.IsRepeat));
        Assert.Equal(
            $"A paper. Results of a fit: {card.Rows.Count - 3} not run. Arithmetic on input data: 1 consistent.",
            card.ToString()
        );
    }

    [Fact]
    public void A_change_becomes_a_decline_with_its_limits_in_order() =>
        Assert.Equal(new Reading(2, 1, 4), new Reading(-2, -4, -1).Times(-1));

    [Fact]
    public void The_source_decides_which_verdicts_a_figure_can_get()
    {
        Scorecard card = EveryKind(quick: false);

        Assert.Equal(
            ["reproduced", "differs", "consistent", "inconsistent", "not comparable", "not comparable", "not run"],
            Table.From(card.Summary()).Text("verdict")
        );
        Assert.Equal(["10", "12", "10", "12", "simulated", "11", ""], card.Rows.Select(row => row.Ours));
        Assert.Equal(
            [true, false, false, false, false, false, false],
            card.Rows.Select(row => row.IsFromPrintedTables)
        );
        Assert.StartsWith("SIMULATED", Assert.Single(card.Caveats));
    }

    [Fact]
    public void A_quick_run_gives_no_verdicts()
    {
        Scorecard card = EveryKind(quick: true);

        Assert.All(card.Rows, row => Assert.Equal(Agreement.None, row.Verdict));
        Assert.Equal("12 [quick run]", card.Rows[1].Ours);
        Assert.Contains(Effort.QuickNotice, card.Caveats);
    }

    [Fact]
    public void A_fit_that_has_not_converged_marks_its_rows_and_the_card()
    {
        Fit rough = new TrendModel(TrendData.From(Toy.TrendTable().WithProvenance(Real))).Fit(
            new()
            {
                Chains = 1,
                Warmup = 10,
                Draws = 10,
                MaxDepth = 3,
            }
        );
        var scoring = new Scoring("toy", "A paper") { IsQuick = false };
        scoring.From(rough, Inputs.Other).Add(scoring.Define("a", "A", "Table 1", "10"), 10);

        Scorecard card = scoring.Finish();

        Assert.Equal("10 [not converged]", card.Rows[0].Ours);
        Assert.StartsWith("NOT CONVERGED", Assert.Single(card.Caveats));
        Assert.False(card.Converged);
    }

    [Fact]
    public void No_published_figure_can_be_left_out() =>
        Assert.Contains(
            "notified.2008",
            Assert.Throws<InvalidOperationException>(() => Scoring.Of("states", "").Finish()).Message
        );

    [Fact]
    public void Recovery_tells_the_right_truth_from_a_wrong_one()
    {
        Table right = Table.From(Recovery.Of(Toy.TrendFit, Toy.Trend.Truth).Estimates());
        Table wrong = Table.From(
            Recovery.Of(Toy.TrendFit, Toy.Trend.Model.Simulate(2, Toy.TrendTruth).Truth).Estimates()
        );

        Assert.Equal(
            ("incidence", 55, "simulated"),
            (right.Text("quantity")[0], right.Numbers("cells")[0], right.Text("data")[0])
        );
        Assert.InRange(right.Numbers("coverage")[0], 0.8, 1);
        Assert.InRange(wrong.Numbers("coverage")[0], 0, 0.5);
        Assert.Throws<InputException>(() => Recovery.Of(Toy.TrendFit, Toy.TrendFit));
    }

    private static Scorecard EveryKind(bool quick)
    {
        var scoring = new Scoring("toy", "A paper") { IsQuick = quick };
        string Ten(string key) => scoring.Define(key, key, "Table 1", "10");
        scoring.FromPrintedTables().Add(Ten("a"), 10);
        scoring.From(Real, Inputs.ThePapers).Add(Ten("b"), 12);
        scoring.From(Real, Inputs.Other).Add(Ten("c"), 10.2);
        scoring.From(Real, Inputs.Other).Add(Ten("d"), 12);
        scoring.From(Provenance.Simulated("toy"), Inputs.ThePapers).Add(Ten("e"), 10);
        scoring.From(Real, Inputs.Other).Nearest(Ten("f"), 11, "Needs 2008.");
        scoring.NotRun(Ten("g"), "Needs --full.");
        return scoring.Finish();
    }
}
