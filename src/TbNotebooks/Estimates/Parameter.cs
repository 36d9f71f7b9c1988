namespace TbNotebooks;

/// <summary>One named number of a fit, such as <c>survival_untreated</c>.</summary>
public sealed class Parameter
{
    private readonly Lazy<Summary> summary;
    private readonly Func<double[]> draws;

    internal Parameter(ScalarInfo info, Fit fit, Func<double[]> draws)
    {
        Info = info;
        Fit = fit;
        this.draws = draws;
        summary = new Lazy<Summary>(() => fit.Reportable(Summary.Of(draws(), fit.Chains)));
    }

    /// <summary>Its name.</summary>
    public string Name => Info.Name;

    /// <summary>Its prior.</summary>
    public Prior Prior => Info.Prior;

    /// <summary>Its mean, interval and diagnostics.</summary>
    public Summary Summary => summary.Value;

    /// <summary>The fit that it belongs to.</summary>
    internal Fit Fit { get; }

    internal ScalarInfo Info { get; }

    /// <summary>Its draws, chain after chain.</summary>
    public double[] Draws() => draws();

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Summary}{Fit.Caveats.Text()}";
}
