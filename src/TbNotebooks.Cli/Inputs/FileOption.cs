using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>An option that names an input, whose hash is recorded with the result.</summary>
internal class FileOption : Option<string>
{
    public FileOption(string name, string description)
        : base(name)
    {
        Description = description;
        HelpName = "FILE";
        CustomParser = given => Wildcards.OneFile(given.Tokens[0].Value);
    }
}

/// <summary>An argument that names one input.</summary>
internal sealed class FileArgument : Argument<string>
{
    public FileArgument(string name, string description)
        : base(name)
    {
        Description = description;
        CustomParser = given => Wildcards.OneFile(given.Tokens[0].Value);
    }
}
