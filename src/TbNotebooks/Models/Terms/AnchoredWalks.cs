using System.Numerics;

namespace TbNotebooks.Terms;

/// <summary>
/// For each area, an independent Normal(0, σ) level plus a <see cref="RandomWalk"/>: what <see cref="AnchoredEffects"/> is for
/// one period. The term comes last in its predictor.
/// </summary>
/// <remarks>
/// Given an anchor t with precisions W and the earlier terms η, an area's effects r are nearly normal with precision
/// W + λ R + h hᵀ, where λ R is the walk's precision and hᵀ r is the level over σ. With L Lᵀ = W + λ R, which is tridiagonal,
/// y = L⁻¹ W (t − η) and a = L⁻¹ h, the sampler moves v, where r = L⁻ᵀ [(I + a aᵀ)⁻¹ y + (I + a aᵀ)^(−½) v] = L⁻ᵀ (y + v − c a).
/// Each lane of a vector is an area.
/// </remarks>
internal sealed class AnchoredWalks : Term
{
    // Keeps L invertible for an area with no observation.
    private const double LeastPrecision = 0.01;

    private readonly Scalar sigma,
        stepSigma;
    private readonly Effects standard;
    private readonly Anchor anchor;
    private readonly int areas,
        years,
        levelYears;
    private readonly Year[] cells;
    private readonly Area[] groups;
    private double levelSquares,
        stepSquares;

    /// <summary>Walks over all the anchor's years, of which the last <paramref name="yearsAhead"/> are no part of an area's level.</summary>
    public AnchoredWalks(Scalar sigma, Scalar stepSigma, int areas, Anchor anchor, int yearsAhead = 0)
    {
        (this.sigma, this.stepSigma, standard) = (Own(sigma), Own(stepSigma), OwnEffects(anchor.Targets.Length));
        (this.areas, this.anchor, years) = (areas, anchor, anchor.Targets.Length / areas);
        levelYears = years - yearsAhead;
        groups = new Area[Lanes.Padded(areas) / Lanes.Width];
        cells = new Year[groups.Length * years];
        foreach ((int cell, double precision) in anchor.Precisions.Index())
        {
            ref Year year = ref cells[(cell % areas / Lanes.Width * years) + (cell / areas)];
            year.Precision = year.Precision.WithElement(cell % areas % Lanes.Width, precision);
        }
    }

    /// <summary>The mean of the areas' levels.</summary>
    public double Mean { get; private set; }

    /// <summary>The log density's derivative with respect to <see cref="Mean"/>, for an owner that puts a prior on it.</summary>
    public double MeanGradient { get; set; }

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        anchor.Forward();
        ReadOnlySpan<double> coordinates = standard.In(position),
            targets = anchor.Targets;
        double lambda = 1 / (stepSigma.Value * stepSigma.Value);
        Vector<double> h = new(1 / (levelYears * sigma.Value)),
            one = Vector<double>.One,
            levelSum = default,
            levelSquare = default,
            stepSquare = default;
        var logJacobian = new LogProduct();
        for (int i = 0, group = 0; i < areas; i += Lanes.Width, group++)
        {
            Span<Year> row = cells.AsSpan(group * years, years);

            // `link` is minus L's entry below the diagonal. `known` is a pivot less λ, carried apart so that nothing cancels when λ is huge.
            Vector<double> link = default,
                known = default,
                y = default,
                a = default,
                aa = default,
                ay = default,
                av = default,
                r = default,
                level = default;
            for (int t = 0; t < row.Length; t++)
            {
                ref Year year = ref row[t];
                Vector<double> gap =
                    Lanes.Load(targets.Slice(t * areas, areas), i) - Lanes.Load(predictor.Slice(t * areas, areas), i);
                known += year.Precision + new Vector<double>(LeastPrecision);
                Vector<double> inverse = year.Inverse =
                    one / Vector.SquareRoot(known + new Vector<double>(t < years - 1 ? lambda : 0));
                year.Y = y = ((year.Precision * gap) + (link * y)) * inverse;
                year.A = a = ((t < levelYears ? h : default) + (link * a)) * inverse;
                year.V = Lanes.Load(coordinates.Slice(t * areas, areas), i);
                (aa, ay, av, link) = (aa + (a * a), ay + (a * y), av + (a * year.V), inverse * lambda);
                known *= link * inverse;
                logJacobian.Include(inverse, areas - i);
            }

            Vector<double> root = Vector.SquareRoot(one + aa),
                ofV = one / (root * (root + one)),
                shrink = ofV * (root + one),
                c = (ay * shrink * shrink) + (av * ofV);
            logJacobian.Include(shrink, areas - i);
            for (int t = row.Length - 1; t >= 0; t--)
            {
                ref Year year = ref row[t];
                Vector<double> later = r;
                year.R = r = (year.Y + year.V - (c * year.A) + (year.Inverse * lambda * later)) * year.Inverse;
                Lanes.Add(predictor.Slice(t * areas, areas), i, r);
                level += t < levelYears ? r : default;
                stepSquare += t < years - 1 ? (later - r) * (later - r) : default;
            }

            level *= 1.0 / levelYears;
            groups[group] = new Area(level, shrink, ofV, ay, av, c);
            (levelSum, levelSquare) = (levelSum + level, levelSquare + (level * level));
        }

