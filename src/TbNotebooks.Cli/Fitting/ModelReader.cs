using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>Makes one kind of model from a command line. Every class that extends this is offered as a MODEL.</summary>
internal abstract class ModelReader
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

    /// <summary>The options that only this model has.</summary>
    protected virtual IEnumerable<Option> OwnOptions => [];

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
            Option option in (Option[])[data, .. OwnOptions, covariates, detection, priors, .. more, .. reading.All]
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
        string[] warnings =
        [
            .. models.SelectMany(part => DataChecks.WarningsForFit(part.Model, part.Model.Describe())),
        ];
        foreach (string warning in warnings.Distinct())
        {
            terminal.Warn(warning);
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
            reading
        );

    protected abstract IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given);

    private static string[] Names(string? list) =>
        list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}

/// <summary>What every model is given on the command line.</summary>
internal sealed record ModelArguments(
    ParseResult Parsed,
    Terminal Terminal,
    string DataPath,
    string[] Covariates,
    string[] DetectionCovariates,
    ReadingOptions Reading
)
{
    /// <summary>Reads a table, saying what was decided on the way.</summary>
    public Table ReadTable(string path) => ReadingOptions.Read(path, Reading.ForMain(Parsed), Terminal);

    /// <summary>Reads a table other than the data, to which their header row and new names do not apply.</summary>
    public Table ReadTable(TableOption table) => Reading.ReadOther(table, Parsed, Terminal);
}
