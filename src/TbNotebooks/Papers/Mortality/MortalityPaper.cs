using Microsoft.Data.Analysis;
using NetTopologySuite.Geometries;

namespace TbNotebooks.Papers;

/// <summary>Ross et al. (2018), on TB and HIV mortality in Brazil's municipalities in 2001–2015, by its supplement.</summary>
public static partial class MortalityPaper
{
    private const int FirstYear = 2001;
    private const int LastYear = 2015;

    /// <summary>The columns of the ten covariates of Table S7.</summary>
    public static IReadOnlyList<string> Covariates { get; } =
    [
        "crowding",
        "density",
        "female_prisoners",
        "male_prisoners",
        "temperature",
        "lights",
        "air_pollution",
        "literacy",
        "income",
        "family_health",
    ];

    /// <summary>The three other sets of covariates of Table S3, by name.</summary>
    public static IReadOnlyList<(string Name, IReadOnlyList<string> Covariates)> OtherCovariates { get; } =
    [
        ("state-level covariates added", [.. Covariates, "state_income", "state_family_health"]),
        (
            "a prison's presence, not the share in prison",
            [.. Covariates.Except(["female_prisoners", "male_prisoners"]), "prison"]
        ),
        ("density without crowding", [.. Covariates.Except(["crowding"])]),
    ];

    /// <summary>The ICD-10 codes of each cause (Table S1).</summary>
    public static DataFrame Causes()
    {
        CauseList[] causes = [CauseList.RossTuberculosis, CauseList.RossHiv, CauseList.RossHivTuberculosis];
        return Frames.Of(
            null,
            Frames.Text("cause", causes.Select(cause => cause.Name)),
            Frames.Text("codes", causes.Select(cause => cause.Codes))
        );
    }

    /// <summary>Where the paper's covariates came from (Table S2).</summary>
    public static DataFrame CovariateSources() => Csv.ReadBundled("published/ross-2018-table-s2.csv").ToDataFrame();

    /// <summary>The municipalities that are merged, a row for each unit (Table S4).</summary>
    public static DataFrame Merges()
    {
        Table table = StableUnits.Ross.Table;
        int[][] units = table.RowsAlikeIn(["unit"]);
        return table
            .Rows(units.Select(rows => rows[0]))
            .Select("state", "unit")
            .With(
                "municipalities",
                units.Select(rows =>
                    string.Join(", ", rows.Select(row => $"{table.Text("name")[row]} ({table.Text("area")[row]})"))
                )
            )
            .ToDataFrame();
    }

    /// <summary>The municipalities of some states up to 2015: real ones where their files can be had, and otherwise invented ones, with a notice.</summary>
    /// <param name="states">Codes, abbreviations or names; by default all of Brazil.</param>
    /// <param name="firstYear">The first year.</param>
    public static Territory Municipalities(IEnumerable<string>? states = null, int firstYear = 2001)
    {
        string[] codes = [.. Datasets.StatesNamed(states).Select(state => state.Code)];
        return Datasets
            .RealOrStandIn(
                () => RealMunicipalities(codes, firstYear),
                () => (InventedMunicipalities(codes, firstYear), null!)
            )
            .Data;
    }

    /// <summary>The authors' inputs, if <see cref="MortalityInputs.Read"/> finds them; otherwise a stand-in's, with the truth of its male TB deaths.</summary>
    public static (MortalityInputs Inputs, Fit? Truth) InputsFor(Territory territory) =>
        Datasets.RealOrStandIn(
            () => MortalityInputs.Read(territory),
            () =>
            {
                var standIn = new MortalityStandIn(territory);
                return (standIn.Inputs, standIn.Truth);
            }
        );

    /// <summary>
    /// The standardised rate of the areas at the 90th and 10th percentiles in the first and last years, and the share of the
    /// highest or lowest tenth that is there in both (Table S6).
    /// </summary>
    public static DataFrame Percentiles(params IReadOnlyList<FitsBySex> outcomes) =>
        PercentileRows([
            .. from outcome in outcomes from sex in outcome.Each select (outcome.Outcome, sex.Sex, sex.Fit),
        ]);

