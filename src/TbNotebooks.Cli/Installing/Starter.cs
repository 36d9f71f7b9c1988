using System.Text.Json;
using System.Text.Json.Nodes;

namespace TbNotebooks.Cli;

/// <summary>The folder that <c>tbnb new</c> writes for one model.</summary>
/// <param name="Model">Its name on the command line.</param>
/// <param name="Tables">The example tables, by file name.</param>
/// <param name="Layout">What the tables must hold, as Markdown.</param>
/// <param name="Code">Makes <c>model</c> from <c>table</c> and <c>outlines</c>.</param>
/// <param name="Level">The estimate of how much there is.</param>
/// <param name="Mapped">The estimate to map.</param>
internal sealed record Starter(
    string Model,
    (string File, Table Table)[] Tables,
    string Layout,
    string Code,
    string Level,
    string Mapped
)
{
    public const string Notebook = "analysis.ipynb";
    public const string App = "analysis.cs";

    private const string Reading = """
        var table = Table.Read("data.csv");
        var outlines = Boundaries.Read("boundaries.geojson", "area");
        """;

    public const string SynthesisColumns = """
        | `notifications` | People who started treatment, without returns, transfers in, changed or post-mortem diagnoses |
        | `deaths` | Deaths with TB on any line of the certificate |
        | `death_coverage` | The fraction of all deaths that are registered |
        | `ill_defined` | The fraction of all deaths with an ill-defined cause (R00–R99) |
        """;

    public const string YearlyColumns = $"""
        | `year`, `population` | One row for each area and year |
        {SynthesisColumns}
        | `died_on_treatment`, `lost_to_follow_up`, `unknown_outcome` | How many of those notified ended so |
        """;

    public const string Covariates = """
        {
            Covariates = ["poverty"],            // your columns, or [] for none
            DetectionCovariates = ["poverty"],
        };
        """;

    // VS Code would otherwise add this to each cell, and show the notebook as changed.
    private static readonly object CodeMetadata = new
    {
        polyglot_notebook = new { kernelName = "csharp" },
        vscode = new { languageId = "polyglot-notebook" },
    };

    public void WriteExamples(string folder)
    {
        foreach ((string file, Table table) in Tables)
        {
            // The areas' codes are the mark. A column would outlive the numbers that a user pastes over.
            AtomicFile.WriteText(Path.Combine(folder, file), writer => Csv.WriteVerbatim(writer, table));
        }

        Save(
            Path.Combine(folder, "boundaries.geojson"),
            new
            {
                type = "FeatureCollection",
                features = Examples
                    .Boundaries()
                    .Outlines.Select(outline => new
                    {
                        type = "Feature",
                        properties = new { area = outline.Code, name = outline.Name },
                        geometry = new
                        {
                            type = "Polygon",
                            coordinates = new[]
                            {
                                outline.Shape.Coordinates.Select(corner => new[] { corner.X, corner.Y }),
                            },
                        },
                    }),
            }
        );
    }

    /// <summary>The notebook's steps as a file for <c>dotnet run</c>, which needs no kernel.</summary>
    /// <param name="folder">Where it goes.</param>
    /// <param name="offline">Whether it must run with no network, from which .NET would fetch its native compiler.</param>
    public void WriteApp(string folder, bool offline) =>
        AtomicFile.WriteText(
            Path.Combine(folder, App),
            $$"""
            // The {{Model}} model on your data. In this folder, run: dotnet run {{App}}
            // Run it once as it is. Then overwrite the files in this folder with your own, and run it again.
            // The examples are invented. While any area's code begins with `{{Table.SimulatedAreaPrefix}}`, every result is marked as such.
            //
            // {{Columns.Replace("\n", "\n// ")}}

            #:package TbNotebooks.Charts@{{Product.Version}}{{(offline ? "\n#:property PublishAot=false" : "")}}

            using TbNotebooks;

            // A workbook or a shapefile will do as well. "area" is the map's field that holds the codes.
            {{Reading}}

            // Mend what the check finds, or be ready to explain it.
            {{Code}}
            Console.WriteLine(model.Check());

            // The fit is saved, and opened again until the inputs or options change.
            // Read the verdict first: the estimates of a fit that has not converged are not to be quoted.
            Console.WriteLine("Fitting. Ctrl+C stops it.");
            var fit = model.FitOrLoad("results/fit.tbfit");
            Console.WriteLine(fit.Verdict);

            // These replace what an earlier run left. For a translated report, add Language.Portuguese, .Spanish or .French.
            fit.SaveResults("results");
            fit.{{Mapped}}.Map().Save("results/map.html");
            Console.WriteLine($"Open {fit.SaveReport("results")}");

            """
        );

    public void WriteNotebook(string folder)
    {
        Save(
            Path.Combine(folder, Notebook),
            new
            {
                cells = Cells()
                    .Select(
                        (cell, index) =>
                            cell.StartsWith('#') && !cell.StartsWith("#r", StringComparison.Ordinal)
                                ? (object)
                                    new
                                    {
                                        cell_type = "markdown",
                                        id = $"cell-{index + 1}",
                                        metadata = new { },
                                        source = Lines(cell),
                                    }
                                : new
                                {
                                    cell_type = "code",
                                    execution_count = (int?)null,
                                    id = $"cell-{index + 1}",
                                    metadata = CodeMetadata,
                                    outputs = new JsonArray(),
                                    source = Lines(cell),
                                }
                    ),
                metadata = NotebookFile.Read(Path.Combine(OwnPackages.Notebooks, OwnPackages.FirstNotebook)).Metadata,
                nbformat = 4,
                nbformat_minor = 5,
            }
        );
    }

    private static IEnumerable<string> Lines(string cell) =>
        cell.Split('\n').Select((line, index) => index < cell.Count(letter => letter == '\n') ? $"{line}\n" : line);

    private static void Save(string path, object json) =>
        AtomicFile.WriteText(path, $"{JsonSerializer.Serialize(json, Indented)}\n");

    private static JsonSerializerOptions Indented { get; } =
        new(Json.Plain)
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    private string Columns =>
        $"""
            | Column of `data.csv` | Holds |
            |---|---|
            | `area`, `name` | The area's code, as in `boundaries.geojson`, and if you like its name |
            {Layout}
            | Any other | A covariate on any scale, such as `poverty`, or a group, such as `region` |
            """;

    private string[] Cells() =>
        [
            $"""
                # The {Model} model on your data

                Run every cell once as it is. Then overwrite the files in this folder with your own, and run them all again.

                The examples are invented. While any area's code begins with `{Table.SimulatedAreaPrefix}`, every result is marked as such; with your own areas, the mark goes by itself.

                {Columns}
                """,
            $"#r \"nuget: TbNotebooks.Interactive, {Product.Version}\"\nusing TbNotebooks;",
            "## Read\n\nA workbook or a shapefile will do as well: change the file's name. `\"area\"` is the map's field that holds the codes. To join several tables, see `ModelInput`.",
            $"{Reading}\ntable",
            "## Check\n\nMend what this finds, or be ready to explain it. If the cell stops at an error, `table.Check()` lists all such faults at once.",
            $"{Code}\nmodel.Check()",
            "## Fit\n\nRead the verdict first: the estimates of a fit that has not converged are not to be quoted.",
            "var fit = model.Fit();\nfit",
            "## Results\n\nAll areas together, with 95% intervals, and then area by area.",
            $"fit.{Level}.Total().Summary()",
            $"fit.{Mapped}.Map()",
            "## Save\n\nThe estimates, a workbook of them and a one-page report. They replace what an earlier run left in the folder `results`.",
            "fit.SaveResults(\"results\");\nfit.SaveReport(\"results\")      // to translate it, add Language.Portuguese, .Spanish or .French",
        ];
}
