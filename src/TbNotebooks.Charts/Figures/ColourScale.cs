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

    /// <summary>Plotly's <c>coloraxis</c>.</summary>
    public object Draw(Language language, bool isBelow)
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
        return new
        {
            cmin = range.From,
            cmax = range.To,
            colorscale = palette.Select(
                (colour, index) => new object[] { Stop(index / (palette.Count - 1.0)), colour }
            ),
            colorbar = new
            {
                title = new
                {
                    text = isBelow ? Drawing.Wrapped(Label, 44) : $"{Drawing.Wrapped(Label, 20)}<br>&nbsp;",
                    side = "top",
                    font = new { size = 12 },
                },
                orientation = isBelow ? "h" : "v",
                y = isBelow ? 0 : 0.5,
                yanchor = isBelow ? "top" : "middle",
                len = isBelow ? 0.85 : 0.75,
                thickness = 12,
                outlinewidth = 0,
                ticks = "outside",
                ticklen = 3,
                tickangle = 0,
                tickvals = ticks,
                ticktext = ticks.Select(Tick),
            },
        };
    }

    private static Extent Natural(double[] sorted, bool diverges)
    {
        int cut = sorted.Length >= Many ? (int)(Tail * sorted.Length) : 0;
        (double low, double high) = (sorted[cut], sorted[^(cut + 1)]);
        Extent range = Extent.Of(diverges ? [low, -low, high, -high] : [low, high]);
        double step = range.RoundStep(diverges ? 4 : 10);
        return new Extent(Math.Floor(range.From / step) * step, Math.Ceiling(range.To / step) * step);
    }
}
