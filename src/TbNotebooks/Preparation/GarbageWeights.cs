namespace TbNotebooks;

/// <summary>The checked table of weights by which deaths of garbage codes go to other causes.</summary>
internal sealed class GarbageWeights
{
    public const string OtherCause = "other";

    // Weights are printed rounded, so their sum may miss 1 by this much.
    private const double Rounding = 0.005;

    private readonly Table table;
    private readonly CauseList[] packages;
    private readonly Dictionary<(string Garbage, string Stratum), (string Target, double Share)[]> shares = [];

    public GarbageWeights(Table table)
    {
        table.Require("garbage", "target", "weight");
        this.table = table;
        Strata = [.. table.Without("garbage", "target", "weight", "package", Provenance.MarkColumn).Columns];
        IReadOnlyList<string> garbage = table.Codes("garbage");
        IReadOnlyList<string> targets = table.Codes("target");
        double[] weights = table.Shares("weight");
        int[] firstRows = [.. table.RowsAlikeIn(["garbage"]).Select(rows => rows[0])];
        packages = [.. firstRows.Select(ReadPackage)];
        foreach ((int index, CauseList package) in packages.Index())
        {
            if (packages.Take(index).FirstOrDefault(package.Overlaps) is CauseList earlier)
            {
                throw table.Error(
                    firstRows[index],
                    "garbage",
                    $"'{package.Codes}' shares codes with '{earlier.Codes}'.",
                    "List each garbage code in one way only."
                );
            }
        }

        foreach (
            (int row, string target) in targets
                .Index()
                .Where(pair => !IsCause(pair.Item) || PackageOf(pair.Item) is not null)
        )
        {
            throw table.Error(
                row,
                "target",
                $"'{target}' is {(IsCause(target) ? "itself a garbage code" : "no ICD-10 code")}.",
                $"Give the final cause's code, or '{OtherCause}'."
            );
        }

        Func<int, string> stratum = table.Key(Strata);
        foreach (int[] rows in table.RowsAlikeIn(["garbage", .. Strata]))
        {
            double sum = rows.Sum(row => weights[row]);
            shares[(garbage[rows[0]], stratum(rows[0]))] =
                Math.Abs(sum - 1) <= Rounding
                    ? [.. rows.Select(row => (targets[row], weights[row] / sum))]
                    : throw table.Error(
                        rows[0],
                        "weight",
                        Words.Plain($"the weights of '{garbage[rows[0]]}' add up to {sum:G4}, not 1."),
                        $"Give the rest to the target '{OtherCause}', so that no death is lost."
                    );
        }
    }

    /// <summary>The columns, such as age and sex, by which the weights differ.</summary>
    public string[] Strata { get; }

    public static bool IsCause(string cause) => cause == OtherCause || CauseList.IsCode(cause);

    public CauseList? PackageOf(string cause) => Array.Find(packages, package => package.Contains(cause));

    public (string Target, double Share)[]? SharesOf(CauseList package, string stratum) =>
        shares.GetValueOrDefault((package.Codes, stratum));

    private CauseList ReadPackage(int row)
    {
        string codes = table.Text("garbage")[row];
        string name = table.Codes(table.Has("package") ? "package" : "garbage")[row];
        try
        {
            return new CauseList(name, codes);
        }
        catch (InputException fault)
        {
            throw InputException.At(
                table.Provenance.Source,
                table.SourceRow(row),
                "garbage",
                $"'{codes}' is no list of ICD-10 codes.",
                "Write codes and ascending ranges, as in R00-R99, J96.",
                fault
            );
        }
    }
}
