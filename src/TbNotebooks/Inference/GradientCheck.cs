using TbNotebooks.Inference;

namespace TbNotebooks;

/// <summary>How far a hand-written gradient lies from central finite differences.</summary>
public sealed record GradientCheck
{
    private const int MostCoordinates = 400;

    internal GradientCheck(double worstError, int worstCoordinate, int count)
    {
        WorstError = worstError;
        WorstCoordinate = worstCoordinate;
        Checked = count;
    }

    /// <summary>The largest error, relative to the derivative where that exceeds 1.</summary>
    public double WorstError { get; internal init; }

    /// <summary>Where it was.</summary>
    internal int WorstCoordinate { get; }

    /// <summary>How many coordinates were tried.</summary>
    public int Checked { get; internal init; }

    /// <summary>Whether the gradient is right, to within what finite differences can tell.</summary>
    public bool Passed => WorstError < 1e-5;

    /// <summary>Checks a density at a random starting point: the dense block, and an even spread of the other coordinates.</summary>
    internal static GradientCheck Of(ILogDensity density, int seed = 1)
    {
        double[] position = new double[density.Dimension];
        double[] gradient = new double[density.Dimension];
        double[] unused = new double[density.Dimension];
        density.Start(new SeededRandom(seed), position);
        density.Evaluate(position, gradient);

        double Difference(int i, double step)
        {
            double centre = position[i];
            position[i] = centre + step;
            double above = density.Evaluate(position, unused);
            position[i] = centre - step;
            double below = density.Evaluate(position, unused);
            position[i] = centre;
            return (above - below) / (2 * step);
        }

        var worst = new GradientCheck(0, 0, 0);
        int tried = 0;
        for (
            int i = 0;
            i < position.Length;
            i += i < density.DenseSize ? 1 : 1 + (position.Length / MostCoordinates), tried++
        )
        {
            // Richardson's extrapolation allows a step long enough that rounding in a large density does not matter.
            double numeric = ((4 * Difference(i, 1e-3)) - Difference(i, 2e-3)) / 3;
            double error = Math.Abs(numeric - gradient[i]) / Math.Max(1, Math.Abs(numeric));
            if (!(error <= worst.WorstError) && !double.IsNaN(worst.WorstError))
            {
                worst = new GradientCheck(error, i, 0);
            }
        }

        return worst with
        {
            Checked = tried,
        };
    }

    /// <inheritdoc/>
    public override string ToString() =>
        Passed
            ? Words.Plain(
                $"The gradient matches finite differences at {Checked} coordinates (worst error {WorstError:0.0e0})."
            )
            : Words.Plain(
                $"The gradient is WRONG: at coordinate {WorstCoordinate} it differs from finite differences by {WorstError:G2}."
            );
}
