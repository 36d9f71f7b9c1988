using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>The expression of each predictor and term, written once however many others use it.</summary>
internal sealed class ExpressedParts(JointDensity joint)
{
    private readonly Dictionary<(Part Part, int Cells), Node> expressions = [];

    public JointDensity Joint => joint;

    public Node Of(Predictor predictor)
    {
        int cells = predictor.Values.Length;
        return Once(predictor, cells, () =>
        {
            Node sum = 0;
            foreach (Term term in cells == 0 ? [] : predictor.Terms)
            {
                sum += Once(term, cells, () => term.InCells(this, cells, sum));
            }

            return sum;
        });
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
