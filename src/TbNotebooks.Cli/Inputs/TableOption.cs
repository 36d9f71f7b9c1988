using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>An option that names a model's table other than its data, which may be another sheet of the same workbook.</summary>
internal sealed class TableOption(string name, string description) : FileOption(name, description)
{
    public Option<string> Sheet { get; } =
        new($"{name}-sheet") { Description = $"As --sheet, for {name}.", HelpName = "NAME" };
}
