namespace TbNotebooks;

/// <summary>Checks that a column's values are ones that its distribution can give.</summary>
internal static class ObservedValues
{
    public static void Check(Equations model, CellTable cells, ObservedColumn column)
    {
        Distribution distribution = column.Distribution;
        if (distribution.Trials is { IsKnown: false } unknown)
        {
            throw new InputException(
                $"The trials of '{column.Name}', {unknown}, depend on a parameter.",
                "Give them as a column or a number."
            );
        }

        double[]? trials = distribution.Trials is null ? null : model.KnownValues(distribution.Trials);
        double[] exposures = model.KnownValues(Distribution.Factorised(distribution.Mean).Known);
        SharedTotals? shared = distribution.Mean.Totals;
        var totals = new Dictionary<int, int>();
        foreach ((int cell, double value) in column.Values.Index())
        {
            InputException Error(string problem, string remedy) =>
                cells.Table.Error(cells.Rows[cell], column.Name, problem, remedy);

            if (trials is not null && (trials[cell] < 0 || !double.IsInteger(trials[cell])))
            {
                throw Error($"its trials, {distribution.Trials}, are {Words.Exact(trials[cell])}.", "Give a count.");
            }

            if (value > trials?[cell])
            {
                throw Error(
                    $"{Words.Exact(value)} is more than its {trials[cell]} trials.",
                    "Correct one or the other."
                );
            }

            if (distribution.Family == Family.LogNormal && value <= 0)
            {
                throw Error($"{Words.Exact(value)} is not above zero.", "Correct the cell, or observe it as Normal.");
            }

            if (distribution.Family.IsCount() && value > 0 && exposures[cell] == 0)
            {
                throw Error(
                    $"{Words.Exact(value)} cannot come about, as {distribution.Mean} is 0 in this row.",
                    "Correct the count, or the column that is 0."
                );
            }

            if (!double.IsNaN(value) && shared?.FirstWith(cell) is int total && !totals.TryAdd(total, cell))
            {
                throw Error(
                    $"its mean is a total over areas or years, and row {cells.Table.SourceRow(cells.Rows[totals[total]])} "
                        + "gives that total already.",
                    "Give each total in one row, and leave the cell empty in the others."
                );
            }
        }
    }
}
