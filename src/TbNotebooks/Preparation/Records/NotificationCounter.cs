namespace TbNotebooks.Tables;

/// <summary>SINAN-TB records, less those that start no new treatment (Chitwood et al. 2021 and 2022).</summary>
internal sealed class NotificationCounter(RecordOptions options)
    : RecordCounter(options, Changed, Returned, Transferred, PostMortem)
{
    private const string Changed = "changed diagnosis";
    private const string Returned = "return after loss to follow-up";
    private const string Transferred = "transfer in";
    private const string PostMortem = "post-mortem diagnosis";
    private const string Entry = "TRATAMENTO";
    private const string Outcome = "SITUA_ENCE";

    private CodedField[] coded = [];

    protected override (string Date, string Residence, string Age, string Sex) Fields =>
        ("DT_DIAG", "ID_MN_RESI", "NU_IDADE_N", "CS_SEXO");

    protected override string[] Required => [Entry, Outcome];

    protected override string? Fallback => Options.Rules == CountingRules.Cities ? null : "ID_MUNICIP";

    protected override (int Unit, int Value) Age(int code) => code < 1000 ? (-1, 0) : (code / 1000, code % 1000);

    protected override Func<Judgement> Prepare(RecordFile file)
    {
        var entries = new CodedField(file, Entry);
        var outcomes = new CodedField(file, Outcome);
        coded = [entries, outcomes];
        return () =>
        {
            int entry = entries.Read();
            int outcome = outcomes.Read();
            if (
                (
                    outcome == 6
                        ? Changed
                        : entry switch
                        {
                            3 => Returned,
                            5 => Transferred,
                            6 => PostMortem,
                            _ => null,
                        }
                )
                is string rule
            )
            {
                return new Judgement(rule);
            }

            if (entry is 0 or > 6 || outcome > 10)
            {
                Remark(
                    outcome > 10
                        ? "Kept as an unknown outcome, with a code that SINAN does not define"
                        : "Kept, with a type of entry that is blank or that SINAN does not define"
                );
            }

            return new Judgement(
                null,
                Counts.One(outcome is 3 or 4, outcome is 2 or 10, outcome is 0 or 5 or 7 or 8 or > 10)
            );
        };
    }

    protected override void Finish(RecordFile file) => Array.ForEach(coded, field => field.RequireCodes());

    protected override IEnumerable<(string Name, System.Collections.IEnumerable Values)> Columns(
        KeyValuePair<Group, Counts>[] rows
    ) =>
        [
            ("notifications", rows.Select(row => row.Value.All)),
            ("died_on_treatment", rows.Select(row => row.Value.First)),
            ("lost_to_follow_up", rows.Select(row => row.Value.Second)),
            ("unknown_outcome", rows.Select(row => row.Value.Third)),
        ];
}
