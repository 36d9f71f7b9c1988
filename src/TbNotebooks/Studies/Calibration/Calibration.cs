using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>Whether simulated truths ranked uniformly among a model's draws. A failure means a fault in the model's code, or chains that did not mix.</summary>
public sealed class Calibration : IFinding
{
    /// <summary>The most often that a right model fails. It is shared among the quantities.</summary>
    private const double FalseAlarms = 0.05;

    /// <summary>Where more fits than this diverge, even ranks may hide a region that the sampler cannot enter.</summary>
    private const double MostDiverging = 0.05;

    private readonly Replicate[] replicates;
    private readonly StudyResult<Replicate> study;

    internal Calibration(string model, StudyResult<Replicate> study)
    {
        Model = model;
        this.study = study;
        replicates = [.. study.Outcomes.Select(outcome => outcome.Result).OfType<Replicate>()];
        if (replicates.Length == 0)
        {
            throw new InputException(study.ToString(), "Calibration needs proper, narrow priors.");
        }

        Uniform = new UniformRanks(replicates.Length, Calibrations.RankCount);
        Quantities =
        [
            .. replicates
                .SelectMany(replicate => replicate.Ranks)
                .GroupBy(rank => rank.Name)
                .Select(ranks =>
                {
                    int[] drawn = [.. ranks.Select(rank => rank.Rank)];
                    return new CalibratedQuantity(
                        ranks.Key,
                        drawn,
                        Uniform.PValue(drawn),
                        ranks.Average(rank => rank.Covered ? 1.0 : 0),
                        ranks.Select(rank => double.MaxNumber(rank.Ess, 0)).Median()
                    );
                }),
        ];
    }

    /// <summary>
    /// Whether every replicate ran, no more than one in twenty had a divergence, and every quantity stayed within its band.
    /// A right model leaves a band at most one time in twenty.
    /// </summary>
    public bool Passed => study.Failures.Count == 0 && !DivergesTooOften && Quantities.All(Holds);

    internal string Model { get; }

    internal int Replicates => replicates.Length;

    internal int WithDivergences => replicates.Count(replicate => replicate.Divergences > 0);

    internal int WithConflicts => replicates.Count(replicate => replicate.HasConflicts);

    internal int WithBridges => replicates.Count(replicate => replicate.IsBridged);

    internal Provenance Provenance => Provenance.Simulated($"{Replicates} draws from the {Model} model's priors");

    internal UniformRanks Uniform { get; }

    internal IReadOnlyList<CalibratedQuantity> Quantities { get; }

    internal string[] Unmixed =>
        [
            .. Quantities
                .Where(quantity => quantity.MedianEss < Calibrations.RankCount)
                .Select(quantity => quantity.Name),
        ];

    internal double Threshold => FalseAlarms / Quantities.Count;

    private bool DivergesTooOften => WithDivergences > MostDiverging * Replicates;

    /// <summary>A row for each quantity: the p-value of its ranks, how often its 95% interval held the truth, and its median effective sample size.</summary>
    public DataFrame Summary() =>
        Frames.Of(
            Provenance,
            Frames.Text("quantity", Quantities.Select(quantity => quantity.Name)),
            Frames.Numbers("p_value", Quantities.Select(quantity => quantity.PValue)),
            Frames.Text(
                "ranks",
                Quantities.Select(quantity => Holds(quantity) ? "within the band" : "OUTSIDE the band")
            ),
            Frames.Numbers("coverage", Quantities.Select(quantity => quantity.Coverage)),
            Frames.Numbers("ess_bulk", Quantities.Select(quantity => quantity.MedianEss))
        );

    /// <inheritdoc/>
    public override string ToString()
    {
        string[] outside =
        [
            .. Quantities
                .Where(quantity => !Holds(quantity))
                .OrderBy(quantity => quantity.PValue)
                .Select(quantity => quantity.Name),
        ];
        return Words.Plain(
                $"{(Passed ? "Calibrated" : "NOT CALIBRATED")}: over {Replicates} simulations of the {Model} model, {outside.Length} of {Quantities.Count} quantities left their bands"
            )
            + (outside.Length > 0 ? $" ({Words.List(outside.Select(name => $"'{name}'"))})" : "")
            + Words.Plain(
                $". The 95% intervals held the truth {100 * Quantities.Average(quantity => quantity.Coverage):0.0}% of the time, and {WithDivergences} of the fits had a divergence."
            )
            + (
                DivergesTooOften
                    ? "\nThat is too many divergences to trust the sampler. Raise the target acceptance, or narrow the priors."
                    : ""
            )
            + (
                Unmixed.Length > 0
                    ? $"\nThe chains mixed too slowly for fair ranks of {Words.List(Unmixed.Select(name => $"'{name}'"))}. Take more draws."
                    : ""
            )
            + (study.Failures.Count > 0 ? $"\n{study}" : "");
    }

    internal bool Holds(CalibratedQuantity quantity) => quantity.PValue > Threshold;
}

/// <summary>One quantity's ranks over all replicates.</summary>
internal sealed record CalibratedQuantity(string Name, int[] Ranks, double PValue, double Coverage, double MedianEss);
