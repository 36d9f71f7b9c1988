using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>What every model is given on the command line.</summary>
internal sealed record ModelArguments(
    ParseResult Parsed,
    Terminal Terminal,
    string DataPath,
    string[] Covariates,
    string[] DetectionCovariates,
    ReadingOptions Reading,
    bool IsOffline
)
{
    /// <summary>Reads a table, saying what was decided on the way.</summary>
    public Table ReadTable(string path) => ReadingOptions.Read(path, Reading.ForMain(Parsed), Terminal);

    /// <summary>The table that an option names, if it is given. The data's header row and new names do not apply to it.</summary>
    public Table? ReadTable(TableOption option) =>
        Parsed.GetValue(option) is null ? null : Reading.ReadOther(option, Parsed, Terminal);

    /// <summary>An option's numbers, which commas separate.</summary>
    public double[]? Numbers(Option<string> option)
    {
        double Number(string text) =>
            Table.TryNumber(text, out double value)
                ? value
                : throw new InputException(
                    $"{option.Name}: '{text}' is not a number.",
                    "Write numbers with a decimal point, separated by commas."
                );

        return Parsed.GetValue(option)?.Split(',').Select(Number).ToArray();
    }
}
