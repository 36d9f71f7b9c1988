namespace TbNotebooks.Inference;

/// <summary>
/// A step that is retaken in two, four or eight parts where the ground is too steep for one, after Bou-Rabee, Carpenter, Kleppe and Liu (2025).
/// A rare steep place then neither ends in a divergence nor sets the step size everywhere else.
/// </summary>
internal sealed class SplitStep(Integrator integrator)
{
    public const int MostParts = 8;

    private const double Tolerance = 1;

    private readonly PhasePoint spare = new(integrator.Dimension);

    /// <summary>Moves a point, whose energy is given, in the fewest parts that keep its energy, or else in the most.</summary>
    public Outcome Take(PhasePoint point, double energy, double stepSize, int mostParts)
    {
        spare.CopyFrom(point);
        int parts = 1;
        int tried = 1;
        double end = integrator.Move(point, stepSize);
        while (parts < mostParts && !Kept(energy, end))
        {
            point.CopyFrom(spare);
            parts *= 2;
            tried += parts;
            end = integrator.Move(point, stepSize / parts, parts);
        }

        // Detailed balance needs the way back to be split alike, which it is unless fewer parts would do for it.
        bool reversible = true;
        for (int fewer = 1; fewer < parts && reversible; fewer *= 2)
        {
            tried += fewer;
            spare.CopyFrom(point);
            reversible = !Kept(end, integrator.Move(spare, -stepSize / fewer, fewer));
        }

        return new Outcome(end, tried * Integrator.GradientsPerStep, WasSplit: parts > 1, reversible);
    }

    private static bool Kept(double before, double after) => Math.Abs(after - before) <= Tolerance;

    /// <summary>Where a step ended and what it cost. A trajectory must stop short of one that is not reversible.</summary>
    public readonly record struct Outcome(double Energy, int Gradients, bool WasSplit, bool IsReversible);
}
