using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class CrossValidationStudy : ModelStudy
{
    private readonly Option<int> folds = new("--folds")
    {
        Description = "The number of refits.",
        DefaultValueFactory = _ => 10,
    };

    public override string Name => "cross-validation";

    protected override string Description =>
        "Scores a model by how well it predicts counts that are held out. A task for each fold.";

    protected override Option[] OptionsFor(ModelKind model) => [folds];

    protected override StudyReport Run(Model model, ParseResult parsed, FitOptions options, string folder)
    {
        PredictiveScore score = model.KFold(parsed.GetValue(folds), options, folder);
        return StudyReport.Of(
            $"Cross-validation of the {model.Name} model",
            Worded(score, model, options),
            score.Converged,
            null,
            ("summary", score.Summary())
        );
    }
}
