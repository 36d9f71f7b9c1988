using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace TbNotebooks.Tests;

public class MapTests
{
    private static Fit Fit => Toy.TrendFit;

    [Fact]
    public void Each_outline_has_its_own_area_s_value_in_each_year()
    {
        string[] westToEast = [.. Fit.Outline.Grid.Areas.Reverse()];
        JsonNode spec = Fit.Incidence.Map(Drawn.Squares(westToEast)).Spec(),
            map = spec["data"][0]["meta"];

        Assert.Equal(
            ["2011", "2012", "2013", "2014", "2015"],
            spec["layout"]["sliders"][0]["steps"].AsArray().Select(step => (string)step["label"])
        );
        Assert.Equal("Area 10", map["names"].Texts()[0]);
        Assert.All(westToEast.Index(), area =>
            Assert.Equal(Fit.Incidence.Value(area.Item, 2012).Mean, map["years"][1]["z"].Numbers()[area.Index], 0.001)
        );
    }

    [Fact]
    public void A_long_country_gets_a_long_view()
    {
        JsonNode view = Drawn.Squares(["a", "b", "c", "d", "e"]).Map().Spec()["layout"]["geo"];

        Assert.Equal([0, 5], view["lonaxis"]["range"].Numbers(), (expected, found) => Math.Abs(expected - found) < 0.2);
        Assert.Equal([0, 1], view["lataxis"]["range"].Numbers(), (expected, found) => Math.Abs(expected - found) < 0.2);
    }

    [Fact]
    public void An_area_with_no_data_is_shown_as_such()
    {
        JsonNode[] traces = Drawn
            .Frame(("area", new[] { "a", "c" }), ("rate", new[] { 0, 5 }))
            .Map(Drawn.Squares(["a", "b", "c"]), "rate")
            .Traces();
        Assert.Equal(["<b>b</b><br>No data"], traces[0]["hovertext"].Texts());
        Assert.Equal([0, double.NaN, 5], traces[1]["meta"]["years"][0]["z"].Numbers());
    }

    [Fact]
    public void Data_that_cannot_be_placed_are_refused()
    {
        Assert.Contains(
            "'A10'",
            Assert
                .Throws<InputException>(() => Fit.Incidence.Map(Drawn.Squares(Fit.Outline.Grid.Areas.Take(10))))
                .Message
        );
        Assert.Contains("no outlines", Assert.Throws<InputException>(() => Fit.Incidence.Map()).Message);
        Assert.Contains(
            "second row",
            Assert
                .Throws<InputException>(() =>
                    Drawn.Frame(("area", new[] { "a", "a" }), ("n", new[] { 1, 2 })).Map(Drawn.Squares(["a"]), "n")
                )
                .Message
        );
    }

    [Fact]
    public void Either_winding_gives_the_same_map() =>
        Assert.Equal(
            Drawn.Squares(["a", "b"]).Map().ToHtml(),
            Drawn.Squares(["a", "b"], reversed: true).Map().ToHtml()
        );

    [Fact]
    public void Brazil_s_states_keep_their_areas_and_wind_clockwise()
    {
        var shapes = MapShapes.Of(Boundaries.BrazilStates());
        JsonNode written = JsonNode.Parse(Regex.Match(shapes.ToHtml(), ">(.*)<").Groups[1].Value);
        double step = (double)written["step"];
        double Signed(JsonNode ring)
        {
            (double x, double y) = (0, 0);
            return Area.OfRingSigned(
                ring.Numbers()
                    .Chunk(2)
                    .Select(move => new Coordinate(x += step * move[0], y += step * move[1]))
                    .ToArray()
            );
        }

        Assert.All(shapes.Outlines.Zip(written["areas"].AsArray()), state =>
        {
            Assert.All(state.Second.AsArray(), polygon => Assert.True(Signed(polygon[0]) > 0));
            Assert.Equal(
                1,
                state.Second.AsArray().SelectMany(polygon => polygon.AsArray()).Sum(Signed) / state.First.Shape.Area,
                0.01
            );
        });
    }

    [Fact]
    public void A_page_holds_the_outlines_and_the_library_once()
    {
        Figure Map(Estimate estimate) => estimate.Map(Drawn.Squares(Fit.Outline.Grid.Areas));
        string page = new Page("Maps")
            .Add(Map(Fit.Incidence))
            .Add(Figure.Panels(Map(Fit.Untreated), Map(Fit.FractionTreated)))
            .ToHtml();

        Assert.Single(Regex.Matches(page, "<script[^>]*data-tbnb-shapes"));
        Assert.Single(Regex.Matches(page, @"plotly\.js v\d"));
        Assert.DoesNotMatch("<(script|link)[^>]* (src|href)=\"(?!data:)", page);
    }

    [Fact]
    public void Maps_can_share_a_scale()
    {
        Figure Map(params int[] values) =>
            Drawn.Frame(("area", new[] { "a", "b" }), ("n", values)).Map(Drawn.Squares(["a", "b"]), "n");
        Assert.All(Drawn.Plots(Figure.Panels(Map(10, 20), Map(50, 90)).WithSharedScale().ToHtml()), plot =>
            Assert.Equal(
                (10, 90),
                ((double)plot["layout"]["coloraxis"]["cmin"], (double)plot["layout"]["coloraxis"]["cmax"])
            )
        );
    }

    [Fact]
    public void A_scale_that_stops_short_says_so_at_its_end()
    {
        var colours = new ColourScale("", [.. Enumerable.Range(0, 400).Select(index => index / 3.0), 9000]);
        JsonNode scale = new Figure(new Graph([]) { Colours = colours }).Spec()["layout"]["coloraxis"];
        Assert.Equal(140, (double)scale["cmax"]);
        Assert.Equal(
            (140, "≥ 140"),
            (scale["colorbar"]["tickvals"].Numbers()[^1], scale["colorbar"]["ticktext"].Texts()[^1])
        );
    }

    [Fact]
    public void Uncertainty_is_relative_for_a_rate_and_absolute_for_a_fraction()
    {
        double First(Estimate estimate) =>
            estimate
                .In(2011)
                .UncertaintyMap(Drawn.Squares(Fit.Outline.Grid.Areas))
                .Traces()[0]["meta"]["years"][0]["z"]
                .Numbers()[0];
        (Summary rate, Summary fraction) = (Fit.Incidence.Value("A0", 2011), Fit.FractionTreated.Value("A0", 2011));

        Assert.Equal(100 * (rate.Upper - rate.Lower) / rate.Mean, First(Fit.Incidence), 0.001);
        Assert.Equal(fraction.Upper - fraction.Lower, First(Fit.FractionTreated), 1e-5);
    }
}
