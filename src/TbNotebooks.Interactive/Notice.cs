using Microsoft.DotNet.Interactive;

namespace TbNotebooks.Interactive;

/// <summary>A banner in a cell's output.</summary>
internal sealed record Notice(string Message)
{
    /// <summary>Shows a message, and answers whether a cell was running to show it in.</summary>
    public static bool TryShow(string message) =>
        KernelInvocationContext.Current?.Display(new Notice(message)) is not null;

    public override string ToString() => Message;
}
