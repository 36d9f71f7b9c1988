using System.Numerics.Tensors;

namespace TbNotebooks;

// The same numbers in other words.
public sealed partial class Estimate
{
    private Estimate(EstimateInfo info, Grid grid, Func<int, double[]> draws, Func<Summary[]> known)
        : this(info, grid, draws, Pooling.None) => summaries = new Lazy<Summary[]>(known);

    /// <summary>Some periods, under another label and times a positive number. It reuses the summaries, which take seconds to make for a country.</summary>
    internal Estimate Restated(string label, string unit, double scale, Range periods)
    {
        (int first, int count) = periods.GetOffsetAndLength(Grid.Periods);
        double[] Scaled(int cell)
        {
            double[] values = draws((first * AreaCount) + cell);
            TensorPrimitives.Multiply(values, scale, values);
            return values;
        }

        return new Estimate(
            Info with
            {
                Label = label,
                Unit = unit,
            },
            Grid with
            {
                Years = [.. Grid.Years.Take(periods)],
            },
            Scaled,
            known: () =>
                [
                    .. Summaries
                        .Skip(first * AreaCount)
                        .Take(count * AreaCount)
                        .Select(row =>
                            row with
                            {
                                Mean = scale * row.Mean,
                                Sd = scale * row.Sd,
                                Lower = scale * row.Lower,
                                Median = scale * row.Median,
                                Upper = scale * row.Upper,
                                Mcse = scale * row.Mcse,
                            }
                        ),
                ]
        );
    }
}
