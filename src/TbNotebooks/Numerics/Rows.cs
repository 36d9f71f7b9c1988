using System.Numerics;

namespace TbNotebooks.Terms;

/// <summary>The passes that terms make between a value for each area and a predictor that repeats the areas year after year.</summary>
internal static class Rows
{
    /// <summary>Adds scale × effect + shift to every year.</summary>
    public static void AddToEachYear(ReadOnlySpan<double> effects, double scale, double shift, Span<double> predictor)
    {
        for (int start = 0; start < predictor.Length; start += effects.Length)
        {
            Span<double> year = predictor.Slice(start, effects.Length);
            for (int i = 0; i < year.Length; i += Lanes.Width)
            {
                Lanes.Add(year, i, (Lanes.Load(effects, i) * scale) + new Vector<double>(shift));
            }
        }
    }

    /// <summary>Each area's sum over the years. With one year that is the input itself, and <paramref name="scratch"/> is not touched.</summary>
    public static ReadOnlySpan<double> SumOverYears(ReadOnlySpan<double> cells, Span<double> scratch)
    {
        if (cells.Length == scratch.Length)
        {
            return cells;
        }

        scratch.Clear();
        for (int start = 0; start < cells.Length; start += scratch.Length)
        {
            AddToEachYear(cells.Slice(start, scratch.Length), 1, 0, scratch);
        }

        return scratch;
    }

    /// <summary>Σ a b. Unlike the library's, its order of addition does not depend on where the arrays lie in memory, so a seed gives one result.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> even = default,
            odd = default;
        for (int i = 0; i < a.Length; i += 2 * Lanes.Width)
        {
            even = Vector.MultiplyAddEstimate(Lanes.Load(a, i), Lanes.Load(b, i), even);
            odd = Vector.MultiplyAddEstimate(Lanes.Load(a, i + Lanes.Width), Lanes.Load(b, i + Lanes.Width), odd);
        }

        return Vector.Sum(even + odd);
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        Vector<double> even = default,
            odd = default;
        for (int i = 0; i < values.Length; i += 2 * Lanes.Width)
        {
            even += Lanes.Load(values, i);
            odd += Lanes.Load(values, i + Lanes.Width);
        }

        return Vector.Sum(even + odd);
    }
}
