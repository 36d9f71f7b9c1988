using System.Text.Json.Nodes;
using Microsoft.Data.Analysis;
using TbNotebooks.Tests.Reader;
using Xunit.Abstractions;

namespace TbNotebooks.Tests;

public sealed class CountryModelTests(ITestOutputHelper output) : IDisposable
{
    private static readonly CountryModel Example = Examples.Country().Model;

    // An error in the national estimate is shared by every area, and would make their intervals miss together.
    private static readonly Lazy<Fit> Surveyed = new(() =>
        (
            Example with
            {
                National = Example.National.MovedTo(
                    Examples.Country().Truth.Incidence.Total().Count().Value().Mean,
                    "The truth"
                ),
            }
        ).Fit(new() { Chains = 2, Draws = 400 })
    );
    private static readonly Lazy<Fit> Unsurveyed = new(() =>
        (Example with { Data = Example.Data.WithSurvey(null) }).Fit(
            new()
            {
                Chains = 2,
                Warmup = 150,
                Draws = 100,
            }
        )
    );

    private static readonly Table Three = Files.Read(
        "area,region,population,notifications,smoking\na,north,100000,90,0.1\nb,north,300000,420,\nc,south,200000,0,0.4"
    );
    private static readonly OutsideEstimate National = new("Ours", 900, 700, 1150);

    private readonly Scratch scratch = new();

    [SharedTheory]
    [InlineData("country-india", "--national 2790000,2420000,3240000 --survey survey.csv")]
    [InlineData(
        "country-pakistan",
        "--national 611000,445000,803000 --risks risks.csv --neighbours neighbours.csv --detection-covariates log_facilities"
    )]
    public void A_default_fit_converges_and_matches_Stan(string name, string options)
    {
        IEnumerable<string> given = $"--data data.csv {options}"
            .Split(' ')
            .Select(word =>
                word.EndsWith(".csv", StringComparison.Ordinal) ? Shared.File($"reference/{name}/{word}") : word
            );

        Tbnb run = Tbnb.Run(["fit", "country", .. given, "--out", scratch.Folder, "--strict"]);

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(0, (int)JsonNode.Parse(File.ReadAllText(scratch["run.json"]))!["divergences"]!);
        var agreement = Benchmarks.PosteriorAgreement.Of(
            Table.Read(scratch["estimates.csv"], new() { KeepTotals = true }),
            Table.Read(Shared.File($"reference/{name}/estimates.csv"), new() { KeepTotals = true })
        );
        output.WriteLine($"{agreement}");
        Assert.True(agreement.Agrees, $"{agreement}");
    }

    [Fact]
    public void The_gradient_is_right_with_every_part_and_with_gaps()
    {
        Table table = Three.With("notifications", "90,,0".Split(','));
        var data = CountryData.From(
            table,
            Files.Read("region,participants,cases,design_effect\nnorth,9000,0,1.5"),
            Files.Read("factor,relative_risk,lower,upper\nsmoking,2,1.5,2.7"),
            NeighbourGraph.From(Files.Read("area,neighbour\na,b\nc,"))
        );
        var model = new CountryModel(data)
        {
            National = National,
            DetectionCovariates = ["smoking"],
            HivShare = 0.3,
        };

        Assert.True(model.CheckGradient().Passed);
        string warnings = model.Check().ToString();
        Assert.Contains("A missing count is not zero", warnings);

        // (0.1 × 100,000 + 0.4 × 200,000) / 300,000
        Assert.Contains(
            "'smoking' is missing in 1 of 3 areas (b). They were given the population-weighted mean of the others, 0.3.",
            warnings
        );
    }

