using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Plotly.NET.CSharp;
using Plotly.NET.LayoutObjects;
using GenericChart = Plotly.NET.GenericChart;

namespace TbNotebooks.Tests;

/// <summary>Figures given to Plotly.NET, and charts taken from it.</summary>
public class HandOverTests
{
    private static Estimate Incidence => Toy.TrendFit.Incidence;

    private static Figure Map => Incidence.Map(Drawn.Squares(Incidence.Grid.Areas));

    [Fact]
    public void A_map_in_Plotly_NET_has_its_outlines_and_a_slider_that_needs_no_script_of_ours()
    {
        JsonNode spec = JsonNode.Parse(GenericChart.toFigureJson(Map.ToPlotly()));
        JsonNode map = spec["data"][0];
        JsonNode third = map["geojson"]["features"][2];
        JsonNode step = spec["layout"]["sliders"][0]["steps"][1];
        double[][] corners = [.. third["geometry"]["coordinates"][0][0].AsArray().Select(Drawn.Numbers)];

        Assert.Equal(map["locations"].Texts()[2], (string)third["id"]);
        Assert.Equal(2, corners.Min(corner => corner[0]), 0.001);
        Assert.Equal(3, corners.Max(corner => corner[0]), 0.001);
        Assert.Equal(Incidence.Value("A2", 2015).Mean, map["z"].Numbers()[2], 0.001);
        Assert.StartsWith("<b>Area 2</b><br>", map["hovertext"].Texts()[2]);
        Assert.Equal(("2012", "restyle"), ((string)step["label"], (string)step["method"]));
        Assert.Equal(Incidence.Value("A2", 2012).Mean, step["args"][0]["z"][0].Numbers()[2], 0.001);
    }

    [Fact]
    public void A_map_that_comes_back_is_as_small_as_before_and_shares_its_outlines()
    {
        Figure back = Figure.From(Map.ToPlotly());

        Assert.Single(Regex.Matches(new Page("Maps").Add(back).Add(Map).ToHtml(), "<script[^>]*data-tbnb-shapes"));
        Assert.Equal(Map.Traces()[0]["meta"].ToJsonString(), back.Traces()[0]["meta"].ToJsonString());
        Assert.DoesNotContain("FeatureCollection", back.ToHtml());
    }

    [Fact]
    public void A_page_that_Plotly_NET_writes_of_a_map_needs_no_network()
    {
        string page = GenericChart.toEmbeddedHTML(Map.ToPlotly());

        Assert.Contains("topojson.world_110m ??=", page);
        Assert.Contains("plotly.js v", page);
        Assert.DoesNotContain("<script src=", page);
    }

    [Fact]
    public void Marks_follow_the_traces_into_another_chart_and_are_stamped_once()
    {
        Figure clean = Drawn.Frame(("x", new[] { 1, 2 }), ("y", new[] { 3, 4 })).Lines("x", "y");
        GenericChart simulated = clean.Marked(simulated: true, converged: true).ToPlotly();
        GenericChart rough = clean.Marked(simulated: false, converged: false).ToPlotly();
        Figure bare = Figure.From(GenericChart.ofTraceObjects(false, rough.GetTraces()));
        Figure both = Figure.From(Chart.Combine([simulated, rough]));

        Assert.Equal((false, false), (bare.IsSimulated, bare.Converged));
        Assert.Equal((true, false), (both.IsSimulated, both.Converged));
        Assert.Equal(
            "<b>SIMULATED DATA · NOT CONVERGED</b>",
            (string)Assert.Single(both.Spec()["layout"]["annotations"].AsArray())["text"]
        );
        Assert.DoesNotContain("tbnb_stamp", Figure.From(clean.ToPlotly()).ToHtml());
    }

    [Fact]
    public void Restyling_changes_each_panel_and_keeps_the_rest()
    {
        Figure plain = Incidence.Total().Plot();
        Figure panels = Figure
            .Panels(plain, plain)
            .Restyled(chart => chart.WithYAxisStyle<double, double, string>(TitleText: "Mine"))
            .Restyled(chart => chart.WithSize(Height: 222))
            .Limits(y: (0, 90));
        string html = panels.ToHtml();

        Assert.Equal(2, Regex.Count(html, "height:222px"));
        Assert.Contains(plain.Note, html);
        Assert.All(Drawn.Plots(html), plot =>
        {
            Assert.Equal("Mine", (string)plot["layout"]["yaxis"]["title"]["text"]);
            Assert.Equal([0, 90], plot["layout"]["yaxis"]["range"].Numbers());
            Assert.Contains("SIMULATED", (string)plot["layout"]["annotations"][0]["text"]);
        });
        Assert.Contains("Restyled", Assert.Throws<InputException>(panels.ToPlotly).Message);
    }

    [Fact]
    public void A_figure_keeps_a_chart_s_numbers_exactly_and_as_they_were()
    {
        double[] values = [1.23456789012, 2];
        GenericChart chart = Chart.Column<double, string, string>(values, Keys: new[] { "</script>", "b" });
        Figure figure = Figure.From(chart);
        values[0] = 0;
        chart.WithTraceInfo(Name: "later");
        figure.ToPlotly().WithTraceInfo(Name: "later");

        Assert.Equal([1.23456789012, 2], figure.Traces()[0]["y"].Numbers());
        Assert.Equal(["</script>", "b"], figure.Traces()[0]["x"].Texts());
        Assert.DoesNotContain("later", figure.ToHtml());
        Assert.Contains("tbnb-plot", Html.Of(chart));
    }

    [Fact]
    public void A_guide_s_label_lies_within_the_axes_or_Plotly_would_hide_it()
    {
        JsonNode layout = Incidence.Total().Plot().WithLine(x: 2013, label: "Policy").Spec()["layout"];

        Assert.Equal(layout["yaxis"]["range"].Numbers()[1], (double)layout["annotations"][0]["y"]);
    }

    [Fact]
    public void An_argument_that_Plotly_NET_does_not_take_is_refused()
    {
        Assert.Contains(
            "Txet",
            Assert.Throws<KeyNotFoundException>(() => PlotlyBindings.Init<Annotation>(new { Txet = "a" })).Message
        );
        Assert.Throws<MissingMethodException>(() => PlotlyBindings.Init<Annotation>(new { XAnchor = "left" }));
    }
}
