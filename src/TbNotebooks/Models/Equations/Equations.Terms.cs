using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

// Covariates and effects over areas. A term's parameters are named after it, such as incidence.sigma.
public sealed partial class Equations
{
    private static readonly Prior UsualCoefficient = Prior.Normal(0, 10);
    private static readonly Prior UsualSigma = Prior.HalfCauchy(2);
    private static readonly Prior UsualRho = Prior.Beta(1.5, 1.5);

    private readonly Dictionary<Formula, (string Term, Covariate Covariate)> slopes = [];

    /// <summary>The parameter <c>name.intercept</c>, by default Normal(0, 10), whose chains begin near <paramref name="start"/>.</summary>
    public Formula Intercept(string name, Prior? prior = null, double? start = null) =>
        Parameter(new Scalar($"{Checked(name)}.intercept", prior ?? UsualCoefficient) { Start = start });

    /// <summary>
    /// The sum of a coefficient <c>name.column</c>, by default Normal(0, 10), times each column.
    /// A column on a wild scale is standardised, with a warning.
    /// </summary>
    public Formula Slopes(string name, IEnumerable<string> columns, Prior? prior = null) =>
        Slopes(name, Covariate.From(cells.Table, columns, cells.InCells), prior ?? UsualCoefficient);

    /// <summary>A Normal(0, <c>name.sigma</c>) effect for each area, year or cell. By default σ is HalfCauchy(2).</summary>
    public Formula IndependentEffects(string name, Prior? sigma = null, Per per = Per.Area, Anchor? anchor = null)
    {
        Formula sd = Parameter(Scalar.Sigma(Checked(name), sigma ?? UsualSigma));
        Notation notation = Notation.Call($"independent_by_{per.ToString().ToLowerInvariant()}", sd);
        if (anchor is null || per == Per.Year)
        {
            return (sd * StandardNormals(name, per)).Written(notation);
        }

        Evidence[] evidence = per == Per.Area ? [anchor.Pooled(this)] : anchor.ByYear(this);
        return ByArea(notation, [.. evidence.Select(x => Terms.IndependentEffects.Express(Joint, sd[0], Areas, x))]);
    }

    /// <summary>A Normal(0, <c>name.sigma</c>) effect for each group of areas. By default σ is HalfCauchy(2).</summary>
    public Formula IndependentEffects(string name, Groups groups, Prior? sigma = null)
    {
        Formula sd = Parameter(Scalar.Sigma(Checked(name), sigma ?? UsualSigma));
        return (sd * StandardNormals(name, groups)).Written(Notation.Call($"independent_by_{groups.Name}", sd));
    }

    /// <summary>
    /// An effect for each area with standard deviation <c>name.sigma</c>, of whose variance neighbours share <c>name.rho</c>
    /// (Riebler et al. 2016). By default these are HalfCauchy(2) and Beta(1.5, 1.5).
    /// </summary>
    public Formula Bym2(string name, Prior? sigma = null, Prior? rho = null, Anchor? anchor = null)
    {
        var term = new Bym2(Checked(name), Graph, sigma ?? UsualSigma, rho ?? UsualRho);
        return ByArea(
            Naming("BYM2", term),
            term.Express(Joint, anchor?.Pooled(this), anchor is { LeadsSharedPart: true })
        );
    }

    /// <summary>An effect for each area with precision (ρ (D − W) + (1 − ρ) I) / σ² (Leroux et al. 2000). Its parameters are as for <see cref="Bym2"/>.</summary>
    public Formula Leroux(string name, Prior? sigma = null, Prior? rho = null, Anchor? anchor = null)
    {
        var term = new Leroux(Checked(name), Graph, sigma ?? UsualSigma, rho ?? UsualRho);
        return ByArea(Naming("Leroux", term), term.Express(Joint, anchor?.Pooled(this)));
    }

    /// <summary>An effect for each area with precision (D − ρ W) / σ². Its parameters are as for <see cref="Bym2"/>.</summary>
    public Formula ProperCar(string name, Prior? sigma = null, Prior? rho = null, Anchor? anchor = null)
    {
        var term = new ProperCar(Checked(name), Graph, sigma ?? UsualSigma, rho ?? UsualRho);
        return ByArea(Naming("proper_CAR", term), term.Express(Joint, anchor?.Pooled(this)));
    }

    /// <summary>The coefficients that act on a log rate or on log odds, and so can be read as ratios.</summary>
    internal IEnumerable<Coefficient> Coefficients()
    {
        static IEnumerable<Formula> Summands(Formula sum) =>
            sum.Notation.IsAddition ? sum.Notation.Parts.SelectMany(Summands) : [sum];

        Dictionary<Formula, string> links = [];
        foreach (Formula formula in Notation.Within([.. DensityFormulas, .. names.Keys]))
        {
            if (formula.Notation.Function is "exp" or "logistic")
            {
                foreach (Formula summand in Summands(formula.Notation.Parts.Single()))
                {
                    links.TryAdd(summand, formula.Notation.Function);
                }
            }
        }

        return slopes
            .Where(slope => links.ContainsKey(slope.Key))
            .SelectMany(slope => Coefficient.Of(slope.Value.Term, [slope.Value.Covariate], links[slope.Key] != "exp"));
    }

    internal Formula Slopes(string name, IEnumerable<Covariate> covariates, Prior prior)
    {
        Formula sum = 0;
        foreach (Covariate covariate in covariates)
        {
            Scalar coefficient = Scalar.Coefficient(covariate.ParameterIn(Checked(name)), prior, covariate.Values);
            string column = covariate.IsStandardised ? $"standardised({covariate.Name})" : covariate.Name;
            Formula slope = Parameter(coefficient) * Known(column, covariate.Values);
            columns[slope] = covariate.Name;
            slopes[slope] = (name, covariate);
            Warnings.AddRange(covariate.Note is null ? [] : [covariate.Note]);
            sum += slope;
        }

        return sum;
    }

    /// <summary>A term as its kind and its parameters.</summary>
    private static Notation Naming(string kind, Part term, params Formula[] further) =>
        Notation.Call(kind, [.. term.All<Scalar>().Where(x => x.IsReported).Select(x => Word(x.Name)), .. further]);

    private Formula ByArea(Notation notation, params Node[] byYear) => new(this, EachArea, byYear, notation);
}
