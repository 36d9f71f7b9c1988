using System.CommandLine;
using Microsoft.Data.Analysis;

namespace TbNotebooks.Cli;

internal sealed class SmallAreaKind : ModelKind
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
    private readonly Option<int[]> populations = new("--population")
    {
        Description = "A population to shrink large areas to. May be repeated. By default six, from 1000 to 80000.",
        HelpName = "N",
    };
    private readonly Option<int?> repeats = new("--repeats")
    {
        Description = "The number of fits at each population. By default 10.",
    };

    public override string Name => "small-area";

    public override string Description =>
        "Crude and age-standardised rates by area and year, from events by age. Each sex is fitted separately.";

    public override Starter Starter =>
        new(
            Name,
            [("data.csv", Examples.SmallArea())],
            """
            | `year`, `age` | One row for each area, year and age group, such as `15-34` or `75+`. Fit each sex apart |
            | `population`, `events` | The people, and their deaths or notifications |
            """,
            """
            var model = new SmallAreaModel(SmallAreaData.From(table, NeighbourGraph.From(outlines), outlines))
            {
                Covariates = ["poverty"],            // your columns, or [] for none
            };
            """,
            Level: "StandardisedRate",
            Mapped: "StandardisedRate"
        );

    public override Validation Validation => new([populations, repeats], Validate);

    protected override IEnumerable<Option> OwnOptions => [.. geography.All, covariateData, standard];

    public override Model Restore(RecordedInputs recorded)
    {
        Table? covariates = recorded.Optional("covariates");
        SmallAreaData data = recorded.Data.Has("sex")
            ? SmallAreaData
                .BySex(recorded.Data, recorded.Graph, covariates: covariates)
                .Values.MaxBy(sex => recorded.IsFitted("data", sex.Table))!
            : SmallAreaData.From(recorded.Data, recorded.Graph, covariates: covariates);
        return new SmallAreaModel(data)
        {
            Covariates = recorded.Covariates,
            Standard = StandardPopulation.From(recorded.Table("standard")),
            AgePattern = recorded.Get(SmallAreaModel.AgePatternSetting) is [_, ..] pattern ? pattern : null,
        };
    }

    protected override IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given)
    {
        if (given.DetectionCovariates.Length > 0)
        {
            throw new InputException(
                "The small-area model has no detection to predict.",
                "Use --covariates, not --detection-covariates."
            );
        }

        Table table = given.ReadTable(given.DataPath);
        Table? covariates = given.ReadTable(covariateData);
        StandardPopulation ages = given.ReadTable(standard) is Table own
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

    private StudyReport Validate(Model model, ParseResult parsed, FitOptions options, string folder)
    {
        var study = new Downsampling((SmallAreaModel)model);
        study = study with
        {
            Populations = parsed.GetValue(populations) is [_, ..] given
                ? [.. given.Select(people => (double)people)]
                : study.Populations,
            Repeats = parsed.GetValue(repeats) ?? study.Repeats,
        };
        DataFrame errors = study.Run(FitOptions.ByLaplace(options), folder);
        bool converged = Table.From(errors).Numbers("not_converged").Sum() == 0;
        return StudyReport.Of(
            "Validation of the small-area model",
            $"Areas with many events were shrunk to small populations, and fitted again.{FitReadings.Caveat(study.Model.Data.Provenance, converged)}",
            converged,
            null,
            ("summary", errors)
        );
    }
}
