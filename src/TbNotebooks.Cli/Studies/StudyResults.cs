namespace TbNotebooks.Cli;

/// <summary>Writes what a study found, the same whether it ran here or on a cluster.</summary>
internal static class StudyResults
{
    public static int Write(
        StudyFolder folder,
        IReadOnlyList<(string Part, StudyReport Report)> parts,
        bool strict,
        Terminal terminal
    )
    {
        AtomicFolder.Write(folder.Root, staging =>
        {
            foreach ((string part, StudyReport report) in parts)
            {
                report.Write(Path.Combine(staging, part));
            }
        });
        foreach ((string part, StudyReport report) in parts)
        {
            terminal.Output.WriteLine(part == "" ? report.Text : $"{part}: {report.Text}");
            terminal.Output.WriteLine($"Open {Path.Combine(folder[part], report.Page)}");
        }

        if (parts.All(part => part.Report.Converged))
        {
            return ExitCode.Success;
        }

        terminal.Warn("a fit in this study has not converged.");
        return strict ? ExitCode.NotConverged : ExitCode.Success;
    }
}
