using Giraffe.ViewEngine;
using Plotly.NET;

namespace TbNotebooks;

// To and from Plotly.NET, for what the house charts cannot do.
public sealed partial record Figure
{
    /// <summary>
    /// Any Plotly.NET chart, as a figure that draws with no network. Its text is Plotly's, in which tags are markup.
    /// If any of its traces came from a figure marked "simulated" or "not converged", this one is marked too.
    /// </summary>
    public static Figure From(GenericChart chart) => new Figure(new FixedPlot(chart)).Marked(chart.Marks());

    /// <summary>A single chart or map as Plotly.NET's own type, to restyle or export with that library. It has the marks, but not the heading or the note.</summary>
    public GenericChart ToPlotly()
    {
        if (Plot is null)
        {
            throw new InputException(
                "Panels cannot be handed to Plotly.NET as one chart.",
                "Convert each chart before making panels, or change them all with Restyled."
            );
        }

        GenericChart chart = Draw(Language.English, HouseStyle.PageWidth).Carrying(Marks);
        return GenericChart.addDisplayOptions(Offline(), chart);
    }

    /// <summary>Changes the chart or map, or each panel, with Plotly.NET. The heading, the note and the marks stay.</summary>
    /// <param name="change">It runs whenever the figure is drawn, after the figure's other methods.</param>
    public Figure Restyled(Func<GenericChart, GenericChart> change) =>
        Change(plot => plot with { Restyle = chart => change(plot.Restyle(chart)) });

    /// <summary>What a page written by Plotly.NET needs, to draw with no network.</summary>
    private static DisplayOptions Offline()
    {
        HtmlElements.XmlNode baseMap = HtmlElements.rawText($"<script>{Html.Asset("base-map.js")}</script>");
        return PlotlyBindings.Init<DisplayOptions>(
            new
            {
                PlotlyJSReference = PlotlyJSReference.Full,
                AdditionalHeadTags = Microsoft.FSharp.Collections.ListModule.Singleton(baseMap),
            }
        );
    }

    private GenericChart Draw(Language language, int width)
    {
        GenericChart chart = Plot!.Restyle(Plot.Draw(language, width));
        string[] marks = [.. language.Badges(Marks | chart.Marks())];
        return chart.InHouseStyle(language, isStamped: marks.Length > 0).WithStamp(marks);
    }
}
