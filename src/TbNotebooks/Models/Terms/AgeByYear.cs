namespace TbNotebooks.Terms;

/// <summary>
/// An effect for each age group in each year, smooth in both: its precision is the Kronecker product of two Leroux chains, over σ².
/// Its predictor runs through all ages of the first year, then the next year. A chain of one has no ρ.
/// </summary>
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
    );
