namespace TbNotebooks.Inference;

/// <summary>
/// A log density over unconstrained coordinates, with its gradient. Each chain gets an instance of its own, so an
/// implementation may keep scratch space.
/// </summary>
internal interface ILogDensity
{
    /// <summary>The number of coordinates.</summary>
    int Dimension { get; }

    /// <summary>How many of the first coordinates get a dense metric. The rest get a diagonal one.</summary>
    int DenseSize => 0;

    /// <summary>How many values <see cref="Record"/> writes.</summary>
    int RecordSize => Dimension;

    /// <summary>A faster, single-precision way to move the effects, if there is one.</summary>
    IEffectsLeapfrog? CreateLeapfrog() => null;

    /// <summary>Why the density is not finite at a position; null if that cannot be told.</summary>
    InputException? Explain(double[] position) => null;

    /// <summary>Returns the log density, up to a constant, and overwrites <paramref name="gradient"/>. A value that is not finite rejects the point.</summary>
    double Evaluate(ArraySegment<double> position, ArraySegment<double> gradient);

    /// <summary>Writes a random starting point.</summary>
    void Start(SeededRandom random, Span<double> position)
    {
        for (int i = 0; i < position.Length; i++)
        {
            position[i] = (4 * random.NextDouble()) - 2;
        }
    }

    /// <summary>Writes what is kept of a draw: by default the position itself.</summary>
    void Record(ArraySegment<double> position, Span<double> values) => position.AsSpan().CopyTo(values);
}
