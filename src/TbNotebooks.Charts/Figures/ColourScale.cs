using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static Plotly.NET.StyleParam;
using static TbNotebooks.PlotlyBindings;

namespace TbNotebooks;

/// <summary>Numbers as colours.</summary>
/// <param name="Label">The heading of the colour bar.</param>
/// <param name="Values">Every value that the scale serves.</param>
internal sealed record ColourScale(string Label, double[] Values)
{
    // Among many areas a few extreme ones would leave the rest one colour, so the scale stops short of them and says so.
    private const int Many = 300;
    private const double Tail = 0.01;

    public Extent? Limits { get; init; }

    public IReadOnlyList<string>? Palette { get; init; }

    /// <summary>Whether zero divides better from worse, as it does for a change, even if all values lie on one side.</summary>
    public bool IsSigned { get; init; }

    public bool Diverges =>
        Palette is null
        && (
            Limits is Extent given
                ? given.From < 0 && given.To > 0
                : IsSigned || (Values.Any(value => value < 0) && Values.Any(value => value > 0))
        );

    public ColorAxis Draw(Language language, bool isBelow)
    {
        double[] sorted = [.. Values.Where(double.IsFinite).DefaultIfEmpty(0).Order()];
        bool diverges = Diverges;
        Extent range = Limits ?? Natural(sorted, diverges);
        double[] cutEnds =
        [
            .. new[] { range.From }.Where(from => sorted[0] < from),
            .. new[] { range.To }.Where(to => sorted[^1] > to),
        ];
        double[] ticks =
        [
            .. range
                .Multiples(range.RoundStep(6))
                .Where(tick => cutEnds.All(end => Math.Abs(end - tick) > 0.12 * range.Length))
                .Concat(cutEnds)
                .Order(),
        ];
        string Tick(double value) =>
            (
                !cutEnds.Contains(value) ? ""
                : value == range.To ? "≥ "
                : "≤ "
            ) + language.Tick(value);

        IReadOnlyList<string> palette = Palette ?? (diverges ? HouseStyle.Changes : HouseStyle.Amounts);
        double middle = diverges ? range.ShareOf(0) : 0.5;
        double Stop(double share) => share <= 0.5 ? 2 * share * middle : middle + (((2 * share) - 1) * (1 - middle));
        var stops = Colorscale.NewCustom([
            .. palette.Select(
                (colour, index) => Tuple.Create(Stop(index / (palette.Count - 1.0)), Color.fromString(colour))
            ),
        ]);
        string heading = isBelow ? Drawing.Wrapped(Label, 44) : $"{Drawing.Wrapped(Label, 20)}<br>&nbsp;";
        var bar = Init<ColorBar>(
            new
            {
                Title = Init<Title>(
                    new
                    {
                        Text = heading,
                        Side = Side.Top,
                        Font = HouseStyle.Font(12),
                    }
                ),
                Orientation = isBelow ? Orientation.Horizontal : Orientation.Vertical,
                Y = isBelow ? 0 : 0.5,
                YAnchor = isBelow ? VerticalAlign.Top : VerticalAlign.Middle,
                Len = isBelow ? 0.85 : 0.75,
                Thickness = 12,
                OutlineWidth = 0,
                Ticks = TickOptions.Outside,
                TickLen = 3,
                TickAngle = 0,
                TickVals = Drawing.Rounded(ticks),
                TickText = ticks.Select(Tick),
            }
        );
        return Init<ColorAxis>(
            new
            {
                CMin = Drawing.Rounded(range.From),
                CMax = Drawing.Rounded(range.To),
                ColorScale = stops,
                ColorBar = bar,
            }
        );
    }

    private static Extent Natural(double[] sorted, bool diverges)
    {
        int cut = sorted.Length >= Many ? (int)(Tail * sorted.Length) : 0;
        double low = sorted[cut];
        double high = sorted[^(cut + 1)];
        Extent range = Extent.Of(diverges ? [low, -low, high, -high] : [low, high]);
        double step = range.RoundStep(diverges ? 4 : 10);
        return new Extent(Math.Floor(range.From / step) * step, Math.Ceiling(range.To / step) * step);
    }
}
