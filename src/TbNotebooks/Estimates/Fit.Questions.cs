using Microsoft.Data.Analysis;

namespace TbNotebooks;

// Questions that need more of a fit than one quantity.
public sealed partial class Fit
{
    /// <summary>
    /// What one unit more of each covariate does, or one standard deviation if the model standardised it: a rate ratio for incidence, prevalence or a rate, and an odds ratio
    /// for the fraction treated or completeness.
    /// </summary>
    public DataFrame CovariateRatios()
    {
        IReadOnlyList<Coefficient> rows = Outline.Coefficients;
        return Frames.Marked(
            Provenance,
            Verdict.Converged,
            [
                Frames.Text("parameter", rows.Select(row => row.Parameter)),
                Frames.Text("ratio", rows.Select(row => row.IsLogOdds ? "odds ratio" : "rate ratio")),
                Frames.Text(
                    "per",
                    rows.Select(row => row.IsStandardised ? "standard deviation" : "unit of the column")
                ),
                .. SummaryColumns.Of([.. rows.Select(row => Ratio(row.Parameter))]),
                Frames.Numbers(
                    "probability_above_1",
                    rows.Select(row => Parameter(row.Parameter).Draws().Count(value => value > 0) / (double)DrawCount)
                ),
            ]
        );
    }

    /// <summary>The rate or odds ratio of one coefficient, such as <c>incidence.prison</c>.</summary>
    public Summary Ratio(string coefficient) =>
        Reportable(TbNotebooks.Summary.Of(Array.ConvertAll(Parameter(coefficient).Draws(), Math.Exp), Chains));

    /// <summary>How many more would be treated, per 100,000 a year, if the fraction treated rose by this much (0.01 for one point), up to 1.</summary>
    public Estimate GainFromTreating(double rise)
    {
        if (rise is not (>= 0 and <= 1))
        {
            throw new InputException(
                $"The fraction treated cannot rise by {Words.Exact(rise)}.",
                "Give a fraction: 0.01 for one percentage point."
            );
        }

        var info = Incidence.Info with
        {
            Name = "gain",
            Label = Words.Plain($"Fewer untreated if the fraction treated rose by {rise}"),
        };
        return Incidence.Combine(
            FractionTreated,
            (incidence, treated) => incidence * Math.Min(rise, 1 - treated),
            info,
            Incidence.Pooling
        );
    }

    /// <summary>The probability that each area's rate of untreated TB is higher in the last year with data than in an earlier year, by default the first.</summary>
    public AreaValues ProbabilityWorsening(int? since = null)
    {
        if (LastDataYear is not int last)
        {
            throw new InputException($"The {Run.Model} model has no years.", "Fit the trend or space-time model.");
        }

        int first = since ?? Outline.Grid.Years[0];
        AreaValues rising =
            first < last
                ? Untreated.Between(first, last).AnnualChange().ProbabilityAbove(0)
                : throw new InputException(
                    $"{first} is not before the last year with data.",
                    $"Give a year before {last}."
                );
        return new AreaValues(
            rising.Info with
            {
                Label = $"Probability that untreated TB rose from {first} to {last}",
            },
            rising.Grid,
            [.. rising.Values]
        );
    }

    /// <summary>What the fit predicts for observed counts, such as <c>notifications</c> or <c>deaths</c>, chance included.</summary>
    public Estimate Predicted(string counts)
    {
        Observation observed = Observation(counts);
        bool isCount = observed.Family.IsCount();
        int kind = Outline.Observations.ToList().IndexOf(observed);
        return new Estimate(
            new EstimateInfo(
                $"predicted_{counts}",
                $"Predicted {counts.Replace('_', ' ')}",
                isCount ? "people" : "",
                this
            ),
            Outline.Grid,
            cell =>
            {
                // A stream for each cell makes the result independent of the order of asking.
                var random = new SeededRandom(
                    Run.Options.Seed,
                    RandomStreams.Predictions - (kind * Outline.Grid.Count) - cell
                );
                return NewValues(observed, cell, random);
            },
            observed.HasNoPeople ? this[observed.Rate].Pooling : Pooling.Sum
        );
    }

    internal Observation Observation(string name) =>
        Outline.Observations.FirstOrDefault(observed => observed.Name == name)
        ?? throw new InputException(
            $"The {Run.Model} model has no counts named '{name}'.",
            $"Use one of: {Words.List(Outline.Observations.Select(observed => observed.Name))}."
        );
}
