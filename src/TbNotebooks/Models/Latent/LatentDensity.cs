using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TbNotebooks.Inference;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>A model's parts as a density for the Laplace engine, as <see cref="Posterior"/> makes them one for NUTS.</summary>
internal sealed class LatentDensity : ILatentDensity
{
    private readonly LatentParts parts;
    private readonly HessianMap map;
    private readonly double[] latent;
    private readonly double[] curvatures;
    private readonly double[] byPair;
    private readonly double[] determinantByCell;
    private readonly double[] shiftByCell;
    private readonly double[] byCell;
    private readonly double[][] byEntry;
    private readonly double likelihoodConstant;
    private double priorConstant;

    public LatentDensity(LatentParts parts)
    {
        this.parts = parts;
        map = new HessianMap(parts);
        likelihoodConstant = parts.Likelihood.Constant();
        latent = new double[parts.LatentCount];
        curvatures = new double[map.Pairs.Length];
        byPair = new double[map.Pairs.Length];
        determinantByCell = new double[parts.CellCount];
        shiftByCell = new double[parts.CellCount];
        byCell = new double[parts.CellCount];
        byEntry = [.. map.PriorSlots.Select(slots => new double[slots.Length])];
    }

    public SparsePattern Pattern => map.Pattern;

    public double SetOuter(ReadOnlySpan<double> outer)
    {
        double logPrior = parts.SetOuter(outer);
        priorConstant = parts.Fields.Sum(field => field.Term.Precision.Update());
        return logPrior;
    }

    public double Evaluate(ReadOnlySpan<double> latent, Span<double> gradient)
    {
        latent.CopyTo(this.latent);
        parts.SetLatent(latent);
        double logDensity = parts.Likelihood.Evaluate() + likelihoodConstant + priorConstant;
        foreach (LatentField field in parts.Fields)
        {
            Span<double> own = gradient[field.Effects];
            logDensity -= field.Term.Precision.Multiply(latent[field.Effects], own) / 2;
            TensorPrimitives.Negate(own, own);
            field.Term.Gather(parts.Predictors[field.Predictor].Gradient, own);
        }

        return logDensity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Curvature(Span<double> slots, bool exact)
    {
        slots.Clear();
        parts.Likelihood.Curvatures(curvatures, exact);
        map.Scatter(curvatures, slots);
        for (int field = 0; field < parts.Fields.Length; field++)
        {
            int[] places = map.PriorSlots[field];
            double[] values = parts.Fields[field].Term.Precision.Values;
            for (int entry = 0; entry < places.Length; entry++)
            {
                slots[places[entry]] += values[entry];
            }
        }
    }

    public void LogDeterminantGradient(ReadOnlySpan<double> bySlot, Span<double> gradient)
    {
        map.Gather(bySlot, byPair);
        Array.Clear(determinantByCell);
        parts.Likelihood.ReverseCurvatures(byPair, determinantByCell);
        gradient.Clear();
        foreach (LatentField field in parts.Fields)
        {
            field.Term.Gather(determinantByCell.AsSpan(field.Cells), gradient[field.Effects]);
        }
    }

    public void OuterGradient(ReadOnlySpan<double> bySlot, ReadOnlySpan<double> shift, Span<double> gradient)
    {
        Array.Clear(shiftByCell);
        for (int index = 0; index < parts.Fields.Length; index++)
        {
            LatentField field = parts.Fields[index];
            field.Term.Spread(shift[field.Effects], shiftByCell.AsSpan(field.Cells));
            ReversePrior(index, bySlot, shift[field.Effects]);
        }

        ReverseCoefficients();
        foreach ((int index, Scalar scalar) in parts.Outer.Index())
        {
            (double slope, double jacobianSlope) = LatentParts.Slopes(scalar);
            gradient[index] = (scalar.Gradient * slope) + jacobianSlope;
        }
    }

    /// <summary>Q enters through −½ xᵀ Q x, through H, and through the −Q x of ∂f/∂x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReversePrior(int field, ReadOnlySpan<double> bySlot, ReadOnlySpan<double> shift)
    {
        Precision precision = parts.Fields[field].Term.Precision;
        ReadOnlySpan<double> x = latent.AsSpan(parts.Fields[field].Effects);
        for (int entry = 0; entry < byEntry[field].Length; entry++)
        {
            int i = precision.EntryRows[entry];
            int j = precision.EntryColumns[entry];
            byEntry[field][entry] =
                (((x[i] * x[j]) + (shift[i] * x[j]) + (shift[j] * x[i])) * (i == j ? -0.5 : -1))
                - (bySlot[map.PriorSlots[field][entry]] / 2);
        }

        precision.Reverse(byEntry[field]);
    }

    /// <summary>A coefficient moves the cells, which enter through the likelihood, through W in H, and through the likelihood's part of ∂f/∂x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReverseCoefficients()
    {
        TensorPrimitives.Multiply<double>(determinantByCell, -0.5, byCell);
        for (int pair = 0; pair < curvatures.Length; pair++)
        {
            (int a, int b) = map.Pairs[pair];
            byCell[a] -= curvatures[pair] * shiftByCell[b];
            byCell[b] -= a == b ? 0 : curvatures[pair] * shiftByCell[a];
        }

        for (int predictor = 0; predictor < parts.Predictors.Length; predictor++)
        {
            Span<double> own = byCell.AsSpan(parts.Cells[predictor]);
            TensorPrimitives.Add(own, parts.Predictors[predictor].Gradient, own);
            foreach ((Scalar? coefficient, double[] values) in parts.LinearTerms[predictor])
            {
                coefficient?.Gradient += Rows.Dot(values, own);
            }
        }
    }
}
