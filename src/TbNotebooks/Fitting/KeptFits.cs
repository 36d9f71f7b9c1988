namespace TbNotebooks;

/// <summary>Decides whether a saved fit is reused, replaced or left alone.</summary>
internal static class KeptFits
{
    public static Fit FitOrLoad(Model model, string path, FitOptions options)
    {
        ModelOutline outline = model.Describe();
        SavedHead? saved = File.Exists(path) ? Fit.HeadOf(path) : null;
        if (outline.Provenance.IsSimulated && saved is { Provenance.IsSimulated: false })
        {
            string beside = $"{Path.ChangeExtension(path, null)}-simulated{Path.GetExtension(path)}";
            Notices.Say(
                $"{Path.GetFileName(path)} holds a fit of real data, so the fit of these simulated data is kept in {Path.GetFileName(beside)}."
            );
            return FitOrLoad(model, beside, options);
        }

        if (saved?.Run.Fingerprint == RunRecord.Of(model, outline, Fitting.Filled(model, options)).Fingerprint)
        {
            // Outlines change no draw, so they are not in the fingerprint: today's take the place of those saved.
            return Fit.Load(path, outline.Grid.Areas);
        }

        Destination.RequireFile(path);
        var rescue = new FitRescue(Path.GetDirectoryName(Path.GetFullPath(path))!);
        Fit fit = rescue.Find(model, options, Notices.Say)
            ?? model.Fit(options with { Checkpoints = options.Checkpoints ?? $"{path}.checkpoints" });
        try
        {
            fit.Save(path);
        }
        catch (Exception failure) when (Destination.IsWriteFailure(failure))
        {
            throw FitRescue.Explain(failure, rescue.Keep(fit));
        }

        rescue.Release(fit);
        return fit;
    }
}
