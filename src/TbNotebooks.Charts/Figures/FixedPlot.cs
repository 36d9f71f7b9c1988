using System.Collections;
using Newtonsoft.Json.Linq;
using Plotly.NET;
using Plotly.NET.CSharp;
using Part = DynamicObj.DynamicObj;

namespace TbNotebooks;

/// <summary>A chart that needs no more work. It keeps a copy, which later changes to the chart or to its data do not reach.</summary>
internal sealed record FixedPlot : Plot
{
    private readonly GenericChart kept;

    public FixedPlot(GenericChart chart) => kept = Copy(chart);

    public override GenericChart Draw(Language language, int width) =>
        Height is int height ? Copy(kept).WithSize(Height: height) : Copy(kept);

    private static GenericChart Copy(GenericChart chart)
    {
        var copy = GenericChart.ofTraceObjects(useDefaults: false, chart.GetTraces().Select(Copy).ToArray());
        copy = GenericChart.setLayout(Copy(chart.GetLayout()), copy);
        return GenericChart.setConfig(Copy(GenericChart.getConfig(chart)), copy);
    }

    /// <summary>Each part keeps its type, by which Plotly.NET finds an axis or a marker to restyle.</summary>
    private static T Copy<T>(T part)
        where T : Part
    {
        var copy = (T)Activator.CreateInstance(part.GetType(), part is Trace trace ? [trace.type] : [])!;
        foreach ((string name, object value) in part.Properties)
        {
            copy.Properties[name] = value switch
            {
                Part inner => Copy(inner),
                string or JToken or IEnumerable<Part> => value,
                IEnumerable data => JToken.FromObject(data),
                _ => value,
            };
        }

        return copy;
    }
}
