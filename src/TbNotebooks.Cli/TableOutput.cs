using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>The <c>--out</c> of a command that prints a table. Windows PowerShell's <c>&gt;</c> would garble its accents.</summary>
internal sealed class TableOutput : Option<string>
{
    private static readonly string[] OtherFormats =
    [
        ".xlsx",
        ".xls",
        ".parquet",
        ".dbf",
        ".dbc",
        ".rds",
        ".rda",
        ".rdata",
    ];

    public TableOutput()
        : base("--out")
    {
        Description = "Write the table to this CSV file, in UTF-8, instead of printing it.";
        HelpName = "FILE";
    }

    /// <summary>Checks the file, then makes the table, which may take minutes, and writes or prints it.</summary>
    public void Write(ParseResult parsed, Terminal terminal, IEnumerable<string> inputs, Func<Table> make)
    {
        if (parsed.GetValue(this) is not string path)
        {
            Csv.Write(terminal.Output, make());
            return;
        }

        Check(path, inputs);
        make().Save(path);
        terminal.Error.WriteLine($"The table is in {path}");
    }

    private static void Check(string path, IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"--out '{path}' is not a file.", "Give a name such as table.csv.");
        }

        if (OtherFormats.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw InputException.At(path, null, null, "the table is written as CSV.", "End the name with .csv.");
        }

        if (inputs.Select(Path.GetFullPath).Contains(Path.GetFullPath(path), StringComparer.OrdinalIgnoreCase))
        {
            throw InputException.At(
                path,
                null,
                null,
                "the table would take this input's place.",
                "Give another --out."
            );
        }

        Destination.RequireFile(path);
    }
}
