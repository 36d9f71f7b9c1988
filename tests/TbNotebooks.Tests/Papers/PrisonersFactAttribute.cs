namespace TbNotebooks.Tests;

/// <summary>A test that needs SISDEPEN's workbooks in the cache, and their reference sums.</summary>
public sealed class PrisonersFactAttribute : FactAttribute
{
    public PrisonersFactAttribute()
    {
        string workbook = Path.Combine(Settings.CacheFolder, "datasets", "dados-sisdepen-jul-dez-2016.xlsx");
        Skip = Shared.SkipReason ?? (File.Exists(workbook) ? null : "SISDEPEN's workbooks are not in the cache.");
    }
}
