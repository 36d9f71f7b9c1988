using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>A study of a model that is given as to <c>tbnb fit</c>.</summary>
internal abstract class ModelStudy : StudyKind
{
    private readonly ModelKind[] kinds = [.. ModelKind.All()];
    private readonly SamplerOptions sampler = new();

    protected abstract string Description { get; }

    /// <summary>What takes the place of the usual chains and draws.</summary>
    protected virtual FitOptions? Usual => null;

    public override Command CreateCommand(IReadOnlyList<Option> more)
    {
        var command = new Command(Name, Description);
        foreach (ModelKind kind in kinds)
        {
            if (OptionsFor(kind) is Option[] own)
            {
                command.Add(kind.CreateCommand([.. own, .. sampler.Decisive, .. more]));
            }
        }

        return command;
    }

    public override IReadOnlyList<StudyPart> Read(ParseResult parsed, StudySetting setting)
    {
        FitOptions options = sampler.Read(parsed, setting.Terminal, Usual) with { Threads = setting.Threads };
        IReadOnlyList<(string Folder, Model Model)> models = KindOf(parsed).ReadForFitting(parsed, setting.Terminal);

        // An engine that the model lacks is one mistake, and not a failure of every task.
        return options.Engine == Engine.Laplace && models[0].Model.Laplace is null
            ? throw new InputException(
                $"--engine laplace does not suit the {models[0].Model.Name} model.",
                "Leave it out."
            )
            :
            [
                .. models.Select(part => new StudyPart(part.Folder, () =>
                    Run(part.Model, parsed, options, setting.Folder.Results)
                )),
            ];
    }

    /// <summary>A finding, with the warning that each of its fits would give.</summary>
    public static string Worded(object finding, Model model, FitOptions options) =>
        $"{finding}"
        + (
            model.Laplace?.Shortcoming is not null && options.Engine == Engine.Laplace
                ? "\nThe fits are by the Laplace approximation, whose intervals are usually too narrow for this model. Add --engine nuts for figures that you will report."
                : ""
        );

    protected ModelKind KindOf(ParseResult parsed) =>
        kinds.Single(kind => kind.Name == parsed.CommandResult.Command.Name);

    /// <summary>The study's own options; null if it does not suit the model.</summary>
    protected abstract Option[]? OptionsFor(ModelKind model);

    protected abstract StudyReport Run(Model model, ParseResult parsed, FitOptions options, string folder);
}
