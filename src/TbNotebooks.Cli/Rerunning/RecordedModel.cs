using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>Makes again the model that a <c>run.json</c> describes.</summary>
/// <param name="record">The description.</param>
/// <param name="folder">Where it lies.</param>
/// <param name="finder">Finds its inputs.</param>
/// <param name="idField">The field of any boundaries that holds the areas' codes, which only a command line records.</param>
/// <param name="terminal">For warnings.</param>
internal sealed class RecordedModel(
    RunFile record,
    string folder,
    InputFinder finder,
    string idField,
    Terminal terminal
)
{
    private string Path => System.IO.Path.Combine(folder, RunFile.Name);

    private string SaveTheFit =>
        $"Save the fit beside its results, with fit.Save(\"{System.IO.Path.Combine(folder, "fit.tbfit")}\"): it holds the tables as they were fitted.";

    public Model Rebuild()
    {
        Model model = (record.Command is RecordedCommand command ? FromCommand(command) : FromSettings()) with
        {
            HeldOut = record.HeldOut,
        };

        // The recorded priors hold, even if this version's defaults are others.
        Dictionary<string, string> own = model
            .CreatePosterior()
            .Scalars.ToDictionary(scalar => scalar.Name, scalar => scalar.Prior.ToString());
        model = record
            .Priors.Where(prior => own.GetValueOrDefault(prior.Key) != prior.Value)
            .Aggregate(model, (sofar, prior) => sofar.WithPrior(prior.Key, Prior.Parse(prior.Value)));

        ModelOutline outline = model.Describe();
        foreach (
            (string role, RecordedInput input) in record.Inputs.Where(input =>
                !finder.TookChanged && !IsRecorded(input.Key, outline.Inputs.GetValueOrDefault(input.Key))
            )
        )
        {
            terminal.Warn(
                record.Command is not null
                    ? $"{input.Source} is not read as it was when the result was made."
                    : throw InputException.At(
                        input.Source,
                        null,
                        null,
                        $"the table '{role}' was changed in code, or read with options, before it was fitted.",
                        SaveTheFit
                    )
            );
        }

        foreach (
            (string name, string value) in record.Settings.Where(setting =>
                outline.Settings.GetValueOrDefault(setting.Key) != setting.Value
            )
        )
        {
            terminal.Warn(
                $"{Path} gives {name} as '{value}', but its command gives '{outline.Settings.GetValueOrDefault(name)}', which is used."
            );
        }

        return model;
    }

    private Model FromCommand(RecordedCommand command)
    {
        Dictionary<Command, ModelKind> kinds = ModelKind.All().ToDictionary(kind => kind.CreateCommand());
        ParseResult parsed = command.Repeatable().Parse(kinds.Keys, file => finder.Find(file.Path, file.Sha256));
        return kinds[parsed.CommandResult.Command]
            .Read(parsed, terminal)
            .FirstOrDefault(part => part.Folder == record.Part)
            .Model
            ?? throw InputException.At(
                Path,
                null,
                null,
                $"its inputs have no part '{record.Part}'.",
                "Give the original inputs."
            );
    }

    /// <summary>For a result that a notebook or a program wrote.</summary>
    private Model FromSettings()
    {
        if (ModelKind.Named(record.Model) is not ModelKind kind)
        {
            throw InputException.At(
                Path,
                null,
                null,
                $"the equations of a {record.Model} model are code, which it does not hold.",
                "Run its notebook again, with `tbnb run`."
            );
        }

        IReadOnlyDictionary<string, Table> tables = Directory
            .GetFiles(folder, "*.tbfit")
            .Select(SavedInputs)
            .FirstOrDefault(saved => saved is not null)
            ?? record.Inputs.ToDictionary(input => input.Key, input => Read(input.Key, input.Value));
        return kind.Restore(new RecordedInputs(record, Path, tables));
    }

    private IReadOnlyDictionary<string, Table>? SavedInputs(string path)
    {
        IReadOnlyDictionary<string, Table> saved = Fit.Load(path).Inputs;
        if (!record.Inputs.Keys.All(role => IsRecorded(role, saved.GetValueOrDefault(role))))
        {
            return null;
        }

        terminal.Output.WriteLine($"The tables in {path} have the recorded hashes.");
        return saved;
    }

    private Table Read(string role, RecordedInput input)
    {
        if (IsRecorded(role, StandardPopulation.Who.Table))
        {
            return StandardPopulation.Who.Table;
        }

        string ending = System.IO.Path.GetExtension(input.Source).ToLowerInvariant();
        string path =
            input.Sha256 is not null && ending.Length > 1 && ending.Skip(1).All(char.IsAsciiLetter)
                ? finder.Find(input.Source, input.Sha256)
                : throw InputException.At(
                    Path,
                    null,
                    null,
                    $"the table '{role}' ({input.Source}) was not read from a file.",
                    SaveTheFit
                );
        return role == "neighbours"
            && ending is ".geojson" or ".topojson" or ".json" or ".gpkg" or ".shp" or ".zip" or ".gz"
                ? NeighbourGraph.From(Boundaries.Read(path, idField)).ToTable()
            : role == "neighbours" && ending is ".gal" ? NeighbourGraph.Read(path).ToTable()
            : Table.Read(path);
    }

    private bool IsRecorded(string role, Table? table) =>
        table is not null && RecordedInput.Of(table).TableSha256 == record.Inputs[role].TableSha256;
}
