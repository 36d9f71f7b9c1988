using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using TbNotebooks.Interactive;

namespace TbNotebooks.Tests;

[Collection(WholeProcess.Name)]
public sealed class StopButtonTests
{
    // VS Code's stop button sends the kernel a Cancel command.
    [Fact]
    public async Task A_fit_shows_progress_and_Cancel_ends_it_but_not_the_kernel()
    {
        var csharp = new CSharpKernel();
        using var kernel = new CompositeKernel { csharp };
        csharp.AddAssemblyReferences([typeof(Fit).Assembly.Location, typeof(NotebookSupport).Assembly.Location]);
        TaskCompletionSource moving = new(TaskCreationOptions.RunContinuationsAsynchronously),
            ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
        using IDisposable listener = kernel.KernelEvents.Subscribe(happened =>
            _ =
                happened is DisplayedValueUpdated { Value: string html }
                && html.Contains("<progress")
                && moving.TrySetResult()
        );
        var shown = new System.Collections.Concurrent.ConcurrentQueue<object>();
        using IDisposable recorder = kernel.KernelEvents.Subscribe(happened => shown.Enqueue(happened));
        try
        {
            await csharp.SetValueAsync("model", Toy.Trend.Model, typeof(TrendModel));
            await csharp.SetValueAsync("ended", ended, typeof(TaskCompletionSource));
            await kernel.SendAsync(new SubmitCode("TbNotebooks.Interactive.NotebookSupport.Load();"));
            _ = Task.Run(() =>
                kernel.SendAsync(
                    new SubmitCode(
                        "try { model.Fit(new() { Warmup = 1_000_000, Threads = 1 }); } catch (OperationCanceledException) { ended.SetResult(); }"
                    )
                )
            );
            await moving.Task.WaitAsync(TimeSpan.FromMinutes(2));

            await kernel.SendAsync(new Cancel());

            await ended.Task.WaitAsync(TimeSpan.FromMinutes(1));
            Assert.Contains("stopped", (string)shown.OfType<DisplayedValueUpdated>().Last().Value);
            Assert.Equal(
                "trend",
                (await kernel.SendAsync(new SubmitCode("model.Name")))
                    .Events.OfType<ReturnValueProduced>()
                    .Single()
                    .Value
            );
        }
        finally
        {
            (FitHost.Watch, Notices.Display) = (null, null);
        }
    }
}
