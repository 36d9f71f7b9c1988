using System.Runtime.InteropServices;

namespace TbNotebooks.Tables;

/// <summary>What counting notifications and deaths share: placing a record in its area and year, and accounting for every record.</summary>
internal abstract class RecordCounter(RecordOptions options, params string[] ownRules)
{
    private const string NoDate = "no valid date";
    private const string NoPlace = "no valid municipality";
    private const string OnlyState = "state known but municipality unknown";

    private readonly Dictionary<Group, Counts> groups = [];
    private readonly OrderedDictionary<string, long> removed = new(
        ownRules.Concat([NoDate, NoPlace]).Select(rule => KeyValuePair.Create(rule, 0L))
    );
    private readonly OrderedDictionary<string, long> remarks = [];
    private long read;

    protected RecordOptions Options => options;

    protected List<TableNote> Notes { get; } = [];

    /// <summary>The fields of the date, of the place of residence, of age and of sex.</summary>
    protected abstract (string Date, string Residence, string Age, string Sex) Fields { get; }

    /// <summary>The other fields that a file must have.</summary>
    protected abstract string[] Required { get; }

    /// <summary>The field that places a record when its residence does not.</summary>
    protected virtual string? Fallback => null;

    public RecordCounts Count(string[] paths)
    {
        if (paths.Length == 0 || paths.DistinctBy(Path.GetFullPath).Count() < paths.Length)
        {
            throw new InputException(
                paths.Length == 0 ? "No file was given." : "A file was given twice.",
                "Name each file of records once."
            );
        }

        foreach (string path in paths)
        {
            using FileStream stream = InputFile.Open(path);
            Count(
                new RecordFile(
                    stream,
                    options,
                    [
                        Fields.Date,
                        Fields.Residence,
                        .. Required,
                        .. options.ByAgeAndSex ? (string[])[Fields.Age, Fields.Sex] : [],
                    ]
                )
            );
        }

        KeyValuePair<Group, Counts>[] rows =
        [
            .. groups.OrderBy(pair => (pair.Key.Area, pair.Key.Year, pair.Key.Sex, pair.Key.Age, pair.Key.Cause)),
        ];
        List<(string, System.Collections.IEnumerable)> columns =
        [
            ("area", rows.Select(row => row.Key.Area)),
            ("year", rows.Select(row => row.Key.Year)),
        ];
        if (options.ByAgeAndSex)
        {
            columns.AddRange(
                ("age", rows.Select(row => RecordFields.Ages[row.Key.Age])),
                ("sex", rows.Select(row => RecordFields.Sexes[row.Key.Sex]))
            );
        }

        columns.AddRange(Columns(rows));
        Table table = Table.From(
            new Provenance($"counts of {Words.List(paths.Select(Path.GetFileName), 3)}"),
            [.. columns]
        );
        return new RecordCounts(
            table.WithNotes([
                .. remarks.Select(remark => Words.Plain($"{remark.Key}: {remark.Value:N0}.")),
                .. Notes.Distinct(),
            ]),
            read,
            removed
        );
    }

    /// <summary>Finds a file's fields, and gives what judges each of its records.</summary>
    protected abstract Func<Judgement> Prepare(RecordFile file);

    /// <summary>Refuses a file for what can be seen only after all its records.</summary>
    protected virtual void Finish(RecordFile file) { }

    protected abstract IEnumerable<(string Name, System.Collections.IEnumerable Values)> Columns(
        KeyValuePair<Group, Counts>[] rows
    );

    /// <summary>Splits a coded age into its unit and value.</summary>
    protected abstract (int Unit, int Value) Age(int code);

    protected void Remark(string what) => remarks[what] = remarks.GetValueOrDefault(what) + 1;

