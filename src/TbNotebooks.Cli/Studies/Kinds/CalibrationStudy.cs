using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class CalibrationStudy : ModelStudy
{
    private readonly Option<int> replicates = new("--replicates")
    {
        Description = "The number of simulations. Each is fitted with 2 chains of 500 draws, unless you say otherwise.",
        DefaultValueFactory = _ => 200,
    };

    public override string Name => "calibration";

    protected override string Description =>
        "Checks a model's intervals on data simulated from its priors, which --prior must make narrow. A task for each simulation.";

    protected override FitOptions Usual => Calibrations.Usual;

    protected override Option[] OptionsFor(ModelKind model) => [replicates];

    protected override StudyReport Run(Model model, ParseResult parsed, FitOptions options, string folder)
    {
        Calibration found = model.Calibrate(parsed.GetValue(replicates), options, folder);
        return StudyReport.Of(
            $"Calibration of the {model.Name} model",
            found.ToString(),
            found.Unmixed.Length == 0,
            found.Plot,
            ("summary", found.Summary())
        );
    }
}
