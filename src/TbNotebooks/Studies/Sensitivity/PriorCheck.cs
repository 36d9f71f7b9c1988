using System.Numerics.Tensors;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>The counts that a model's priors expect, beside those observed: a prior-predictive check.</summary>
public sealed class PriorCheck : IFinding
{
    private readonly ModelOutline outline;

    internal PriorCheck(Model model, int draws, int seed)
    {
        outline = model.Describe();
        Fit prior = model.SamplePrior(draws, seed);
        var random = new SeededRandom(seed, RandomStreams.PriorCheck);
        Rates = [.. outline.Observations.Select(observed => RateOf(observed, prior, random))];
    }

    /// <summary>Where the observed counts came from.</summary>
    public Provenance Provenance => outline.Provenance;

    internal IReadOnlyList<PriorRate> Rates { get; }

    /// <summary>
    /// A row for each kind of count, as a rate per 100,000 over all areas and years (or as a mean, where it is not of people): as observed; the priors' median and 95% range;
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
                    $"The priors expect {rate.Quantile(0.025):G3} to {rate.Quantile(0.975):G3} {rate.Name.Replace('_', ' ')} {rate.Unit}, and {rate.Observed:G3} were observed."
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

    private static PriorRate RateOf(Observation observed, Fit prior, SeededRandom random)
    {
        int[] cells =
        [
            .. Enumerable.Range(0, observed.Counts.Length).Where(cell => !double.IsNaN(observed.Counts[cell])),
        ];

        // A sum of Poisson counts is Poisson, and so is drawn at once.
        bool isPoisson = observed.Family == Family.Poisson;
        double[] totals = new double[prior.DrawCount];
        foreach (int cell in cells)
        {
            double[] values = isPoisson
                ? prior.ExpectedCounts(observed, cell)
                : prior.NewValues(observed, cell, random);
            TensorPrimitives.Add<double>(totals, values, totals);
        }

        // Heavy-tailed priors overflow. Such a draw is absurdly high, and counts as that.
        double people = cells.Sum(cell => observed.Exposures[cell]) / 1e5;
        double Rate(double total) =>
            !double.IsFinite(total)
                ? double.PositiveInfinity
                : (isPoisson ? random.NextPoisson(total) : total) / people;
        return new PriorRate(
            observed,
            cells.Sum(cell => observed.Counts[cell]) / people,
            [.. totals.Select(Rate).Order()]
        );
    }

    internal sealed record PriorRate(Observation Column, double Observed, double[] Ascending)
    {
        public string Name => Column.Name;

        public string Unit => Column.HasNoPeople ? "a row" : "per 100,000";

        public double ShareBelow => Ascending.Average(rate => rate < Observed ? 1.0 : 0);

        public double ShareImpossible => Ascending.Average(rate => rate > 1e5 && !Column.HasNoPeople ? 1.0 : 0);

        public double Quantile(double probability) => Ascending[(int)(probability * Ascending.Length)];
    }
}
