using Plotly.NET;
using Plotly.NET.CSharp;
using Plotly.NET.LayoutObjects;
using static Plotly.NET.StyleParam;
using static TbNotebooks.PlotlyBindings;

namespace TbNotebooks;

/// <summary>The marks on a chart, such as "simulated data".</summary>
internal static class Stamp
{
    private const string Name = "tbnb_stamp";
    private const string Carried = "tbnb_marks";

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
    public static GenericChart Carrying(this GenericChart chart, Caveat marks) =>
        marks == Caveat.None ? chart : chart.WithProperty(Carried, (int)marks);

    public static Caveat Marks(this GenericChart chart) =>
        chart
            .GetTraces()
            .Select(trace => trace.Properties.GetValueOrDefault(Carried))
            .OfType<int>()
            .Aggregate(Caveat.None, (marks, carried) => marks | (Caveat)carried);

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
