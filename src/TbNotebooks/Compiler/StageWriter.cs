using System.Numerics;

namespace TbNotebooks.Compiler;

/// <summary>Writes a loop's stages as instructions, and finds a place for each value that they read or write.</summary>
internal sealed class StageWriter<T>(Layout<T> layout, int tile)
    where T : struct
{
    private readonly Dictionary<Node, Place> registers = [];
    private readonly Dictionary<Node, Place> places = [];
    private readonly Stack<Place> freeScratch = [];

    /// <summary>The scalars that the loop reads, and where each is spread over a vector.</summary>
    public Dictionary<Node, int> Uniforms { get; } = [];

    /// <summary>The sums that the loop makes, and where each builds up.</summary>
    public Dictionary<Node, int> Totals { get; } = [];

    /// <summary>The data that the loop reads, in the order of first use.</summary>
    public List<Node> Columns { get; } = [];

    public Instruction[][] Write(List<List<LoopStep>> stages)
    {
        var lastStage = new Dictionary<Node, int>();
        foreach ((int number, List<LoopStep> stage) in stages.Index())
        {
            foreach (Node operand in stage.SelectMany(step => step.Operands))
            {
                lastStage[operand] = number;
            }
        }

        ILookup<int, Node> spentAfter = lastStage.ToLookup(pair => pair.Value, pair => pair.Key);
        var written = new Instruction[stages.Count][];
        foreach ((int number, List<LoopStep> stage) in stages.Index())
        {
            registers.Clear();
            written[number] =
            [
                .. stage.SelectMany(step => Write(step, lastStage.GetValueOrDefault(step.Node) > number)),
            ];
            foreach (Place place in spentAfter[number].Select(places.GetValueOrDefault))
            {
                if (place.Bank == Bank.Scratch)
                {
                    freeScratch.Push(place);
                }
            }
        }

        return written;
    }

    private IEnumerable<Instruction> Write(LoopStep step, bool outlivesStage)
    {
        Node node = step.Node;
        if (step.DeliverTo is int output)
        {
            yield return new Instruction(Code.Copy, new Place(Bank.Whole, output), Find(node));
            yield break;
        }

        bool isSum = node.Operation == Operation.Sum;
        Place target = new(Bank.Register, registers.Count);
        if (isSum)
        {
            Totals[node] = layout.Reserve(Vector<T>.Count);
            target = new Place(Bank.Total, Totals[node]);
        }

        Place[] operands = [.. step.Operands.Select(x => isSum && x == node ? target : Find(x)), default, default];
        yield return new Instruction(step.Code, target, operands[0], operands[1], operands[2]);
        if (isSum)
        {
            yield break;
        }

        registers[node] = target;
        if (layout.Whole.TryGetValue(node, out int offset))
        {
            places[node] = new Place(Bank.Whole, offset);
            yield return new Instruction(Code.Copy, places[node], target);
        }
        else if (outlivesStage)
        {
            places[node] = freeScratch.TryPop(out Place free) ? free : new Place(Bank.Scratch, layout.Reserve(tile));
            yield return new Instruction(Code.Copy, places[node], target);
        }
    }

    private Place Find(Node node)
    {
        if (registers.TryGetValue(node, out Place place) || places.TryGetValue(node, out place))
        {
            return place;
        }

        if (node.IsScalar)
        {
            Uniforms[node] = layout.Reserve(Vector<T>.Count);
            places[node] = new Place(Bank.Uniform, Uniforms[node]);
        }
        else if (node.IsKnown)
        {
            places[node] = new Place(Bank.Data, Columns.Count * tile);
            Columns.Add(node);
        }
        else
        {
            places[node] = new Place(Bank.Whole, layout.Whole[node]);
        }

        return places[node];
    }
}
