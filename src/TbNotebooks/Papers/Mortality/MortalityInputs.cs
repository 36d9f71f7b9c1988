namespace TbNotebooks.Papers;

/// <summary>What the analysis of Ross et al. (2018) starts from: the authors' own files, or a <see cref="MortalityStandIn"/>'s.</summary>
public sealed class MortalityInputs
{
    private const string FolderName = "mortality";
    private const string DeathsFile = "deaths.csv";
    private const string WeightsFile = "weights.csv";
    private const string NotificationsFile = "notifications.csv";
    private const string CovariatesFile = "covariates.csv";

    private readonly Territory territory;

    internal MortalityInputs(Territory territory, Table deaths, Table weights, Table notifications, Table covariates)
    {
        this.territory = territory;
        Deaths = deaths;
        Weights = weights;
        Notifications = notifications;
        Covariates = covariates;
    }

    /// <summary>Deaths by area, year, age, sex and certified cause, garbage codes included.</summary>
    public Table Deaths { get; }

    /// <summary>The weights by which the garbage codes are redistributed.</summary>
    public Table Weights { get; }

    /// <summary>The populations, with TB notifications as <c>events</c>.</summary>
    public Table Notifications { get; }

    /// <summary>Every covariate by area and year.</summary>
    public Table Covariates { get; }

    /// <summary>The states and first year of the files in the folder <c>mortality</c> within <c>TBNB_DATA</c>; null if there is none.</summary>
    public static (IReadOnlyList<string> States, int FirstYear)? Scope()
    {
        if (Datasets.FindPrivateFolder(FolderName) is not string folder)
        {
            return null;
        }

        Table covariates = Table.Read(Path.Combine(folder, CovariatesFile));
        string[] states = [.. covariates.Codes("area").Select(code => code[..Math.Min(2, code.Length)]).Distinct()];
        return (states, covariates.Years("year").Min());
    }

    /// <summary>Reads the four files that docs/papers/mortality.md describes; by default from the folder <c>mortality</c> within <c>TBNB_DATA</c>.</summary>
    public static MortalityInputs Read(Territory territory, string? folder = null)
    {
        folder ??= Datasets.PrivateFolder(
            FolderName,
            "The mortality paper's counts, covariates and garbage-code weights are not public.",
            Words.List([DeathsFile, WeightsFile, NotificationsFile, CovariatesFile])
        );
        Table File(string name) => Table.Read(Path.Combine(folder, name));
        Table covariates = File(CovariatesFile);
        covariates.Require([
            .. MortalityPaper.Covariates.Union(MortalityPaper.OtherCovariates.SelectMany(set => set.Covariates)),
        ]);
        return new MortalityInputs(territory, File(DeathsFile), File(WeightsFile), File(NotificationsFile), covariates);
    }

    /// <summary>Writes the four files, as an example of their layout.</summary>
    public void Save(string folder) => AtomicFolder.Write(folder, staging =>
        {
            Deaths.Save(Path.Combine(staging, DeathsFile));
            Weights.Save(Path.Combine(staging, WeightsFile));
            Notifications.Save(Path.Combine(staging, NotificationsFile));
            Covariates.Save(Path.Combine(staging, CovariatesFile));
        });

    /// <summary>The paper's model for one sex of a table of populations and <c>events</c>.</summary>
    public SmallAreaModel Model(Table counts, string sex) => MortalityPaper.Model(territory, Covariates, counts, sex);

    /// <summary>
    /// Fits the paper's model to each sex, by its Laplace approximation unless an engine is named. The outcome's name also
    /// fixes the seeds, so that two outcomes' draws are independent.
    /// </summary>
    public FitsBySex Fit(string outcome, Table counts, FitOptions? options = null)
    {
        IReadOnlyList<Fit> fits = Study
            .OfFits(
                outcome,
                ((string[])["male", "female"]).Select(sex => ($"{outcome}, {sex}", (Model)Model(counts, sex)))
            )
            .Run(FitOptions.ByLaplace(options))
            .Results;
        return new FitsBySex(outcome, fits[0], fits[1]);
    }
}
