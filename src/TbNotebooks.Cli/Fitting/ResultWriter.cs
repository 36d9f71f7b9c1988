namespace TbNotebooks.Cli;

/// <summary>Writes a fit's folder of results, all or none.</summary>
/// <param name="Readers">The language of the report.</param>
/// <param name="Saves">Whether the whole fit is among the results.</param>
/// <param name="Exports">Whether its draws are.</param>
/// <param name="Terminal">Takes warnings.</param>
internal sealed record ResultWriter(Language Readers, bool Saves, bool Exports, Terminal Terminal)
{
    public const string SavedFit = "fit.tbfit";
    public const string DrawsFolder = "draws";

    /// <summary>The results that could be mistaken for an input.</summary>
    public static IReadOnlyList<string> Tables { get; } = ["estimates.csv", "parameters.csv", Reports.WorkbookName];

    /// <summary>Throws if the results could not be written now. It is better to learn that before a long fit than after.</summary>
    public void Check(string folder)
    {
        Destination.RequireFolder(folder, [.. Tables, RunFile.Name, Reports.PageName]);
        if (Saves)
        {
            Destination.RequireReplaceable(Path.Combine(folder, SavedFit));
        }

        if (Exports)
        {
            Destination.RequireFile(Path.Combine(folder, DrawsFolder, "cells.csv"));
            Array.ForEach(DrawFiles(folder), Destination.RequireReplaceable);
        }
    }

    public void Write(Fit fit, RunFile record, string folder)
    {
        // An earlier run may have had more chains, and its last files would pass for this run's.
        string[] earlierDraws = DrawFiles(folder);
        AtomicFolder.Write(folder, superseded: Exports ? earlierDraws : [], write: staging =>
        {
            fit.SaveResults(staging, record);
            Reports.Write(fit, staging, Readers);
            if (Saves)
            {
                fit.Save(Path.Combine(staging, SavedFit));
            }

            if (Exports)
            {
                fit.SaveDraws(Path.Combine(staging, DrawsFolder));
            }
        });

        if (!Saves && File.Exists(Path.Combine(folder, SavedFit)))
        {
            Terminal.Warn($"{Path.Combine(folder, SavedFit)} is from an earlier run. Add --save to replace it.");
        }

        if (!Exports && earlierDraws.Length > 0)
        {
            Terminal.Warn(
                $"The draws in {Path.Combine(folder, DrawsFolder)} are from an earlier run. Add --export-draws to replace them."
            );
        }
    }

    private static string[] DrawFiles(string folder)
    {
        string draws = Path.Combine(folder, DrawsFolder);
        return Directory.Exists(draws) ? Directory.GetFiles(draws, "draws-*.csv") : [];
    }
}
