using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>An option that takes one of a few words. A mark may also be given as itself, as in <c>--decimal ,</c>.</summary>
internal sealed class Choice<T> : Option<string>
    where T : struct
{
    private readonly (string Word, T Value)[] choices;

    public Choice(string name, string description, params (string Word, T Value)[] choices)
        : base(name)
    {
        this.choices = choices;
        Description = description;
        HelpName = string.Join('|', choices.Select(choice => choice.Word));
    }

    public T? Of(ParseResult parsed) =>
        parsed.GetValue(this) is not string word ? null
        : Array.FindIndex(choices, choice =>
            word.Equals(choice.Word, StringComparison.OrdinalIgnoreCase) || word == choice.Value.ToString()
        )
            is int index
                and >= 0
            ? choices[index].Value
        : throw new InputException(
            $"{Name} cannot be '{word}'.",
            $"Give one of: {Words.List(choices.Select(choice => choice.Word))}."
        );
}