    private void Count(RecordFile file)
    {
        Func<Judgement> judge = Prepare(file);
        int date = file.Find(Fields.Date);
        int residence = file.Find(Fields.Residence);
        int age = file.Find(Fields.Age);
        int sex = file.Find(Fields.Sex);
        int fallback = Fallback is null ? -1 : file.Find(Fallback);
        long records = 0;
        long undated = 0;
        long unplaced = 0;
        long withoutUnit = 0;
        while (file.Read())
        {
            options.Cancellation.ThrowIfCancellationRequested();
            Judgement judgement = judge();
            int year = RecordFields.Year(file[date]);
            int written = RecordFields.Municipality(file[residence]);
            int home = RecordFields.Current(written);
            int place = Place(home, file, fallback);
            records = records + 1;
            undated = undated + (year == 0 ? 1 : 0);
            unplaced = unplaced + (place == 0 ? 1 : 0);
            bool onlyState = place % 10_000 == 0;
            if (
                (
                    judgement.Rule
                    ?? (
                        year == 0 ? NoDate
                        : place == 0 ? NoPlace
                        : onlyState && options.By == AreaLevel.Municipality ? OnlyState
                        : null
                    )
                )
                is string rule
            )
            {
                removed[rule] = removed.GetValueOrDefault(rule) + 1;
                continue;
            }

            if (onlyState || place != home)
            {
                Remark(
                    onlyState
                        ? "Counted in their state, with an unknown municipality"
                        : "Counted at the place of notification, for want of a valid residence"
                );
            }

            if (home != written && home % 10_000 != 0 && options.By == AreaLevel.Municipality)
            {
                Remark("Counted in Rio de Janeiro, São Paulo or Brasília, from the code of a part of the city");
            }

            var group = new Group(
                options.By == AreaLevel.State ? place / 10_000 : place,
                (short)year,
                0,
                0,
                judgement.Cause
            );
            if (options.ByAgeAndSex)
            {
                (int unit, int value) = Age(RecordFields.Whole(file[age]));
                withoutUnit += RecordFields.Whole(file[age]) is > 0 and < 100 ? 1 : 0;
                group = group with
                {
                    Age = (byte)RecordFields.AgeGroup(unit, value),
                    Sex = (byte)RecordFields.Sex(file[sex]),
                };
                if (group.Age == RecordFields.UnknownAge || group.Sex == 2)
                {
                    Remark("Counted under an unknown age or sex");
                }
            }

            ref Counts counts = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, group, out _);
            counts += judgement.Counts;
        }

        // Where most records fail, the field is not what it was taken for.
        foreach (
            (long failed, string field, string expected) in new[]
            {
                (undated, Fields.Date, "a date"),
                (unplaced, Fields.Residence, "a Brazilian municipality's code"),
                (withoutUnit, Fields.Age, "an age with its unit's digit first"),
            }
        )
        {
            if (failed > (records / 2) + 5 || (failed > 0 && failed == records && records > 1))
            {
                throw InputException.At(
                    file.Name,
                    null,
                    field,
                    Words.Plain($"{failed:N0} of {records:N0} records do not have {expected} here."),
                    "Use the records as DATASUS codes them."
                );
            }
        }

        Finish(file);
        read += records;
        Notes.AddRange(file.Notes);
    }

    /// <summary>A known state of residence is kept: the place of notification only stands in for a municipality within it.</summary>
    private int Place(int home, RecordFile file, int fallback)
    {
        if (home != 0 && (home % 10_000 != 0 || options.By == AreaLevel.State))
        {
            return home;
        }

        int other = RecordFields.Current(RecordFields.Municipality(file[fallback]));
        return home == 0 || other / 10_000 == home / 10_000 ? other : home;
    }

    protected readonly record struct Group(int Area, short Year, byte Age, byte Sex, int Cause);

    /// <summary>The rule that removes a record, or else what it adds to its group.</summary>
    protected readonly record struct Judgement(string? Rule, Counts Counts = default, int Cause = 0);

    /// <summary>Records, and how many of them are of each of up to three kinds.</summary>
    protected readonly record struct Counts(int All, int First, int Second, int Third)
    {
        public static Counts One(bool first, bool second, bool third = false) =>
            new(1, first ? 1 : 0, second ? 1 : 0, third ? 1 : 0);

        public static Counts operator +(Counts a, Counts b) =>
            new(a.All + b.All, a.First + b.First, a.Second + b.Second, a.Third + b.Third);
    }
}
