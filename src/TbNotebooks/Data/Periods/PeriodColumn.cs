namespace TbNotebooks.Tables;

/// <summary>The period of each row of a table, from one column or from a year with a month, quarter or week beside it.</summary>
/// <param name="Periods">One a row.</param>
/// <param name="Beside">The column beside the year, if one was used.</param>
/// <param name="Reading">How they were read, where they are not plain years.</param>
internal sealed record PeriodColumn(Period[] Periods, string? Beside = null, string? Reading = null)
{
    /// <summary>Reads a column, and with it any that divides its years.</summary>
    /// <param name="table">The table.</param>
    /// <param name="year">The column of years or periods.</param>
    /// <param name="candidates">The columns that may divide the years.</param>
    /// <param name="rowsRepeat">Whether an area has several rows in a year. If not, a date is only that of the report.</param>
    public static PeriodColumn Find(Table table, string year, IEnumerable<string> candidates, Lazy<bool> rowsRepeat)
    {
        PeriodColumn alone = Of(table, year);
        if (!alone.Periods.All(period => period.IsYear))
        {
            return alone;
        }

        PeriodColumn? Divided(string column)
        {
            string? kind = PeriodWords.KindIn(column);
            string? shape = PeriodWords.Of(table.Text(column)[0])?.Shape;
            bool isNamed = kind is not null || column.StartsWith("period", StringComparison.OrdinalIgnoreCase);
            bool isWord =
                shape is not null
                && shape.AsSpan().ContainsAny("MQW")
                && !shape.Contains("NN", StringComparison.Ordinal);
            bool isRepeated = shape is "YN" or "YNN" && rowsRepeat.Value;
            try
            {
                return isNamed || isWord || isRepeated ? Of(table, year, column, kind) : null;
            }
            catch (InputException) when (kind != column)
            {
                return null;
            }
        }

        // Of a quarter and a month, it is the month that tells the rows apart.
        return candidates
            .Select(Divided)
            .OfType<PeriodColumn>()
            .Where(found =>
                found.Periods.Zip(alone.Periods).All(pair => Math.Abs(pair.First.Year - pair.Second.Year) <= 1)
            )
            .Where(found => !found.Periods.All(period => period.IsYear))
            .MaxBy(found => found.Periods.Distinct().Count())
            ?? alone;
    }

    public static PeriodColumn Of(Table table, string column)
    {
        IReadOnlyList<string> cells = table.Codes(column);
        return cells.All(cell => Table.TryNumber(cell, out double value) && value < 10_000 && double.IsInteger(value))
            ? new PeriodColumn(Array.ConvertAll(table.Years(column), year => new Period(year)))
            : Read(table, column, cells, PeriodWords.KindIn(column));
    }

    /// <summary>Reads a year and what stands beside it. <paramref name="kind"/> is a word for what bare numbers there count.</summary>
    public static PeriodColumn Of(Table table, string year, string beside, string? kind)
    {
        IReadOnlyList<string> years = table.Codes(year);
        IReadOnlyList<string> parts = table.Codes(beside);
        Dictionary<string, string?> shapes = parts
            .Distinct()
            .ToDictionary(part => part, part => PeriodWords.Of(part)?.Shape);
        string Joined(string part, int row) =>
            shapes[part] switch
            {
                "N" => kind is null ? part : $"{years[row]} {kind} {part}",
                string shape when shape.Contains('Y') || shape == "MN" => part,
                _ => $"{years[row]} {part}",
            };

        return Read(table, beside, [.. parts.Select(Joined)], kind) with
        {
            Beside = beside,
        };
    }

    /// <summary>In a column of weeks, 201912 is the twelfth week, and not December. Null unless every text can be read so.</summary>
    private static Dictionary<string, Period>? Numbered(string[] texts, string kind, PeriodReader reader)
    {
        Dictionary<string, Period> periods = [];
        foreach (string text in texts)
        {
            if (
                PeriodWords.Of(text) is not { Shape: "YN" or "NY", IsFiscal: false, IsPartial: false } words
                || reader.Read(Words.Plain($"{words['Y']} {kind} {words['N']}")) is not Period period
            )
            {
                return null;
            }

            periods[text] = period;
        }

        return periods;
    }

    private static PeriodColumn Read(Table table, string column, IReadOnlyList<string> texts, string? kind)
    {
        string[] distinct = [.. texts.Distinct()];
        var reader = PeriodReader.For(distinct, table.Origin.Options.FiscalYear);
        Dictionary<string, Period>? numbered = kind is null ? null : Numbered(distinct, kind, reader);
        Period Read(string text) =>
            numbered?[text]
            ?? reader.Read(text)
            ?? throw table.Error(
                texts.TakeWhile(other => other != text).Count(),
                column,
                $"'{text}' is not a year, a date or a period that can be read.",
                DateColumns.IsOpen(text)
                    ? "Give --dates day-first or --dates month-first (Dates in a notebook's ReadOptions)."
                    : "Write it as 2019, 2019/20, 2019Q1, 2019-01, January 2019, 2019W1 or 2019-01-31."
            );

        Dictionary<string, Period> periods = distinct.ToDictionary(text => text, Read);
        if (periods.Values.All(period => period.IsDay))
        {
            bool areMonths = PeriodWords.KindIn(column) is string named && PeriodWords.Of(named)?.Shape == "O";
            Func<DateOnly, Period> meant = DatedPeriods.For(
                [.. periods.Values.Select(period => period.Day).Distinct()],
                areMonths
            );
            periods = periods.ToDictionary(pair => pair.Key, pair => meant(pair.Value.Day));
        }

        string reading =
            $"{column} holds {string.Join(" and ", periods.Values.Select(period => period.Kind).Distinct())}.";
        if (periods.FirstOrDefault(pair => pair.Value.IsFiscal) is { Key: string text, Value: Period fiscal })
        {
            reading += $" {fiscal.FiscalRule(text)}";
        }

        if (
            distinct.FirstOrDefault(cell =>
                periods[cell] is { IsYear: true, IsFiscal: false } && !WideYears.IsYear(cell)
            )
            is string year
        )
        {
            reading += Words.Plain($" '{year}' is taken for the whole of {periods[year].Year}.");
        }

        return new PeriodColumn([.. texts.Select(text => periods[text])], Reading: reading);
    }
}
