using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>The figures of the municipalities notebook that need more than one estimate.</summary>
public static class MunicipalitiesFigures
{
    private const int MostPoints = 1000;
    private const string IncidenceAxis = "National incidence (per 100,000 a year)";

    /// <summary>S2 Figure: each draw's survival without treatment, national incidence and national fraction treated.</summary>
    public static Figure Survival(Fit fit)
    {
        Parameter survival = fit.Parameter("survival_untreated");
        return Draws(
                fit,
                ("survival", survival.Draws()),
                ("incidence", fit.Incidence.Total().Draws()),
                ("treated", fit.FractionTreated.Total().Draws())
            )
            .Scatter("survival", "incidence", colour: "treated")
            .LogAxes(x: false, y: true)
            .Axes(x: "Probability of surviving without treatment", y: IncidenceAxis, colour: "Fraction treated")
            .Titled(
                "Survival without treatment and the national estimates",
                Words.Plain(
                    $"A point is a draw, under the prior {survival.Prior}. Survival's correlation is {SurvivalRefits.CorrelationWithSurvival(fit.Incidence).Value:0.00} with incidence and {SurvivalRefits.CorrelationWithSurvival(fit.FractionTreated).Value:0.00} with the fraction treated."
                )
            )
            .MarkedAs(fit);
    }

    /// <summary>S3 Figure: the municipalities summed to states, beside a fit of the trend model to the states in the years that they share.</summary>
    public static Figure AgainstStates(Fit municipalities, Fit states)
    {
        int first = 2016;
        int last = Math.Min(2018, states.Outline.Grid.Years[^1]);
        string[] order = [.. municipalities.Incidence.By("state").Highest(int.MaxValue).Grid.Areas];
        Figure Panel(string quantity, string axis)
        {
            (string Model, Estimate Estimate)[] models =
            [
                ("Spatial model, 2016–2018", municipalities[quantity].By("state")),
                (Words.Plain($"Trend model, {first}–{last}"), states[quantity].Between(first, last).AllYears()),
            ];
            (string Model, string State, Summary Value)[] rows =
            [
                .. from model in models
                from code in order
                select (model.Model, BrazilianStates.Find(code)!.Name, model.Estimate.Value(code)),
            ];
            return Frames
                .Of(
                    null,
                    Frames.Text("model", rows.Select(row => row.Model)),
                    Frames.Text("state", rows.Select(row => row.State)),
                    Frames.Numbers("mean", rows.Select(row => row.Value.Mean)),
                    Frames.Numbers("lower", rows.Select(row => row.Value.Lower)),
                    Frames.Numbers("upper", rows.Select(row => row.Value.Upper))
                )
                .Intervals("state", series: "model")
                .Axes(x: axis, y: "")
                .Titled(municipalities[quantity].Label)
                .MarkedAs(municipalities)
                .MarkedAs(states);
        }

        return Figure
            .Panels(Panel("incidence", "Per 100,000 a year"), Panel("fraction_treated", "Fraction of new cases"))
            .Titled("The states, by the two models", "Means and 95% intervals. Both are our own fits.");
    }

    /// <summary>The two modes of <c>misreporting.sigma</c>, and what they do to the national total and to each municipality.</summary>
    public static Figure Modes(Fit fit)
    {
        DataFrame draws = Draws(
            fit,
            ("misreporting", fit.Parameter("misreporting.sigma").Draws()),
            ("treated", fit.Parameter("fraction_treated.sigma").Draws()),
            ("incidence", fit.Incidence.Total().Draws())
        );
        Figure OverDraws(string column, string axis, string title) =>
            draws
                .Scatter("misreporting", column)
                .WithLine(x: MunicipalitiesPaper.Trough)
                .Axes(x: "misreporting.sigma", y: axis)
                .Titled(title);

        Figure ByMunicipality(Estimate estimate)
        {
            (double[] low, double[] high) = MunicipalitiesPaper.MeansByMode(estimate);
            return Frames
                .Of(
                    null,
                    Frames.Text("name", estimate.Grid.Areas.Names),
                    Frames.Numbers("low", low),
                    Frames.Numbers("high", high)
                )
                .Scatter("low", "high", label: "name")
                .WithIdentityLine()
                .Axes(x: "Mean in the low mode", y: "Mean in the high mode")
                .Titled($"{estimate.Label}, by municipality");
        }

        Figure[] panels =
        [
            OverDraws("treated", "fraction_treated.sigma", "The two spreads, by draw"),
            OverDraws("incidence", IncidenceAxis, "The national total, by draw"),
        ];
        bool sawBoth = MunicipalitiesPaper.InHighMode(fit).Distinct().Count() == 2;
        return Figure
            .Panels(
                sawBoth
                    ?
                    [
                        .. panels,
                        ByMunicipality(fit.Incidence).LogAxes(x: true, y: true),
                        ByMunicipality(fit.FractionTreated),
                    ]
                    : panels
            )
            .InColumns(2)
            .Titled(
                "What the modes of misreporting.sigma change",
                sawBoth
                    ? "The line at 0.6 divides the low mode from the high one. Incidence is per 100,000 a year."
                    : "Every draw of this fit lies on one side of 0.6."
            )
            .MarkedAs(fit);
    }

    /// <summary>Evenly spaced draws, few enough to see.</summary>
    private static DataFrame Draws(Fit fit, params (string Name, double[] Values)[] columns)
    {
        int step = (fit.DrawCount + MostPoints - 1) / MostPoints;
        return Frames.Of(
            null,
            [
                .. columns.Select(column =>
                    Frames.Numbers(column.Name, column.Values.Where((_, draw) => draw % step == 0))
                ),
            ]
        );
    }
}
