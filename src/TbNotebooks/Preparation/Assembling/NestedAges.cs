namespace TbNotebooks.Tables;

/// <summary>Refuses to add up ages that lie within one another, such as 0-4 and 0-14, whose people would be counted twice.</summary>
internal static class NestedAges
{
    /// <param name="part">The table.</param>
    /// <param name="summed">The key whose rows are to be added up.</param>
    public static void Refuse(Part part, string summed)
    {
        Table table = part.Table;
        IReadOnlyList<string> labels = table.Text(summed);
        Dictionary<string, AgeGroup?> ages = labels.Distinct().ToDictionary(label => label, AgeGroup.Read);
        string[] ranges = [.. ages.Keys.Where(label => ages[label] is AgeGroup group && group.To != group.From)];
        string? Holder(string label, IEnumerable<string> others) =>
            others.FirstOrDefault(other =>
                (ages[other], ages[label]) is (AgeGroup outer, AgeGroup inner) && outer != inner && outer.Holds(inner)
            );
        string[] outermost = [.. ages.Keys.Where(label => Holder(label, ranges) is null)];
        if (outermost.Length == ages.Count)
        {
            return;
        }

        // Different years may well have different groups.
        foreach (int[] rows in table.RowsAlikeIn(Part.AllKeys.Where(key => key != summed && table.Has(key))))
        {
            string[] own = [.. rows.Select(row => labels[row]).Intersect(ranges)];
            if (rows.Where(row => Holder(labels[row], own) is not null).ToArray() is [int nested, ..])
            {
                string column = part.Original.Columns.FirstOrDefault(
                    name => part.Original.Text(name).SequenceEqual(labels),
                    summed
                );
                throw table.Error(
                    nested,
                    column,
                    $"'{labels[nested]}' lies within '{Holder(labels[nested], own)}', so their sum would count it twice.",
                    $"Keep one set of ages. After the file's name, give {string.Join(' ', outermost.Select(label => $"--where \"{column}={label}\""))}."
                );
            }
        }
    }
}
