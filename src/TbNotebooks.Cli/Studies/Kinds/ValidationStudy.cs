using System.CommandLine;
using Microsoft.Data.Analysis;
using TbNotebooks.Papers;

namespace TbNotebooks.Cli;

internal sealed class ValidationStudy : ModelStudy
{
    private readonly Option<int[]> populations = new("--population")
    {
        Description = "A population to shrink large areas to. May be repeated. By default six, from 1000 to 80000.",
        HelpName = "N",
    };
    private readonly Option<int?> repeats = new("--repeats")
    {
        Description = "The number of fits at each population. By default 10.",
    };

    public override string Name => "validation";

    protected override string Description =>
        "Tests the prevalence model by leaving out each area's survey, or the small-area model by shrinking large areas.";

    protected override FitOptions Usual => FitOptions.ByLaplace(null);

    protected override Option[]? OptionsFor(ModelReader model) =>
        model switch
        {
            PrevalenceReader => [],
            SmallAreaReader => [populations, repeats],
            _ => null,
        };

    protected override StudyReport Run(Model model, ParseResult parsed, FitOptions options, string folder)
    {
        string title = $"Validation of the {model.Name} model";
        if (model is PrevalenceModel prevalence)
        {
            var found = SurveyValidation.Run(prevalence, options, folder);
            return StudyReport.Of(
                title,
                Worded(found, model, options),
                found.Converged,
                found.SurveyPlot,
                ("summary", found.Metrics()),
                ("predictions", found.Predictions())
            );
        }

        var study = new Downsampling((SmallAreaModel)model);
        DataFrame errors = (
            study with
            {
                Populations = parsed.GetValue(populations) is [_, ..] given
                    ? [.. given.Select(people => (double)people)]
                    : study.Populations,
                Repeats = parsed.GetValue(repeats) ?? study.Repeats,
            }
        ).Run(options, folder);
        bool converged = Table.From(errors).Numbers("not_converged").Sum() == 0;
        return StudyReport.Of(
            title,
            $"Areas with many events were shrunk to small populations, and fitted again.{FitReadings.Caveat(study.Model.Data.Provenance, converged)}",
            converged,
            null,
            ("summary", errors)
        );
    }
}
