using System.Numerics;

namespace TbNotebooks.Terms;

/// <summary>Up to four slopes in one pass over the predictor, which is what a slope costs.</summary>
internal sealed class SlopeGroup : Term
{
    private const int Size = 4;

    private readonly Scalar[] coefficients;

    // The covariates' vectors in turn, so that a pass reads one stream.
    private readonly Vector<double>[] values;

    private SlopeGroup(Slope[] slopes, int cells)
    {
        coefficients =
        [
            .. slopes.Select(slope => slope.Coefficient),
            .. Enumerable.Repeat(new Scalar("", Prior.Flat), Size - slopes.Length),
        ];
        values =
        [
            .. from block in Enumerable.Range(0, Lanes.Padded(cells) / Lanes.Width)
            from k in Enumerable.Range(0, Size)
            select k < slopes.Length ? Lanes.Load(slopes[k].Covariate, block * Lanes.Width) : default,
        ];
    }

    /// <summary>The terms, with each run of slopes on all the cells gathered into groups.</summary>
    public static IEnumerable<Term> Gather(Term[] terms, int cells)
    {
        for (int i = 0; i < terms.Length; )
        {
            Slope[] run =
            [
                .. terms
                    .Skip(i)
                    .Take(Size)
                    .TakeWhile(term => term is Slope slope && slope.Covariate.Length == cells)
                    .Cast<Slope>(),
            ];
            yield return run.Length > 1 ? new SlopeGroup(run, cells) : terms[i];
            i += Math.Max(1, run.Length);
        }
    }

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        Vector<double> a = new(coefficients[0].Value),
            b = new(coefficients[1].Value),
            c = new(coefficients[2].Value),
            d = new(coefficients[3].Value);
        ReadOnlySpan<Vector<double>> x = values;
        for (int i = 0; x.Length >= Size; i += Lanes.Width, x = x[Size..])
        {
            Lanes.Add(
                predictor,
                i,
                Vector.MultiplyAddEstimate(a, x[0], b * x[1]) + Vector.MultiplyAddEstimate(c, x[2], d * x[3])
            );
        }

        return 0;
    }

    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        Vector<double> a = default,
            b = default,
            c = default,
            d = default;
        ReadOnlySpan<Vector<double>> x = values;
        for (int i = 0; x.Length >= Size; i += Lanes.Width, x = x[Size..])
        {
            Vector<double> slope = Lanes.Load(predictorGradient, i);
            a = Vector.MultiplyAddEstimate(slope, x[0], a);
            b = Vector.MultiplyAddEstimate(slope, x[1], b);
            c = Vector.MultiplyAddEstimate(slope, x[2], c);
            d = Vector.MultiplyAddEstimate(slope, x[3], d);
        }

        coefficients[0].Gradient += Vector.Sum(a);
        coefficients[1].Gradient += Vector.Sum(b);
        coefficients[2].Gradient += Vector.Sum(c);
        coefficients[3].Gradient += Vector.Sum(d);
    }
}
