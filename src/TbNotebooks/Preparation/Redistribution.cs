using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>
/// Deaths after those with a garbage code, one that cannot be an underlying cause, have been shared out among other causes.
/// Every row's deaths stay in their area, year, age and sex, so no total changes.
/// </summary>
public sealed class Redistribution
{
    private const string Original = "Originally coded";

    private readonly Table deaths;
    private readonly string[] strata;
    private readonly List<(int Row, string Source, string Cause, double Deaths)> moves = [];

    /// <param name="deaths">The columns <c>cause</c> (the underlying cause's ICD-10 code) and <c>deaths</c>, and any of area, year, age, sex.</param>
    /// <param name="weights">
    /// The columns <c>garbage</c> (codes and ranges), <c>target</c> (a code, or <c>other</c>) and <c>weight</c>. A column <c>package</c>
    /// names the garbage; any further column must be in <paramref name="deaths"/> too, and lets the weights differ by it.
    /// </param>
    public Redistribution(Table deaths, Table weights)
    {
        var rules = new GarbageWeights(weights);
        deaths.Require(["cause", "deaths", .. rules.Strata]);
        this.deaths = weights.Provenance.IsSimulated
            ? deaths.WithProvenance(deaths.Provenance with { IsSimulated = true })
            : deaths;
        strata = [.. deaths.Without("cause", "deaths").Columns];
        IReadOnlyList<string> causes = deaths.Codes("cause");
        double[] counts = deaths.Counts("deaths", allowFractions: true);
        Func<int, string> stratum = deaths.Key(rules.Strata);
        foreach ((int row, string cause) in causes.Index())
        {
            if (!GarbageWeights.IsCause(cause))
            {
                throw deaths.Error(
                    row,
                    "cause",
                    $"'{cause}' is no ICD-10 code.",
                    $"Write it as in A15.0 or A150, or as '{GarbageWeights.OtherCause}'."
                );
            }

            if (rules.PackageOf(cause) is not CauseList package)
            {
                moves.Add((row, Original, cause, counts[row]));
                continue;
            }

            (string Target, double Share)[] shares = rules.SharesOf(package, stratum(row))
                ?? throw deaths.Error(
                    row,
                    "cause",
                    $"{cause} is a garbage code, but it has no weights for {Words.List(rules.Strata.Select(column => $"{column} {deaths.Text(column)[row]}"))}.",
                    $"Add them to {weights.Provenance.Source}."
                );
            moves.AddRange(shares.Select(share => (row, package.Name, share.Target, counts[row] * share.Share)));
        }
    }

    /// <summary>The table of deaths by cause, with no garbage code left. Counts may be fractions.</summary>
    public Table ToTable()
    {
        Func<int, string> stratum = deaths.Key(strata);
        var cells = moves
            .GroupBy(move => (stratum(move.Row), move.Cause.Replace(".", "", StringComparison.Ordinal)))
            .ToArray();
        return deaths
            .Rows(cells.Select(cell => cell.First().Row))
            .With("cause", cells.Select(cell => cell.First().Cause))
            .With("deaths", cells.Select(cell => cell.Sum(move => move.Deaths)));
    }

    /// <summary>The deaths of one cause, as a column <c>events</c>.</summary>
    /// <param name="cause">The cause.</param>
    /// <param name="population">
    /// A table with the same areas, years, ages and sexes, to which the column is added, with 0 where nobody died.
    /// Without it, there is a row wherever there was a death of any cause.
    /// </param>
    public Table Count(CauseList cause, Table? population = null)
    {
        Table cells = population
            ?? deaths.Rows(deaths.RowsAlikeIn(strata).Select(rows => rows[0])).Without("cause", "deaths");
        string[] keys = [.. strata.Except([Provenance.MarkColumn])];
        Func<int, string> ofCell = cells.Key(keys);
        Func<int, string> ofDeath = deaths.Key(keys);
        var places = new Dictionary<string, int>();
        foreach (int row in Enumerable.Range(0, cells.RowCount).Where(row => !places.TryAdd(ofCell(row), row)))
        {
            throw cells.Error(
                row,
                null,
                $"it has the same {Words.List(keys)} as row {cells.SourceRow(places[ofCell(row)])}.",
                "Give the deaths and the populations the same columns, and each combination once."
            );
        }

        double[] events = new double[cells.RowCount];
        foreach ((int row, _, _, double count) in moves.Where(move => move.Deaths > 0 && cause.Contains(move.Cause)))
        {
            events[
                places.TryGetValue(ofDeath(row), out int place)
                    ? place
                    : throw deaths.Error(
                        row,
                        null,
                        $"{cells.Provenance.Source} has no row for {Words.List(keys.Select(key => $"{key} {deaths.Text(key)[row]}"))}.",
                        "Write both alike, and share out deaths of unknown place, age or sex first."
                    )
            ] += count;
        }

        return cells
            .With("events", events)
            .WithProvenance(deaths.Provenance.IsSimulated ? deaths.Provenance : cells.Provenance);
    }

    /// <summary>Where one cause's deaths came from, the largest source first: <c>from, to, deaths, share</c>.</summary>
    public DataFrame Flows(CauseList cause)
    {
        (string Source, double Deaths)[] flows =
        [
            .. moves
                .Where(move => cause.Contains(move.Cause) && move.Deaths > 0)
                .GroupBy(move => move.Source, move => move.Deaths)
                .Select(source => (source.Key, Deaths: source.Sum()))
                .OrderByDescending(flow => flow.Deaths),
        ];
        double total = flows.Sum(flow => flow.Deaths);
        return Frames.Of(
            deaths.Provenance,
            Frames.Text("from", flows.Select(flow => flow.Source)),
            Frames.Text("to", flows.Select(_ => cause.Name)),
            Frames.Numbers("deaths", flows.Select(flow => flow.Deaths)),
            Frames.Numbers("share", flows.Select(flow => flow.Deaths / total))
        );
    }
}
