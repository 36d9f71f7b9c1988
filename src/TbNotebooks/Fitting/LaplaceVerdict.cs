using TbNotebooks.Inference;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>Says in plain words how a search for the mode ended.</summary>
internal static class LaplaceVerdict
{
    // If the likelihood peaks at σ = 0, only the Jacobian holds log σ up, and its standard deviation is then √½ or more.
    private const double UnbackedLogSigma = 0.7;
    private const double AsGoodAsZero = 1e-5;

    // An interval as wide as σ, taken at one σ whose logarithm is this unsure, is 4% too narrow and holds 94%.
    private const double UnsureLogSigma = 0.2;

    public static Verdict Of(OuterMode mode, IReadOnlyList<Scalar> outer, int draws, LaplaceMethod method)
    {
        var findings = new List<Message>();
        if (!mode.IsReached)
        {
            int steepest = Enumerable.Range(0, outer.Count).MaxBy(i => Math.Abs(mode.Point.Gradient[i]) * mode.Sd(i));
            findings.Add(
                Message.Of("laplace.stopped_short", new { distance = mode.Distance, name = outer[steepest].Name })
            );
        }

        if (mode.Flat is int flat)
        {
            findings.Add(Message.Of("laplace.flat", new { name = outer[flat].Name }));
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
            findings.Add(Message.Of("laplace.near_zero", new { names = Message.List(sigmas) }));
        }

        if (
            Where(
                (scalar, value, _) =>
                    scalar.Support == Support.Fraction && Math.Min(value, 1 - value) < AsGoodAsZero / 100
            )
            is [_, ..] fractions
        )
        {
            findings.Add(Message.Of("laplace.on_boundary", new { names = Message.List(fractions) }));
        }

        if (!converged)
        {
            var headline = Message.Of(mode.IsReached ? "laplace.no_single_fit" : "laplace.no_fit");
            return new Verdict(false, headline, findings);
        }

        var found = Message.Of("laplace.found", new { draws });
        string[] unsure = Where(
            (scalar, value, sd) =>
                IsSigma(scalar)
                && !method.Immaterial.Contains(scalar.Name)
                && (sd > UnsureLogSigma || value < AsGoodAsZero)
        );
        Message? shortcoming = method.Shortcoming;
        shortcoming ??= unsure.Length > 0 ? Message.Of("laplace.unsure", new { names = Message.List(unsure) }) : null;
        return shortcoming is null
            ? new Verdict(true, Message.Of("laplace.converged", new { found }), findings)
            : new Verdict(
                true,
                Message.Of("laplace.too_narrow", new { found }),
                [shortcoming.Then(Message.Of("laplace.explore")), .. findings]
            )
            {
                IntervalsMayBeTooNarrow = true,
            };
    }
}
