namespace TbNotebooks.Tables;

/// <summary>SIM records: all deaths, those with TB, and those with an ill-defined underlying cause.</summary>
internal sealed class DeathCounter(RecordOptions options) : RecordCounter(options)
{
    private const string Underlying = "CAUSABAS";
    private const string NoCause = "no valid underlying cause";
    private static readonly string[] Lines = ["LINHAA", "LINHAB", "LINHAC", "LINHAD", "LINHAII"];
    private static readonly CauseList IllDefined = new("Ill-defined", "R00-R99");

    private readonly CauseList causes = options.Causes
        ?? options.Rules switch
        {
            CountingRules.Mortality => CauseList.RossTuberculosis,
            CountingRules.Municipalities => CauseList.Chitwood2022,
            _ => CauseList.Chitwood2021,
        };

    private readonly bool underlyingOnly =
        options.UnderlyingCauseOnly || options.ByCause || options.Rules == CountingRules.Mortality;
    private long causeless;

    protected override (string Date, string Residence, string Age, string Sex) Fields =>
        ("DTOBITO", "CODMUNRES", "IDADE", "SEXO");

    protected override string[] Required => [Underlying];

    protected override (int Unit, int Value) Age(int code) => code < 0 ? (-1, 0) : (code / 100, code % 100);

    protected override Func<Judgement> Prepare(RecordFile file)
    {
        int underlying = file.Find(Underlying);
        int[] lines = underlyingOnly ? [] : [.. Lines.Select(file.Find).Where(field => field >= 0)];
        if (!underlyingOnly && lines.Length < Lines.Length)
        {
            string absent =
                $"there is no field {Words.List(Lines.Where(line => file.Find(line) < 0))}, so some deaths with TB cannot be seen.";
            Notes.Add(
                lines.Length > 0
                    ? $"{file.Name}: {absent}"
                    : throw InputException.At(
                        file.Name,
                        null,
                        null,
                        absent,
                        "Use the whole records, or accept the undercount with --underlying-only (UnderlyingCauseOnly in a notebook)."
                    )
            );
        }

        return () =>
        {
            ReadOnlySpan<char> cause = file[underlying];
            bool isCode = CauseList.IsCode(cause);
            bool listed = causes.Contains(cause);
            bool illDefined = IllDefined.Contains(cause);
            if (Options.ByCause)
            {
                return isCode
                    ? new Judgement(null, Counts.One(listed, illDefined), Pack(cause))
                    : new Judgement(NoCause);
            }

            for (int line = 0; line < lines.Length && !listed; line++)
            {
                listed = RecordFields.Mentions(file[lines[line]], causes);
            }

            causeless += isCode ? 0 : 1;
            return new Judgement(null, Counts.One(listed, illDefined));
        };
    }

    protected override IEnumerable<(string Name, System.Collections.IEnumerable Values)> Columns(
        KeyValuePair<Group, Counts>[] rows
    )
    {
        if (Options.ByCause)
        {
            return
            [
                ("cause", rows.Select(row => Unpack(row.Key.Cause))),
                ("deaths", rows.Select(row => row.Value.All)),
            ];
        }

        long all = rows.Sum(row => (long)row.Value.All);
        long listed = rows.Sum(row => (long)row.Value.First);
        Notes.Add(
            Words.Plain(
                $"Deaths with {causes.Codes} {(underlyingOnly ? "as the underlying cause" : "on any line of the certificate")}: {listed:N0}."
            )
        );
        if (causeless > 0)
        {
            Notes.Add(TableNote.Doubting(Message.Of("doubt.no_cause", new { records = causeless })));
        }

        if (2 * listed > all)
        {
            Notes.Add(
                "Most of these deaths have a listed cause, so the files seem to be a selection. all_deaths and ill_defined are only right for files of all deaths."
            );
        }

        return
        [
            ("deaths", rows.Select(row => row.Value.First)),
            ("all_deaths", rows.Select(row => row.Value.All)),
            ("ill_defined_deaths", rows.Select(row => row.Value.Second)),
            ("ill_defined", rows.Select(row => (double)row.Value.Second / row.Value.All)),
        ];
    }

    /// <summary>The first four letters and digits of a code as a number, which sorts as they do.</summary>
    private static int Pack(ReadOnlySpan<char> code)
    {
        int packed = 0;
        int count = 0;
        foreach (char letter in code)
        {
            if (count < 4 && (char.IsAsciiDigit(letter) || (count == 0 && char.IsAsciiLetter(letter))))
            {
                packed |= char.ToUpperInvariant(letter) << (24 - (8 * count++));
            }
        }

        return packed;
    }

    private static string Unpack(int code) =>
        string.Concat(Enumerable.Range(0, 4).Select(index => (char)((code >> (24 - (8 * index))) & 0xFF)))
            .TrimEnd('\0');
}
