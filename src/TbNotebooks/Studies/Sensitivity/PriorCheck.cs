using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>The counts that a model's priors expect, beside those observed: a prior-predictive check.</summary>
public sealed class PriorCheck : IFinding
{
    private readonly ModelOutline outline;

    internal PriorCheck(Model model, int draws, int seed)
    {
        (outline, Fit prior) = (model.Describe(), model.SamplePrior(draws, seed));
        var random = new SeededRandom(seed, stream: -4);
        Rates =
        [
            .. outline.Observations.Select(observed =>
            {
                int[] cells =
                [
                    .. Enumerable.Range(0, observed.Counts.Length).Where(cell => !double.IsNaN(observed.Counts[cell])),
                ];
                double[] means = new double[draws];
                foreach (int cell in cells)
                {
                    System.Numerics.Tensors.TensorPrimitives.Add<double>(
                        means,
                        prior.ExpectedCounts(observed, cell),
                        means
                    );
                }

                // Heavy-tailed priors overflow. Such a draw is absurdly high, and counts as that.
                double people = cells.Sum(cell => observed.Exposures[cell]) / 1e5;
                double[] rates =
                [
                    .. means
                        .Select(mean =>
                            double.IsFinite(mean) ? random.NextPoisson(mean) / people : double.PositiveInfinity
                        )
                        .Order(),
                ];
                return new PriorRate(observed.Name, cells.Sum(cell => observed.Counts[cell]) / people, rates);
            }),
        ];
    }

    /// <summary>Where the observed counts came from.</summary>
    public Provenance Provenance => outline.Provenance;

    internal IReadOnlyList<PriorRate> Rates { get; }

    /// <summary>
    /// A row for each kind of count, as a rate per 100,000 over all areas and years: as observed; the priors' median and 95% range;
    /// the share of their draws below what was observed; and the share with more cases than people.
    /// </summary>
    public DataFrame Summary() =>
        Frames.Of(
            Provenance,
            Frames.Text("counts", Rates.Select(rate => rate.Name)),
            Frames.Numbers("observed", Rates.Select(rate => rate.Observed)),
            Frames.Numbers("prior_median", Rates.Select(rate => rate.Quantile(0.5))),
            Frames.Numbers("prior_lower", Rates.Select(rate => rate.Quantile(0.025))),
            Frames.Numbers("prior_upper", Rates.Select(rate => rate.Quantile(0.975))),
            Frames.Numbers("share_below_observed", Rates.Select(rate => rate.ShareBelow)),
            Frames.Numbers("share_impossible", Rates.Select(rate => rate.ShareImpossible))
        );

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(
            ' ',
            Rates.Select(rate =>
                Words.Plain(
                    $"The priors expect {rate.Quantile(0.025):G3} to {rate.Quantile(0.975):G3} {rate.Name.Replace('_', ' ')} per 100,000, and {rate.Observed:G3} were observed."
                )
                + (Provenance.IsSimulated ? " [simulated]" : "")
                + (
                    rate.Observed < rate.Quantile(0.025) || rate.Observed > rate.Quantile(0.975)
                        ? " The priors CONFLICT with the data."
                        : ""
                )
                + (
                    rate.ShareImpossible > 0.05
                        ? Words.Plain(
                            $" In {100 * rate.ShareImpossible:0}% of draws there are more than people, so the priors are far wider than anyone's belief."
                        )
                        : ""
                )
            )
        );

    internal sealed record PriorRate(string Name, double Observed, double[] Ascending)
    {
        public double ShareBelow => Ascending.Average(rate => rate < Observed ? 1.0 : 0);

        public double ShareImpossible => Ascending.Average(rate => rate > 1e5 ? 1.0 : 0);

        public double Quantile(double probability) => Ascending[(int)(probability * Ascending.Length)];
    }
}
