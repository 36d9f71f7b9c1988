using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>
/// Published data. A file is looked for in the folder <c>TBNB_DATA</c>, then in the user's cache, and is otherwise
/// downloaded. Each method gives the real data, or an error that says how to get them.
/// </summary>
public static partial class Datasets
{
    /// <summary>Raised with what is absent and how to get it, whenever a stand-in takes the place of real data.</summary>
    internal static event Action<string>? StandInUsed;

    /// <summary>Every file that can be fetched, with its citation, licence, address and SHA-256.</summary>
    public static DataFrame Catalogue() => CatalogueEntry.Catalogue.ToDataFrame();

    /// <summary>The path of a checked copy of a file of the <see cref="Catalogue"/>. A shapefile's other parts are fetched with it.</summary>
    public static string Fetch(string name)
    {
        var entry = CatalogueEntry.Named(name);
        foreach (CatalogueEntry part in entry.OtherParts)
        {
            DatasetStore.Current.Fetch(part);
        }

        return DatasetStore.Current.Fetch(entry);
    }

    /// <summary>
    /// The real data, or where they cannot be had a simulated stand-in, with a notice that says so.
    /// The truth behind a stand-in comes with it; for real data it is null.
    /// </summary>
    public static (TData Data, Fit? Truth) RealOrStandIn<TData>(Func<TData> real, Func<(TData Data, Fit Truth)> standIn)
    {
        try
        {
            return (real(), null);
        }
        catch (InputException absent) when (absent.InnerException is DatasetUnavailableException)
        {
            Notices.Say(
                $"SIMULATED DATA. What follows uses a simulated stand-in, and describes no real place. {absent.Message}"
            );
            StandInUsed?.Invoke(absent.Message);
            return standIn();
        }
    }

    /// <summary>A catalogued file's citation and hash.</summary>
    internal static Provenance ProvenanceOf(string name) => CatalogueEntry.Named(name).Provenance;

    /// <summary>A catalogued file of plain UTF-8 CSV, with its citation as its source.</summary>
    internal static Table FetchCsv(string name, DatasetStore? store = null)
    {
        using FileStream stream = InputFile.Open((store ?? DatasetStore.Current).Fetch(CatalogueEntry.Named(name)));
        return Csv.Read(stream, ProvenanceOf(name));
    }

    /// <summary>Some columns of such a file, under our names.</summary>
    private static Table FetchCsv(string name, (string Theirs, string Ours)[] columns) =>
        columns.Aggregate(FetchCsv(name).Select(columns.Select(column => column.Theirs)), (table, column) =>
            table.Rename(column.Theirs, column.Ours)
        );
}
