using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;

namespace TbNotebooks.Tests;

public class FigureTests
{
    private static Fit Fit => Toy.TrendFit;

    [Fact]
    public void An_area_over_time_shows_its_own_means_and_band()
    {
        Estimate estimate = Fit.Incidence.For("A7", "A2");
        JsonNode[] traces = estimate.Plot().Traces();
        JsonNode line = traces.Single(trace => (string)trace["name"] == "Area 2"),
            band = traces[Array.IndexOf(traces, line) - 1];

        Assert.Equal([2011, 2012, 2013, 2014, 2015], line["x"].Numbers());
        Assert.Equal(Fit.Incidence.Draws("A2", 2013).Average(), line["y"].Numbers()[2], 0.001);
        Assert.Equal(Fit.Incidence.Value("A2", 2011).Upper, band["y"].Numbers()[0], 0.001);
        Assert.Equal(Fit.Incidence.Value("A2", 2011).Lower, band["y"].Numbers()[^1], 0.001);
    }

    [Fact]
    public void Ranked_intervals_keep_each_name_with_its_numbers()
    {
        JsonNode spec = Fit.Untreated.In(2014).Plot().Spec(),
            dots = spec["data"][0];
        double[] means = dots["x"].Numbers(),
            below = dots["error_x"]["arrayminus"].Numbers(),
            above = dots["error_x"]["array"].Numbers();

        Assert.Equal(means.OrderDescending(), means);
        Assert.All(spec["layout"]["yaxis"]["ticktext"].Texts().Index(), row =>
        {
            Summary expected = Fit.Untreated.Value(row.Item, 2014);
            Assert.Equal(expected.Lower, means[row.Index] - below[row.Index], 0.001);
            Assert.Equal(expected.Upper, means[row.Index] + above[row.Index], 0.001);
        });
    }

    [Fact]
    public void Rank_one_is_at_the_top()
    {
        double[] ranks = Fit.Untreated.In(2014).Ranks().Plot().Traces()[0]["x"].Numbers();

        Assert.Equal(ranks.Order(), ranks);
    }

    [Fact]
    public void Series_that_share_no_category_stay_on_their_lines()
    {
        Figure figure = Drawn
            .Frame(("name", "a b".Split(' ')), ("kind", "x y".Split(' ')), ("mean", Enumerable.Range(1, 2)))
            .Intervals("name", series: "kind");

        Assert.Equal([0, 1], figure.Traces().SelectMany(trace => trace["y"].Numbers()));
    }

    [Fact]
    public void Against_joins_by_area_and_year_and_counts_what_is_left_out()
    {
        Figure figure = Fit.Incidence.For("A1", "A5", "A3").Against(Fit.Incidence.For("A3", "A1").Between(2013, 2015));
        JsonNode points = figure.Traces()[^1];

        Assert.Equal(6, points["x"].Numbers().Length);
        Assert.Equal(points["x"].Numbers(), points["y"].Numbers());
        Assert.Contains("only one of the two: 9", figure.Note);
    }

    [Fact]
    public void Marks_follow_the_data_into_every_kind_of_figure()
    {
        Fit rough = Drawn.Rough("a", "b", "c");
        Figure clean = Drawn.Frame(("x", new[] { 1, 2 }), ("y", new[] { 3, 4 })).Lines("x", "y");
        Figure[] marked =
        [
            rough.Incidence.Plot(),
            rough.Incidence.Map(),
            rough.Incidence.UncertaintyMap(),
            rough.Incidence.ProbabilityAbove(40).Map(),
            rough.Incidence.In(2011).Histogram(),
            rough.Incidence.In(2011).Strip("region"),
            rough.TracePlot(),
            rough.RankPlot(),
            rough.PriorPlot(),
            rough.PredictivePlot(),
            rough.Summary().Intervals("parameter"),
            clean.Overlay(rough.Incidence.Plot()),
            Figure.Panels(clean, clean).MarkedAs(rough),
            Fit.Incidence.Against(rough.Incidence),
        ];

        Assert.DoesNotContain("SIMULATED", clean.ToHtml());
        Assert.All(marked.SelectMany(figure => Drawn.Plots(figure.ToHtml())), plot =>
            Assert.Equal(
                "<b>SIMULATED DATA · NOT CONVERGED</b>",
                (string)plot["layout"]["annotations"].AsArray()[^1]["text"]
            )
        );
    }

    [Fact]
    public void A_summary_of_chains_that_disagree_is_marked_when_displayed()
    {
        Assert.Contains("Not converged", Html.Of(Drawn.Frame(("rhat", new[] { 1.001, 1.2 }))));
        Assert.DoesNotContain("Not converged", Html.Of(Drawn.Frame(("rhat", new[] { 1.001, double.NaN }))));
    }

