namespace TbNotebooks.Tests;

/// <summary>The checkout, and the folder of other people's files that may lie beside it.</summary>
public static class Shared
{
    public static string Repository { get; } = FindRepository();

    /// <summary>The parent of TBNB_DATA, or else ../shared; null where neither holds the references.</summary>
    public static string? Folder { get; } =
        new[]
        {
            Environment.GetEnvironmentVariable("TBNB_DATA") is { Length: > 0 } data ? Path.Combine(data, "..") : "",
            Path.Combine(Repository, "..", "shared"),
        }
            .Where(folder => folder.Length > 0 && Directory.Exists(Path.Combine(folder, "reference")))
            .Select(Path.GetFullPath)
            .FirstOrDefault();

    internal static string? SkipReason => Folder is null ? "Needs the reference files in ../shared." : null;

    public static string File(string path) => Path.Combine(Folder!, path);

    /// <summary>Asserts that a table of estimates or parameters describes the reference's posterior, by the limits of tools/compare.</summary>
    public static void AssertAgrees(Microsoft.Data.Analysis.DataFrame ours, string referencePath)
    {
        static Dictionary<string, (double Mean, double Sd, double Width)> Rows(Table table)
        {
            string[] keys = [.. new[] { "parameter", "area", "year", "quantity" }.Where(table.Has)];
            (double[] mean, double[] sd, double[] lower, double[] upper) = (
                table.Numbers("mean"),
                table.Numbers("sd"),
                table.Numbers("lower"),
                table.Numbers("upper")
            );
            return Enumerable
                .Range(0, table.RowCount)
                .ToDictionary(
                    row => string.Join(' ', keys.Select(key => table.Text(key)[row])),
                    row => (mean[row], sd[row], upper[row] - lower[row])
                );
        }

        var found = Rows(Table.From(ours));
        var reference = Rows(Csv.Read(System.IO.File.OpenRead(File(referencePath)), new Provenance(referencePath)));
        double[] shifts = [.. reference.Select(row => Math.Abs(found[row.Key].Mean - row.Value.Mean) / row.Value.Sd)];
        Assert.InRange(Math.Sqrt(shifts.Average(shift => shift * shift)), 0, 0.10);
        Assert.InRange(shifts.Max(), 0, 0.40);
        Assert.InRange(
            MathNet.Numerics.Statistics.Statistics.Median(
                reference.Select(row => found[row.Key].Width / row.Value.Width)
            ),
            0.94,
            1.06
        );
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "TbNotebooks.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Shared.SkipReason;
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Shared.SkipReason;
}
