using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>
/// All that the commands know of one model. Every class that extends this is offered as a MODEL by <c>fit</c>, <c>check</c>,
/// <c>new</c> and <c>study</c>, and <c>verify</c> takes its results.
/// </summary>
internal abstract class ModelKind
{
    private readonly FileOption data = new("--data", "The input table.") { Required = true };
    private readonly Option<string> covariates = new("--covariates")
    {
        Description = "Columns that predict incidence, prevalence or the rate.",
        HelpName = "a,b",
    };
    private readonly Option<string> detection = new("--detection-covariates")
    {
        Description = "Columns that predict the fraction treated, or completeness.",
        HelpName = "a,b",
    };
    private readonly Option<string[]> priors = new("--prior")
    {
        Description = "Replaces a prior, as in \"survival_untreated=Beta(2,2)\". May be repeated.",
        HelpName = "NAME=PRIOR",
    };
    private readonly ReadingOptions reading = new();

    public abstract string Name { get; }

    public abstract string Description { get; }

    /// <summary>What <c>tbnb new</c> writes.</summary>
    public abstract Starter Starter { get; }

    /// <summary>Null if the model has no test of its own.</summary>
    public virtual Validation? Validation => null;

    public Option<bool> Offline { get; } =
        new("--offline") { Description = "Open no connection. Only --who ever does." };

    /// <summary>The options that only this model has.</summary>
    protected virtual IEnumerable<Option> OwnOptions => [];

    /// <summary>New ones, since an option can belong to only one command line.</summary>
    public static IEnumerable<ModelKind> All() => App.Every<ModelKind>();

    public static ModelKind? Named(string name) => All().SingleOrDefault(kind => kind.Name == name);

    public static Model WithPrior(Model model, string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [string name, string prior]
            ? model.WithPrior(name, Prior.Parse(prior))
            : throw new InputException(
                $"The prior '{text}' names no parameter.",
                "Write it as \"survival_untreated=Beta(2,2)\"."
            );

    /// <summary>A command named after the model, with the options that define it.</summary>
    public Command CreateCommand(params IEnumerable<Option> more)
    {
        var command = new Command(Name, Description);
        foreach (
            Option option in (Option[])
                [data, .. OwnOptions, covariates, detection, priors, .. more, Offline, .. reading.All]
        )
        {
            command.Add(option);
            if (option is TableOption table)
            {
                command.Add(table.Sheet);
            }
        }

        return command;
    }

    /// <summary>Reads the inputs. Most give one model; one that is fitted to each sex apart gives several, each with the name of its folder.</summary>
    public IReadOnlyList<(string Folder, Model Model)> Read(ParseResult parsed, Terminal terminal)
    {
        return
        [
            .. ReadEach(Arguments(parsed, terminal))
                .Select(part => (part.Folder, (parsed.GetValue(priors) ?? []).Aggregate(part.Model, WithPrior))),
        ];
    }

    /// <summary>As <see cref="Read"/>, and says what the models warn of.</summary>
    public IReadOnlyList<(string Folder, Model Model)> ReadForFitting(ParseResult parsed, Terminal terminal)
    {
        IReadOnlyList<(string Folder, Model Model)> models = Read(parsed, terminal);
        Message[] warnings = [.. models.SelectMany(part => DataChecks.WarningsForFit(part.Model.Describe()))];
        foreach (Message warning in warnings.Distinct())
        {
            terminal.Warn(warning.Text);
        }

        return models;
    }

    public ModelArguments Arguments(ParseResult parsed, Terminal terminal) =>
        new(
            parsed,
            terminal,
            parsed.GetRequiredValue(data),
            Names(parsed.GetValue(covariates)),
            Names(parsed.GetValue(detection)),
            reading,
            parsed.GetValue(Offline) || Settings.IsOffline
        );

    /// <summary>The model behind a result that was written from code, before its priors are replaced.</summary>
    public abstract Model Restore(RecordedInputs recorded);

    protected abstract IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given);

    private static string[] Names(string? list) =>
        list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}
