using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb doctor</c>.</summary>
internal sealed class DoctorCommand : ICommand
{
    private readonly Option<bool> fix = new("--fix")
    {
        Description =
            "Install the library and the Jupyter kernel for this user, mend VS Code's tool manifest, and within a bundle copy its data.",
    };

    public Command Create(Terminal terminal)
    {
        var command = new Command("doctor", "Says what this computer lacks for the notebooks, and how to mend it.")
        {
            fix,
        };
        command.SetAction(parsed =>
        {
            var bundle = Bundle.Around(Environment.CurrentDirectory);
            var doctor = new Doctor(
                OwnPackages.Find(AppContext.BaseDirectory),
                bundle,
                DatasetStore.Current,
                terminal.Cancellation
            );
            if (parsed.GetValue(fix))
            {
                Mend(doctor.Examine(), terminal);
            }

            return Report(
                [.. doctor.Examine()],
                $"{(bundle is null ? "" : "dotnet ")}tbnb doctor --fix",
                terminal.Output
            );
        });
        return command;
    }

    /// <summary>A fix that fails does not stop the others. The report then shows what is left.</summary>
    internal static void Mend(IEnumerable<Diagnosis> found, Terminal terminal)
    {
        foreach (Diagnosis diagnosis in found.Where(diagnosis => diagnosis.Fix is not null))
        {
            terminal.Error.WriteLine($"Mending: {diagnosis.Subject}");
            try
            {
                diagnosis.Fix!();
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                terminal.Error.WriteLine($"Error: {failure.Message}");
            }
        }
    }

    internal static int Report(Diagnosis[] found, string fixCommand, TextWriter output)
    {
        foreach (Diagnosis diagnosis in found)
        {
            output.WriteLine($"{diagnosis.Condition, -9}{diagnosis.Subject, -10}{diagnosis.Seen}");
            if ((diagnosis.Fix is null ? diagnosis.Remedy : $"Run `{fixCommand}`.") is string remedy)
            {
                output.WriteLine($"{"", -19}{remedy}");
            }
        }

        int problems = found.Count(diagnosis => diagnosis.Condition == Condition.Problem);
        output.WriteLine(problems == 0 ? "Ready." : $"Not ready: {problems} to mend.");
        return problems == 0 ? ExitCode.Success : ExitCode.Failure;
    }
}
