namespace TbNotebooks.Tables;

/// <summary>Decides where absent rows mean that there were no cases, and reports both where they do and where they do not.</summary>
/// <param name="join">The join.</param>
/// <param name="gaps">What each sum lacks.</param>
/// <param name="rival">Names a row that did not join and could be an area's in a year.</param>
internal sealed class Zeros(Join join, Gaps gaps, Func<string, string, string?> rival)
{
    private readonly Absent? stated = join.Part.Original.Origin.Options.Absent ?? join.Input.Options.Absent;

    // One example serves all rows, so that they are reported together.
    private string? firstRival;

    private Message SayZero => Message.Of("join.say_zero", new { source = join.Part.Source });

    /// <summary>Answers, for each row of ours, whether the rows that it has give its count.</summary>
    public bool[] Settle()
    {
        Gap[]?[] lacking = [.. Enumerable.Range(0, join.Ours.RowCount).Select(gaps.Of)];
        var ofTable = new Lazy<Message?>(TableObjection);
        Message?[] objections =
        [
            .. lacking.Select((found, row) => found is [_, ..] ? Objection(row, found, ofTable.Value) : null),
        ];
        bool HasNoRow(int row) => lacking[row] is [{ Detail: null }, ..];
        Message[] Details(Message? objection) =>
            [
                .. lacking
                    .Where((_, row) => objections[row] == objection)
                    .SelectMany(found => found ?? [])
                    .Select(gap => gap.Detail)
                    .OfType<Message>()
                    .Distinct(),
            ];

        join.Say(Remark.Filled, "counts are 0, for want of a row, in", row => HasNoRow(row) && objections[row] is null);
        if (Details(null) is [_, ..] filled)
        {
            join.Say(Remark.Filled, $"what has no row counts as 0: {Words.List(filled, 5)}.");
        }

        join.Say(Remark.Missing, "there is no row for", row => lacking[row] is null);
        foreach (Message objection in objections.OfType<Message>().Distinct())
        {
            join.Say(
                Remark.Missing,
                "there is no row for",
                row => HasNoRow(row) && objections[row] == objection,
                objection.Text
            );
            if (Details(objection) is [_, ..] details)
            {
                join.SayNotJoined(
                    Message.Of("join.left_empty", new { list = Message.List(details, Join.MostListed) }).Then(objection)
                );
            }
        }

        return [.. lacking.Select((found, row) => found is not null && objections[row] is null)];
    }

    /// <summary>Why a row's gaps cannot be zero, with what to do; null if they are.</summary>
    private Message? Objection(int row, Gap[] found, Message? ofTable)
    {
        string area = join.Ours.Text("area")[row];
        if (found.Select(gap => rival(area, gap.Year)).FirstOrDefault(code => code is not null) is string stranger)
        {
            firstRival ??= stranger;
            return Message.Of("join.rival", new { area = firstRival });
        }

        return ofTable
            ?? (
                stated is null && found.Any(gap => gap.IsUnlikely)
                    ? Message.Of("join.zero_unlikely").Then(SayZero)
                    : null
            );
    }

    /// <summary>TabNet and counts of records leave zeros out, and Brazil's tables come from one or the other.</summary>
    private Message? TableObjection()
    {
        if (stated is not null)
        {
            return stated == Absent.Zero ? null : Message.Empty;
        }

        Absent? published = join.Part.Original.Origin.Absent;
        return published == Absent.Missing ? Message.Of("join.hidden_rows")
            : ListsZeros() ? Message.Of("join.lists_zeros")
            : published == Absent.Zero || join.IsBrazilian ? null
            : Message.Of("join.ambiguous").Then(SayZero);
    }

    /// <summary>Whether some row of the file has only zeros, in all the columns that could be counts.</summary>
    private bool ListsZeros()
    {
        Table table = join.Whole.Original;
        IReadOnlyList<string>[] keys = [.. Part.AllKeys.Where(join.Whole.Table.Has).Select(join.Whole.Table.Text)];
        double[][] columns =
        [
            .. table
                .Columns.Where(name =>
                    !ColumnNames.IsLabel(name)
                    && name != join.Whole.When?.Beside
                    && !keys.Any(table.Text(name).SequenceEqual)
                    && !Part.HoldsPeriods(table, name)
                )
                .Select(name => table.Text(name).Select(Table.NumberOrNaN).ToArray()),
        ];
        return Enumerable
            .Range(0, table.RowCount)
            .GroupBy(table.SourceRow)
            .Any(rows =>
                rows.Any(row => columns.Any(values => values[row] == 0))
                && !rows.Any(row => columns.Any(values => values[row] > 0))
            );
    }
}
