using MathNet.Numerics.Distributions;

namespace TbNotebooks;

/// <summary>Someone else's estimate for all areas together, with its 95% interval, in the unit of the estimate that it will benchmark.</summary>
/// <param name="Source">Whose it is.</param>
/// <param name="Value">The best estimate, taken as the median.</param>
/// <param name="Lower">The lower limit.</param>
/// <param name="Upper">The upper limit.</param>
public sealed record OutsideEstimate(string Source, double Value, double Lower, double Upper)
{
    /// <summary>The <see cref="Quantity"/> of a number of new cases.</summary>
    internal const string Cases = "incidence_count";

    /// <summary>The width of a normal 95% interval.</summary>
    internal const double SdsInInterval = 3.92;

    /// <summary>The year that it is for. It picks that year from estimates that have several.</summary>
    public int? Year { get; init; }

    /// <summary>The people that it covers. If given, areas that hold many more or fewer get a warning.</summary>
    public double? Population { get; init; }

    /// <summary>The quantity that it is for, such as <c>incidence</c>. If given, no other can be benchmarked to it.</summary>
    public string? Quantity { get; init; }

    /// <summary>The standard deviation of its logarithm.</summary>
    internal double LogSd => Math.Log(Upper / Lower) / SdsInInterval;

    /// <inheritdoc/>
    public override string ToString() => Words.Plain($"{Source}: {Value:0.###} ({Lower:0.###}, {Upper:0.###})");

    /// <summary>Another estimate with the same relative interval.</summary>
    internal OutsideEstimate MovedTo(double value, string source) =>
        this with
        {
            Source = source,
            Value = value,
            Lower = Lower * value / Value,
            Upper = Upper * value / Value,
        };

    internal void RequireCases()
    {
        RequireOrdered();
        if (Quantity is not (null or Cases))
        {
            throw new InputException(
                $"{Source} is of {Quantity}, where a number of new cases is needed.",
                "Use Datasets.WhoCases, or give cases a year."
            );
        }
    }

    /// <summary>Evenly spaced quantiles in random order. Each side is log-normal with a spread of its own, so that both limits are met.</summary>
    internal double[] Draws(int count, SeededRandom random)
    {
        RequireOrdered();
        double limit = Normal.InvCDF(0, 1, 0.975);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => Normal.InvCDF(0, 1, (i + 0.5) / count) / limit)
                .Select(reach => Value * Math.Pow(reach < 0 ? Value / Lower : Upper / Value, reach))
                .OrderBy(_ => random.NextDouble()),
        ];
    }

    private void RequireOrdered()
    {
        if (!(Lower > 0 && Lower <= Value && Value <= Upper && double.IsFinite(Upper)))
        {
            throw new InputException(
                $"{this} is not an estimate within limits above zero.",
                "Give the estimate, then its lower limit, then its upper."
            );
        }
    }
}
