namespace TbNotebooks.Tests;

public class StudyTests
{
    private static Study<(double Draw, Summary Summary)> Draws(double scale, Action<int> onRun = null, int count = 6) =>
        Study.Of(
            "Draws",
            Enumerable
                .Range(0, count)
                .Select(number => new StudyTask<(double, Summary)>($"task {number}", [scale], options =>
                {
                    onRun?.Invoke(number);
                    return (scale * new SeededRandom(options.Seed).NextNormal(), Summary.Of([1, 2, 3]));
                }))
        );

    [Fact]
    public void Each_task_has_its_own_seed_whatever_the_threads_and_the_other_tasks()
    {
        var one = Draws(1).Run(new() { Threads = 1 }).Results;
        Assert.Equal(one, Draws(1).Run(new() { Threads = 4 }).Results);
        Assert.Equal(one.Take(3), Draws(1, count: 3).Run().Results);
        Assert.Equal(
            12,
            one.Concat(Draws(1).Run(new() { Seed = 2 }).Results).Select(result => result.Draw).Distinct().Count()
        );
    }

    [Fact]
    public void A_stopped_study_resumes_with_the_same_results()
    {
        using var scratch = new Scratch();
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Draws(1, number =>
                {
                    if (number == 2)
                    {
                        stop.Cancel();
                    }
                })
                .Run(new() { Threads = 1, Cancellation = stop.Token }, scratch.Folder)
        );

        var ran = new List<int>();
        var resumed = Draws(1, ran.Add).Run(new() { Threads = 1 }, scratch.Folder);
        Assert.Equal([3, 4, 5], ran);
        Assert.Equal(Draws(1).Run().Results, resumed.Results);
    }

    [Fact]
    public void Tasks_run_alone_by_number_are_found_by_the_whole_study()
    {
        using var scratch = new Scratch();
        Draws(1).RunTask(4, folder: scratch.Folder);
        Assert.Equal(
            [4],
            Draws(1)
                .Run(folder: scratch.Folder)
                .Outcomes.Where(outcome => outcome.WasSaved)
                .Select(outcome => outcome.Number)
        );
        Assert.Contains("0 to 5", Assert.Throws<InputException>(() => Draws(1).RunTask(6)).Message);
    }

    [Fact]
    public void Nothing_is_reused_from_other_inputs_or_options_or_from_a_damaged_file()
    {
        using var scratch = new Scratch();
        var first = Draws(1).Run(folder: scratch.Folder);
        Assert.DoesNotContain(Draws(2).Run(folder: scratch.Folder).Outcomes, outcome => outcome.WasSaved);
        Assert.DoesNotContain(Draws(1).Run(new() { Draws = 7 }, scratch.Folder).Outcomes, outcome => outcome.WasSaved);
        Array.ForEach(Directory.GetFiles(scratch.Folder), file =>
            File.WriteAllText(file, File.ReadAllText(file)[..20])
        );
        Assert.Equal(first.Results, Draws(1).Run(folder: scratch.Folder).Results);
    }

    [Fact]
    public void A_model_is_an_input_down_to_its_priors_and_counts()
    {
        using var scratch = new Scratch();
        bool Reused(Model model) =>
            Study
                .Of("Models", [new StudyTask<int>("only", [model], _ => 1)])
                .RunTask(0, folder: scratch.Folder)
                .WasSaved;
        TrendModel model = Toy.Trend.Model;
        Assert.False(Reused(model));
        Assert.True(Reused(model with { }));
        Assert.False(Reused(model.WithPrior("survival_untreated", Prior.Beta(2, 2))));
        Assert.False(Reused(model.Simulate(2, Toy.TrendTruth).Model));
    }

    [Fact]
    public void One_changed_cell_or_prior_shows_however_deep_it_lies()
    {
        Table table = Toy.TrendTable(),
            changed = table.With(
                "deaths",
                table.Numbers("deaths").Select((deaths, row) => row == 7 ? deaths + 1 : deaths)
            );
        Func<Table, object>[] holders =
        [
            own => own,
            own => TrendData.From(own),
            own => ("name", new List<Model> { new TrendModel(TrendData.From(own)) }),
        ];
        Assert.All(holders, hold =>
            Assert.Equal(StudyInput.Describe(hold(table)), StudyInput.Describe(hold(Toy.TrendTable())))
        );
        Assert.All(holders, hold =>
            Assert.NotEqual(StudyInput.Describe(hold(table)), StudyInput.Describe(hold(changed)))
        );
        Assert.NotEqual(StudyInput.Describe(new TrendPriors()), StudyInput.Describe(TrendPriors.Cities));
        Assert.NotEqual(StudyInput.Describe(Prior.Beta(2, 2)), StudyInput.Describe(Prior.Normal(2, 2)));
    }

    [Fact]
    public void A_whole_fit_is_saved_and_read_back()
    {
        using var scratch = new Scratch();
        TaskOutcome<Fit> Run() =>
            Study
                .OfFits("Fits", [("toy", Toy.Trend.Model)])
                .Run(
                    new()
                    {
                        Chains = 1,
                        Warmup = 20,
                        Draws = 10,
                        MaxDepth = 4,
                    },
                    scratch.Folder
                )
                .Outcomes[0];
        (TaskOutcome<Fit> first, TaskOutcome<Fit> second) = (Run(), Run());
        Assert.True(second.WasSaved);
        Assert.Equal(first.Result.Incidence.Draws("A1", 2012), second.Result.Incidence.Draws("A1", 2012));
    }

    [Fact]
    public void A_failure_is_reported_and_stops_no_other_task()
    {
        var result = Draws(1, number => _ = number == 1 ? throw new InvalidOperationException("broken") : 0).Run();
        Assert.Equal("task 1", Assert.Single(result.Failures).Name);
        Assert.Equal(Draws(1).Run()["task 5"], result["task 5"]);
        Assert.Contains("broken", Assert.Throws<InputException>(() => result.Results).Message);
    }

    [Fact]
    public void A_result_is_kept_whole_or_refused()
    {
        static TaskOutcome<T> Of<T>(T result) =>
            Study.Of("One", [new StudyTask<T>("task", [], _ => result)]).RunTask(0);
        Assert.Equal(
            (double.NaN, double.NegativeInfinity, 0.1 + 0.2, Engine.Laplace, "São"),
            Of((double.NaN, double.NegativeInfinity, 0.1 + 0.2, Engine.Laplace, "São")).Result
        );
        Assert.All([Of(new object()).Failure, Of<string?>(null).Failure, Of(new double[1, 1]).Failure], failure =>
            Assert.Contains("cannot be saved and read back", failure)
        );
    }
}
