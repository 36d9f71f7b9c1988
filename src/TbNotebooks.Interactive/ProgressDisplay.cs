using System.Net;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace TbNotebooks.Interactive;

/// <summary>A progress bar under the running cell, which the stop button ends.</summary>
internal sealed class ProgressDisplay : IWatch
{
    private readonly Lock gate = new();
    private readonly string title,
        id = Guid.NewGuid().ToString();
    private readonly KernelInvocationContext context;
    private readonly CancellationTokenSource stop;
    private bool isShown,
        isOver;

    public ProgressDisplay(string title, KernelInvocationContext context) =>
        (this.title, this.context, stop) = (
            title,
            context,
            CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, JupyterInterrupt.Next)
        );

    public CancellationToken Cancellation => stop.Token;

    public void Report(FitProgress value) =>
        Show(
            Words.Plain(
                $"""<div><progress value="{value.Fraction:0.000}"></progress> {WebUtility.HtmlEncode($"{title}. {value.Stage}")}: {100 * value.Fraction:0}% ({value.Elapsed.TotalSeconds:0} s)</div>"""
            )
        );

    public void Dispose()
    {
        lock (gate)
        {
            if (isShown)
            {
                Show(
                    stop.IsCancellationRequested
                        ? $"<div>{WebUtility.HtmlEncode(title)}: stopped.</div>"
                        : "<span></span>"
                );
            }

            isOver = true;
        }

        stop.Dispose();
    }

    /// <summary>Publishes on the cell's own context, since reports come from threads that know of none.</summary>
    private void Show(string html)
    {
        FormattedValue[] forms = [new("text/html", html)];
        lock (gate)
        {
            if (!isOver)
            {
                context.Publish(
                    isShown
                        ? new DisplayedValueUpdated(html, id, context.Command, forms)
                        : new DisplayedValueProduced(html, context.Command, forms, id)
                );
                isShown = true;
            }
        }
    }
}
