using Plotly.NET;
using Plotly.NET.CSharp;
using Plotly.NET.LayoutObjects;
using static Plotly.NET.StyleParam;
using static TbNotebooks.PlotlyBindings;

namespace TbNotebooks;

/// <summary>The marks "simulated data" and "not converged" on a chart.</summary>
internal static class Stamp
{
    private const string Name = "tbnb_stamp",
        Simulated = "tbnb_simulated",
        NotConverged = "tbnb_not_converged";

    /// <summary>Puts the marks inside the plot, where they survive its being saved as a picture. They replace any earlier stamp.</summary>
    public static GenericChart WithStamp(this GenericChart chart, string[] marks)
    {
        Layout layout = chart.GetLayout();
        List<Annotation> annotations =
        [
            .. layout.TryGetTypedPropertyValue<IEnumerable<Annotation>>("annotations")?.Value ?? [],
        ];
        annotations.RemoveAll(annotation => annotation.Properties.GetValueOrDefault("name") is Name);
        if (marks.Length > 0)
        {
            annotations.Add(Of(marks));
        }

        if (annotations.Count > 0)
        {
            layout.SetProperty("annotations", annotations);
        }

        return chart;
    }

    /// <summary>Notes the marks on every trace, so that they follow its numbers into any other chart.</summary>
    public static GenericChart Carrying(this GenericChart chart, bool simulated, bool converged)
    {
        chart = simulated ? chart.WithProperty(Simulated, true) : chart;
        return converged ? chart : chart.WithProperty(NotConverged, true);
    }

    public static bool IsSimulated(this GenericChart chart) => chart.Carries(Simulated);

    public static bool Converged(this GenericChart chart) => !chart.Carries(NotConverged);

    private static bool Carries(this GenericChart chart, string mark) =>
        chart.GetTraces().Any(trace => trace.Properties.ContainsKey(mark));

    private static Annotation Of(string[] marks) =>
        Init<Annotation>(
            new
            {
                Name,
                Text = $"<b>{string.Join(" · ", marks).ToUpperInvariant()}</b>",
                XRef = "paper",
                YRef = "paper",
                X = 0,
                Y = 1,
                XAnchor = XAnchorPosition.Left,
                YAnchor = YAnchorPosition.Bottom,
                YShift = 22,
                ShowArrow = false,
                Font = HouseStyle.Font(11, "#8a3500"),
                BGColor = Color.fromString("#ffe9cc"),
                BorderPad = 2,
            }
        );
}
