namespace TbNotebooks.Terms;

/// <summary>A likelihood's predictors, in strands that other threads can share. The strands are always summed in order, so threads change no digit.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Whoever hires a crew disposes of it, and the first has no threads."
)]
internal sealed class Strands
{
    private readonly Predictor[][] strands;
    private readonly double[] logPriors;
    private readonly Action<int> forward,
        reverse;
    private ArraySegment<double> position,
        gradient;
    private Crew crew = new(0);

    public Strands(Predictor[][] strands) =>
        (this.strands, logPriors, forward, reverse) = (strands, new double[strands.Length], Forward, Reverse);

    /// <summary>Uses up to this many more threads, until the result is disposed of.</summary>
    public Crew Hire(int helpers) => crew = new Crew(Math.Min(helpers, strands.Length - 1));

    /// <summary>Computes every predictor, and returns the log prior of their effects.</summary>
    public double Forward(ArraySegment<double> at)
    {
        position = at;
        crew.Do(strands.Length, forward);
        return logPriors.Sum();
    }

    /// <summary>Passes the predictors' gradients back, at the position of the last forward pass.</summary>
    public void Reverse(ArraySegment<double> into)
    {
        gradient = into;
        crew.Do(strands.Length, reverse);
    }

    public void Simulate(SeededRandom random) =>
        Array.ForEach(strands, strand => Array.ForEach(strand, predictor => predictor.Simulate(random)));

    private void Forward(int strand)
    {
        double logPrior = 0;
        foreach (Predictor predictor in strands[strand])
        {
            logPrior += predictor.Forward(position);
        }

        logPriors[strand] = logPrior;
    }

    private void Reverse(int strand)
    {
        for (int i = strands[strand].Length - 1; i >= 0; i--)
        {
            strands[strand][i].Reverse(position, gradient);
        }
    }
}
