using System.Text;

namespace TbNotebooks;

/// <summary>How a formula is written: text and other formulas, side by side.</summary>
internal sealed class Notation
{
    // A term that a user builds in a loop can be far too long to read.
    private const int LongestText = 600;

    private readonly Binding binding;
    private readonly (string Before, Formula? Part, Binding Least)[] pieces;

    private Notation(Binding binding, params (string Before, Formula? Part, Binding Least)[] pieces)
    {
        this.binding = binding;
        this.pieces = pieces;
    }

    /// <summary>How tightly something holds together. What binds less than its place asks for is bracketed.</summary>
    private enum Binding
    {
        Sum,
        Product,
        Word,
    }

    /// <summary>The function that is applied, if any.</summary>
    public string? Function { get; private init; }

    /// <summary>Whether it is one formula plus another.</summary>
    public bool IsAddition { get; private init; }

    public IEnumerable<Formula> Parts => pieces.Select(piece => piece.Part).OfType<Formula>();

    public static Notation Of(string word) => new(Binding.Word, (word, null, default));

    public static Notation Of(double number) =>
        new(number < 0 ? Binding.Sum : Binding.Word, (Words.Plain($"{number:G6}").Replace('-', '−'), null, default));

    public static Notation Sum(Formula a, string sign, Formula b) =>
        new(Binding.Sum, ("", a, Binding.Sum), ($" {sign} ", b, sign == "+" ? Binding.Sum : Binding.Product))
        {
            IsAddition = sign == "+",
        };

    public static Notation Product(Formula a, string sign, Formula b) =>
        new(Binding.Product, ("", a, Binding.Product), ($" {sign} ", b, sign == "/" ? Binding.Word : Binding.Product));

    public static Notation Same(Formula a) => new(Binding.Word, ("", a, Binding.Word));

    public static Notation Negative(Formula a) => new(Binding.Sum, ("−", a, Binding.Product));

    public static Notation Call(string function, params Formula[] arguments) =>
        new(
            Binding.Word,
            [
                (function + "(", null, default),
                .. arguments.Select((argument, i) => (i == 0 ? "" : ", ", (Formula?)argument, Binding.Sum)),
                (")", null, default),
            ]
        )
        {
            Function = function,
        };

    /// <summary>The formulas that these are made of, and these themselves, each after its parts.</summary>
    public static List<Formula> Within(IEnumerable<Formula> formulas)
    {
        var order = new List<Formula>();
        var seen = new HashSet<Formula>();
        var pending = new Stack<(Formula Formula, bool IsExpanded)>(formulas.Reverse().Select(f => (f, false)));
        while (pending.TryPop(out (Formula Formula, bool IsExpanded) next))
        {
            if (next.IsExpanded)
            {
                order.Add(next.Formula);
            }
            else if (seen.Add(next.Formula))
            {
                pending.Push((next.Formula, true));
                foreach (Formula part in next.Formula.Notation.Parts.Reverse())
                {
                    pending.Push((part, false));
                }
            }
        }

        return order;
    }

    /// <summary>The text, with each part that has a name written as that name.</summary>
    public string Write(Func<Formula, string?> nameOf)
    {
        var text = new StringBuilder();
        Append(text, nameOf, depth: 0);
        return text.Length > LongestText ? text.ToString(0, LongestText) + " …" : text.ToString();
    }

    private void Append(StringBuilder text, Func<Formula, string?> nameOf, int depth)
    {
        foreach ((string before, Formula? part, Binding least) in pieces.TakeWhile(_ => text.Length <= LongestText))
        {
            text.Append(before);
            if (part is null)
            {
                continue;
            }

            if ((depth > LongestText ? "…" : nameOf(part)) is string name)
            {
                text.Append(name);
                continue;
            }

            bool isBracketed = part.Notation.binding < least;
            text.Append(isBracketed ? "(" : "");
            part.Notation.Append(text, nameOf, depth + 1);
            text.Append(isBracketed ? ")" : "");
        }
    }
}
