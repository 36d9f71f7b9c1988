using TbNotebooks.RData;

namespace TbNotebooks;

// The input of Chitwood et al. (2022), for the municipalities.
public static partial class Datasets
{
    /// <summary>The authors' counts are sums over 2016–2018.</summary>
    internal const int MunicipalYears = 3;

    internal const string MunicipalMesh = "City_2023.topojson.gz";

    private static readonly (string Theirs, string Ours)[] MunicipalColumns =
    [
        ("CD_GEOCMU", "area"),
        ("NM_MUNICIP", "name"),
        ("pop_100k", "person_years"),
        ("cases", "notifications"),
        ("sim_death", "deaths"),
        ("k50", "death_coverage"),
        ("pct_idc", "ill_defined"),
        ("frac_mort", "outcome_death_share"),
        ("frac_aban", "outcome_lost_share"),
        ("crowd_sc", "crowding"),
        ("snag_sc", "informal_housing"),
        ("pov_sc", "poverty"),
        ("beds.pc_sc", "hospital_beds"),
        ("fhs_sc", "primary_care"),
        ("has_prison", "prison"),
        ("gdp_sc", "gdp"),
    ];

    /// <summary>
    /// Notifications and deaths in Brazil's 5,568 contiguous municipalities, summed over 2016–2018, with the covariates and
    /// neighbours that Chitwood et al. (2022) published, and each one's name, state and region. Outlines are fetched when first needed.
    /// </summary>
    public static SpatialData BrazilMunicipalities()
    {
        Table table = FetchCsv("all_data.csv", MunicipalColumns);
        Table register = FetchCsv("municipios.csv");
        Dictionary<string, string> names = register.Text("codigo_ibge").Zip(register.Text("nome")).ToDictionary();

        // The graph numbers the rows of the table from 1.
        RObject pairs = RFile.Read(Fetch("nbs_scaling.RData"))["nbs"];
        var graph = new NeighbourGraph(
            table.Text("area"),
            pairs["node1"].Integers().Zip(pairs["node2"].Integers(), (a, b) => (a - 1, b - 1)),
            ProvenanceOf("nbs_scaling.RData")
        );

        return OfMunicipalities(
            table
                .With("name", table.Text("area").Select(code => names[code]))
                .With(
                    "person_years",
                    table
                        .Numbers("person_years")
                        .Select(hundredThousands => Math.Round(1e5 * MunicipalYears * hundredThousands))
                ),
            graph,
            BrazilMunicipalBoundaries
        );
    }

    /// <summary>IBGE's 2023 outlines of the 5,570 municipalities, by seven-digit code.</summary>
    public static Boundaries BrazilMunicipalBoundaries()
    {
        Boundaries mesh = Boundaries.Read(Fetch(MunicipalMesh), "municipality_code");
        string[] lagoons = ["4300001", "4300002"];
        return new Boundaries(
            mesh.Where(code => !lagoons.Contains(code)).Outlines,
            ProvenanceOf(MunicipalMesh),
            mesh.Notes
        );
    }

    /// <summary>A table of municipalities, given their states, regions and the paper's covariates.</summary>
    internal static SpatialData OfMunicipalities(Table table, NeighbourGraph graph, Func<Boundaries> outlines)
    {
        string[] detection = ["poverty", "hospital_beds", "primary_care", "prison", "gdp"];
        return SpatialData.WithLazyBoundaries(AreaHierarchy.Brazil(table), graph, areas => outlines().For(areas)) with
        {
            Covariates = ["crowding", "informal_housing", .. detection],
            DetectionCovariates = detection,
        };
    }
}
