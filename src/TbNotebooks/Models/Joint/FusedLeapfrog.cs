using TbNotebooks.Compiler;
using TbNotebooks.Inference;

namespace TbNotebooks;

/// <summary>The effects' kick and drift, compiled into the loops of the gradient, which then never goes to memory.</summary>
internal sealed class FusedLeapfrog : IEffectsLeapfrog
{
    private readonly Machine<float> machine;
    private readonly Slot[] dense;
    private readonly Slot[] positions;
    private readonly Slot[] momenta;
    private readonly Slot[] scales;
    private readonly Slot[] times;
    private readonly Slot[] denseGradient;

    /// <param name="machine">A machine for a routine from <see cref="Compile"/>.</param>
    /// <param name="denseSize">The number of scalars.</param>
    public FusedLeapfrog(Machine<float> machine, int denseSize)
    {
        Slot[] vectors = machine.Routine.Inputs[denseSize..^2];
        int count = vectors.Length / 3;
        this.machine = machine;
        dense = machine.Routine.Inputs[..denseSize];
        positions = vectors[..count];
        momenta = vectors[count..^count];
        scales = vectors[^count..];
        times = machine.Routine.Inputs[^2..];
        denseGradient = machine.Routine.Outputs[..denseSize];
    }

    /// <param name="unknowns">The scalars, then the effects.</param>
    /// <param name="gradient">The log density's derivative with respect to each.</param>
    public static Routine<float> Compile(Node[] unknowns, Output[] gradient)
    {
        Node[] positions = Array.FindAll(unknowns, unknown => !unknown.IsScalar);
        Node[] momenta = Array.ConvertAll(positions, position => Node.Input(position.Length));
        Node[] scales = Array.ConvertAll(positions, position => Node.Input(position.Length));
        Node kick = Node.Input();
        Node drift = Node.Input();
        int denseSize = unknowns.Length - positions.Length;
        List<Output> outputs = [.. gradient[..denseSize]];
        for (int i = 0; i < positions.Length; i++)
        {
            Node momentum = momenta[i] + (kick * (scales[i] * gradient[denseSize + i].Node));
            Node position = positions[i] + (drift * (scales[i] * momentum));
            outputs.Add(new Output(momentum, momentum.Length, Replaces: momenta[i]));
            outputs.Add(new Output(position, position.Length, Replaces: positions[i]));
        }

        return new Routine<float>([.. unknowns, .. momenta, .. scales, kick, drift], outputs);
    }

    public void Begin(ReadOnlySpan<double> positions, ReadOnlySpan<double> momenta, ReadOnlySpan<double> scales)
    {
        machine.Write(this.positions, positions);
        machine.Write(this.momenta, momenta);
        machine.Write(this.scales, scales);
    }

    public void Step(ReadOnlySpan<double> dense, double kickTime, double driftTime, Span<double> denseGradient)
    {
        machine.Write(this.dense, dense);
        machine.Write(times, [kickTime, driftTime]);
        machine.Run();
        machine.Read(this.denseGradient, denseGradient);
    }

    public void End(Span<double> positions, Span<double> momenta)
    {
        machine.Read(this.positions, positions);
        machine.Read(this.momenta, momenta);
    }
}
