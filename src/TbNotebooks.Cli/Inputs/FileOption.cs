using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>An option that names an input, whose hash is recorded with the result.</summary>
internal sealed class FileOption : Option<string>
{
    public FileOption(string name, string description)
        : base(name) => (Description, HelpName) = (description, "FILE");
}
