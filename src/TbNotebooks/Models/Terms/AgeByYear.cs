using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>
/// An effect for each age group in each year, smooth in both: its precision is the Kronecker product of two Leroux chains, over σ².
/// Its predictor runs through all ages of the first year, then the next year. A chain of one has no ρ.
/// </summary>
/// <remarks>
/// An age curve lasts, so the years' ρ is near 1: the data fix each age's level, and the prior its changes. The sampler therefore
/// moves each age's cosine waves over the years, which are independent under the chain whatever its ρ, and can be anchored apart.
/// </remarks>
/// <param name="sigma">σ, a positive scalar.</param>
/// <param name="ageRho">ρ between neighbouring ages, a fraction.</param>
/// <param name="yearRho">ρ between neighbouring years, a fraction.</param>
/// <param name="ages">The number of age groups.</param>
/// <param name="years">The number of years.</param>
internal sealed class AgeByYear(Scalar sigma, Scalar ageRho, Scalar yearRho, int ages, int years)
    : GaussianEffects(
        new Precision(
            sigma,
            ages * years,
            [
                .. new[] { Dependence.Chain(yearRho, years), Dependence.Chain(ageRho, ages) }.Where(chain =>
                    chain.Size > 1
                ),
            ]
        ),
        null
    )
{
    /// <summary>An anchor on the events and people of each age and year, for a predictor whose earlier terms are the same in every year.</summary>
    public static EffectsAnchor On(double[] events, double[] people) =>
        (effects, _, earlier) => ((AgeByYear)effects).OnWaves(events, people, earlier);

    /// <summary>An anchored level is left centred: it lies far from zero, where the prior's diagonal would pull it the wrong way.</summary>
    private protected override Node Stiffness(JointDensity joint)
    {
        Node roughness = ByWave((wave, _) => 2 - (2 * Math.Cos(Math.PI * wave / years)));
        Node ofYears = years == 1 ? 1 : 1 + (joint[yearRho] * (roughness - 1));
        Node ofAges = ages == 1 ? 1 : Dependence.Chain(ageRho, ages).Diagonal(joint[ageRho], 1, Precision.Size);
        Node isPulled = ByWave((wave, _) => wave == 0 && Anchor is not null ? 0 : 1);
        return isPulled * ofYears * ofAges / (joint[sigma] * joint[sigma]);
    }

    private protected override Node FromCoordinates(Node waves)
    {
        (int Year, int Age, int Wave)[] products =
        [
            .. from year in Enumerable.Range(0, years)
            from age in Enumerable.Range(0, ages)
            from wave in Enumerable.Range(0, years)
            select (year, age, wave),
        ];
        var toProducts = new Links([.. products.Select(x => new[] { (x.Wave * ages) + x.Age })], Precision.Size);
        var toEffects = new Links([.. Enumerable.Range(0, products.Length).Chunk(years)], products.Length);
        Node heights = Node.Data([.. products.Select(x => Height(x.Wave, x.Year))]);
        return Node.Gather(toEffects, heights * Node.Gather(toProducts, waves));
    }

    /// <summary>Each year's log rate is taken to first order about its age's pooled rate, which suits a count of any size.</summary>
    private Evidence OnWaves(double[] events, double[] people, Node earlier)
    {
        double OverYears(int age, Func<int, double> ofCell) =>
            Enumerable.Range(0, years).Sum(year => ofCell((year * ages) + age));

        // Half an event keeps every age's anchor finite, and its precision above zero.
        double Total(int age) => 0.5 + OverYears(age, cell => events[cell]);
        double Rate(int age) => Total(age) / (1 + OverYears(age, cell => people[cell]));
        double Estimate(int wave, int age) =>
            wave == 0
                ? Math.Sqrt(years) * Math.Log(Rate(age))
                : OverYears(age, cell => Height(wave, cell / ages) * (events[cell] - (Rate(age) * people[cell])))
                    / (Total(age) / years);

        Node ofEarlier = earlier * ByWave((wave, _) => wave == 0 ? Math.Sqrt(years) : 0);
        return new Evidence(ByWave(Estimate), ByWave((_, age) => Total(age) / years)).After(ofEarlier);
    }

    /// <summary>The orthonormal eigenvectors of a chain. The first is level.</summary>
    private double Height(int wave, int year) =>
        Math.Sqrt((wave == 0 ? 1.0 : 2.0) / years) * Math.Cos(Math.PI * wave * (year + 0.5) / years);

    private Node ByWave(Func<int, int, double> ofWaveAndAge) =>
        Node.Data([.. Enumerable.Range(0, Precision.Size).Select(index => ofWaveAndAge(index / ages, index % ages))]);
}
