using CsCheck;
using MathNet.Numerics.Statistics;
using static TbNotebooks.Tests.Laplace.Country;

namespace TbNotebooks.Tests.Laplace;

public sealed class SmallAreaTests
{
    // WHO's percentages, added up by hand into the four age groups.
    private static readonly double[] Who = [26.15, 45.97, 19.68, 8.235];

    private static SmallAreaModel Model => Men.Model;

    private static SmallAreaData Data => Model.Data;

    [Theory]
    [
        InlineData("0-4", "0-4"),
        InlineData("5 – 9", "5-9"),
        InlineData("0 a 4 anos", "0-4"),
        InlineData("From 0 to 4 years", "0-4"),
        InlineData("[5,10)", "5-9"),
        InlineData("De 15 a 19 años", "15-19")
    ]
    [
        InlineData("80+", "80+"),
        InlineData("80 anos e mais", "80+"),
        InlineData("From 80 years or more", "80+"),
        InlineData(">=65", "65+"),
        InlineData("85 and over", "85+")
    ]
    [InlineData("<1", "0"), InlineData("Menor 1 ano", "0"), InlineData("Under 5", "0-4"), InlineData("37", "37")]
    public void Age_labels_are_read_as_people_write_them(string label, string expected) =>
        Assert.Equal(expected, AgeGroup.Parse(label).ToString());

    [
        Theory,
        InlineData("Total"),
        InlineData("5-Sep"),
        InlineData("9-5"),
        InlineData("0 a 6 dias"),
        InlineData("999"),
        InlineData("2.5"),
        InlineData("<0"),
        InlineData("44809")
    ]
    public void Other_labels_are_refused(string label) => Refuses(() => AgeGroup.Parse(label), label);

