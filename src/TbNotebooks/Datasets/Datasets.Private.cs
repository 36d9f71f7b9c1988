namespace TbNotebooks;

// Inputs that are not public, for a reader who has been given them.
public static partial class Datasets
{
    /// <summary>
    /// The yearly inputs of Chitwood et al. (2021) for Brazil's large cities, from <c>data.csv</c> in a folder; by default
    /// <c>cities</c> within <c>TBNB_DATA</c>. docs/papers/cities.md has the layout.
    /// </summary>
    public static TrendData Cities(string? folder = null)
    {
        folder ??= PrivateFolder("cities", "The cities' yearly inputs were never published.", "data.csv");
        Table table = Table.Read(Path.Combine(folder, "data.csv"));
        string[] covariates = ["primary_care", "log_gdp"];
        table.Require(covariates);
        return TrendData.From(table) with { Covariates = covariates, DetectionCovariates = covariates };
    }

    /// <summary>A folder within <c>TBNB_DATA</c>; null if there is none of that name.</summary>
    internal static string? FindPrivateFolder(string name) =>
        Settings.Read(Settings.Data) is string data && Directory.Exists(Path.Combine(data, name))
            ? Path.Combine(data, name)
            : null;

    /// <summary>Such a folder, or else the error that lets a notebook turn to its stand-in.</summary>
    internal static string PrivateFolder(string name, string whyAbsent, string files) =>
        FindPrivateFolder(name)
        ?? throw new InputException(
            whyAbsent,
            $"If you have them, put {files} in a folder '{name}' within {Settings.Data}.",
            new DatasetUnavailableException("not public")
        );
}
