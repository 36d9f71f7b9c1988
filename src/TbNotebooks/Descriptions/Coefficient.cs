namespace TbNotebooks;

/// <summary>What a covariate's coefficient means.</summary>
/// <param name="Parameter">Its name in the parameter table.</param>
/// <param name="Column">The covariate's column.</param>
/// <param name="IsLogOdds">Whether it acts on the log odds of detection, and not on a log rate.</param>
/// <param name="IsStandardised">Whether it is for one standard deviation of the column, and not one unit.</param>
internal sealed record Coefficient(string Parameter, string Column, bool IsLogOdds, bool IsStandardised)
{
    /// <summary>The coefficients of a predictor's covariates.</summary>
    public static IEnumerable<Coefficient> Of(
        string predictor,
        IEnumerable<Covariate> covariates,
        bool isLogOdds = false
    ) =>
        covariates.Select(covariate => new Coefficient(
            covariate.ParameterIn(predictor),
            covariate.Name,
            isLogOdds,
            covariate.IsStandardised
        ));
}