    [Fact]
    public void Bare_numbers_are_the_first_ages_of_groups()
    {
        SmallAreaData data = Data.With(
            Data.Table.With("age", Data.Table.Text("age").Select(label => AgeGroup.Parse(label).From))
        );
        Assert.Equal(Data.Ages, data.Ages);
        Assert.Contains(new SmallAreaModel(data).Describe().Warnings, warning =>
            warning.Contains("first of each group", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Any_age_groups_share_out_the_whole_standard() =>
        Gen.Int[1, 110]
            .HashSet[0, 25]
            .Sample(
                cuts =>
                {
                    int[] starts = [0, .. cuts.Order()];
                    AgeGroup[] ages =
                    [
                        .. starts.Select(
                            (from, i) => new AgeGroup(from, i + 1 < starts.Length ? starts[i + 1] - 1 : null)
                        ),
                    ];
                    AgeBand[] bands = StandardPopulation.Who.Bands(ages);
                    Assert.Equal(
                        Enumerable.Range(0, ages.Length),
                        bands.SelectMany(band => Enumerable.Range(band.First, band.End - band.First))
                    );
                    double[] percent = StandardPopulation.Who.Table.Numbers("population");
                    Assert.All(bands.SkipLast(1), band =>
                        Assert.Equal(
                            Enumerable
                                .Range(starts[band.First], starts[band.End] - starts[band.First])
                                .Sum(age => percent[age / 5] / 5) / 100.035,
                            band.Weight,
                            1e-12
                        )
                    );
                },
                seed: "0000000000aa",
                iter: 100,
                threads: 1
            );

    [Fact]
    public void The_truth_is_recovered()
    {
        // One country's cells err together, so coverage is judged over several.
        (Fit Fit, Fit Truth)[] countries =
        [
            .. Enumerable
                .Range(1, 12)
                .Select(seed => Deaths(seed, older: 0))
                .Select(country => (country.Model.Fit(ByLaplace with { Draws = 100 }), country.Truth)),
        ];
        Assert.All(countries, country => Assert.True(country.Fit.Verdict.Converged));
        foreach (
            Func<Fit, Estimate> ask in new Func<Fit, Estimate>[]
            {
                fit => fit.Rate,
                fit => fit.StandardisedRate,
                fit => fit.AgeRates.AtAge("65+"),
            }
        )
        {
            Assert.InRange(
                countries
                    .SelectMany(country =>
                        ask(country.Fit)
                            .Summaries.Zip(ask(country.Truth).Summaries, (ours, real) => ours.Covers(real.Mean) ? 1 : 0)
                    )
                    .Average(),
                0.9,
                0.99
            );
        }
    }

    [Fact]
    public void The_collapsed_likelihood_is_the_sum_over_age_cells()
    {
        (_, Inference.MarginalPoint point, LatentParts parts) = Approximate(Model);
        parts.SetLatent(point.Latent);
        AgeCounts counts = Data.Counts;
        double expected = Enumerable
            .Range(0, counts.Events.Length)
            .Sum(at =>
                MathNet.Numerics.Distributions.Poisson.PMFLn(
                    counts.Population[at]
                        * Math.Exp(
                            parts.Predictors[0].Values[counts.AgeYearOf(at)]
                                + parts.Predictors[1].Values[counts.CellOf(at)]
                        ),
                    (int)counts.Events[at]
                )
            );
        Assert.Equal(expected, parts.Likelihood.Evaluate() + parts.Likelihood.Constant(), 1e-8);
    }

    [Fact]
    public void A_groups_standardised_rate_comes_from_its_pooled_rates_by_age()
    {
        double[] ByHand(Func<Estimate, Estimate> pool, string area, int? year) =>
            Ages.Select(
                    (age, i) =>
                        pool(FitOfMen.AgeRates.AtAge(age)).Draws(area, year).Select(rate => rate * Who[i] / 100.035)
                )
                .Aggregate((a, b) => a.Zip(b, (x, y) => x + y))
                .ToArray();

        Estimate standardised = FitOfMen.StandardisedRate;
        Close(ByHand(rate => rate, "A2", 2013), standardised.Draws("A2", 2013));
        Close(ByHand(rate => rate.By("region"), "South", 2013), standardised.By("region").Draws("South", 2013));
        Close(
            ByHand(rate => rate.Total().Between(2012, 2014).AllYears(), "total", null),
            standardised.Between(2012, 2014).By("region").AllYears().Total().Draws()
        );
        Refuses(() => standardised.Count(), "no count");
    }

    [Fact]
    public void The_crude_rate_weights_the_ages_by_the_cells_own_people()
    {
        Table cell = Data.Table.Where("area", area => area == "A7").Where("year", year => year == "2012");
        Close(
            FitOfMen.Rate.Draws("A7", 2012),
            FitOfMen.AgeRates.Standardised(StandardPopulation.From(cell)).Draws("A7", 2012)
        );
        Close(FitOfMen.Rate.Draws("A7", 2012), FitOfMen.AgeRates.AtAge("0+").Draws("A7", 2012));
        var coarse = StandardPopulation.From(
            Table.From(new Provenance("adults"), ("age", new[] { "15-64" }), ("population", new[] { 1 }))
        );
        Close(
            FitOfMen.AgeRates.AtAge("15-64").Draws("A7", 2012),
            FitOfMen.AgeRates.Standardised(coarse).Draws("A7", 2012)
        );
        Close(
            [
                .. FitOfMen
                    .Rate.Draws("A7", 2011)
                    .Zip(FitOfMen.Rate.Draws("A7", 2014), (before, after) => 100 * (after - before) / before),
            ],
            FitOfMen.Rate.Change(2011, 2014).Draws("A7")
        );
        Refuses(() => FitOfMen.AgeRates.AtAge("15-49"), "15-44");
    }

    [Fact]
    public void Both_sexes_add_their_events_and_people_and_are_independent()
    {
        SmallAreaModel model = Deaths(seed: 2, older: 0.2).Model;
        Fit women = (
            model with
            {
                Data = model.Data.With(model.Data.Table.Rows(Enumerable.Range(0, model.Data.Table.RowCount).Reverse())),
            }
        ).Fit(ByLaplace);
        double[] Events(AgeRates rates) => rates.AtAge("65+").Count().Draws("A3", 2012);
        AgeRates both = FitOfMen.AgeRates.Plus(women.AgeRates);
        Close([.. Events(FitOfMen.AgeRates).Zip(Events(women.AgeRates), (a, b) => a + b)], Events(both));
        Assert.InRange(
            Correlation.Pearson(FitOfMen.Rate.Draws("A3", 2012), model.Fit(ByLaplace).Rate.Draws("A3", 2012)),
            -0.13,
            0.13
        );
        Refuses(() => both.Plus(women.AgeRates), "random numbers");
    }

    [Fact]
    public void A_loaded_fit_answers_as_the_fresh_one_did()
    {
        using var scratch = new Scratch();
        FitOfMen.Save(scratch["men.tbfit"]);
        var loaded = Fit.Load(scratch["men.tbfit"]);
        Assert.Equal(
            FitOfMen.StandardisedRate.By("region").Draws("North", 2014),
            loaded.StandardisedRate.By("region").Draws("North", 2014)
        );
        Assert.Equal(
            FitOfMen.AgeRates.AtAge("0-14").Draws("A12", 2011),
            loaded.AgeRates.AtAge("0-14").Draws("A12", 2011)
        );
    }

    [Fact]
    public void Fractions_missing_events_and_empty_cells_are_valid()
    {
        Table table = Enumerable
            .Range(0, 4)
            .Aggregate(Data.Table, (sofar, row) => sofar.WithCell("population", row, "0").WithCell("events", row, "0"))
            .WithCell("events", 20, "2.75")
            .WithCell("events", 30, "");
        SmallAreaModel model = Model with { Data = Data.With(table) };
        Fit fit = model.Fit(ByLaplace);
        Assert.True(fit.Verdict.Converged && model.CheckGradient().Passed);
        Assert.All(fit.StandardisedRate.Summaries.Zip(FitOfMen.StandardisedRate.Summaries), cell =>
            Assert.InRange(cell.First.Mean / cell.Second.Mean, 0.5, 2)
        );
        Assert.InRange(fit.Rate.Value("A0", 2011).Mean / FitOfMen.Rate.Value("A0", 2011).Mean, 0.5, 2);
        Assert.Matches(
            "(?s)missing for area A1 in 2014 at age 45-64.*Nobody lives in area A0 in 2011",
            string.Join('\n', fit.Warnings)
        );
    }

    [Fact]
    public void A_held_out_cell_is_one_whose_events_are_missing()
    {
        Table blank = Enumerable.Range(4, 4).Aggregate(Data.Table, (sofar, row) => sofar.WithCell("events", row, ""));
        Assert.Equal(
            (Model with { Data = Data.With(blank) }).Fit(ByLaplace).Run.LogMarginalLikelihood!.Value,
            (Model with { HeldOut = [new Cell("A0", 2012)] }).Fit(ByLaplace).Run.LogMarginalLikelihood!.Value,
            1e-3
        );
    }

    [Theory, InlineData("year", "2012"), InlineData("age", "65+")]
    public void One_year_or_one_age_group_can_be_fitted(string column, string kept) =>
        Assert.True(
            (Model with { Data = Data.With(Data.Table.Where(column, cell => cell == kept)) })
                .Fit(ByLaplace)
                .Verdict.Converged
        );

    [Fact]
    public void The_prior_can_be_sampled_once_the_intercept_has_a_proper_one()
    {
        Refuses(() => Model.SamplePrior(), "intercept", "proper prior");
        Assert.InRange(
            Model
                .WithPrior("intercept", Prior.Normal(-7, 0.1))
                .WithPrior("poverty", Prior.Fixed(0))
                .SamplePrior()
                .AgeRates.AtAge("65+")
                .Value("A0", 2012)
                .Median,
            60,
            140
        );
    }

    [Fact]
    public void Covariates_can_come_in_a_table_of_their_own()
    {
        Table covariates = Data.Table.Where("age", age => age == "65+").Select("area", "year", "poverty");
        Assert.Equal(
            FitOfMen.Rate.Draws("A1", 2011),
            (
                Model with
                {
                    Data = SmallAreaData.From(Data.Table.Without("poverty"), Data.Graph, covariates: covariates),
                }
            )
                .Fit(ByLaplace)
                .Rate.Draws("A1", 2011)
        );
        Refuses(
            () =>
                SmallAreaData.From(
                    Data.Table,
                    Data.Graph,
                    covariates: covariates.Where("year", year => year != "2014")
                ),
            "2014"
        );
    }

    [Fact]
    public void Bad_tables_are_refused_with_their_place()
    {
        Refuses(
            () => Data.With(Data.Table.WithCell("population", 7, "0").WithCell("events", 7, "2")),
            "row 9",
            "A0 in 2012 at age 65+",
            "no population"
        );
        Refuses(
            () => Data.With(Data.Table.Rows(Enumerable.Range(1, Data.Table.RowCount - 1))),
            "no row",
            "A0 in 2011 at age 0-14"
        );
        Refuses(() => Data.With(Data.Table.WithCell("age", 1, "0-14")), "row 3", "already in row 2", "sex");
        Refuses(() => Data.With(Data.Table.WithCell("age", 1, "10-44")), "overlap");
        Refuses(() => Data.With(Data.Table.Where("age", age => age != "15-44")), "gap");
        Refuses(() => Data.With(Data.Table.WithCell("age", 5, "Idade ignorada")), "row 7", "not an age group");
        Refuses(
            () => (Model with { Data = Data.With(Data.Table.WithCell("poverty", 2, "0.123")) }).Describe(),
            "row 4",
            "differs between the ages"
        );
    }

    [Fact]
    public void The_command_fits_each_sex_into_a_folder_of_its_own()
    {
        using var scratch = new Scratch();
        (Table men, Table women) = (Data.Table, Deaths(seed: 2, older: 0.2).Model.Data.Table);
        Table
            .From(
                men.Provenance,
                [.. men.Columns.Select(column => (column, men.Text(column).Concat(women.Text(column))))]
            )
            .With("sex", Enumerable.Range(0, 2 * men.RowCount).Select(row => row < men.RowCount ? "Male" : "../F"))
            .Save(scratch["data.csv"]);
        Data.Graph.ToTable().Save(scratch["neighbours.csv"]);
        Assert.Equal(
            0,
            Tbnb.Run(
                "fit",
                "small-area",
                "--engine",
                "laplace",
                "--data",
                scratch["data.csv"],
                "--neighbours",
                scratch["neighbours.csv"],
                "--covariates",
                "poverty",
                "--out",
                scratch["out"]
            ).ExitCode
        );
        Table rows = Csv.Read(new MemoryStream(File.ReadAllBytes(scratch["out/male/estimates.csv"])), men.Provenance)
            .Where("quantity", name => name == "standardised_rate");
        Assert.Equal(FitOfMen.StandardisedRate.Value("A0", 2011).Mean, rows.Numbers("mean")[0], 1e-3);
        Assert.True(File.Exists(scratch["out/___f/estimates.csv"]));
    }

    private static void Close(double[] expected, double[] found) =>
        Assert.All(expected.Zip(found), pair =>
            Assert.Equal(pair.First, pair.Second, 1e-9 * (1 + Math.Abs(pair.First)))
        );
}
