using System.Net;
using TbNotebooks.Cli;

namespace TbNotebooks.Tests;

/// <summary>The lessons under wrong answers. <c>.ci/run</c> runs them unattempted, and with their solutions.</summary>
[Collection(WholeProcess.Name)]
public sealed class WorkshopTests : IDisposable
{
    private static readonly string Folder = Path.Combine(Shared.Repository, "notebooks", "workshop");

    private static readonly (string Exercise, string Answer, string Advice)[] Mistakes =
    [
        ("1.1", "CheckRate(1500 / 3700000 * 100000, states)", "drops the remainder"),
        ("1.2", "CheckHighestRate(\"<b>Narnia\", states)", "\"<b>Narnia\" is not one of the choices"),
        ("1.3", "CheckIncidence(20)", "cannot be less than the notification rate"),
        ("1.4", "CheckChange(-10)", "the change in incidence"),
        ("1.5", "CheckDeaths(double.NaN)", "Hint: add the deaths"),
        ("1.6", "CheckUntreated(recorded / 0.8 - 0.08 * notified, states)", "Some survive"),
        ("2.1", "CheckUpdate(Prior.Beta(8, 48))", "and not all 30"),
        ("2.2", "CheckExpert(Prior.BetaFrom(0.4, 0.3, 0.5))", "her prior for dying"),
        ("2.3", "CheckMissed(fit.Untreated.In(2017).Total(), fit)", "Use .Count()"),
        ("2.4", "CheckLeastLearned(\" Incidence.Intercept\", fit)", "they said a great deal"),
        ("2.5", "CheckDirection(\"lower\")", "the deaths are given"),
        (
            "2.6",
            "CheckFactor(fit.Untreated.In(2017).Total().Value().Mean / refit.Untreated.In(2017).Total().Value().Mean, fit, refit)",
            "upside down"
        ),
        (
            "3.1",
            "CheckError(healthy.Untreated.In(2017).Total().Count().Value().Sd, healthy)",
            "the posterior's own spread"
        ),
        ("3.2", "CheckPatient(hasty)", "Draw more"),
        ("3.3", "CheckWorst(\"misreporting.sigma\", failed)", "We fixed that one"),
        ("3.4", "CheckLonger(failed, failed)", "at least 1,200"),
        ("3.5", "CheckColumn(\"died_on_treatment\")", "the programme's own"),
        ("3.6", "CheckTimes(2, healthy, tamed)", "taken off both first"),
        ("4.1", "CheckTeam(untreated.Lowest(1).Grid.Areas.Names[0], fit)", "another state's mean is higher"),
        ("4.2", "CheckUpper(untreated.Count().For(northeast).Total().Value().Mean, fit)", "That is the mean"),
        ("4.3", "CheckProbability(-1, fit)", "Hint: ProbabilityBelow has a twin"),
        ("4.4", "CheckThreshold(0.95)", "That is the custom"),
        ("4.5", "CheckPlan(fit.Target(5), fit)", "follows the rate"),
        ("4.6", "CheckExpected(-1, fit)", "Hint: add up"),
    ];

    private readonly Scratch scratch = new();
    private readonly Variables bare;

    public WorkshopTests() => bare = Variables.WithoutData(scratch);

    public void Dispose()
    {
        bare.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    [InlineData("3")]
    [InlineData("4")]
    public void Each_wrong_answer_gets_its_advice_and_fails_as_a_solution(string lesson)
    {
        var mistakes = Mistakes
            .Where(mistake => mistake.Exercise.StartsWith(lesson, StringComparison.Ordinal))
            .ToArray();
        string answers = scratch.Write(
            "wrong.md",
            string.Concat(
                mistakes.Select(mistake => $"```csharp\n// Exercise {mistake.Exercise}\n{mistake.Answer}\n```\n")
            )
        );

        var run = Tbnb.Run("run", Lesson(lesson), "--solutions", answers, "--quick", "--out", scratch["out"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(
            $"did not pass their checks: {string.Join(", ", mistakes.Select(mistake => mistake.Exercise))}.",
            run.Error
        );
        string page = File.ReadAllText(Directory.GetFiles(scratch["out"], "*.html").Single());
        Assert.All(mistakes, mistake =>
            Assert.Contains(
                WebUtility.HtmlEncode(mistake.Advice),
                page.Split($"Exercise {mistake.Exercise}: not yet.")[1].Split("</div>")[0]
            )
        );
    }

    [Fact]
    public void An_unattempted_lesson_runs_to_its_end_with_a_hint_for_each_exercise()
    {
        var run = Tbnb.Run("run", Lesson("1"), "--out", scratch["out"]);

        Assert.Equal(0, run.ExitCode);
        string page = File.ReadAllText(Directory.GetFiles(scratch["out"], "*.html").Single());
        Assert.Equal(6, page.AsSpan().Count("not tried yet.</strong> Put your answer in place of null. Hint:"));
        Assert.Contains("0 of 6 exercises are right", page);
    }

    [Theory]
    [InlineData("", "0 blocks of code begin with '// Exercise 1.1'")]
    [InlineData(
        "```\r\n// Exercise 1.1\r\n1\r\n```\r\n```\r\n// Exercise 1.1\r\n2\r\n```",
        "2 blocks of code begin with '// Exercise 1.1'"
    )]
    public void Solutions_that_are_missing_or_repeated_are_refused(string text, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() =>
                    Solutions.Fill(NotebookFile.Read(Lesson("1")), scratch.Write("some.md", text))
                )
                .Message
        );

    private static string Lesson(string number) => Directory.GetFiles(Folder, $"{number}-*.ipynb").Single();
}
