using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>The expression of each predictor and term, written once however many others use it.</summary>
internal sealed class ExpressedParts(JointDensity joint)
{
    private readonly Dictionary<(Part Part, int Cells), Node> expressions = [];

    public JointDensity Joint => joint;

    public Node Of(Predictor predictor) => Of(predictor.Terms, predictor.Values.Length);

    /// <summary>The sum of a predictor's terms, or of its first few.</summary>
    public Node Of(IEnumerable<Term> terms, int cells)
    {
        Node sum = 0;
        foreach (Term term in cells == 0 ? [] : terms)
        {
            sum += Once(term, cells, () => term.InCells(this, cells, sum));
        }

        return sum;
    }

    private Node Once(Part part, int cells, Func<Node> express)
    {
        if (!expressions.TryGetValue((part, cells), out Node? expression))
        {
            expression = express();
            expressions[(part, cells)] = expression;
        }

        return expression;
    }
}
