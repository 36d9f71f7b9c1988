namespace TbNotebooks.Cli;

/// <summary>Which of the catalogue's files are on this machine. Nothing is downloaded.</summary>
/// <param name="Files">The path of each sound file, by name.</param>
/// <param name="Absent">The names of those that are not here.</param>
/// <param name="Faults">What is wrong with those that are here, but are not the published file.</param>
internal sealed record HeldData(
    IReadOnlyDictionary<string, string> Files,
    IReadOnlyList<string> Absent,
    IReadOnlyList<InputException> Faults
)
{
    public static IReadOnlyList<CatalogueEntry> Catalogue { get; } =
    [.. CatalogueEntry.Catalogue.Text("name").Select(CatalogueEntry.Named)];

    public static HeldData In(DatasetStore store)
    {
        Dictionary<string, string> files = [];
        List<string> absent = [];
        List<InputException> faults = [];
        foreach (CatalogueEntry entry in Catalogue)
        {
            try
            {
                files[entry.Name] = (store with { IsOffline = true }).Fetch(entry);
            }
            catch (InputException failure) when (failure.InnerException is DatasetUnavailableException)
            {
                absent.Add(entry.Name);
            }
            catch (InputException fault)
            {
                faults.Add(fault);
            }
        }

        return new HeldData(files, absent, faults);
    }
}
