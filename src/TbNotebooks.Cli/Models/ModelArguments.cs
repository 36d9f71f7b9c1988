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
    /// <summary>Reads a table, saying what was decided on the way. A sheet, a header row and new names apply to the data alone.</summary>
    public Table ReadTable(string path) =>
        path == DataPath
            ? ReadingOptions.Read(path, Reading.ForMain(Parsed), Terminal)
            : Reading.ReadOther(path, Parsed, Terminal);

    /// <summary>The table that an option names, if it is given.</summary>
    public Table? ReadTable(FileOption option) => Parsed.GetValue(option) is string path ? ReadTable(path) : null;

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
