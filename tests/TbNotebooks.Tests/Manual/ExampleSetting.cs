using TbNotebooks.Cli;
using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Manual;

/// <summary>What a page's examples take for granted: the files of <c>tbnb new</c>, others that they name, and a <c>model</c> with its <c>data</c> and <c>fit</c>.</summary>
internal sealed class ExampleSetting(ManualPage page)
{
    // A few areas with their spreads fixed, since some examples refit many times.
    private const string Trend = """
        var data = TrendData.From(Table.Read("data.csv"), Boundaries.Read("boundaries.geojson", "area"));
        var few = data.With(data.Table.Where("area", code => code.EndsWith('1')).Where("year", year => int.Parse(year) <= 2017));
        var model = new[] { "incidence.sigma", "incidence.step_sigma", "fraction_treated.sigma", "fraction_treated.step_sigma", "misreporting.sigma" }
            .Aggregate(new TrendModel(few), (sofar, name) => sofar.WithPrior(name, Prior.Fixed(0.1)))
            .WithPrior("fraction_treated.intercept", Prior.Normal(1.5, 0.2));
        var fit = model.Fit(new() { Chains = 2, Warmup = 100, Draws = 200 });
        """;

    // Quick enough to be fitted 200 times.
    private const string Small = """
        var small = new CustomModel(Table.Read("data.csv").Where("area", code => code.EndsWith("01")).Where("year", year => year == "2017"),
            cells => new PoissonCounts(cells, new Intercept("intercept", Prior.Normal(-2, 0.3)))) { Counts = "deaths", Exposure = "notifications", IsPoisson = true };
        """;

    private static readonly Dictionary<string, string> Text = new()
    {
        ["census.csv"] = "area,year,literacy\na,2000,0.8\na,2010,0.95\n",
        ["certificates.csv"] = "area,year,cause,deaths\na,2015,A162,3\na,2015,R99,40\n",
        ["people.csv"] = "area,year,population\na,2015,50000\n",
        ["weights.csv"] =
            "package,garbage,target,weight\nIll-defined,R00-R99,A16.2,0.02\nIll-defined,R00-R99,other,0.98\n",
        ["units.csv"] = "area,unit\nsimulated-01,simulated-01+\nsimulated-02,simulated-01+\n",
        ["coverage.csv"] = "uf,k\n33,0.98\n",
        ["population.csv"] = "area,year,pop\n330455,2016,6000000\n330455,2017,6100000\n",
        ["districts.geojson"] =
            """{"type":"FeatureCollection","features":[{"type":"Feature","properties":{"code":"a"},"geometry":{"type":"Polygon","coordinates":[[[30.5,0],[31,0],[31,0.5],[30.5,0]]]}}]}""",
    };

    public string FirstCell => $"#r \"nuget: TbNotebooks.Interactive\"\nusing TbNotebooks;\n{Variables}";

    private string Topic => Path.GetFileNameWithoutExtension(page.Name.Split('#')[^1]);

    private string Model =>
        Topic switch
        {
            "prevalence" or "uganda" => "prevalence",
            "small-area" or "mortality" => "small-area",
            "country" => "country",
            "preparation" => "spatial",
            _ => "trend",
        };

    private string Variables =>
        Topic switch
        {
            "uganda" =>
                """var model = new PrevalenceModel(PrevalenceData.Read("data.csv", "survey.csv", "neighbours.csv"));""",
            "mortality" =>
                """var model = new SmallAreaModel(SmallAreaData.From(Table.Read("data.csv"), NeighbourGraph.From(Table.Read("neighbours.csv")))) { Covariates = ["poverty", "income"] };""",
            "studies" => $"using TbNotebooks.Terms;\n{Trend}\n{Small}",
            "README" or "tutorial" or "inputs" or "datasets" => "",
            _ => Model == "trend" ? Trend : "",
        };

    public void WriteFiles(Scratch scratch)
    {
        void Write(string name, Table table) =>
            AtomicFile.WriteText(scratch[name], writer => Csv.WriteVerbatim(writer, table));

        ModelKind.Named(Model)!.Starter.WriteExamples(scratch.Folder);
        Table data = Table.Read(scratch["data.csv"]);
        data = Model == "country" ? data : WithMoreColumns(data);
        Write("data.csv", data);
        Write("survey.csv", Model == "country" ? Examples.Country().Model.Data.Survey! : Examples.Prevalence().Survey);
        Write("municipalities.csv", Examples.Spatial());
        scratch.Write("neighbours.csv", Tbnb.Run("neighbours", scratch["boundaries.geojson"], "--id", "area").Output);
        if (Model == "small-area")
        {
            int[] twice = [.. Enumerable.Range(0, 2 * data.RowCount)];
            Write(
                "deaths.csv",
                data.Rows(twice.Select(row => row / 2))
                    .With("sex", twice.Select(row => row % 2 == 0 ? "female" : "male"))
                    .With(
                        "events",
                        data.Numbers("events").SelectMany(events => new[] { Math.Floor(events / 2), events })
                    )
            );
        }

        foreach ((string name, string text) in Text)
        {
            scratch.Write(name, text);
        }

        foreach (int year in new[] { 16, 17 })
        {
            File.WriteAllBytes(
                scratch[$"TUBEBR{year}.dbc"],
                Dbc(Dbf("DT_DIAG,ID_MN_RESI,ID_MUNICIP,TRATAMENTO,SITUA_ENCE", $"20{year}0105,330455,330455,1,1"))
            );
            File.WriteAllBytes(
                scratch[$"DO20{year}.dbc"],
                Dbc(
                    Dbf(
                        "DTOBITO,CODMUNRES,CAUSABAS,LINHAA,LINHAB,LINHAC,LINHAD,LINHAII",
                        $"010220{year},330455,A162,*A162,,,,"
                    )
                )
            );
        }

        foreach ((string name, string fixture) in new[] { ("lights.tif", "cog.tif"), ("worldpop.tif", "people.tif") })
        {
            File.Copy(
                Path.Combine(Shared.Repository, "tests", "TbNotebooks.Tests", "Preparation", "Fixtures", fixture),
                scratch[name]
            );
        }
    }

    /// <summary>Groups and covariates that are constant within each area.</summary>
    private static Table WithMoreColumns(Table table)
    {
        int[] areas = [.. table.Text("area").Select(code => (code[^2] * 10) + code[^1])];
        table = table
            .With("region", areas.Select(area => area % 20 < 10 ? "North" : "South"))
            .With("state", areas.Select(area => $"State {area % 3}"));
        return "hiv travel_time lights income"
            .Split(' ')
            .Index()
            .Aggregate(table, (sofar, column) =>
                sofar.With(column.Item, areas.Select(area => Math.Round(2 + Math.Sin(area * (column.Index + 1.3)), 2)))
            );
    }
}