        (Mean, levelSquares, stepSquares) = (
            Vector.Sum(levelSum) / areas,
            Vector.Sum(levelSquare) / (sigma.Value * sigma.Value),
            Vector.Sum(stepSquare) * lambda
        );
        return logJacobian.Total()
            - ((levelSquares + stepSquares) / 2)
            - (areas * (Math.Log(sigma.Value) + ((years - 1) * Math.Log(stepSigma.Value))));
    }

    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        Span<double> own = standard.In(gradient),
            targetGradient = anchor.TargetGradient;
        double lambda = 1 / (stepSigma.Value * stepSigma.Value),
            levelPrecision = 1 / (sigma.Value * sigma.Value * levelYears);
        Vector<double> viaMean = new(MeanGradient / (areas * levelYears)),
            viaScale = default,
            viaLambda = default;
        for (int i = 0, group = 0; i < areas; i += Lanes.Width, group++)
        {
            Span<Year> row = cells.AsSpan(group * years, years);
            ref readonly Area area = ref groups[group];

            // Back through the solve for r. Below, dx is the log density's gradient with respect to x.
            Vector<double> link = default,
                dz = default,
                dc = default,
                viaLevel = viaMean - (area.Level * levelPrecision);
            for (int t = 0; t < row.Length; t++)
            {
                ref Year year = ref row[t];
                Vector<double> bend =
                    (t > 0 ? row[t - 1].R - year.R : default) + (t < years - 1 ? row[t + 1].R - year.R : default);
                Vector<double> dr =
                    Lanes.Load(predictorGradient.Slice(t * areas, areas), i)
                    + (t < levelYears ? viaLevel : default)
                    + (bend * lambda);
                year.Dz = dz = (dr + (link * dz)) * year.Inverse;
                (dc, link) = (dc - (year.A * dz), year.Inverse * lambda);
            }

            // Back through c, the solves for y and a, and the factorisation.
            Vector<double> ofY = area.Shrink * area.Shrink,
                day = dc * ofY,
                dav = dc * area.OfV;
            Vector<double> twiceDaa =
                -(day * area.Ay * ofY * 2) - (dav * area.Av * area.OfV * (area.Shrink + new Vector<double>(2))) - ofY;
            Vector<double> db = default,
                dh = default,
                laterR = default,
                dPivot = default,
                ofScale = default,
                ofLambda = default;
            for (int t = row.Length - 1; t >= 0; t--)
            {
                ref Year year = ref row[t];
                (Vector<double> inverse, Vector<double> y, Vector<double> a, dz) = (
                    year.Inverse,
                    year.Y,
                    year.A,
                    year.Dz
                );
                link = inverse * lambda;
                Vector<double> da = (day * y) + (dav * year.V) + (twiceDaa * a) - (area.C * dz);
                Vector<double> dLink = (laterR * dz) + (db * y) + (dh * a) - (link * dPivot * 2);
                (db, dh, laterR) = ((dz + (day * a) + (link * db)) * inverse, (da + (link * dh)) * inverse, year.R);
                dPivot = ((laterR * dz) + (db * y) + (dh * a) + inverse + (dLink * link * inverse)) * inverse * -0.5;
                (ofScale, ofLambda) = (ofScale + (da * a), ofLambda + (dPivot * Degree(t)) + (dLink * inverse));
                Lanes.Store(own.Slice(t * areas, areas), i, dz + (dav * a));
                Lanes.Store(targetGradient.Slice(t * areas, areas), i, db * year.Precision);
                Lanes.Add(predictorGradient.Slice(t * areas, areas), i, -db * year.Precision);
            }

            (viaScale, viaLambda) = (
                viaScale + Lanes.First(areas - i, ofScale),
                viaLambda + Lanes.First(areas - i, ofLambda)
            );
        }

        sigma.Gradient += (levelSquares - areas - Vector.Sum(viaScale)) / sigma.Value;
        stepSigma.Gradient +=
            (stepSquares - (areas * (years - 1)) - (2 * lambda * Vector.Sum(viaLambda))) / stepSigma.Value;
        anchor.Reverse();
    }

    internal override void Simulate(SeededRandom random, Span<double> predictor)
    {
        var levels = new IndependentEffects(sigma, areas);
        levels.Simulate(random, predictor);
        Mean = levels.Mean;
        new RandomWalk(stepSigma, areas, years, years - levelYears).Simulate(random, predictor);
    }

    private int Degree(int year) => (year > 0 ? 1 : 0) + (year < years - 1 ? 1 : 0);

    /// <summary>What the forward pass leaves for the reverse, in one year. <see cref="Inverse"/> is 1 over L's diagonal.</summary>
    private struct Year
    {
        public Vector<double> Precision,
            Inverse,
            Y,
            A,
            V,
            R,
            Dz;
    }

    /// <summary>What it leaves for all years: Shrink = 1 / √(1 + aᵀa), and c = Shrink² aᵀy + OfV aᵀv.</summary>
    private readonly record struct Area(
        Vector<double> Level,
        Vector<double> Shrink,
        Vector<double> OfV,
        Vector<double> Ay,
        Vector<double> Av,
        Vector<double> C
    );
}
