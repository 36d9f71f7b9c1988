namespace TbNotebooks.Benchmarks;

/// <summary>One script of the Peers folder, the R packages that it needs, and its arguments given a case's folder.</summary>
internal sealed record PeerStep(string Script, string[] Packages, Func<string, string[]> Arguments);

/// <summary>A reference, and the steps that make it.</summary>
internal sealed record ReferenceCase(string Name, params PeerStep[] Steps)
{
    private const string States = "covariates=primary_care,log_gdp detection=primary_care,log_gdp";
    private const string Municipalities =
        "covariates=crowding,informal_housing,poverty,hospital_beds,primary_care,prison,gdp "
        + "detection=poverty,hospital_beds,primary_care,prison,gdp reparameterised=1";
    private const string Blantyre = "covariates=hiv,never_schooled detection=clinic_distance";
    private const string Surveyed = "covariates=lights,hiv detection=travel_time";
    private const string Poverty = "covariates=poverty detection=poverty";

    // A dozen areas leave the sigmas' tails long, which takes small steps and more draws.
    private const string Carefully = "warmup=500 draws=2000 acceptance=0.95";

    public static IReadOnlyList<ReferenceCase> All { get; } =
    [
        new("diagnostics", Diagnostics("posterior", draws: 500), Diagnostics("loo", draws: 2000)),
        new("eight-schools", new PeerStep("eight_schools.R", ["rstan", "posterior"], folder => [folder])),
        new("prevalence-blantyre", Catalogue("blantyre", "dat_scale.rds", "w4.rda"), Tmb("prevalence", Blantyre)),
        new("prevalence-simulated", Simulated("uganda"), Tmb("prevalence", Surveyed)),
        new("small-area-michigan", Catalogue("michigan", "miheart.rda", "miadj.rda"), Tmb("small-area", "")),
        new(
            "prevalence-blantyre-stan",
            Catalogue("blantyre", "dat_scale.rds", "w4.rda"),
            Stan("prevalence", $"{Blantyre} warmup=500 draws=3000 acceptance=0.9")
        ),
        new(
            "trend-brazil-states",
            Catalogue("states", "TimeTrend_input_data.csv"),
            Stan("trend", $"{States} warmup=500")
        ),
        new(
            "spatial-rio",
            Catalogue("rio", "all_data.csv", "nbs_scaling.RData"),
            Stan("spatial", $"{Municipalities} warmup=500 draws=2000 acceptance=0.9")
        ),
        new("spatial-brazil", Catalogue("municipalities", "all_data.csv", "nbs_scaling.RData")),
        new(
            "spatial-brazil-stan",
            Catalogue("municipalities", "all_data.csv", "nbs_scaling.RData"),
            Stan("spatial", Municipalities)
        )
        {
            Folder = "spatial-brazil",
            TakesHours = true,
        },
        new("tiny-posterior", Diagnostics("posterior", draws: 101)),
        new("tiny-loo", Diagnostics("loo", draws: 300)),
        new("tiny-prevalence-tmb", Simulated("prevalence"), Tmb("prevalence", Surveyed)),
        new("tiny-small-area-tmb", Simulated("small-area"), Tmb("small-area", "covariates=poverty")),
        new("tiny-prevalence-stan", Simulated("prevalence"), Stan("prevalence", $"{Surveyed} {Carefully}")),
        new("tiny-small-area-stan", Simulated("small-area"), Stan("small-area", $"covariates=poverty {Carefully}")),
        new("tiny-trend", Simulated("yearly"), Stan("trend", $"{Poverty} {Carefully}")),
        new("tiny-spatial", Simulated("spatial"), Stan("spatial", $"{Poverty} {Carefully} reparameterised=1")),
        new("tiny-country", Simulated("country"), Stan("country", $"{Poverty} {Carefully} national=9000,7000,11500")),
        new("tiny-space-time", Simulated("yearly"), Stan("space-time", $"{Poverty} {Carefully}")),
    ];

    /// <summary>The name of the case's folder, by which tests and benchmarks ask for it.</summary>
    public string Folder { get; init; } = Name;

    public bool TakesHours { get; init; }

    public bool IsCommitted => ReferenceFolders.IsCommitted(Folder);

    /// <summary>Makes the files elsewhere and then moves them, so that a run that fails leaves no half of a case.</summary>
    public void Make()
    {
        DirectoryInfo made = Directory.CreateTempSubdirectory("tbnb-reference-");
        foreach (PeerStep step in Steps)
        {
            Bench.Peer(step.Script, step.Arguments(made.FullName));
        }

        DirectoryInfo folder = Directory.CreateDirectory(ReferenceFolders.ToWrite(Folder));
        foreach (FileInfo file in made.GetFiles())
        {
            file.MoveTo(Path.Combine(folder.FullName, file.Name), overwrite: true);
        }

        made.Delete();
    }

    private static PeerStep Catalogue(string tables, params string[] files) =>
        new("catalogue.R", ["Matrix"], folder =>
            [tables, folder, .. files.Select(Datasets.Fetch).Select(Path.GetFullPath)]
        );

    private static PeerStep Simulated(string tables) => new("simulate.R", ["Matrix"], folder => [tables, folder]);

    private static PeerStep Diagnostics(string package, int draws) =>
        new($"{package}.R", ["Matrix", package], folder => [folder, $"{draws}"]);

    private static PeerStep Stan(string model, string settings) =>
        new("stan.R", ["rstan", "posterior"], folder => Fitting(model, folder, settings));

    private static PeerStep Tmb(string model, string settings) =>
        new("tmb.R", ["TMB"], folder => Fitting(model, folder, $"{settings} draws=10000"));

    private static string[] Fitting(string model, string folder, string settings) =>
        [model, folder, $"out={folder}", .. settings.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
}
