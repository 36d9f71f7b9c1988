using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static Plotly.NET.StyleParam;
using static TbNotebooks.PlotlyBindings;

namespace TbNotebooks;

/// <summary>One axis of a chart.</summary>
internal sealed record Axis(string Label)
{
    public bool IsLog { get; init; }

    public bool IsYears { get; init; }

    /// <summary>Whether its numbers say nothing worth reading, as those of a density do not.</summary>
    public bool HidesTicks { get; init; }

    public Extent? Limits { get; init; }

    /// <summary>Names for the positions 0, 1, 2 and so on. Two may be the same, as two towns' names may.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public bool IsContinuous => Categories is null && !IsYears;

    /// <summary>Where a value lies along the axis; not finite if it has no place.</summary>
    public double Place(double value) => IsLog ? Math.Log10(value) : value;

    public double ValueAt(double place) => IsLog ? Math.Pow(10, place) : place;

    /// <summary>The places that are in view, given the values to show.</summary>
    public Extent View(IEnumerable<double> values, bool startsAtZero)
    {
        if (Categories is not null)
        {
            return new Extent(-0.6, Categories.Count - 0.4);
        }

        if (Limits is Extent limits)
        {
            return IsLog && limits.From <= 0
                ? throw new InputException(
                    "A logarithmic axis cannot start at zero or below.",
                    "Give limits above zero."
                )
                : new Extent(Place(limits.From), Place(limits.To));
        }

        var data = Extent.Of((startsAtZero ? values.Append(0) : values).Select(Place));
        Extent view = data.Padded(IsYears ? 0.03 : 0.05);
        return startsAtZero && !IsLog && data.From == 0 ? view with { From = 0 } : view;
    }

    public string Describe(double value, Language language) =>
        Categories is not null ? Categories[(int)Math.Round(value)]
        : IsYears ? Words.Exact(value)
        : language.Number(value);

    /// <summary>In a small multiple, it has small numbers and no label.</summary>
    public LinearAxis Draw(Extent view, bool isVertical, int pixels, bool isSmall, Language language)
    {
        int room = Math.Max(3, pixels / (isVertical ? 45 : 70));
        double[]? ticks =
            Categories is not null ? [.. Categories.Select((_, index) => (double)index)]
            : IsLog ? LogTicks(view, room)
            : IsYears ? view.Multiples(Math.Max(1, view.RoundStep(room + 1)))
            : null;
        double[] ends = Drawing.Rounded(
            isVertical && Categories is not null ? [view.To, view.From] : [view.From, view.To]
        );
        return Init<LinearAxis>(
            new
            {
                AxisType = IsLog ? AxisType.Log : AxisType.Linear,
                Range = StyleParam.Range.NewMinMax(ends[0], ends[1]),
                Title = isSmall ? null : Init<Title>(new { Text = Drawing.Wrapped(Label, Math.Max(24, pixels / 7)) }),
                TickVals = ticks?.Select(Drawing.Rounded),
                TickText = ticks?.Select(tick => Drawing.Text(IsLog ? language.Tick(tick) : Describe(tick, language))),
                TickFont = isSmall ? HouseStyle.Font(10) : null,
                TickAngle = isSmall ? 0 : (int?)null,
                TickSuffix = Categories is null ? null : " ",
                Ticks = HidesTicks || Categories is not null ? TickOptions.Empty : null,
                ShowTickLabels = !HidesTicks,
                ShowGrid = !HidesTicks && !IsYears,
                ExponentFormat = ExponentFormat.None,
                SeparateThousands = true,
            }
        );
    }

    private static double[] LogTicks(Extent view, int room)
    {
        var values = new Extent(Math.Pow(10, view.From), Math.Pow(10, view.To));
        double[] leads =
            view.Length * 3 <= room + 1 ? [1, 2, 5]
            : view.Length * 2 <= room + 1 ? [1, 3]
            : [1];
        return view.Length < 0.8
            ? values.Multiples(values.RoundStep(room))
            :
            [
                .. (view with { From = view.From - 1 })
                    .Multiples(Math.Ceiling(view.Length / room))
                    .SelectMany(power => leads.Select(lead => lead * Math.Pow(10, power)))
                    .Where(values.Holds),
            ];
    }
}
