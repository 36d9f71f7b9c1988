using System.Net;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace TbNotebooks.Interactive;

/// <summary>A progress bar under the running cell, which the stop button ends.</summary>
internal sealed class ProgressDisplay : IWatch
{
    private readonly Lock gate = new();
    private readonly string id = Guid.NewGuid().ToString();
    private readonly string title;
    private readonly KernelInvocationContext context;
    private readonly CancellationTokenSource stop;
    private bool isShown;
    private bool isOver;

    public ProgressDisplay(string title, KernelInvocationContext context)
    {
        this.title = title;
        this.context = context;
        stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, JupyterInterrupt.Next);

        // At the press itself: VS Code's button closes the cell's output before the fit has come to a halt.
        stop.Token.Register(SayStopped);
    }

    public CancellationToken Cancellation => stop.Token;

    public void Report(FitProgress value) =>
        Show(
            Words.Plain(
                $"""<div><progress value="{value.Fraction:0.000}"></progress> {WebUtility.HtmlEncode($"{title}. {value.Stage}")}: {100 * value.Fraction:0}% ({value.Elapsed.TotalSeconds:0} s){JupyterInterrupt.Advice}</div>"""
            )
        );

    public void Dispose()
    {
        // The fit may see the press, and end, before the callback runs.
        if (stop.IsCancellationRequested)
        {
            SayStopped();
        }
        else if (isShown)
        {
            End("<span></span>");
        }

        lock (gate)
        {
            isOver = true;
        }

        stop.Dispose();
    }

    private void SayStopped() => End($"<div>{WebUtility.HtmlEncode(title)}: stopped.</div>");

    private void End(string html)
    {
        lock (gate)
        {
            Show(html);
            isOver = true;
        }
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
