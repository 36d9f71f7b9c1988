using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>Draws a model's scalars and fields from its prior.</summary>
internal sealed class PriorSampler
{
    private const int MostAttempts = 2000;

    private readonly JointDensity joint;
    private readonly Machine<double> machine;
    private readonly (Scalar Scalar, double Ceiling)[] opinions;

    /// <param name="joint">A model that has been written for simulating.</param>
    public PriorSampler(JointDensity joint)
    {
        this.joint = joint;
        Layout = joint.Layout();
        machine = new Routine<double>(joint.Unknowns(), joint.Recorded(), interpret: true).CreateMachine();

        // Where the user has given everything behind an opinion its value, those values stand.
        opinions =
        [
            .. joint
                .Opinions.Where(opinion => !joint[opinion].IsKnown)
                .Select(opinion => (opinion, opinion.Prior.HighestLogDensity())),
        ];
    }

    public DrawLayout Layout { get; }

    /// <summary>Records one draw. Opinions are allowed for by rejection.</summary>
    public void Draw(SeededRandom random, double[] values)
    {
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            Propose(random, values);
            double logAcceptance = opinions.Sum(opinion =>
                opinion.Scalar.Prior.LogDensity(values[joint.Scalars.IndexOf(opinion.Scalar)]) - opinion.Ceiling
            );
            if (opinions.Length == 0 || Math.Log(random.NextDouble()) < logAcceptance)
            {
                return;
            }
        }

        throw new InputException(
            $"The priors so seldom agree with {Words.List(opinions.Select(opinion => $"'{opinion.Scalar.Name}'"))} "
                + "that nothing can be drawn from them.",
            "Give values to the parameters that it depends on, or give them priors that agree with it."
        );
    }

    private void Propose(SeededRandom random, double[] values)
    {
        // A scalar with a flat prior that is hidden or derived is only a working value, which its term sets.
        foreach (Scalar scalar in joint.Scalars.Where(scalar => scalar.Prior is not FixedPrior))
        {
            if (scalar.Prior is not FlatPrior || (scalar.IsReported && !scalar.IsDerived))
            {
                scalar.Draw(random);
            }
        }

        joint.Draws.ForEach(draw => draw(random));
        double[] unknowns =
        [
            .. joint.Scalars.Where(scalar => scalar.HasCoordinate).Select(scalar => scalar.Value),
            .. joint.Effects.SelectMany(effects => effects.Drawn),
        ];
        machine.Run(unknowns, joint.HandWritten?.Arguments ?? values);
        joint.HandWritten?.RecordArguments(values);
    }
}
