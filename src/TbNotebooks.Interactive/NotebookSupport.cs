using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Formatting;
using TbNotebooks.Papers;

namespace TbNotebooks.Interactive;

/// <summary>Joins TbNotebooks to a .NET Interactive kernel. The package does this by itself as it loads.</summary>
public static partial class NotebookSupport
{
    /// <summary>Makes fits, figures and tables display themselves, and fits show their progress and obey the stop button. Call it from a cell.</summary>
    public static void Load()
    {
        KernelInvocationContext context = KernelInvocationContext.Current
            ?? throw new InvalidOperationException("Only a running cell can load notebook support.");
        foreach (Type type in Html.Types)
        {
            Register(type, Html.Of);
        }

        Register(typeof(Scorecard), card => ScorecardHtml.Of((Scorecard)card));
        Register(typeof(Recovery), recovery => ScorecardHtml.Of((Recovery)recovery));
        Register(typeof(Notice), notice => ScorecardHtml.Banner(((Notice)notice).Message));
        Formatter.Register<ChartRuntime>((_, writer) => writer.Write(NotebookRuntime.Output), HtmlFormatter.MimeType);

        // These would otherwise unfold into a tree of their properties, where their own text says it all.
        foreach (
            Type type in typeof(Fit)
                .Assembly.GetExportedTypes()
                .Where(DescribesItself)
                .Except([.. Html.Types, typeof(Scorecard)])
        )
        {
            Register(type, value =>
                $"<div class=\"tbnb\"><p class=\"tbnb-lines\">{Html.Escape(Words.Plain($"{value}"))}</p></div>"
            );
        }

        FitHost.Watch ??= title =>
            KernelInvocationContext.Current is { } cell ? new ProgressDisplay(title, cell) : null;
        Notices.Display ??= Notice.TryShow;
        JupyterInterrupt.TakeOver();
        Greet(context);
        GreetAgainOnRerun(context);
    }

    /// <summary>A line that asks for one of our packages.</summary>
    [GeneratedRegex(
        """^[ \t]*#r[ \t]+"nuget:\s*TbNotebooks(\.Interactive|\.Charts)?\s*(,[^"]*)?"[^\n]*""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    internal static partial Regex PackageDirective();

    private static void Register(Type type, Func<object, string?> html) =>
        Formatter.Register(
            type,
            (object value, TextWriter writer) => writer.Write(html(value) + NotebookRuntime.Recall),
            HtmlFormatter.MimeType
        );

    private static bool DescribesItself(Type type) =>
        !type.IsGenericTypeDefinition
        && !type.IsAssignableTo(typeof(Prior))
        && type.GetMethod(nameof(ToString), Type.EmptyTypes) is { } method
        && method.DeclaringType == type
        && !method.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);

    /// <summary>The drawing code goes into the notebook once, so that its figures draw offline and when it is opened again.</summary>
    private static void Greet(KernelInvocationContext context)
    {
        context.Display(new ChartRuntime());
        VsCodePage.SendRuntime(context);
        if (Effort.IsQuick)
        {
            Notices.Say(Effort.QuickNotice);
        }
    }

    /// <summary>A package loads only once, but running its cell again clears that cell's output, and the drawing code with it.</summary>
    private static void GreetAgainOnRerun(KernelInvocationContext first)
    {
        KernelInvocationContext greeted = first;
        first.HandlingKernel.RootKernel.AddMiddleware(
            (command, context, next) =>
            {
                if (context != greeted && context.Command is SubmitCode cell && PackageDirective().IsMatch(cell.Code))
                {
                    greeted = context;
                    Greet(context);
                }

                return next(command, context);
            }
        );
    }
}

/// <summary>Displays as the styles and scripts that figures need.</summary>
internal sealed class ChartRuntime;
