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
        Dictionary<Command, ModelReader> readers = App.Every<ModelReader>()
            .ToDictionary(reader => reader.CreateCommand());
        ParseResult parsed = command.Repeatable().Parse(readers.Keys, file => finder.Find(file.Path, file.Sha256));
        return readers[parsed.CommandResult.Command]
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
        if (App.Every<ModelReader>().All(reader => reader.Name != record.Model))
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
        InputException Lacks(string name) =>
            InputException.At(Path, null, null, $"'{name}' is missing or damaged.", "Restore the file.");
        Table Input(string role) => tables.GetValueOrDefault(role) ?? throw Lacks(role);
        string Setting(string name) => record.Settings.GetValueOrDefault(name) ?? throw Lacks(name);
        string[] Names(string name) => Setting(name).Split(',', StringSplitOptions.RemoveEmptyEntries);
        double[] Numbers(string name) =>
            [
                .. Setting(name)
                    .Replace(" * completeness", "")
                    .Split([",", " - "], StringSplitOptions.RemoveEmptyEntries)
                    .Select(text => Table.TryNumber(text, out double value) ? value : throw Lacks(name)),
            ];
        double Number(string name) => Numbers(name) is [double only] ? only : throw Lacks(name);
        NeighbourGraph Graph() => NeighbourGraph.From(Input("neighbours"));
        Model Synthesis(SynthesisModel model) =>
            model with
            {
                Covariates = Names("covariates"),
                DetectionCovariates = Names("detection_covariates"),
            };
        return record.Model switch
        {
            "trend" => Synthesis(
                new TrendModel(TrendData.From(Input("data")))
                {
                    SmoothOutcomes = Setting("outcomes") == "smoothed",
                    UnknownAsLost = Setting("unknown_outcomes") == "lost",
                }
            ),
            "spatial" => Synthesis(
                new SpatialModel(SpatialData.From(Input("data"), Graph()))
                {
                    Priors = new() { OutcomeShareStrength = Number("outcome_share_strength") },
                }
            ),
            "space-time" => Synthesis(
                new SpaceTimeModel(SpaceTimeData.From(Input("data"), Graph()))
                {
                    YearsAhead = (int)Number("years_ahead"),
                }
            ),
            "prevalence" => new PrevalenceModel(PrevalenceData.From(Input("data"), Input("survey"), Graph()))
            {
                Covariates = Names("covariates"),
                DetectionCovariates = Names("detection_covariates"),
                Duration = Numbers("duration") is [double intercept, double slope]
                    ? Duration.Linear(intercept, slope)
                    : throw Lacks("duration"),
                SurveyOnly = Setting("survey_only") == "yes",
                HeldOutSurveys = Names("held_out_surveys"),
            },
            "small-area" => new SmallAreaModel(OneSex(Input("data"), Graph(), tables.GetValueOrDefault("covariates")))
            {
                Covariates = Names("covariates"),
                Standard = StandardPopulation.From(Input("standard")),
                AgePattern = Numbers("age_pattern") is [_, ..] pattern ? pattern : null,
            },
            _ => throw Lacks("command"),
        };
    }

    private SmallAreaData OneSex(Table data, NeighbourGraph graph, Table? covariates) =>
        data.Has("sex")
            ? SmallAreaData
                .BySex(data, graph, covariates: covariates)
                .Values.MaxBy(sex => IsRecorded("data", sex.Table))!
            : SmallAreaData.From(data, graph, covariates: covariates);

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
