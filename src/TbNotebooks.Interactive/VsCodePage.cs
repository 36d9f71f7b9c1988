using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace TbNotebooks.Interactive;

/// <summary>VS Code renders only the outputs that are in view, so the first cell's may never run. Its JavaScript kernel runs in the page itself.</summary>
internal static class VsCodePage
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static void SendRuntime(KernelInvocationContext context)
    {
        Kernel root = context.HandlingKernel.RootKernel;
        if (root.FindKernelByName("javascript") is not { KernelInfo.RemoteUri.Host: "webview" } page)
        {
            return;
        }

        // The command waits for the running cell to end, and later cells wait for it. A page that never answers must not hold them up for good.
        var deadline = new CancellationTokenSource();
        context.OnComplete(_ => deadline.CancelAfter(Patience));

        // Outside the cell's own flow, in which it would count as part of the cell.
        using (ExecutionContext.SuppressFlow())
        {
            _ = Task.Run(() => root.SendAsync(new SubmitCode(NotebookRuntime.Script, page.Name), deadline.Token));
        }
    }
}
