using System.Globalization;

namespace TbNotebooks.Benchmarks;

/// <summary>A benchmark's command line: take its options first, and the names are what is left.</summary>
internal sealed class Arguments(string[] arguments)
{
    private readonly List<string> left = [.. arguments];

    public string? Text(string option)
    {
        int at = left.IndexOf(option);
        if (at < 0)
        {
            return null;
        }

        string value = left[at + 1];
        left.RemoveRange(at, 2);
        return value;
    }

    public int Number(string option, int usual) =>
        Text(option) is string text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    public T? Choice<T>(string option)
        where T : struct, Enum => Text(option) is string text ? Enum.Parse<T>(text, ignoreCase: true) : null;

    /// <summary>Those that were named, or else all that are known.</summary>
    public string[] Names(string[] known)
    {
        if (left.Except(known).Any())
        {
            Console.Error.WriteLine($"Name any of: {string.Join(", ", known)}.");
            Environment.Exit(2);
        }

        return left.Count > 0 ? [.. left] : known;
    }
}
