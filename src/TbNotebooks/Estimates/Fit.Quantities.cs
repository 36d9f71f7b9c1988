using System.Collections.Concurrent;
using System.Numerics.Tensors;

namespace TbNotebooks;

// From recorded draws to estimates.
public sealed partial class Fit
{
    private readonly ConcurrentDictionary<string, Estimate> estimates = new();
    private (Estimate, Estimate)[]? reported;
    private AgeRates? ageRates;

    /// <summary>New cases of TB, per 100,000 a year (α).</summary>
    public Estimate Incidence => this["incidence"];

    /// <summary>The fraction of new cases that start treatment (β).</summary>
    public Estimate FractionTreated => this["fraction_treated"];

    /// <summary>New cases that never start treatment, per 100,000 a year.</summary>
    public Estimate Untreated => this["untreated"];

    /// <summary>Deaths from TB, recorded or not, per 100,000 a year.</summary>
    public Estimate TbDeaths => this["tb_deaths"];

    /// <summary>Deaths from TB before treatment, per 100,000 a year.</summary>
    public Estimate DeathsBeforeTreatment => this["deaths_before_treatment"];

    /// <summary>TB deaths as a fraction of new cases.</summary>
    public Estimate CaseFatality => this["case_fatality"];

    /// <summary>People who have TB, per 100,000 (p). It is the same in every year.</summary>
    public Estimate Prevalence => this["prevalence"];

    /// <summary>The fraction of new cases that are notified (π).</summary>
    public Estimate Completeness => this["completeness"];

    /// <summary>New cases that are never notified, per 100,000 a year: untreated, or treated and not reported.</summary>
    public Estimate Unnotified => this["unnotified"];

    /// <summary>Events at all ages together, per 100,000 a year: the crude rate.</summary>
    public Estimate Rate => this["rate"];

    /// <summary>The rate that there would be with the standard population's ages, per 100,000 a year.</summary>
    public Estimate StandardisedRate => this["standardised_rate"];

    /// <summary>The rates by age, for other standards, single age groups and both sexes together.</summary>
    public AgeRates AgeRates =>
        ageRates ??= Outline.Quantities.Any(quantity => quantity.OverAges != AgeWeighting.None)
            ? new AgeRates(this)
            : throw new InputException(
                $"The {Run.Model} model has no ages.",
                "Rates by age come from the small-area model."
            );

    /// <summary>The quantities of <c>estimates.csv</c>. They are kept, so that each is summarised once.</summary>
    internal IReadOnlyList<(Estimate ByArea, Estimate Total)> ReportedQuantities =>
        reported ??= [
            .. Outline
                .Quantities.Where(quantity => quantity.IsReported)
                .Select(quantity => (this[quantity.Name], this[quantity.Name].Total())),
        ];

    /// <summary>The estimates of <c>estimates.csv</c>, in its order.</summary>
    internal IReadOnlyList<Estimate> Reported =>
        [.. ReportedQuantities.SelectMany(quantity => new[] { quantity.ByArea, quantity.Total })];

    internal IEnumerable<(Message Name, Summary Summary)> ReportedSummaries =>
        Reported.SelectMany(estimate =>
            estimate.Summaries.Select((summary, cell) => (NameOf(estimate, cell), summary))
        );

    /// <summary>A quantity by its name in files, such as <c>fraction_treated</c>.</summary>
    public Estimate this[string quantity] =>
        estimates.GetOrAdd(quantity, name =>
            Derive(
                Outline.Quantities.FirstOrDefault(known => known.Name == name)
                    ?? throw new InputException(
                        $"The {Run.Model} model does not estimate '{name}'.",
                        $"It estimates: {Words.List(Outline.Quantities.Select(known => known.Name), 20)}."
                    )
            )
        );

    /// <summary>The draws of one element of a recorded field.</summary>
    internal double[] FieldDraws(string field, int index) => Draws.Read(Layout.Find(field).Start + index);

    /// <summary>The draws of what a cell's distribution takes beside its mean. See <see cref="Families"/>.</summary>
    internal double[] OtherArguments(Observation observation, int cell) =>
        observation.Dispersion is string field
            ? FieldDraws(field, cell % Layout.Find(field).Length)
            : new double[DrawCount];

    /// <summary>A new value of one cell for each draw. Where the mean has overflowed, so does the value.</summary>
    internal double[] NewValues(Observation observation, int cell, SeededRandom random)
    {
        double Draw(double mean, double other) =>
            !double.IsFinite(mean) ? mean
            : observation.Family.Allows(mean, other) ? observation.Family.Sample(random, mean, other)
            : throw new InputException(
                Words.Plain(
                    $"No value of '{observation.Name}' can be drawn in area {Grid.Named(cell)}, where its mean is {mean:G4}"
                )
                    + (
                        observation.Dispersion is null
                            ? "."
                            : Words.Plain($" and its size, trials or standard deviation {other:G4}.")
                    ),
                "Keep them within range with Exp or Logistic, or give their parameters priors of the right range."
            );

        return [.. ExpectedCounts(observation, cell).Zip(OtherArguments(observation, cell), Draw)];
    }

    /// <summary>The draws of the mean of one cell's count.</summary>
    internal double[] ExpectedCounts(Observation observation, int cell)
    {
        double[] means = this[observation.Rate].DrawsOf(cell);
        TensorPrimitives.Multiply(means, observation.Exposures[cell] / 1e5, means);
        return means;
    }

    private Estimate Derive(Quantity quantity) =>
        quantity.OverAges switch
        {
            AgeWeighting.Crude => AgeRates.Crude(),
            AgeWeighting.Standardised => AgeRates.Standardised(),
            _ => Multiply(quantity),
        };

    private static Message NameOf(Estimate estimate, int cell) =>
        Message.Of(
            "common.estimate",
            new { quantity = Message.Name(estimate.Name), place = estimate.Grid.Named(cell).InWords() }
        );

    private Estimate Multiply(Quantity quantity)
    {
        ((int Start, int Length) Columns, bool Complement)[] factors =
        [
            .. quantity.Factors.Select(factor =>
                factor.StartsWith("1-", StringComparison.Ordinal)
                    ? (Layout.Find(factor[2..]), true)
                    : (Layout.Find(factor), false)
            ),
        ];

        double[] Product(int cell)
        {
            double[]? product = null;
            foreach (((int start, int length), bool complement) in factors)
            {
                // A scalar, or a field with one value an area, repeats over the cells.
                double[] values = Draws.Read(start + (cell % length));
                if (complement)
                {
                    TensorPrimitives.Subtract(1, values, values);
                }

                if (product is not null)
                {
                    TensorPrimitives.Multiply<double>(values, product, values);
                }

                product = values;
            }

            return product!;
        }

        Func<int, double[]> weights = quantity.ShareOf is string rate
            ? this[rate].Count().DrawsOf
            : cell => [.. Enumerable.Repeat(Outline.Population[cell] / 1e5, DrawCount)];
        return new Estimate(
            new EstimateInfo(quantity.Name, quantity.Label, quantity.Unit, this)
            {
                RanksAreAssumed = quantity.RanksAreAssumed,
            },
            Outline.Grid,
            Product,
            quantity.Pools switch
            {
                Pools.AsSum => Pooling.Sum,
                Pools.Never => Pooling.None,
                _ => Pooling.WeightedBy(weights) with { GivesCounts = quantity.Pools == Pools.AsRate },
            }
        );
    }
}
