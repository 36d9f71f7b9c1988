using TbNotebooks.Compiler;
using TbNotebooks.Inference;

namespace TbNotebooks;

/// <summary>One chain's view of a <see cref="Posterior"/>: the shared code, with memory of its own.</summary>
internal sealed class ChainDensity(Posterior posterior, HandWrittenLikelihood? handWritten) : ILogDensity
{
    private readonly Machine<double> exact = posterior.Exact.CreateMachine();
    private readonly Machine<double> record = posterior.Record.CreateMachine();

    public int Dimension => posterior.Dimension;

    public int DenseSize => posterior.DenseSize;

    public int RecordSize => posterior.Layout.Columns;

    public IEffectsLeapfrog? CreateLeapfrog() =>
        handWritten is null ? new FusedLeapfrog(posterior.Leapfrog.CreateMachine(), DenseSize) : null;

    public double Evaluate(ArraySegment<double> position, ArraySegment<double> gradient)
    {
        Slot[] inputs = exact.Routine.Inputs;
        Slot[] outputs = exact.Routine.Outputs;
        int unknowns = outputs.Length - 1;
        double logLikelihood = 0;
        if (handWritten is not null)
        {
            record.Run(position, handWritten.Arguments);
            logLikelihood = handWritten.Evaluate();
            exact.Write(inputs.AsSpan(unknowns), handWritten.Gradient);
        }

        exact.Write(inputs.AsSpan(0, unknowns), position);
        exact.Run();
        exact.Read(outputs.AsSpan(1), gradient);
        return logLikelihood + exact.Numbers[outputs[0].Offset];
    }

    public void Start(SeededRandom random, Span<double> position) => posterior.Start(random, position);

    public InputException? Explain(double[] position) => posterior.Explain(position);

    public void Record(ArraySegment<double> position, Span<double> values)
    {
        record.Run(position, handWritten is null ? values : handWritten.Arguments);
        handWritten?.RecordArguments(values);
    }
}
