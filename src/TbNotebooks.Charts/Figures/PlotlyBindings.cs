using System.Collections;
using System.Reflection;
using Microsoft.FSharp.Core;
using Plotly.NET;
using Plotly.NET.CSharp;

namespace TbNotebooks;

/// <summary>The parts of Plotly.NET that Plotly.NET.CSharp does not reach. Like Plotly.NET's own, these methods change the chart that they are given.</summary>
internal static class PlotlyBindings
{
    /// <summary>
    /// Calls Plotly.NET's <c>T.init</c> with the arguments that are named, as F# can. C# would have to give them all, and an axis has 87.
    /// A null is left out. An unknown name or a wrong type throws.
    /// </summary>
    public static T Init<T>(object arguments)
        where T : DynamicObj.DynamicObj
    {
        object?[] values = new object?[Initialiser<T>.Parameters.Count];
        foreach (PropertyInfo argument in arguments.GetType().GetProperties())
        {
            ParameterInfo parameter = Initialiser<T>.Parameters[argument.Name];
            values[parameter.Position] = AsOption(argument.GetValue(arguments), parameter.ParameterType);
        }

        return (T)Initialiser<T>.Method.Invoke(null, values)!;
    }

    /// <summary>Applies one of F#'s <c>Chart.with…</c> functions.</summary>
    public static GenericChart With(this GenericChart chart, FSharpFunc<GenericChart, GenericChart> change) =>
        change.Invoke(chart);

    /// <summary>Adds to the layout, by the arguments of <c>Layout.init</c>. Annotations follow those that it has.</summary>
    public static GenericChart WithLayout(this GenericChart chart, object arguments) =>
        GenericChart.addLayout(Init<Layout>(arguments), chart);

    /// <summary>Sets a property of every trace by its name in plotly.js.</summary>
    public static GenericChart WithProperty(this GenericChart chart, string name, object value)
    {
        foreach (Trace trace in chart.GetTraces())
        {
            trace.SetProperty(name, value);
        }

        return chart;
    }

    /// <summary>Hovering over a point shows its text and nothing else. With no texts, it shows nothing.</summary>
    public static GenericChart WithHover(this GenericChart chart, object? texts) =>
        texts is null
            ? chart.WithProperty("hoverinfo", "skip")
            : chart.WithProperty("hoverinfo", "text").WithProperty("hovertext", texts);

    private static object? AsOption(object? value, Type option)
    {
        if (value is IEnumerable list && option == typeof(FSharpOption<IEnumerable<IConvertible>>))
        {
            value = list.Cast<IConvertible>().ToArray();
        }

        return value is null ? null : Activator.CreateInstance(option, [value]);
    }

    private static class Initialiser<T>
    {
        public static readonly MethodInfo Method = Closed(typeof(T).GetMethod("init")!);

        public static readonly Dictionary<string, ParameterInfo> Parameters = Method
            .GetParameters()
            .ToDictionary(parameter => parameter.Name!);

        // Each type parameter stands for a number or a text.
        private static MethodInfo Closed(MethodInfo method) =>
            method.IsGenericMethod
                ? method.MakeGenericMethod([.. method.GetGenericArguments().Select(_ => typeof(IConvertible))])
                : method;
    }
}
