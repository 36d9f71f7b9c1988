using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class ValidationStudy : ModelStudy
{
    public override string Name => "validation";

    protected override string Description =>
        "Tests a model in its own way: by leaving out each part of its survey, or by shrinking large areas.";

    protected override Option[]? OptionsFor(ModelKind kind) => kind.Validation?.Options;

    protected override StudyReport Run(Model model, ParseResult parsed, FitOptions options, string folder) =>
        KindOf(parsed).Validation!.Run(model, parsed, options, folder);
}