    [Theory]
    [InlineData("prevalence,lower,upper", "200,102,298", 8000, 16)]
    [InlineData("participants,cases,design_effect", "12000,30,1.5", 8000, 20)]
    [InlineData("prevalence,participants,cases", "250,12000,30", 12_000, 30)]
    [InlineData("participants,cases", "12000,0", 12_000, 0)]
    [InlineData("prevalence,lower,upper", "0,0,100", 3688.879, 0)]
    public void A_survey_becomes_effective_counts(string columns, string row, double participants, double cases)
    {
        SurveyGroup group = CountryData.From(Three, Files.Read($"region,{columns}\nnorth,{row}")).Groups.Rows.Single();

        Assert.Equal([0, 1], group.Members);
        Assert.Equal(participants, group.Participants, 1e-3);
        Assert.Equal(cases, group.Cases, 1e-9);
    }

    [Theory]
    [InlineData("region,prevalence,lower,upper\nNorth East,200,100,300", "row 2, column 'region': no area")]
    [InlineData("region,prevalence,lower,upper\nnorth,200,100,300\nnorth,250,100,400", "already in row 2")]
    [InlineData("region,prevalence,lower,upper\nnorth,200,,", "row 2, column 'prevalence': 200 does not lie within")]
    [InlineData("region,prevalence,lower,upper\nnorth,0.2,0.1,0.3", "Give it per 100,000")]
    [InlineData("region,participants,cases\nnorth,20,30", "more than the participants")]
    [InlineData("region,prevalence,lower,upper\nnorth,200,100,300\nsouth,3,2,4", "row 3, column 'prevalence': even")]
    [InlineData("region,participants,cases,design_effect\nnorth,2000,3,0.025", "worth far more than its size")]
    [InlineData("zone,participants,cases\nnorth,2000,3", "no column is named as one of")]
    [InlineData("region,prevalence\nnorth,200", "no column 'lower', 'upper'")]
    public void A_wrong_survey_is_refused(string survey, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => CountryData.From(Three, Files.Read(survey))).Message
        );

    [Fact]
    public void It_refuses_to_guess_the_level()
    {
        var alone = new CountryModel(CountryData.From(Three));
        var surveyed = new CountryModel(
            CountryData.From(Three, Files.Read("region,participants,cases\nnorth,9000,20"))
        );

        Assert.Contains("Notifications alone cannot tell", Assert.Throws<InputException>(() => alone.Fit()).Message);
        Assert.Contains("survey.ratio=", Assert.Throws<InputException>(() => surveyed.Fit()).Message);
        Assert.Contains(
            "survey.ratio ~ Fixed(0.8)",
            surveyed
                .WithPrior("survey.ratio", Prior.Fixed(0.8))
                .SamplePrior(1)
                .Parameters.Select(x => $"{x.Name} ~ {x.Prior}")
        );
        Assert.Contains(
            "a number of new cases is needed",
            Assert
                .Throws<InputException>(() =>
                    (alone with { National = National with { Quantity = "incidence" } }).Check()
                )
                .Message
        );
    }

    [Theory]
    [InlineData(400, null, "is below the 510 cases notified")]
    [InlineData(900, 2_000_000.0, "is for 2,000,000 people, but the areas hold 600,000")]
    [InlineData(9000, null, "Only 6% of the national estimate's")]
    public void A_national_estimate_that_does_not_suit_the_data_is_named(double cases, double? people, string warning)
    {
        var model = new CountryModel(CountryData.From(Three))
        {
            National = new("Ours", cases, 0.8 * cases, 1.2 * cases) { Population = people },
        };

        Assert.Contains(warning, model.Check().ToString());
    }

    [Fact]
    public void What_would_quietly_mislead_is_named()
    {
        var data = CountryData.From(
            Three,
            Files.Read("region,participants,cases,deff\nnorth,9000,20,2"),
            Files.Read("factor,relative_risk,lower,upper\nsmoking,2,1.5,2.7")
        );
        var model = new CountryModel(data) { National = new("Ours", 900, 890, 2000), Covariates = ["smoking"] };

        Assert.Superset(
            new HashSet<string>
            {
                "country.zero",
                "country.unused_columns",
                "country.lopsided",
                "country.factor_and_covariate",
            },
            model.Check().Findings.Select(finding => finding.Message.Kind).ToHashSet()
        );
        Assert.Contains(
            "no parameter 'ratio'",
            Assert.Throws<InputException>(() => model.WithPrior("ratio", Prior.Fixed(1)).Check()).Message
        );
        Assert.Contains(
            "'North' looks like 'north'",
            Assert.Throws<InputException>(() => data.With(Three.With("region", "north,North,south".Split(',')))).Message
        );
    }

    [Fact]
    public void A_surveys_national_row_is_left_out_with_no_alarm()
    {
        Table survey = Files.Read(
            "region,prevalence,lower,upper\nnorth,200,100,300\nsouth,400,250,550\nTotal,270,190,350"
        );

        Assert.Equal(2, survey.RowCount);
        Assert.Empty(survey.Warnings);
    }

    [Fact]
    public void A_survey_of_a_few_leaves_ranks_assumed_and_each_other_area_its_own_prevalence()
    {
        Table table = Files.Read(
            "area,region,population,notifications\na,north,50000,90\nb,south,50000,60\nc,,200000,100\nd,,200000,900"
        );
        Table survey = Files.Read("region,participants,cases\nnorth,9000,30\nsouth,9000,20");
        var model = new CountryModel(CountryData.From(table, survey))
        {
            Priors = new() { SurveyRatio = Prior.Fixed(1) },
        };

        Fit fit = model.Fit(
            new()
            {
                Chains = 1,
                Warmup = 150,
                Draws = 100,
            }
        );

        Assert.True(fit.Completeness.Info.RanksAreAssumed);
        Assert.Contains("rests on the prior given for survey.ratio, Fixed(1)", fit.Verdict.ToString());
        Assert.True(fit["survey_prevalence"].Value("d").Mean > 2 * fit["survey_prevalence"].Value("c").Mean);
        Assert.Equal(["north", "south", "(none)"], fit.PeopleMissed().By("region").Grid.Areas);
        Assert.Equal("people a year", fit.PeopleMissed().Unit);
    }

    [Fact]
    public void Holding_out_an_area_hides_its_notifications_and_nothing_that_is_kept_in_its_row()
    {
        var data = CountryData.From(Three, Files.Read("region,participants,cases\nnorth,9000,20"));
        var model = new CountryModel(data) { National = National };
        static string Density(Model variant) => Compiler.Fingerprint.Of([variant.Written(isPrior: false).LogDensity]);

        Model heldOut = model with { HeldOut = [new("a", null)] };

        Assert.Equal(["notifications"], heldOut.Describe().OfCells.Select(observed => observed.Name));
        Assert.Equal(
            Density(model with { Data = data.With(Three.With("notifications", ",420,0".Split(','))) }),
            Density(heldOut)
        );
        Assert.NotEqual(Density(model), Density(heldOut));
    }

    [Fact]
    public void Given_the_true_national_total_a_fit_recovers_the_areas()
    {
        Fit truth = Examples.Country().Truth;
        int Held(string quantity) =>
            Surveyed
                .Value[quantity]
                .Summaries.Zip(truth[quantity].Summaries)
                .Count(pair => pair.First.Covers(pair.Second.Mean));

        Assert.InRange(Held("incidence"), 25, 30);
        Assert.InRange(Held("completeness"), 25, 30);
        Assert.False(Surveyed.Value.Verdict.HasConflicts);
    }

    [Fact]
    public void Targets_reach_the_coverage_in_every_draw_and_close_each_gap_alike()
    {
        Fit fit = Surveyed.Value;
        Estimate targets = fit.NotificationTargets(0.95);
        double Closed(string area, int draw)
        {
            double missed = fit.PeopleMissed().Draws(area)[draw];
            return 1 - ((fit.Incidence.Count().Draws(area)[draw] - targets.Draws(area)[draw]) / missed);
        }

        double[] reached =
        [
            .. targets.Total().Draws().Zip(fit.Incidence.Count().Total().Draws(), (target, cases) => target / cases),
        ];
        Assert.All(reached.Zip(fit.Completeness.Total().Draws()), draw =>
            Assert.Equal(Math.Max(0.95, draw.Second), draw.First, 1e-6)
        );
        Assert.Equal(Closed("simulated-01", 7), Closed("simulated-20", 7), 1e-6);
        Assert.Equal(
            fit["expected_notifications"].Count().Value("simulated-03").Mean,
            fit.NotificationTargets(0.01).Value("simulated-03").Mean,
            1e-3
        );
    }

    [Fact]
    public void The_prevalence_to_notification_ratio_is_duration_over_completeness_and_pools_as_a_ratio_of_totals()
    {
        Fit fit = Surveyed.Value;
        Estimate ratio = fit.PrevalenceToNotification();

        Assert.Equal(fit["duration"].DrawsOf(4)[0] / fit.Completeness.DrawsOf(4)[0], ratio.DrawsOf(4)[0], 1e-9);
        Assert.Equal(
            fit.Prevalence.Total().Draws()[0] / fit["expected_notifications"].Total().Draws()[0],
            ratio.Total().Draws()[0],
            1e-9
        );
        Assert.Throws<InputException>(ratio.Count);
    }

    [Fact]
    public void Without_a_survey_ranks_of_completeness_are_marked_wherever_they_go()
    {
        const string Words = "rest on assumptions";
        Unsurveyed.Value.Save(scratch["fit.tbfit"]);
        Fit fit = Fit.Load(scratch["fit.tbfit"]);
        static string Marks(DataFrame frame) =>
            Table.From(frame) is var table && table.Has("fit") ? table.Text("fit")[0] : "";

        Assert.All(
            [
                fit.Completeness.Summary(),
                fit.Completeness.Ranks().Summary(),
                fit.Completeness.ProbabilityBelow(0.5).Summary(),
                fit.Target(3).Summary(),
                fit.NotificationTargets(0.9).Summary(),
            ],
            frame => Assert.Contains(Words, Marks(frame))
        );
        Assert.All(
            [
                fit.Completeness.Map(),
                fit.Completeness.By("region").Plot(),
                fit.PeopleMissed().Summary().Bars("area"),
                fit.Target(3).Plot(),
            ],
            figure => Assert.Contains(Words, figure.ToString())
        );
        Assert.Contains(Words, File.ReadAllText(fit.SaveReport(scratch.Folder)));
        Assert.Equal(
            ["completeness", "unnotified"],
            Table.From(fit.Estimates()).Where("fit", mark => mark.Contains(Words)).Text("quantity").Distinct()
        );
        Assert.All([fit.Incidence, fit.Completeness.Total(), Surveyed.Value.Completeness], estimate =>
            Assert.DoesNotContain(Words, Marks(estimate.Summary()))
        );
    }

    [Fact]
    public void Subset_shares_by_prevalence_between_regions_and_by_risk_within_them()
    {
        Table shared = Table.From(
            SubsetMethod.Allocate(
                CountryData.From(Three),
                National,
                Files.Read("region,prevalence\nnorth,100\nsouth,400"),
                Files.Read("factor,region,relative_risk\nsmoking,north,11\nsmoking,south,5")
            )
        );

        // The north has a third of the burden, and within it the weights are 100,000 × 2 and 300,000 × 1.
        Assert.Equal([120, 180, 600], shared.Numbers("cases").Select(cases => Math.Round(cases, 9)));
        Assert.Equal(120 * 700 / 900.0, shared.Numbers("lower")[0], 1e-9);
        Assert.Equal(420 / 180.0, shared.Numbers("completeness")[1], 1e-9);
    }

    [SharedFact]
    public void Subset_gives_the_analysis_sheet_of_Pakistans_workbook()
    {
        Table Sheet(string name) => Table.Read(Shared.File("datasets/SUBsET_Pakistan.xlsx"), new() { Sheet = name });
        Table districts = Sheet("Input 1")
            .Rename("district_id", "area")
            .Rename("pop_2022", "population")
            .Rename("tbnot_2022", "notifications");
        Table risks = Sheet("Input 2").Where("variable", name => name.Length > 0);
        Table regions = risks.Where("variable", name => name == "Urban/Rural").Select("region_g", "prevalence");
        risks = risks.With(
            "factor",
            risks
                .Text("variable")
                .Select(name =>
                    name[0] switch
                    {
                        'U' => "pct_urban",
                        'R' => "hh_room1",
                        _ => "foodins_sev",
                    }
                )
        );

        Table ours = Table.From(
            SubsetMethod.Allocate(
                CountryData.From(districts),
                new OutsideEstimate("The workbook", 611_000, 445_000, 803_000),
                regions.Rename("region_g", "region_id"),
                risks.Rename("region_b", "region_id")
            )
        );

        Table theirs = Sheet("Analysis");
        Assert.Equal(theirs.Text("district_id"), ours.Text("area"));
        Assert.All(
            [("incidence", "inc_100k"), ("lower", "inc_100k_lo"), ("upper", "inc_100k_hi"), ("completeness", "cdr")],
            pair =>
                Assert.All(ours.Numbers(pair.Item1).Zip(theirs.Numbers(pair.Item2)), row =>
                    Assert.Equal(row.Second, row.First, 1e-9)
                )
        );
    }

    [SharedFact]
    public void WHOs_editions_differ_and_say_which_they_are()
    {
        var store = new DatasetStore(Shared.File("datasets"), scratch.Folder, IsOffline: true, Say: _ => { });

        Assert.Equal(
            "WHO's estimate for India in 2022 (edition of 2025): 2790000 (2420000, 3240000)",
            Datasets.WhoCases("IND", 2022, 2025, store).ToString()
        );
        Assert.Equal(2_820_000, Datasets.WhoCases("IND", 2022, 2024, store).Value);
        Assert.Equal(669_000, Datasets.WhoCases("Pakistan", 2024, 2025, store).Value);
        Assert.Contains(
            "or the edition of 2025",
            Assert.Throws<InputException>(() => Datasets.WhoCases("IND", 2024, 2024, store)).Message
        );
    }

    [Fact]
    public void Leaving_a_group_out_scores_the_simple_rules_as_by_hand()
    {
        Table table = Files.Read("area,population,notifications\na,100000,100\nb,100000,200\nc,200000,800");
        Table survey = Files.Read("area,participants,cases\na,10000,20\nb,10000,30\nc,10000,90");
        var model = new CountryModel(CountryData.From(table, survey)) { National = new("Ours", 1500, 1200, 1900) };

        Table rows = Table.From(
            GroupValidation
                .Run(
                    model,
                    new()
                    {
                        Chains = 1,
                        Warmup = 100,
                        Draws = 100,
                    }
                )
                .Predictions()
        );

        // Without a: (300 + 2 × 900) / 3, and that times 100 over the others' 333⅓.
        Assert.Equal(700, rows.Numbers("average")[0], 1e-9);
        Assert.Equal(210, rows.Numbers("rescaled_notifications")[0], 1e-9);
        Assert.InRange(rows.Numbers("predicted")[0], rows.Numbers("lower")[0], rows.Numbers("predicted")[2]);
    }

    [Theory]
    [InlineData(Engine.Nuts)]
    [InlineData(Engine.Laplace)]
    public void A_uniform_prior_keeps_a_parameter_within_its_limits(Engine engine)
    {
        Model model = TinyFits
            .Models.OfType<PrevalenceModel>()
            .Single()
            .WithPrior("completeness.trend", Prior.Parse("Uniform(0.5, 0.6)"));

        double[] draws = model
            .Fit(
                new()
                {
                    Engine = engine,
                    Chains = 2,
                    Draws = 200,
                }
            )
            .Parameter("completeness.trend")
            .Draws();

        Assert.True(model.CheckGradient().Passed);
        Assert.InRange(draws.Min(), 0.5, 0.53);
        Assert.InRange(draws.Max(), 0.57, 0.6);
    }

    public void Dispose() => scratch.Dispose();
}
