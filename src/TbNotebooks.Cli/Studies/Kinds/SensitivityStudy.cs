using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class SensitivityStudy : ModelStudy
{
    private readonly Option<string[]> alternatives = new("--alternative")
    {
        Description = "Another prior to try, as in \"survival_untreated=Beta(2,2)\". May be repeated.",
        HelpName = "NAME=PRIOR",
        Required = true,
    };

    public override string Name => "sensitivity";

    protected override string Description =>
        "Shows how the estimates move under other priors. A task for each, and one for the main fit.";

    protected override Option[] OptionsFor(ModelKind model) => [alternatives];

    protected override StudyReport Run(Model model, ParseResult parsed, FitOptions options, string folder)
    {
        Sensitivity found = model.Sensitivity(
            [.. parsed.GetRequiredValue(alternatives).Select(text => (text, ModelKind.WithPrior(model, text)))],
            options,
            folder
        );
        return StudyReport.Of(
            $"Sensitivity of the {model.Name} model",
            Worded(found, model, options),
            found.All.All(named => named.Fit.Converged),
            () => found.Plot(),
            ("summary", found.Summary()),
            ("parameters", found.Parameters())
        );
    }
}
