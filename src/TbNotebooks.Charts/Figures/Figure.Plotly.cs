using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;
using Plotly.NET;

namespace TbNotebooks;

// To and from Plotly.NET, for what the house charts cannot do.
public sealed partial record Figure
{
    /// <summary>Any Plotly.NET chart, as a figure that draws with no network. Its text is Plotly's, in which tags are markup.</summary>
    public static Figure From(GenericChart chart)
    {
        JsonNode spec = JsonNode.Parse(GenericChart.toFigureJson(chart))!;
        JsonObject layout = spec["layout"]!.AsObject();
        layout.Remove("template");
        layout.Remove("width");
        return new Figure(
            new FixedPlot([.. spec["data"]!.AsArray().OfType<object>()], layout) { Height = (int?)layout["height"] }
        );
    }

    /// <summary>A single chart as Plotly.NET's own type, to restyle or export with that library.</summary>
    public GenericChart ToPlotly()
    {
        if (Plot is null or MapPlot)
        {
            throw new InputException(
                "Maps and panels cannot be handed to Plotly.NET.",
                "Convert each chart before making panels; keep a map with Save."
            );
        }

        static T Fill<T>(T target, JToken source)
            where T : DynamicObj.DynamicObj
        {
            foreach (JProperty property in ((JObject)source).Properties())
            {
                target.SetProperty(
                    property.Name,
                    property.Value switch
                    {
                        JValue plain => plain.Value,
                        JObject axis when property.Name is ['x' or 'y', 'a', 'x', 'i', 's', ..] => Fill(
                            new Plotly.NET.LayoutObjects.LinearAxis(),
                            axis
                        ),
                        JObject nested => Fill(new DynamicObj.DynamicObj(), nested),
                        JToken list => list,
                    }
                );
            }

            return target;
        }

        var spec = JObject.Parse(Draw(Language.English, HouseStyle.PageWidth).ToJson());
        Trace[] traces = [.. spec["data"]!.Select(trace => Fill(new Trace((string)trace["type"]!), trace))];
        return GenericChart.setLayout(
            Fill(new Layout(), spec["layout"]!),
            GenericChart.ofTraceObjects(false, Microsoft.FSharp.Collections.ListModule.OfArray(traces))
        );
    }
}
