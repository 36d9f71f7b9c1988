namespace TbNotebooks.Benchmarks;

/// <summary>Whether the default fit converges on countries other than the one that the sampler grew up with.</summary>
internal sealed class Countries : IBenchmark
{
    private static readonly OrderedDictionary<string, Func<(SpatialModel Model, Fit? Truth)>> All = new()
    {
        ["north"] = () => Region('1'),
        ["northeast"] = () => Region('2'),
        ["southeast"] = () => Region('3'),
        ["south"] = () => Region('4'),
        ["centre-west"] = () => Region('5'),
        ["500"] = () => Simulated(500, misreported: 0.4, sigma: 1.5),
        ["3000"] = () => Simulated(3000, misreported: 0.05, sigma: 0.2),
        ["10000"] = () => Simulated(10_000, misreported: 0.25, sigma: 0.65),
    };

    public string Name => "countries";

    public string Description =>
        "[COUNTRY…] [--seed N] [--algorithm nuts|statichmc] Default spatial fits of Brazil's regions and of simulated countries.";

    public void Run(string[] arguments)
    {
        var given = new Arguments(arguments);
        var options = new FitOptions
        {
            Seed = given.Number("--seed", 1),
            Algorithm = given.Choice<Algorithm>("--algorithm"),
        };
        foreach (string name in given.Names([.. All.Keys]))
        {
            (SpatialModel model, Fit? truth) = All[name]();
            (Fit fit, double cpu, double wall) = Bench.Time(() => model.Fit(options));
            Console.WriteLine(
                $"\n{name}{fit.Caveats.Text()}, {model.Data.Areas.Count} areas: {Cases.Describe(fit, cpu, wall)}"
            );
            if (truth is not null)
            {
                Console.WriteLine(
                    $"The intervals hold {Coverage.Of(fit.Incidence, truth.Incidence):P1} of true incidences and {Coverage.Of(fit.FractionTreated, truth.FractionTreated):P1} of true fractions treated."
                );
            }

            Environment.ExitCode |= fit.Converged ? 0 : 1;
        }
    }

    private static (SpatialModel, Fit?) Region(char firstDigit)
    {
        SpatialData brazil = Datasets.BrazilMunicipalities();
        IReadOnlyList<string> codes = brazil.Table.Text("area");
        Table rows = brazil.Table.Rows(Enumerable.Range(0, codes.Count).Where(row => codes[row][0] == firstDigit));
        var region = new SpatialModel(SpatialData.From(rows, brazil.Graph.Where(code => code[0] == firstDigit)))
        {
            Covariates = brazil.Covariates,
            DetectionCovariates = brazil.DetectionCovariates,
        };
        return (region, null);
    }

    /// <summary>A country whose experts know roughly how much is misreported where records are good, and not how much that varies.</summary>
    private static (SpatialModel, Fit?) Simulated(int areas, double misreported, double sigma)
    {
        const double IllDefinedSlope = 1;
        const double ExpertsStrength = 100;
        double intercept = Math.Log(misreported / (1 - misreported));
        Prior Opinion(double illDefined)
        {
            double share = 1 / (1 + Math.Exp(-intercept - (IllDefinedSlope * illDefined)));
            return Prior.Beta(ExpertsStrength * share, ExpertsStrength * (1 - share));
        }

        (Table table, NeighbourGraph graph) = Cases.Invented(areas, years: 1);
        var blank = new SpatialModel(SpatialData.From(table, graph))
        {
            Covariates = ["poverty"],
            DetectionCovariates = ["poverty"],
            Priors = new()
            {
                MisreportingWhereRecordsAreGood = Opinion(0.01),
                MisreportingWhereRecordsArePoor = Opinion(0.15),
            },
        };
        var truth = new Dictionary<string, double>
        {
            ["incidence.intercept"] = Math.Log(60),
            ["incidence.poverty"] = 0.2,
            ["incidence.sigma"] = 0.5,
            ["incidence.rho"] = 0.6,
            ["fraction_treated.intercept"] = 1.5,
            ["fraction_treated.poverty"] = -0.2,
            ["fraction_treated.sigma"] = 0.4,
            ["fraction_treated.rho"] = 0.5,
            ["misreporting.intercept"] = intercept,
            ["misreporting.ill_defined"] = IllDefinedSlope,
            ["misreporting.sigma"] = sigma,
        };
        (SpatialModel model, Fit truths) = blank.Simulate(seed: 1, truth);
        return (model, truths);
    }
}
