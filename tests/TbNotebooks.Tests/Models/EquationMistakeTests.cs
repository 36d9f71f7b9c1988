using static TbNotebooks.Formulas;

namespace TbNotebooks.Tests;

public class EquationMistakeTests
{
    private static readonly Table Data = Table.From(
        new Provenance("districts.csv"),
        ("area", new[] { "Ash", "Beech", "Cedar" }),
        ("state", new[] { "North", "North", "South" }),
        ("cases", new[] { 3, 0, 12 }),
        ("beds", new[] { 2, 4, 0 }),
        ("share", new[] { 0.5, 0.2, 0 })
    );

    private static readonly Dictionary<string, Action<Equations>> Mistakes = new()
    {
        ["districts.csv: there is no column 'bed'"] = m => m.Column("bed"),
        ["Two parameters are named 'a'"] = m => _ = Rate(m) + Rate(m),
        ["Two formulas are named 'x'"] = m => m.Report("x", m.Report("x", Rate(m) * m.Column("beds")) + 1),
        ["The name 'a' is used twice"] = m => m.Report("a", Rate(m) * m.Column("beds")),
        ["The name 'x' is used twice"] = m =>
        {
            m.Report("x", m.Column("beds"));
            m.Observe("cases", Poisson(m.Parameter("x", Prior.HalfNormal(1))));
        },
        ["'cases' is observed twice"] = m => Array.ForEach([1, 2], mean => m.Observe("cases", Poisson(mean))),
        ["The model observes nothing"] = m => Rate(m),
        ["nothing to estimate"] = m => m.Observe("cases", Poisson(3)),
        ["The model has no neighbours"] = m => m.Bym2("a"),
        ["The model has no years"] = m => m.RandomWalks("a"),
        ["log(beds) is not a finite number in area Cedar, where beds is 0"] = m =>
            m.Observe("cases", Poisson(Exp(Rate(m) * Log(m.Column("beds"))))),
        ["the mean of 'cases', a − 100 × share, is"] = m =>
            m.Observe("cases", Poisson(Rate(m) - (100 * m.Column("share")))),
        ["the probability of 'cases', a + 1, is"] = m => m.Observe("cases", Binomial(20, Rate(m) + 1)),
        ["the standard deviation of 'cases', −a, is"] = m => m.Observe("cases", Normal(0, -Rate(m))),
        ["row 4, column 'cases': 12 cannot come about, as a × beds is 0"] = m =>
            m.Observe("cases", Poisson(Rate(m) * m.Column("beds"))),
        ["row 2, column 'share': 0.5 is not a whole number"] = m => m.Observe("share", Poisson(Rate(m))),
        ["row 4, column 'cases': 12 is more than its 10 trials"] = m =>
            m.Observe("cases", Binomial(10, Logistic(Rate(m)))),
        ["depend on a parameter"] = m => m.Observe("cases", Binomial(Rate(m), 0.5)),
        ["row 3, column 'cases': 0 is not above zero"] = m => m.Observe("cases", LogNormal(Rate(m), 1)),
        ["row 3, column 'cases': its mean is a total over areas or years, and row 2"] = m =>
            m.Observe("cases", Poisson(Rate(m).SumOver(m.GroupsBy("state")))),
        ["is for groups of areas"] = m => m.StandardNormals("z", m.GroupsBy("state")).SumOverNeighbours(),
        ["which is not one number"] = m => m.Opinion("x", m.StandardNormals("z"), Prior.Normal(0, 1)),
        ["The share share is 0 in area Cedar"] = m => m.UncertainShares(m.Column("share"), 10),
        ["'x' is not a number in area Beech"] = m => m.Known("x", cell => cell.Area == "Beech" ? double.NaN : 1),
        ["and row 2 gives that total already"] = m =>
            m.Observe(
                "cases",
                Poisson(
                    Rate(m).SumOver(m.GroupsBy("state")) * m.Known("coverage", cell => cell.Area == "Cedar" ? 0.5 : 0.9)
                )
            ),
        ["would count it once for each"] = m => Rate(m).Sum().Sum(),
        ["'x' is a total already"] = m => m.ReportCount("x", Rate(m).SumOver(m.GroupsBy("state"))),
        ["no rate of that name"] = m => m.ReportShare("x", m.Column("share"), of: "incidence"),
        ["'x' is a rate of people"] = m => m.Observe("cases", Poisson(m.ReportRate("x", Rate(m)))),
        ["is not a known number of 0 or more"] = m => m.IndependentEffects("x", anchor: new Anchor(0, Rate(m))),
    };

