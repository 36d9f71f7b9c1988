using TbNotebooks.Papers;

namespace TbNotebooks.Tests;

[Collection(WholeProcess.Name)]
public class MortalityPaperTests
{
    private static readonly FitOptions Few = new() { Draws = 100 };

    [Fact]
    public void The_stand_in_needs_no_files_and_its_redistributed_deaths_match_its_truth()
    {
        Territory territory = MortalityPaper
            .InventedMunicipalities(["35"], firstYear: 2013, inBrazil: 300)
            .In(StableUnits.Ross);
        var standIn = new MortalityStandIn(territory);
        Table counts = new Redistribution(standIn.Deaths, standIn.Weights).Count(
            CauseList.RossTuberculosis,
            territory.Population
        );
        double expected = standIn.Truth.Rate.Count().Total().AllYears().Draws()[0],
            found = counts.Where("sex", sex => sex == "male").Numbers("events").Sum();
        Assert.InRange(found, expected - (4 * Math.Sqrt(expected)), expected + (4 * Math.Sqrt(expected)));

        FitsBySex fits = standIn.Fit("TB", counts, Few);
        Assert.True(fits.BothSexes.Provenance.IsSimulated);
        Assert.InRange(
            fits.BothSexes.Total().Value(year: 2015).Mean,
            fits.Female.StandardisedRate.Total().Value(year: 2015).Mean,
            fits.Male.StandardisedRate.Total().Value(year: 2015).Mean
        );
        double[] means = [.. fits.Male.StandardisedRate.In(2015).Summaries.Select(area => area.Mean).OrderDescending()];
        Assert.StartsWith(
            Words.Plain($"{means[(means.Length - 1) / 10]:G3} ("),
            (string)MortalityPaper.Percentiles(fits)["rate_in_2015"][0],
            StringComparison.Ordinal
        );

        Scorecard card = MortalityPaper.Scorecard(fits.Male, standIn.Truth, people: null);
        Assert.Equal(("5,477", Agreement.Reproduced), (card.Rows[0].Ours, card.Rows[0].Verdict));
        Assert.Equal(10, card.Rows.Count(row => row.Verdict == Agreement.Reproduced));
    }

    [Fact]
    public void A_reviewers_own_files_have_every_figure_of_the_fits_judged()
    {
        using var scratch = new Scratch();
        var real = new Provenance("a reviewer's");
        Territory invented = MortalityPaper.InventedMunicipalities(["35"], firstYear: 2001, inBrazil: 150);
        var standIn = new MortalityStandIn(invented);
        Table[] files =
        [
            .. new[] { standIn.Deaths, standIn.Weights, standIn.Notifications, standIn.Covariates }.Select(table =>
                table.WithProvenance(real)
            ),
        ];
        var graph = new NeighbourGraph(invented.Graph.Codes, invented.Graph.Edges, real);
        var territory = new Territory(invented.Population.WithProvenance(real), graph, invented.Boundaries);
        new MortalityInputs(territory, files[0], files[1], files[2], files[3]).Save(scratch.Folder);

        var inputs = MortalityInputs.Read(territory, scratch.Folder);
        Table counts = new Redistribution(inputs.Deaths, inputs.Weights).Count(
            CauseList.RossTuberculosis,
            territory.Population
        );
        SmallAreaModel males = inputs.Model(counts, "male");
        var shrinking = new Downsampling(males)
        {
            Populations = [1e5, 2e5, 3e5, 4e5, 5e5, 6e5],
            Repeats = 1,
            LeastEvents = 1,
            MostChange = 5,
        };
        var results = new MortalityResults(
            inputs.Fit("TB", counts, Few),
            males.CompareCovariates(MortalityPaper.OtherCovariates, Few),
            shrinking.Run(Few)
        );
        Score[] fitted = [.. MortalityPaper.Scorecard(results, results, truth: null).Rows.Where(row => row.IsFromFit)];

        Assert.Equal(36, fitted.Length);
        Assert.All(fitted, row => Assert.Contains(row.Verdict, new[] { Agreement.Consistent, Agreement.Inconsistent }));
        Assert.DoesNotContain(fitted, row => row.Ours.Contains("NaN"));
    }

    [SharedFact]
    public void Pernambuco_has_every_municipality_and_the_workbooks_deaths()
    {
        using Variables files = Variables.WithSharedData();
        SmallAreaData deaths = MortalityPaper.Pernambuco().Deaths;
        Table workbook = Table.Read(Datasets.Fetch("Tuberm.xlsx")).Where("year", year => year == "2010");

        Assert.Equal((185, 185 * 15), (deaths.Areas.Count, deaths.Table.RowCount));
        Assert.Equal(
            workbook.Where("area", deaths.Table.Text("area").Contains).Numbers("mort").Sum(),
            deaths.Table.Where("year", year => year == "2010").Numbers("events").Sum()
        );
    }

