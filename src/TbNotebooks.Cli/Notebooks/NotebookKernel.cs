using System.Reflection;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using Microsoft.DotNet.Interactive.PackageManagement;
using TbNotebooks.Interactive;

namespace TbNotebooks.Cli;

/// <summary>.NET Interactive's C# kernel in this process. A request for our own package is met from this program, so it needs no network.</summary>
internal sealed class NotebookKernel : IDisposable
{
    private readonly CSharpKernel csharp;
    private readonly CompositeKernel kernel;
    private bool hasOurPackage;

    public NotebookKernel()
    {
        csharp = new CSharpKernel()
            .UseKernelHelpers()
            .UseWho()
            .UseValueSharing()
            .UseNugetDirective(
                (asker, packages) =>
                {
                    asker.AddAssemblyReferences(packages.SelectMany(package => package.AssemblyPaths));
                    return Task.CompletedTask;
                }
            );
        kernel = new CompositeKernel { csharp, new HtmlKernel() }.UseImportMagicCommand();
        kernel.DefaultKernelName = csharp.Name;
        Formatter.SetPreferredMimeTypesFor(typeof(string), PlainTextFormatter.MimeType);
    }

    /// <summary>Runs a cell, and adds what it shows to its outputs. A failure is its last output.</summary>
    public void Run(NotebookCell cell, CancellationToken cancellation)
    {
        // The directive's line stays, empty, so that the compiler's line numbers are the user's.
        string code = NotebookSupport.PackageDirective().Replace(cell.Source, "");
        if (code != cell.Source && !hasOurPackage)
        {
            hasOurPackage = true;
            csharp.AddAssemblyReferences(WithDependencies(typeof(NotebookSupport).Assembly, []));
            Submit(
                $"{typeof(NotebookSupport).FullName}.{nameof(NotebookSupport.Load)}();",
                csharp.Name,
                cell.Outputs,
                cancellation
            );
        }

        Submit(code, cell.Language, cell.Outputs, cancellation);
    }

    public void Dispose() => kernel.Dispose();

    /// <summary>The files that the package would bring: its own, and those of its dependencies that are not part of .NET or of the kernel.</summary>
    private static HashSet<string> WithDependencies(Assembly assembly, HashSet<string> found)
    {
        if (found.Add(assembly.Location))
        {
            foreach (AssemblyName name in assembly.GetReferencedAssemblies())
            {
                if (
                    File.Exists(Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll"))
                    && !name.Name!.StartsWith("Microsoft.DotNet.", StringComparison.Ordinal)
                )
                {
                    WithDependencies(Assembly.Load(name), found);
                }
            }
        }

        return found;
    }

    private void Submit(string code, string language, List<CellOutput> outputs, CancellationToken cancellation)
    {
        if (string.IsNullOrWhiteSpace(code))
        {
            return;
        }

        // On the pool, so that Ctrl+C ends the wait even for a cell that never looks at its token.
        KernelCommandResult result = Task.Run(
                () => kernel.SendAsync(new SubmitCode(code, language), cancellation),
                cancellation
            )
            .WaitAsync(cancellation)
            .GetAwaiter()
            .GetResult();
        cancellation.ThrowIfCancellationRequested();
        foreach (KernelEvent happened in result.Events)
        {
            Record(happened, outputs);
        }
    }

    private static void Record(KernelEvent happened, List<CellOutput> outputs)
    {
        switch (happened)
        {
            case ReturnValueProduced { Value: DisplayedValue }:
                break;
            case StandardOutputValueProduced or StandardErrorValueProduced or ErrorProduced:
                var written = new StreamOutput(
                    happened is StandardOutputValueProduced ? "stdout" : "stderr",
                    string.Concat(((DisplayEvent)happened).FormattedValues.Select(form => form.Value))
                );
                if (outputs is [.., StreamOutput last] && last.Stream == written.Stream)
                {
                    outputs[^1] = last with { Text = last.Text + written.Text };
                }
                else
                {
                    outputs.Add(written);
                }

                break;
            case DisplayEvent shown:
                var output = new DisplayOutput(
                    shown.FormattedValues.ToDictionary(form => form.MimeType, form => form.Value),
                    shown.Value,
                    shown.ValueId,
                    shown is ReturnValueProduced
                );
                if (
                    shown is DisplayedValueUpdated
                    && outputs.FindIndex(earlier => earlier is DisplayOutput { Id: string id } && id == shown.ValueId)
                        is int index
                            and >= 0
                )
                {
                    outputs[index] = output;
                }
                else
                {
                    outputs.Add(output);
                }

                break;
            case CommandFailed failed:
                outputs.Add(
                    failed.Exception switch
                    {
                        InputException input => new ErrorOutput(input.Message, IsBadInput: true),
                        null or CodeSubmissionCompilationErrorException => new ErrorOutput(
                            failed.Message,
                            IsBadInput: false
                        ),
                        Exception fault => new ErrorOutput(
                            $"{fault.GetType().Name}: {fault.Message}\n{fault.StackTrace?.Split("   at Microsoft.CodeAnalysis")[0]}".TrimEnd(),
                            IsBadInput: false
                        ),
                    }
                );
                break;
        }
    }
}