    public static TheoryData<string> Messages => [.. Mistakes.Keys];

    [Theory, MemberData(nameof(Messages))]
    public void A_mistake_is_named_in_the_user_s_words(string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => new EquationModel(Data, Mistakes[message]).Fit()).Message
        );

    [Fact]
    public void A_formula_kept_from_an_earlier_run_is_refused()
    {
        Formula kept = null;
        var model = new EquationModel(Data, m => m.Observe("cases", Poisson(kept ??= Rate(m))));
        Assert.Contains("made outside them", Assert.Throws<InputException>(() => model.Fit()).Message);
    }

    [Fact]
    public void A_negative_mean_is_ruled_out_even_where_every_count_is_zero()
    {
        var model = new EquationModel(Data.With("cases", new double[3]), m =>
            m.Observe("cases", Poisson(m.Parameter("a", Prior.Normal(1, 1))))
        );
        Assert.True(double.IsNaN(model.CreatePosterior().CreateDensity().Evaluate(new[] { -1.0 }, new double[1])));
    }

    [Fact]
    public void A_column_that_another_depends_on_is_not_simulated_in_silence()
    {
        var model = new EquationModel(Data.With("died", new[] { 1, 0, 2 }), m =>
        {
            m.Observe("cases", Poisson(Rate(m)));
            m.Observe("died", Binomial(m.Column("cases"), 0.1));
        });
        Assert.Contains(
            "'cases' is both observed and used",
            Assert.Throws<InputException>(() => model.Simulate()).Message
        );
    }

    [Fact]
    public void A_total_over_the_years_is_observed_once_and_a_total_shared_out_is_no_total()
    {
        Table years = Toy.TrendTable(3, 2);
        var repeated = new EquationModel(years, m => m.Observe("deaths", Poisson(Rate(m).SumOverYears())));
        var sharedOut = new EquationModel(years, m =>
            m.Observe("deaths", Poisson(Rate(m).Sum() * m.Column("population")))
        );

        Assert.Contains("gives that total already", Assert.Throws<InputException>(repeated.Describe).Message);
        Assert.False(sharedOut.Describe().Observations[0].HasNoPeople);
    }

    [Fact]
    public void What_cannot_be_simulated_is_refused()
    {
        var model = new EquationModel(Data, m => m.Observe("cases", Binomial(20, m.Report("twice", 2 * Rate(m)))));
        string Refusal(EquationModel of, string name, double value) =>
            Assert
                .Throws<InputException>(() => of.Simulate(1, new Dictionary<string, double> { [name] = value }))
                .Message;

        Assert.Contains("in area Ash, where its mean is 32", Refusal(model, "a", 0.8));
        Assert.Contains("'twice' follows from other parameters", Refusal(model, "twice", 0.5));
        Assert.Contains("or as weights", Refusal(model with { Weights = "cases" }, "a", 0.1));
    }

    [Fact]
    public void Empty_cells_and_unweighted_totals_are_warned_of()
    {
        var model = new EquationModel(Data.With("cases", new[] { "3", "", "12" }), m =>
            m.Observe("cases", Poisson(m.Report("risk", Rate(m) * (m.Column("beds") + 1))))
        );
        IReadOnlyList<string> warnings = model.Describe().Warnings;
        Assert.Contains(warnings, warning => warning.Contains("'cases' is empty in 1 of 3 rows"));
        Assert.Contains(warnings, warning => warning.Contains("weigh alike"));
    }

    private static Formula Rate(Equations m) => m.Parameter("a", Prior.HalfNormal(1));
}