    [Fact]
    public void A_histogram_counts_every_value_once_and_in_its_bin() =>
        Gen.OneOf(
                Gen.Double[-1e4, 1e4].Array[1, 200],
                Gen.Int[0, 30].Select(value => value / 10.0).Array[1, 200],
                Gen.Int[-5, 500].Select(value => (double)value).Array[1, 50]
            )
            .Sample(
                values =>
                {
                    var bins = Bins.Over(values);
                    double[] counts = bins.Tally(values);
                    Assert.Equal(values.Length, counts.Sum());
                    Assert.All(bins.Centres.Index(), bin =>
                        Assert.True(
                            counts[bin.Index]
                                <= values.Count(value => Math.Abs(value - bin.Item) <= 0.50001 * bins.Width)
                        )
                    );
                },
                seed: "000000000001",
                iter: 200,
                threads: 1
            );

    [Fact]
    public void A_prior_is_drawn_as_its_density()
    {
        JsonNode curve = Prior.Beta(2, 2).Plot().Traces().Single();
        Assert.All(curve["x"].Numbers().Zip(curve["y"].Numbers()), point =>
            Assert.Equal(6 * point.First * (1 - point.First), point.Second, 1e-4)
        );
    }

    [Fact]
    public void Rows_of_one_name_do_not_hide_each_other()
    {
        Figure bars = Drawn.Frame(("name", new[] { "Bom Jesus", "Bom Jesus" }), ("mean", new[] { 1, 2 })).Bars("name");
        Assert.Equal([0, 1], bars.Traces().Single()["y"].Numbers());
    }

    [Fact]
    public void Overlaid_categories_join_by_name()
    {
        Figure ours = Drawn.Frame(("name", new[] { "a", "b" }), ("mean", new[] { 1, 2 })).Intervals("name");
        Figure both = ours.Named("ours")
            .Overlay(
                Drawn.Frame(("name", new[] { "c", "a" }), ("mean", new[] { 3, 4 })).Intervals("name").Named("theirs")
            );

        Assert.Equal(["a", "b", "c"], both.Spec()["layout"]["yaxis"]["ticktext"].Texts());
        Assert.Equal([2.15, 0.15], both.Traces()[1]["y"].Numbers());
    }

    [Fact]
    public void What_cannot_be_drawn_is_counted()
    {
        Figure points = Drawn
            .Frame(("x", new[] { 0, 1, 10, 5 }), ("y", new[] { 1, 2, 3, double.NaN }))
            .Scatter("x", "y");
        Assert.Contains("being missing: 1.", points.ToHtml());
        Assert.Contains("not above zero: 2.", points.LogAxes().ToHtml());
    }

    [Fact]
    public void Mistakes_are_explained()
    {
        var frame = Drawn.Frame(("x", new[] { 1, 2 }), ("name", new[] { "a", "b" }));
        Assert.Contains("x, name", Assert.Throws<InputException>(() => frame.Lines("x", "z")).Message);
        Assert.Contains("'a' is not a number", Assert.Throws<InputException>(() => frame.Scatter("x", "name")).Message);
        Assert.Contains(
            "'c'",
            Assert.Throws<InputException>(() => frame.Scatter("x", "x", label: "name", labelled: ["c"])).Message
        );
        Assert.Contains(".In(2015)", Assert.Throws<InputException>(() => Fit.Incidence.Histogram()).Message);
        Assert.Contains(".html", Assert.Throws<InputException>(() => frame.Histogram("x").Save("figure.gif")).Message);
    }

    [Fact]
    public void A_chart_goes_to_Plotly_NET_and_back()
    {
        Figure figure = Fit.Incidence.Total().Plot();
        JsonNode back = Figure.From(figure.ToPlotly()).Spec();
        Assert.Equal(figure.Traces()[1]["y"].Numbers(), back["data"][1]["y"].Numbers());
        Assert.Contains("SIMULATED", back["layout"]["annotations"].ToJsonString());
    }

    [Theory]
    [InlineData("pt-BR")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void The_machine_s_culture_changes_nothing(string culture)
    {
        string Render(CultureInfo chosen)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = chosen;
            try
            {
                return string.Concat(
                    new object[]
                    {
                        Fit,
                        Fit.Incidence.AnnualChange(),
                        Fit.Incidence.AnnualChange().Map(Drawn.Squares(Fit.Outline.Grid.Areas)),
                        Fit.Incidence.Plot().LogAxes(),
                        Prior.Normal(-1.5, 0.2).Plot(),
                    }.Select(Html.Of)
                );
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        Assert.Equal(Render(CultureInfo.InvariantCulture), Render(new CultureInfo(culture)));
    }

    [Fact]
    public void Tables_round_without_turning_a_small_number_into_zero()
    {
        string html = Html.Of(
            Drawn.Frame(
                ("year", new[] { 2017, 2018 }),
                ("rate", new[] { 41.4567, 123.44 }),
                ("p", new[] { 0.0000321, 12345.6 })
            )
        );
        Assert.All(new[] { ">2017<", ">41.5<", ">123.4<", ">3.21e-5<", ">12,346<" }, cell =>
            Assert.Contains(cell, html)
        );
    }

    [Fact]
    public void A_long_table_says_that_it_is_cut() =>
        Assert.Contains("The first 1,000 of 1,500 rows", Html.Of(Drawn.Frame(("n", Enumerable.Range(0, 1500)))));
}
