namespace TbNotebooks;

/// <summary>Ways to ask how much a result owes to its assumptions.</summary>
public static class Sensitivities
{
    private const string Title = "Sensitivity analysis";

    /// <summary>Refits with other priors for one parameter.</summary>
    public static Sensitivity Sensitivity(this Model model, string parameter, params IEnumerable<Prior> priors) =>
        model.Sensitivity([.. priors.Select(prior => ($"{parameter} ~ {prior}", model.WithPrior(parameter, prior)))]);

    /// <summary>Fits a model and named alternatives to it, with other priors, options or data, as a study.</summary>
    /// <param name="model">The main analysis.</param>
    /// <param name="alternatives">Each with a name.</param>
    /// <param name="options">How to fit each.</param>
    /// <param name="folder">Where fits are saved, so that an interrupted run resumes.</param>
    public static Sensitivity Sensitivity(
        this Model model,
        IReadOnlyList<(string Name, Model Model)> alternatives,
        FitOptions? options = null,
        string? folder = null
    )
    {
        StudyResult<Fit> fits = Study
            .OfFits(Title, [(TbNotebooks.Sensitivity.MainName, model), .. Checked(alternatives)])
            .Run(options, folder);
        return new Sensitivity(fits[TbNotebooks.Sensitivity.MainName], [.. fits.Outcomes.Skip(1)]);
    }

    /// <summary>Sets alternatives beside a fit that you already have. By default they are fitted with its options.</summary>
    public static Sensitivity Sensitivity(
        this Fit fit,
        IReadOnlyList<(string Name, Model Model)> alternatives,
        FitOptions? options = null,
        string? folder = null
    )
    {
        fit.RequirePosterior();
        return new Sensitivity(
            fit,
            Study.OfFits(Title, Checked(alternatives)).Run(options ?? fit.Run.Options, folder).Outcomes
        );
    }

    /// <summary>Finds which priors matter without refitting.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="power">Each prior is raised to this power and to its reciprocal. At 2, a normal prior's variance is halved and doubled.</param>
    /// <param name="estimates">Estimates of this fit to follow. By default, each quantity over all areas in the last year.</param>
    public static PowerScaling PowerScale(this Fit fit, double power = 2, params IEnumerable<Estimate> estimates)
    {
        fit.RequirePosterior();
        return !(power > 1 && double.IsFinite(power))
                ? throw new InputException(
                    $"The power cannot be {Words.Exact(power)}.",
                    "Give a number above 1, such as 2."
                )
            : estimates.FirstOrDefault(estimate => estimate.Info.Fit != fit) is Estimate foreign
                ? throw new InputException(
                    $"'{foreign.Label}' comes from another fit.",
                    "Give estimates of the fit that is being scaled."
                )
            : new PowerScaling(
                fit,
                power,
                estimates.Any() ? estimates : fit.ReportedQuantities().Select(estimate => estimate.LastYear().Total())
            );
    }

    /// <summary>Simulates counts from the priors alone, and sets them beside those observed.</summary>
    public static PriorCheck CheckPriors(this Model model, int draws = 500, int seed = 1) => new(model, draws, seed);

    /// <summary>A misspelt parameter should fail now, and not after the other fits.</summary>
    private static IReadOnlyList<(string Name, Model Model)> Checked(
        IReadOnlyList<(string Name, Model Model)> alternatives
    )
    {
        foreach ((string name, Model model) in alternatives)
        {
            _ =
                name == TbNotebooks.Sensitivity.MainName
                    ? throw new InputException(
                        $"'{name}' names the main analysis.",
                        "Give the alternative another name."
                    )
                    : model.CreatePosterior();
        }

        return alternatives.Count > 0
            ? alternatives
            : throw new InputException("There is no alternative to try.", "Give at least one.");
    }
}
