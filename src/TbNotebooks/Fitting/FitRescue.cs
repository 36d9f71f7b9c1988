namespace TbNotebooks;

/// <summary>Keeps a finished fit whose results could not be written, under its fingerprint, so that the same call need not fit again.</summary>
/// <param name="folder">Where the results were to go.</param>
internal sealed class FitRescue(string folder)
{
    private const string Prefix = "unwritten-";

    // The cache comes first: there the fit is found even if the next call names another folder.
    private readonly string[] places = [Path.Combine(Settings.CacheFolder, "unwritten"), folder];

    /// <summary>The fit that an earlier call kept of this model with these options, if any.</summary>
    public Fit? Find(Model model, FitOptions options, Action<string> say)
    {
        // A fingerprint hashes every input, so none is worked out in the usual case.
        if (!places.Any(place => Directory.Exists(place) && Directory.EnumerateFiles(place, $"{Prefix}*").Any()))
        {
            return null;
        }

        ModelOutline outline = model.Describe();
        if (
            Paths(RunRecord.Of(model, outline, Fitting.Filled(model, options))).FirstOrDefault(File.Exists)
            is not string path
        )
        {
            return null;
        }

        try
        {
            var fit = Fit.Load(path, outline.Grid.Areas);
            say($"Using the fit that was kept in {path}");
            return fit;
        }
        catch (InputException)
        {
            say($"The fit that was kept in {path} cannot be read, so the model is fitted again.");
            return null;
        }
    }

    /// <summary>Where the fit now is; null if no place would take it.</summary>
    public string? Keep(Fit fit)
    {
        foreach (string path in Paths(fit.Run))
        {
            try
            {
                fit.Save(path);
                return path;
            }
            catch (Exception failure) when (Destination.IsWriteFailure(failure))
            {
                // The next place may be on another disk. An earlier call's copy serves as well as a new one.
                if (File.Exists(path))
                {
                    return path;
                }
            }
        }

        return null;
    }

    /// <summary>Removes the kept copy, once the results are written.</summary>
    public void Release(Fit fit)
    {
        foreach (string path in Paths(fit.Run).Where(File.Exists))
        {
            File.Delete(path);
        }
    }

    /// <summary>What to tell the user after <see cref="Keep"/>.</summary>
    /// <param name="failure">Why the results were not written.</param>
    /// <param name="kept">Where each fit is.</param>
    public static IOException Explain(Exception failure, params IReadOnlyList<string?> kept) =>
        new(
            kept.Contains(null)
                ? $"{failure.Message}\nThe fit could not be kept, there or in {Settings.CacheFolder}. Make room, or set {Settings.Cache} to a folder on another disk, and run this again."
                : $"{failure.Message}\nThe finished fit is kept in {string.Join(" and ", kept)}\nOnce the results can be written, run this again: it will finish without fitting again.",
            failure
        );

    private IEnumerable<string> Paths(RunRecord run) =>
        places.Select(place => Path.Combine(place, $"{Prefix}{run.Fingerprint[..16]}.tbfit"));
}
