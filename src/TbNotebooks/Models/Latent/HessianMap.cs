using System.Runtime.CompilerServices;
using TbNotebooks.Inference;

namespace TbNotebooks;

/// <summary>Where the terms' precisions Q and the likelihood's curvatures W land in H = Q + Aᵀ W A, where A takes effects to cells.</summary>
internal sealed class HessianMap
{
    private readonly int[] pairStarts;
    private readonly int[] slots;
    private readonly double[] loadings;

    public HessianMap(LatentParts parts)
    {
        (int Effect, double Loading)[][] design =
        [
            .. Enumerable.Range(0, parts.CellCount).Select(cell => EffectsOn(parts, cell)),
        ];
        Pairs = [.. parts.Likelihood.Pairs()];
        pairStarts = new int[Pairs.Length + 1];
        for (int pair = 0; pair < Pairs.Length; pair++)
        {
            int a = design[Pairs[pair].A].Length;
            int b = design[Pairs[pair].B].Length;
            pairStarts[pair + 1] = pairStarts[pair] + (Pairs[pair].A == Pairs[pair].B ? a * (a + 1) / 2 : a * b);
        }

        int count = pairStarts[^1] + parts.Fields.Sum(field => field.Term.Precision.Values.Length);
        int next = 0;
        int[] rows = new int[count];
        int[] columns = new int[count];
        loadings = new double[pairStarts[^1]];
        foreach ((int a, int b) in Pairs)
        {
            for (int i = 0; i < design[a].Length; i++)
            {
                for (int j = a == b ? i : 0; j < design[b].Length; j++, next++)
                {
                    rows[next] = design[a][i].Effect;
                    columns[next] = design[b][j].Effect;
                    loadings[next] =
                        design[a][i].Loading * design[b][j].Loading * (a != b && rows[next] == columns[next] ? 2 : 1);
                }
            }
        }

        var priors = new List<Range>();
        foreach (LatentField field in parts.Fields)
        {
            priors.Add(next..(next + field.Term.Precision.Values.Length));
            foreach ((int row, int column) in field.Term.Precision.EntryRows.Zip(field.Term.Precision.EntryColumns))
            {
                rows[next] = field.Effects.Start.Value + row;
                columns[next++] = field.Effects.Start.Value + column;
            }
        }

        Pattern = new SparsePattern(parts.LatentCount, rows, columns);
        slots = rows;
        for (int entry = 0; entry < count; entry++)
        {
            slots[entry] = Pattern.SlotOf(rows[entry], columns[entry]);
        }

        PriorSlots = [.. priors.Select(entries => slots[entries])];
    }

    public SparsePattern Pattern { get; }

    public (int A, int B)[] Pairs { get; }

    /// <summary>For each field, the slots of its precision's entries.</summary>
    public int[][] PriorSlots { get; }

    /// <summary>Adds the pairs' curvatures to the slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scatter(ReadOnlySpan<double> byPair, Span<double> bySlot)
    {
        for (int pair = 0, entry = 0; pair < byPair.Length; pair++)
        {
            for (int end = pairStarts[pair + 1]; entry < end; entry++)
            {
                bySlot[slots[entry]] += byPair[pair] * loadings[entry];
            }
        }
    }

    /// <summary>The transpose of <see cref="Scatter"/>, which overwrites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(ReadOnlySpan<double> bySlot, Span<double> byPair)
    {
        for (int pair = 0, entry = 0; pair < byPair.Length; pair++)
        {
            double sum = 0;
            for (int end = pairStarts[pair + 1]; entry < end; entry++)
            {
                sum += bySlot[slots[entry]] * loadings[entry];
            }

            byPair[pair] = sum;
        }
    }

    private static (int, double)[] EffectsOn(LatentParts parts, int cell) =>
        [
            .. from field in parts.Fields
            where cell >= field.Cells.Start.Value && cell < field.Cells.End.Value
            let place = Math.DivRem(cell - field.Cells.Start.Value, field.Term.Precision.Size)
            select (field.Effects.Start.Value + place.Remainder, field.Term.Loading(place.Quotient)),
        ];
}
