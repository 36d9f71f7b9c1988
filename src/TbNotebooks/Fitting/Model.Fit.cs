namespace TbNotebooks;

// From a model to its draws.
public abstract partial record Model
{
    /// <summary>Checks the data, fits the model and judges the fit.</summary>
    public Fit Fit(FitOptions? options = null) => Fitting.Run(this, options ?? new FitOptions());

    /// <summary>
    /// Opens the fit saved at a path if it has these inputs, priors and options and this build made it. Otherwise fits,
    /// with checkpoints beside that path, and saves in its place. A file there that is no saved fit is an error, and is left alone.
    /// A fit of simulated data never replaces one of real data: it is kept beside it, with <c>-simulated</c> added to the name.
    /// </summary>
    public Fit FitOrLoad(string path, FitOptions? options = null) =>
        KeptFits.FitOrLoad(this, path, options ?? new FitOptions());

    /// <summary>Draws from the priors alone, to see what they imply before any data. The result can be questioned like a fit.</summary>
    public Fit SamplePrior(int draws = 1000, int seed = 1) => Fitting.FromPrior(this, draws, seed);
}
