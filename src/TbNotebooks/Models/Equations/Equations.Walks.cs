using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

// Random walks over the years. Each is less its own mean, so that it leaves the level to other terms.
public sealed partial class Equations
{
    /// <summary>A random walk for each area, with Normal(0, <c>name.step_sigma</c>) steps. By default that is HalfCauchy(2).</summary>
    public Formula RandomWalks(string name, Prior? stepSigma = null)
    {
        Formula sd = StepSigma(name, stepSigma);
        return ByArea(Notation.Call("random_walks", sd), RandomWalk.Express(Joint, sd[0], Areas, Years, LevelYears));
    }

    /// <summary>One random walk for all areas together, with Normal(0, <c>name.national_sigma</c>) steps.</summary>
    /// <param name="name">What it is a walk in.</param>
    /// <param name="sigma">The prior of the steps' standard deviation; by default HalfNormal(0.25).</param>
    /// <param name="anchor">What the data say of each cell. Only its precision is used.</param>
    /// <param name="usualOwnStep">Roughly the standard deviation of an area's own steps. It only helps choose coordinates.</param>
    /// <remarks>
    /// Many areas pin the steps down and few do not. So a step is sampled as z σ / √(1 + σ² w), where w is roughly the
    /// data's precision for it: centred when w is large, and non-centred when it is small.
    /// </remarks>
    public Formula NationalWalk(string name, Prior? sigma = null, Anchor? anchor = null, double usualOwnStep = 0)
    {
        string parameter = $"{Checked(name)}.national_sigma";
        Formula sd = Parameter(new Scalar(parameter, sigma ?? Prior.HalfNormal(0.25), Support.Spread) { Start = 0.05 });
        Node[] variances = [.. (anchor ?? new Anchor(0, 0)).ByYear(this).Select(year => 1 / year.Precision)];
        var steps = new Node[Years - 1];
        for (int step = 0; step < steps.Length; step++)
        {
            Node byArea = 1 / ((usualOwnStep * usualOwnStep) + variances[step] + variances[step + 1]);
            Node weight = Joint.IsPrior ? 0 : Node.Sum(byArea, Areas);
            Node shrinkage = 1 / Node.Sqrt(1 + (sd[0] * sd[0] * weight));
            Node standard = StandardNormal($"{parameter}.step{step + 1}", shrinkage);
            steps[step] = sd[0] * standard;
        }

        return new(this, null, RandomWalk.FromSteps(steps, LevelYears), Notation.Call("random_walk", sd));
    }

    /// <summary>
    /// <see cref="Bym2"/> plus <see cref="RandomWalks"/>, in coordinates that suit the two together. Areas with many
    /// cases fit far faster so than with the two terms apart.
    /// </summary>
    public Formula Bym2AndWalks(
        string name,
        Anchor anchor,
        Prior? sigma = null,
        Prior? rho = null,
        Prior? stepSigma = null
    )
    {
        var bym2 = new Bym2(Checked(name), Graph, sigma ?? UsualSigma, rho ?? UsualRho);
        (Node shared, Node ownSigma) = bym2.Split(Joint, anchor.Pooled(this).Precision);
        Formula step = StepSigma(name, stepSigma);
        Evidence[] evidence = [.. anchor.ByYear(this).Select(year => year.After(shared))];
        Node[] own = AnchoredWalks.Express(Joint, ownSigma, step[0], evidence, Areas, LevelYears).ByYear;
        Notation notation = Notation.Sum(Word(Naming("BYM2", bym2)), "+", Word(Notation.Call("random_walks", step)));
        return ByArea(notation, [.. own.Select(year => shared + year)]);
    }

    /// <summary>
    /// <see cref="Intercept"/>, plus <see cref="IndependentEffects(string, Prior, Per, TbNotebooks.Anchor)"/> less their mean, plus
    /// <see cref="RandomWalks"/>, in coordinates that suit the three together.
    /// </summary>
    /// <remarks>
    /// Taking the mean off the effects would tie every one to the intercept. So a free level is sampled beside them,
    /// and the intercept, with its prior, is that level plus their mean: the same model.
    /// </remarks>
    public Formula LevelsAndWalks(
        string name,
        Anchor anchor,
        Prior? intercept = null,
        double? start = null,
        Prior? sigma = null,
        Prior? stepSigma = null
    ) =>
        LevelsAndWalks(
            name,
            anchor,
            intercept ?? UsualCoefficient,
            start,
            Scalar.Sigma(name, sigma ?? UsualSigma),
            stepSigma
        );

    internal Formula LevelsAndWalks(
        string name,
        Anchor anchor,
        Prior prior,
        double? start,
        Scalar sigma,
        Prior? stepSigma
    )
    {
        var intercept = new Scalar($"{Checked(name)}.intercept", prior) { IsDerived = !Joint.IsPrior };
        var level = new Scalar($"{intercept.Name}.free", Prior.Flat)
        {
            Start = start,
            IsDerived = Joint.IsPrior,
            IsReported = false,
        };
        Node free = Joint.Parameter(Joint.IsPrior ? intercept : level);
        Formula sd = Parameter(sigma);
        Formula step = StepSigma(name, stepSigma);
        Evidence[] evidence = [.. anchor.ByYear(this).Select(year => year.After(free))];
        AnchoredWalks walks = AnchoredWalks.Express(Joint, sd[0], step[0], evidence, Areas, LevelYears);
        Node mean = Node.Sum(walks.Levels, Areas) / Areas;
        if (Joint.IsPrior)
        {
            Joint.Derive(level, free - mean);
        }
        else
        {
            Joint.Derive(intercept, free + mean);
        }

        Formula levels = Word(Notation.Sum(Word(intercept.Name), "+", Word(Notation.Call("centred_independent", sd))));
        Notation notation = Notation.Sum(levels, "+", Word(Notation.Call("random_walks", step)));
        return ByArea(notation, [.. walks.ByYear.Select(year => Joint[level] + year)]);
    }

    private int Years => Grid.Years.Count > 0 ? Grid.Years.Count : throw NoYears();

    private Formula StepSigma(string name, Prior? prior) =>
        Parameter(new Scalar($"{Checked(name)}.step_sigma", prior ?? UsualSigma, Support.Spread) { Start = 0.1 });
}
