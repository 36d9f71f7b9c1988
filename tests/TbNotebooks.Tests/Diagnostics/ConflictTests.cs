using TbNotebooks.Tests.Laplace;
using static TbNotebooks.Formulas;

namespace TbNotebooks.Tests;

public class ConflictTests
{
    private static readonly FitOptions Few = new()
    {
        Chains = 2,
        Warmup = 200,
        Draws = 200,
    };

    [Fact]
    public void One_value_that_the_fit_cannot_explain_is_named()
    {
        double[] cases = [.. Enumerable.Repeat(20.0, 40)];
        cases[7] = 60;

        Verdict verdict = OneRate(cases, Prior.Normal(0, 10)).Fit(Few).Verdict;

        Assert.True(verdict.HasConflicts);
        Assert.Contains("CONFLICTS", verdict.Headline);
        Assert.Contains("A7 (60 against 2", verdict.Findings[0]);
    }

    [Fact]
    public void A_value_that_was_held_out_is_no_conflict()
    {
        double[] cases = [.. Enumerable.Repeat(20.0, 40)];
        cases[7] = 60;
        EquationModel model = OneRate(cases, Prior.Normal(0, 10)) with { HeldOut = [new Cell("A7", null)] };

        Assert.False(model.Fit(Few).Verdict.HasConflicts);
    }

    [Fact]
    public void Values_that_vary_too_much_are_a_conflict_though_none_stands_out()
    {
        double[] cases = [.. Enumerable.Range(0, 40).Select(area => area % 2 == 0 ? 12.0 : 28)];

        Assert.Contains(
            "further from it than chance",
            OneRate(cases, Prior.Normal(0, 10)).Fit(Few).Verdict.Findings[0]
        );
    }

    [Fact]
    public void A_prior_that_the_data_contradict_is_named_with_the_total_that_it_spoils()
    {
        Verdict verdict = OneRate([.. Enumerable.Repeat(20.0, 40)], Prior.Normal(2, 0.05)).Fit(Few).Verdict;

        Assert.Contains("add up to 800", verdict.Findings[0]);
        Assert.Contains("far outside its prior, Normal(2, 0.05)", verdict.Findings[1]);
    }

    [Fact]
    public void Data_from_the_model_itself_seldom_conflict()
    {
        EquationModel model = OneRate(new double[40], Prior.Normal(0, 2));

        int alarms = Enumerable.Range(1, 60).Count(seed => model.Simulate(seed).Model.Fit(Few).Verdict.HasConflicts);

        Assert.InRange(alarms, 0, 2);
    }

    [Fact]
    public void A_survey_that_the_notifications_rule_out_is_a_conflict()
    {
        PrevalenceModel model = Country.Survey.Model;
        Table survey = model.Data.Survey;
        double[] cases = survey.Numbers("cases");
        double[] participants = survey.Numbers("participants");
        cases[0] = 0;
        participants[0] = 20_000;
        Table emptied = survey.With("cases", cases).With("participants", participants);

        Fit fit = (model with { Data = PrevalenceData.From(model.Data.Table, emptied, Country.Graph) }).Fit(Few);

        Assert.False(model.Fit(Few).Verdict.HasConflicts);
        Assert.Contains("count different things", fit.Verdict.Findings[0]);
    }

    [SharedFact]
    public void Indias_notifications_of_all_forms_conflict_with_its_survey_in_Gujarat()
    {
        static string File(string name) => Shared.File($"reference/prevalence-india-conflict/{name}.csv");
        var model = new PrevalenceModel(PrevalenceData.Read(File("data"), File("survey"), File("neighbours")))
        {
            Duration = Duration.From(0.02, 0.85, 0.077),
        };

        Assert.Contains("Gujarat (31 against", model.Fit(Few).Verdict.Findings[0]);
    }

    [Theory]
    [InlineData("Poisson", 0, 3, 0, 6)]
    [InlineData("Binomial", 10, 5, 10, 13.8629)]
    [InlineData("NegativeBinomial", 0, 3, 1, 2.7726)]
    [InlineData("Normal", 7, 1, 2, 9)]
    [InlineData("LogNormal", 1, 1, 2, 1)]
    public void Deviances_have_their_closed_forms(
        string family,
        double y,
        double mean,
        double other,
        double deviance
    ) => Assert.Equal(deviance, Enum.Parse<Family>(family).Deviance(y, mean, other), 1e-4);

    [Fact]
    public void A_fit_warns_of_what_the_checks_find()
    {
        Table table = Toy.Trend.Model.Data.Table;
        double[] people = table.Numbers("population");
        people[2] *= 3;
        var model = new TrendModel(TrendData.From(table.With("population", people)));
        string[] found =
        [
            .. model.Check().Findings.Where(x => x.Severity == Severity.Warning).Select(finding => finding.Text),
        ];

        Fit fit = model.Fit(Few with { Warmup = 20, Draws = 10 });

        Assert.NotEmpty(found.Except(model.Describe().Warnings));
        Assert.Empty(found.Except(fit.Warnings));
    }

    private static EquationModel OneRate(double[] cases, Prior logRate)
    {
        var table = Table.From(
            Provenance.Simulated("counts"),
            ("area", cases.Select((_, area) => $"A{area}")),
            ("cases", cases)
        );
        return new EquationModel(table, m => m.Observe("cases", Poisson(Exp(m.Parameter("log_rate", logRate)))));
    }
}
