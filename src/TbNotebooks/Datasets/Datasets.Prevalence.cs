using TbNotebooks.Geography;
using TbNotebooks.RData;

namespace TbNotebooks;

// Prevalence surveys with notifications.
public static partial class Datasets
{
    /// <summary>The last predicts completeness, and the others prevalence.</summary>
    internal static IReadOnlyList<string> UgandaCovariates { get; } =
    ["crowding", "lights", "hiv", "refugees", "cattle", "travel_time"];

    /// <summary>
    /// The 72 neighbourhoods of Blantyre, Malawi (Khundi et al. 2022): adults and confirmed notifications in 2015–2019, a prevalence
    /// survey, outlines, and the standardised covariates <c>hiv</c>, <c>never_schooled</c> and <c>clinic_distance</c>.
    /// </summary>
    public static PrevalenceData Blantyre()
    {
        RObject file = RFile.ReadOne(Fetch("dat_scale.rds"));
        RObject adjacency = RFile.ReadOne(Fetch("w4.rda"));
        Provenance source = ProvenanceOf("dat_scale.rds");
        string[] codes = file["cluster"].Text();
        int[] years = [2015, 2016, 2017, 2018, 2019];
        Table steady = Table
            .From(
                source,
                ("area", codes),
                ("hiv", file["hiv_prev"].Numbers()),
                ("never_schooled", file["never_primary"].Numbers()),
                ("clinic_distance", file["clinic_distance"].Numbers())
            )
            .Standardise("hiv", "never_schooled", "clinic_distance");
        Table table = steady
            .Rows(years.SelectMany(_ => Enumerable.Range(0, codes.Length)))
            .With("year", years.SelectMany(year => codes.Select(_ => year)))
            .With("population", years.SelectMany(year => file[$"pop{year}"].Numbers()))
            .With("notifications", years.SelectMany(year => file[$"n_confirmed_{year}"].Numbers()));
        Table survey = Table.From(
            source,
            ("area", codes),
            ("participants", file["tent_cxr_total"].Numbers()),
            ("cases", file["n_prev_tbcases"].Numbers())
        );
        var graph = new NeighbourGraph(
            codes,
            adjacency
                .Numbers()
                .Index()
                .Where(entry => entry.Item != 0)
                .Select(entry => int.DivRem(entry.Index, codes.Length)),
            ProvenanceOf("w4.rda")
        );
        return PrevalenceData.From(table, survey, graph, file.ToBoundaries("cluster", source)) with
        {
            Covariates = ["hiv", "never_schooled"],
            DetectionCovariates = ["clinic_distance"],
        };
    }

    /// <summary>
    /// The inputs of Henry et al. (2024), which the authors share on request, from a folder of your own. It holds <c>data.csv</c> (with the
    /// raw covariates <c>crowding, lights, hiv, refugees, cattle, travel_time</c>), <c>survey.csv</c>, <c>districts.geojson</c> (with codes in the field <c>area</c>) and,
    /// if the outlines should not decide them, <c>neighbours.csv</c>.
    /// </summary>
    /// <param name="folder">By default, <c>uganda</c> within <c>TBNB_DATA</c>.</param>
    public static PrevalenceData Uganda(string? folder = null)
    {
        folder ??= PrivateFolder(
            "uganda",
            "Uganda's district inputs are not public; the authors share them on request.",
            "data.csv, survey.csv and districts.geojson"
        );
        Table table = Table.Read(Path.Combine(folder, "data.csv"));
        table.Require([.. UgandaCovariates]);
        Boundaries districts = Boundaries.Read(Path.Combine(folder, "districts.geojson"), "area");
        string neighbours = Path.Combine(folder, "neighbours.csv");
        return OfUganda(
            table,
            Table.Read(Path.Combine(folder, "survey.csv")),
            File.Exists(neighbours) ? NeighbourGraph.From(Table.Read(neighbours)) : NeighbourGraph.From(districts),
            districts
        );
    }

    internal static PrevalenceData OfUganda(Table table, Table survey, NeighbourGraph graph, Boundaries districts) =>
        PrevalenceData.From(table, survey, graph, districts) with
        {
            Covariates = [.. UgandaCovariates.SkipLast(1)],
            DetectionCovariates = [UgandaCovariates[^1]],
        };
}
