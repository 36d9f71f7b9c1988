using TbNotebooks.Terms;

namespace TbNotebooks.Tests;

/// <summary>A smooth hand-written likelihood of one predictor, whose gradient can be made wrong.</summary>
internal sealed class Probe : Likelihood
{
    private readonly Predictor predictor;
    private readonly double weight;
    private readonly double error;

    public Probe(Predictor predictor, double weight, double error = 1)
    {
        this.predictor = Own(predictor);
        this.weight = weight;
        this.error = error;
    }

    /// <summary>The joint density of any hand-written likelihood.</summary>
    public static JointDensity Joint(Func<Likelihood> build, bool isPrior = false)
    {
        var joint = new JointDensity(new Dictionary<string, Prior>(), isPrior);
        new HandWrittenLikelihood(build, new Dictionary<string, Prior>()).WriteInto(joint);
        return joint;
    }

    public override double Evaluate()
    {
        double sum = 0;
        for (int cell = 0; cell < predictor.Values.Length; cell++)
        {
            sum += weight * Math.Sin(cell + predictor.Values[cell]);
            predictor.Gradient[cell] = error * weight * Math.Cos(cell + predictor.Values[cell]);
        }

        return sum;
    }

    public override void Record(DrawRecord record) =>
        predictor.Values.CopyTo(record.Field("values", predictor.Values.Length));
}
