using TbNotebooks.Terms;
using static TbNotebooks.Formulas;

namespace TbNotebooks.Tests;

/// <summary>Each model on four simulated areas and three years. Between them they use every part of the saved format.</summary>
internal static class TinyFits
{
    private static readonly string[] Codes =
    [
        .. Examples.Boundaries().Outlines.Take(4).Select(outline => outline.Code),
    ];
    private static readonly Boundaries Outlines = new(
        [.. Examples.Boundaries().Outlines.Take(4)],
        Examples.Boundaries().Provenance
    );
    private static readonly NeighbourGraph Graph = NeighbourGraph.From(Outlines);
    private static readonly Table Yearly = Cut(Examples.Yearly().Table);

    public static IReadOnlyList<Model> Models { get; } =
    [
        new TrendModel(
            TrendData.From(
                Yearly.With("gdp", Yearly.Numbers("poverty").Select(poverty => Math.Round(5000 / poverty))),
                Outlines
            )
        )
        {
            Covariates = ["gdp"],
            DetectionCovariates = ["poverty"],
        },
        new SpatialModel(SpatialData.From(Cut(Examples.Spatial()), Graph)) { Covariates = ["poverty"] },
        new SpaceTimeModel(SpaceTimeData.From(Yearly.Rows(Enumerable.Range(1, Yearly.RowCount - 1)), Outlines))
        {
            YearsAhead = 1,
            HeldOut = [new(Codes[1], 2016)],
        },
        new PrevalenceModel(
            PrevalenceData.From(Cut(Examples.Prevalence().Data), Cut(Examples.Prevalence().Survey), Graph, Outlines)
        )
        {
            Covariates = ["poverty"],
        },
        new SmallAreaModel(SmallAreaData.From(Cut(Examples.SmallArea()), Graph, Outlines)) { Covariates = ["poverty"] },
        new CountryModel(
            CountryData.From(
                Cut(Examples.Country().Model.Data.Table),
                Examples.Country().Model.Data.Survey.Where("region", region => region is "Region 1" or "Region 2"),
                Examples.Country().Model.Data.Risks,
                Graph,
                Outlines
            )
        )
        {
            National = new OutsideEstimate("A simulated estimate", 5000, 4000, 6500),
            HeldOutSurveys = ["Region 2"],
        },
        new CustomModel(
            Yearly.With("expected", Yearly.Numbers("population").Select(people => people / 2000)),
            cells => new PoissonCounts(
                cells,
                new Intercept("flat", Prior.Flat),
                new Intercept("fixed", Prior.Fixed(-0.5)),
                new Intercept("half_normal", Prior.HalfNormal(0.1)),
                new Intercept("exponential", Prior.ExponentialWithMean(0.1)),
                new Intercept("logit_normal", Prior.LogitNormal(-2, 0.5)),
                new Intercept("log_normal", Prior.LogNormal(-2, 0.5))
            )
        )
        {
            Counts = "notifications",
            IsPoisson = true,
        },
        new EquationModel(Yearly, m =>
        {
            Formula rate = m.ReportRate(
                "notification_rate",
                Exp(m.Intercept("rate", start: 3) + m.IndependentEffects("rate"))
            );
            Formula size = m.Parameter("size", Prior.LogNormal(3, 1));
            m.Observe("notifications", NegativeBinomial(m.Column("population") / 1e5 * rate, size));
            m.Observe(
                "died_on_treatment",
                Binomial(m.Column("notifications"), m.Parameter("fatality", Prior.Beta(1, 9)))
            );
            m.Observe("poverty", Normal(m.Intercept("poverty"), 0.5));
            m.Observe("death_coverage", LogNormal(m.Intercept("coverage"), 0.1));
            m.Report("overdispersion", 1 / size);
        }),
    ];

    public static Fit Of(string name) =>
        Models.Single(model => model.Name == name).Fit(new() { Chains = 2, Draws = 10 });

    private static Table Cut(Table table)
    {
        Table kept = table.Where("area", Codes.Contains);
        return kept.Has("year") ? kept.Where("year", year => year is "2015" or "2016" or "2017") : kept;
    }
}
