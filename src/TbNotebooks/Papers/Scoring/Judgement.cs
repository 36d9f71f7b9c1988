namespace TbNotebooks.Papers;

/// <summary>Whether a figure agrees with the published one, and whether another seed could say otherwise.</summary>
internal readonly record struct Judgement(bool Agrees, bool IsNearEdge)
{
    private const double ErrorsFromEdge = 3;

    /// <summary>One condition, from how much room it has to spare and the Monte Carlo error of that.</summary>
    public static Judgement Of(double room, double error) => new(room >= 0, Math.Abs(room) < ErrorsFromEdge * error);

    /// <summary>All conditions together. One that plainly fails settles it.</summary>
    public static Judgement OfAll(params IReadOnlyCollection<Judgement> conditions) =>
        new(
            conditions.All(condition => condition.Agrees),
            conditions.Any(condition => condition.IsNearEdge)
                && conditions.All(condition => condition.Agrees || condition.IsNearEdge)
        );
}
