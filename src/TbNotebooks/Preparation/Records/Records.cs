using Microsoft.Data.Analysis;
using TbNotebooks.Tables;

namespace TbNotebooks;

/// <summary>Counts Brazil's case and death records, from any kind of file that <see cref="Table.Read(string, ReadOptions)"/> takes. None is kept, and no message quotes one. A path may have wildcards, as in <c>DO*.dbc</c>.</summary>
public static class Records
{
    /// <summary>Counts SINAN-TB records as <c>notifications, died_on_treatment, lost_to_follow_up, unknown_outcome</c> by area and year of diagnosis.</summary>
    public static RecordCounts CountNotifications(IEnumerable<string> paths, RecordOptions? options = null) =>
        new NotificationCounter(options ?? new()).Count([.. paths.SelectMany(Wildcards.Files)]);

    /// <inheritdoc cref="CountNotifications(IEnumerable{string}, RecordOptions)"/>
    public static RecordCounts CountNotifications(string path, RecordOptions? options = null) =>
        CountNotifications([path], options);

    /// <summary>Counts SIM records as <c>deaths</c> (with TB), <c>all_deaths</c>, <c>ill_defined_deaths</c> and their share <c>ill_defined</c>, by area and year of death.</summary>
    public static RecordCounts CountDeaths(IEnumerable<string> paths, RecordOptions? options = null) =>
        new DeathCounter(options ?? new()).Count([.. paths.SelectMany(Wildcards.Files)]);

    /// <inheritdoc cref="CountDeaths(IEnumerable{string}, RecordOptions)"/>
    public static RecordCounts CountDeaths(string path, RecordOptions? options = null) => CountDeaths([path], options);
}

/// <summary>Counts of records, and what became of those that were not counted.</summary>
public sealed class RecordCounts
{
    internal RecordCounts(Table table, long read, IReadOnlyDictionary<string, long> removed)
    {
        Table = table;
        Read = read;
        Removed = removed;
    }

    /// <summary>A row for each area and year that has a record. Its notes say what was decided.</summary>
    public Table Table { get; }

    /// <summary>The number of records in the files.</summary>
    public long Read { get; }

    /// <summary>How many records each rule removed, in the order of the rules. A record counts under the first rule that it meets.</summary>
    public IReadOnlyDictionary<string, long> Removed { get; }

    /// <summary>The records read, removed by each rule, and counted.</summary>
    public DataFrame Summary() =>
        Frames.Of(
            null,
            Frames.Text("step", Steps().Select(step => step.Name)),
            Frames.Numbers("records", Steps().Select(step => (double)step.Count))
        );

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join('\n', [.. Steps().Select(step => Words.Plain($"{step.Name}: {step.Count:N0}")), .. Table.Notes]);

    private IEnumerable<(string Name, long Count)> Steps() =>
        [
            ("Read", Read),
            .. Removed.Select(rule => ($"Removed, {rule.Key}", rule.Value)),
            ("Counted", Read - Removed.Values.Sum()),
        ];
}
