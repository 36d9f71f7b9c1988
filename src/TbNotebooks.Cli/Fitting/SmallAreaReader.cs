using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class SmallAreaReader : ModelReader
{
    private readonly GraphOptions geography = new();
    private readonly TableOption covariateData = new(
        "--covariate-data",
        "A table of covariates by area and year, so that --data need not repeat them for each age."
    );
    private readonly TableOption standard = new(
        "--standard",
        "The standard population: age,population. By default WHO's."
    );

    public override string Name => "small-area";

    public override string Description =>
        "Crude and age-standardised rates by area and year, from events by age. Each sex is fitted separately.";

    protected override IEnumerable<Option> OwnOptions => [.. geography.All, covariateData, standard];

    protected override IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given)
    {
        if (given.DetectionCovariates.Length > 0)
        {
            throw new InputException(
                "The small-area model has no detection to predict.",
                "Use --covariates, not --detection-covariates."
            );
        }

        Table? Optional(TableOption option) => given.Parsed.GetValue(option) is null ? null : given.ReadTable(option);
        (Table table, Table? covariates) = (given.ReadTable(given.DataPath), Optional(covariateData));
        StandardPopulation ages = Optional(standard) is Table own
            ? StandardPopulation.From(own)
            : StandardPopulation.Who;
        (NeighbourGraph graph, Boundaries? boundaries) = geography.Read(given, table);
        SmallAreaModel Model(SmallAreaData data) => new(data) { Covariates = given.Covariates, Standard = ages };
        if (!table.Has("sex"))
        {
            return [("", Model(SmallAreaData.From(table, graph, boundaries, covariates)))];
        }

        if (table.Codes("sex").Distinct().GroupBy(Folder).FirstOrDefault(labels => labels.Count() > 1) is { } alike)
        {
            throw table.Error(
                null,
                "sex",
                $"{Words.List(alike.Select(label => $"'{label}'"))} look like one sex.",
                "Write each sex in one way."
            );
        }

        IReadOnlyDictionary<string, SmallAreaData> sexes = SmallAreaData.BySex(table, graph, boundaries, covariates);
        return sexes.Select(sex => (sexes.Count > 1 ? Folder(sex.Key) : "", (Model)Model(sex.Value)));
    }

    /// <summary>A label as a folder's name that stays inside the results, on any file system.</summary>
    private static string Folder(string sex) =>
        string.Concat(sex.ToLowerInvariant().Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'));
}