    /// <summary>The share of draws in which each covariate's coefficient is above zero (Table S7).</summary>
    public static DataFrame ProbabilityPositive(params IReadOnlyList<FitsBySex> outcomes) =>
        Frames.Of(
            outcomes[0].Male.Provenance,
            [
                Frames.Text("covariate", Covariates),
                .. outcomes.SelectMany(outcome =>
                    outcome.Each.Select(sex =>
                        Frames.Numbers(
                            $"{outcome.Outcome}, {sex.Sex}{Caveats.Text(simulated: false, sex.Fit.Converged)}",
                            Covariates.Select(name =>
                                sex.Fit.Parameter(name).Draws().Average(draw => draw > 0 ? 1.0 : 0)
                            )
                        )
                    )
                ),
            ]
        );

    internal static string StateOf(string area) =>
        BrazilianStates.Find(area[..Math.Min(2, area.Length)])?.Name ?? "no state of Brazil";

    internal static SmallAreaModel Model(Territory territory, Table covariates, Table counts, string sex)
    {
        Table ofSex = counts.Where("sex", cell => cell == sex).Without("sex");
        return new(
            SmallAreaData.From(ofSex, territory.Graph, territory.Boundaries, covariates) with
            {
                Covariates = Covariates,
            }
        );
    }

    private static DataFrame PercentileRows((string Outcome, string Sex, Fit Fit)[] fits)
    {
        IReadOnlyList<int> years = fits[0].Fit.Grid.Years;
        var rows = (
            from fitted in fits
            from percentile in (int[])[90, 10]
            let first = Tenth(fitted.Fit.StandardisedRate.In(years[0]), highest: percentile == 90)
            let last = Tenth(fitted.Fit.StandardisedRate.In(years[^1]), highest: percentile == 90)
            let both = first.IntersectBy(last.Select(area => area.Index), area => area.Index).Count()
            select (
                fitted.Outcome,
                fitted.Sex,
                percentile,
                First: first[^1].Rate,
                Last: last[^1].Rate,
                Both: Words.Plain($"{both}/{first.Length} ({100.0 * both / first.Length:F1}%)"),
                fitted.Fit
            )
        ).ToArray();
        return Frames.Of(
            fits[0].Fit.Provenance,
            Frames.Text("outcome", rows.Select(row => row.Outcome + Caveats.Text(simulated: false, row.Fit.Converged))),
            Frames.Text("sex", rows.Select(row => row.Sex)),
            Frames.Integers("percentile", rows.Select(row => row.percentile)),
            Frames.Text($"rate_in_{years[0]}", rows.Select(row => row.First.ToString())),
            Frames.Text($"rate_in_{years[^1]}", rows.Select(row => row.Last.ToString())),
            Frames.Text("in_both_years", rows.Select(row => row.Both))
        );
    }

    /// <summary>A tenth of the areas by their means, the most extreme first.</summary>
    private static (int Index, Summary Rate)[] Tenth(Estimate rate, bool highest) =>
        [
            .. rate
                .Summaries.Index()
                .OrderBy(area => highest ? -area.Item.Mean : area.Item.Mean)
                .Take(TenthOf(rate.Grid.Count)),
        ];

    private static int TenthOf(int areas) => (int)Math.Ceiling(areas / 10.0);

    private static Territory RealMunicipalities(string[] states, int firstYear)
    {
        Boundaries mesh = Datasets.BrazilMunicipalBoundaries().Where(code => states.Contains(code[..2]));
        Table population = Datasets.BrazilPopulations(firstYear, LastYear, states);
        Boundaries outlines = mesh.For(Areas.From(population.Select("area")));
        return new Territory(
            population,
            NeighbourGraph.From(outlines),
            new Boundaries([.. outlines.Outlines.Select(WithoutFarIslets)], outlines.Provenance, outlines.Notes)
        );
    }

    /// <summary>Vitória's islet of Trindade lies 1,100 km out to sea, and would shrink a map of its state to a corner.</summary>
    private static Outline WithoutFarIslets(Outline outline) =>
        outline.Shape is MultiPolygon parts && parts.EnvelopeInternal is { MinX: < -34, MaxX: > -34 }
            ? outline with
            {
                Shape = parts.Factory.BuildGeometry(parts.Geometries.Where(part => part.EnvelopeInternal.MinX < -34)),
            }
            : outline;
}