    [Fact]
    public void Downsampling_shrinks_only_the_gold_standard_and_keeps_its_rates()
    {
        var study = new Downsampling(Towns()) { Populations = [1000, 100_000], Repeats = 2 };
        Assert.Equal(["A", "B"], study.GoldStandard());

        // WHO's weights for 0-39 and 40+ add up to 65.53 and 34.505.
        Assert.Equal(((65.53 * 1000) + (34.505 * 4000)) / 100.035, study.Gold()[0].Rate, 1e-6);
        Table shrunk = study.Shrink(study.Gold(), 100_000, new SeededRandom(1)),
            first = shrunk.Where("area", area => area == "A");
        Assert.Equal([75_000, 25_000], first.Numbers("population")[..2]);
        Assert.InRange(first.Numbers("events").Sum(), 5250 - 300, 5250 + 300);
        Assert.Equal(Towns().Data.Table.Text("events").Skip(12), shrunk.Text("events").Skip(12));

        double[] errors = [.. study.Run(Few)["rmse"].Cast<double>()];
        Assert.True(errors[1] < errors[0] / 2, $"RMSE {errors[0]} at 1,000 people and {errors[1]} at 100,000.");
        Assert.Throws<InputException>(() => (study with { LeastEvents = 1e6 }).Run());
    }

    [Fact]
    public void The_same_covariates_give_the_same_estimates()
    {
        var comparison = Towns().CompareCovariates([("none", [])], Few);
        Assert.Equal(1.0, comparison["intervals_overlap"][0]);
        Assert.InRange((double)comparison["mean_relative_difference"][0], -0.01, 0.01);
        Assert.InRange((double)comparison["correlation"][0], 0.999, 1);
    }

    [Theory, Reference("small-area-michigan")]
    public void Michigan_is_the_references_input(string name)
    {
        using Variables files = Variables.WithSharedData();
        SmallAreaData data = Datasets.Michigan();
        Table reference = Table.Read(Reference.File(name, "data.csv"));
        static IEnumerable<string> Rows(Table table) =>
            Enumerable
                .Range(0, table.RowCount)
                .Select(table.Key(["area", "year", "age", "population", "events"]))
                .Order();
        Assert.Equal(Rows(reference), Rows(data.Table));
        Assert.Equal(
            NeighbourGraph.From(Table.Read(Reference.File(name, "neighbours.csv"))).For(data.Areas).Edges,
            data.Graph.Edges
        );
    }

    [SharedFact]
    public void Table_S4_turns_Brazils_real_municipalities_into_5477_units_and_loses_nobody()
    {
        using Variables files = Variables.WithSharedData();
        Table people = Datasets.BrazilPopulations(2015, 2015),
            merged = StableUnits.Ross.Merge(people);
        Assert.Equal((5570 * 17 * 2, 5477 * 17 * 2), (people.RowCount, merged.RowCount));

        // R's sum of the file's own Total rows.
        Assert.Equal(99_580_959, merged.Where("sex", sex => sex == "male").Numbers("population").Sum());
    }

    /// <summary>Two large steady areas, a large erratic one and two small ones.</summary>
    private static SmallAreaModel Towns()
    {
        (string Code, double People, double Risk)[] towns =
        [
            ("A", 4e6, 1),
            ("B", 2e6, 2),
            ("C", 4e6, 1),
            ("D", 8e4, 3),
            ("E", 4e4, 0.5),
        ];
        var rows = (
            from town in towns
            from year in Enumerable.Range(2001, 3)
            from age in new[] { (Label: "0-39", Share: 0.75, Rate: 0.01), (Label: "40+", Share: 0.25, Rate: 0.04) }
            select (
                town.Code,
                year,
                age.Label,
                People: town.People * age.Share,
                Rate: age.Rate * town.Risk * (town.Code == "C" && year == 2002 ? 1.5 : 1)
            )
        ).ToArray();
        var source = new Provenance("towns");
        Table table = Table.From(
            source,
            ("area", rows.Select(row => row.Code)),
            ("year", rows.Select(row => row.year)),
            ("age", rows.Select(row => row.Label)),
            ("population", rows.Select(row => row.People)),
            ("events", rows.Select(row => Math.Round(row.People * row.Rate)))
        );
        return new SmallAreaModel(
            SmallAreaData.From(
                table,
                new NeighbourGraph([.. towns.Select(town => town.Code)], [(0, 1), (1, 2), (2, 3), (3, 4)], source)
            )
        );
    }
}
