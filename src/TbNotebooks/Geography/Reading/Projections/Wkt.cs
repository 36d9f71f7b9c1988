using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks.Geography;

/// <summary>A node of well-known text, such as <c>UNIT["metre",1]</c>. ProjNET's reader knows neither the second version nor Esri's names.</summary>
internal sealed partial record Wkt(string Keyword, List<string> Values, List<Wkt> Children)
{
    public string Name => Values.FirstOrDefault() ?? "";

    /// <summary>A node without a keyword that holds the text's. Brackets that do not pair are an error only when a value is missed.</summary>
    public static Wkt Parse(string text)
    {
        var root = new Wkt("", [], []);
        Stack<Wkt> open = new([root]);
        foreach (Match token in Token().Matches(text))
        {
            if (token.Groups["keyword"].Success)
            {
                var node = new Wkt(token.Groups["keyword"].Value.ToUpperInvariant(), [], []);
                open.Peek().Children.Add(node);
                open.Push(node);
            }
            else if (token.Groups["value"].Success)
            {
                open.Peek().Values.Add(token.Groups["value"].Value);
            }
            else if (open.Count > 1)
            {
                open.Pop();
            }
        }

        return root;
    }

    /// <summary>NaN where the value is absent or no number.</summary>
    public double Number(int index) =>
        double.TryParse(Values.ElementAtOrDefault(index), CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;

    /// <summary>The nodes below this one that have one of some keywords, the nearest first.</summary>
    public IEnumerable<Wkt> All(params string[] keywords)
    {
        Queue<Wkt> waiting = new(Children);
        while (waiting.TryDequeue(out Wkt? node))
        {
            node.Children.ForEach(waiting.Enqueue);
            if (keywords.Contains(node.Keyword))
            {
                yield return node;
            }
        }
    }

    public Wkt? Child(params string[] keywords) => Children.Find(node => keywords.Contains(node.Keyword));

    [GeneratedRegex("""(?<keyword>\b\w+)\s*\[|"(?<value>(?:[^"]|"")*)"|(?<value>[-+.\w]+)|\]""")]
    private static partial Regex Token();
}
