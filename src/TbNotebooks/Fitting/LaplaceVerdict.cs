using TbNotebooks.Inference;
using TbNotebooks.Terms;
using static TbNotebooks.Words;

namespace TbNotebooks;

/// <summary>Says in plain words how a search for the mode ended.</summary>
internal static class LaplaceVerdict
{
    // If the likelihood peaks at σ = 0, only the Jacobian holds log σ up, and its standard deviation is then √½ or more.
    private const double UnbackedLogSigma = 0.7,
        AsGoodAsZero = 1e-5;

    // An interval as wide as σ, taken at one σ whose logarithm is this unsure, is 4% too narrow and holds 94%.
    private const double UnsureLogSigma = 0.2;

    public static Verdict Of(OuterMode mode, IReadOnlyList<Scalar> outer, int draws, LaplaceMethod method)
    {
        var findings = new List<string>();
        if (!mode.IsReached)
        {
            int steepest = Enumerable.Range(0, outer.Count).MaxBy(i => Math.Abs(mode.Point.Gradient[i]) * mode.Sd(i));
            findings.Add(
                Plain(
                    $"The search stopped about {mode.Distance:G2} standard deviations short of the best fit, and {outer[steepest].Name} was still moving most. "
                )
                    + "Do not use these numbers. Narrow that parameter's prior or drop covariates, or use the NUTS engine."
            );
        }

        if (mode.Flat is int flat)
        {
            findings.Add(
                $"The Hessian is not positive definite: the data and priors do not pin down {outer[flat].Name}, alone or together with other parameters, so the intervals mean nothing. "
                    + "Drop a covariate that repeats others, give that parameter a narrower prior, or use the NUTS engine."
            );
        }

        bool converged = findings.Count == 0;
        string[] Where(Func<Scalar, double, double, bool> holds) =>
            [
                .. outer
                    .Where((scalar, i) => holds(scalar, LatentParts.ValueAt(scalar, mode.Point.Outer[i]), mode.Sd(i)))
                    .Select(scalar => scalar.Name),
            ];

        static bool IsSigma(Scalar scalar) => scalar.Support is Support.Positive or Support.Spread;
        if (
            Where((scalar, value, sd) => IsSigma(scalar) && (sd >= UnbackedLogSigma || value < AsGoodAsZero))
            is [_, ..] sigmas
        )
        {
            findings.Add(
                $"On or near the boundary: the data cannot tell {List(sigmas)} from zero, and the approximation takes such a standard deviation at a small value."
            );
        }

        if (
            Where(
                (scalar, value, _) =>
                    scalar.Support == Support.Fraction && Math.Min(value, 1 - value) < AsGoodAsZero / 100
            )
            is [_, ..] fractions
        )
        {
            findings.Add(
                $"On the boundary: {List(fractions)} ran to 0 or 1, where an interval means little. Give it a prior that keeps it inside."
            );
        }

        if (!converged)
        {
            string headline =
                $"NOT CONVERGED. The Laplace approximation found no {(mode.IsReached ? "single " : "")}best fit.";
            return new Verdict(false, headline, findings);
        }

        string found = Plain(
            $"The best fit was found and its Hessian is positive definite; the {draws:N0} draws are from the Laplace approximation around it."
        );
        string[] unsure = Where(
            (scalar, value, sd) =>
                IsSigma(scalar)
                && !method.Immaterial.Contains(scalar.Name)
                && (sd > UnsureLogSigma || value < AsGoodAsZero)
        );
        string? shortcoming = method.Shortcoming;
        shortcoming ??=
            unsure.Length > 0
                ? $"The approximation takes {List(unsure)} at one value, which these data leave unsure."
                : null;
        return shortcoming is null
            ? new Verdict(true, $"Converged. {found}", findings)
            : new Verdict(
                true,
                $"Converged, but the intervals may be TOO NARROW. {found}",
                [$"{shortcoming} Use it to explore. For intervals that you will report, name no engine.", .. findings]
            )
            {
                IntervalsMayBeTooNarrow = true,
            };
    }
}
