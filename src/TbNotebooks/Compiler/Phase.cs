using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Compiler;

/// <summary>An operation on scalars, by their places among a machine's numbers.</summary>
internal readonly record struct ScalarStep(
    Operation Operation,
    int Target,
    int Left,
    int Right,
    Func<double, double>? Function
);

/// <summary>Two gathers by the same links, by their places in memory. One that has no partner is its own.</summary>
internal readonly record struct GatherStep(
    Links Links,
    (int Source, int Target) First,
    (int Source, int Target) Second
);

/// <summary>What a routine can do before it must wait for a sum or a whole vector. The few scalars are simply interpreted.</summary>
internal sealed record Phase<T>(ScalarStep[] Scalars, GatherStep[] Gathers, Loop<T>[] Loops)
    where T : struct, IFloatingPointIeee754<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Span<T> memory, double[] numbers)
    {
        foreach (ref readonly ScalarStep step in Scalars.AsSpan())
        {
            double left = numbers[step.Left];
            double right = numbers[step.Right];
            numbers[step.Target] = step.Operation switch
            {
                Operation.Add => left + right,
                Operation.Multiply => left * right,
                Operation.Call => step.Function!(left),
                _ => Node.Apply(step.Operation, left, right),
            };
        }

        foreach ((Links links, (int Source, int Target) first, (int Source, int Target) second) in Gathers)
        {
            links.Gather<T>(
                memory[first.Source..],
                memory[first.Target..],
                memory[second.Source..],
                memory[second.Target..]
            );
        }

        foreach (Loop<T> loop in Loops)
        {
            loop.Run(memory, numbers);
        }
    }
}
