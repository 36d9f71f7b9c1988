using MathNet.Numerics.Statistics;

namespace TbNotebooks;

/// <summary>Charts that show whether a fit can be trusted, and what its priors say.</summary>
public static class FitCharts
{
    private const int DefaultParameters = 8;
    private const int MostTracePoints = 1000;
    private const int RankBins = 20;
    private const int CurvePoints = 200;

    /// <summary>The prior's density.</summary>
    public static Figure Plot(this Prior prior)
    {
        if (prior is FlatPrior or FixedPrior)
        {
            throw new InputException(
                $"{prior} has no density to draw.",
                "Plot a prior with some spread, such as Prior.Beta(2, 2)."
            );
        }

        double lower = prior.Quantile(0.025);
        double upper = prior.Quantile(0.975);
        Extent range =
            prior is BetaPrior or LogitNormalPrior && upper - lower > 0.1
                ? new Extent(0, 1)
                : new Extent(prior.Quantile(0.001), prior.Quantile(prior is HalfCauchyPrior ? 0.95 : 0.999));
        return new Figure(
            new Graph([Density(prior, range, 1)]) { X = new Axis("Value"), Y = new Axis("Density") }
        ).Titled(
            prior.ToString(),
            $"Median {Language.English.Number(prior.Quantile(0.5))}; 95% lies from {Language.English.Number(lower)} to {Language.English.Number(upper)}."
        );
    }

    /// <summary>Each chain's draws in order. With no names, the eight parameters that mixed worst.</summary>
    public static Figure TracePlot(this Fit fit, params IReadOnlyList<string> parameters)
    {
        int length = fit.Draws.PerChain;
        int step = (length + MostTracePoints - 1) / MostTracePoints;
        int[] shown = [.. Enumerable.Range(0, length).Where(draw => draw % step == 0)];
        IEnumerable<Layer> layers = ByChain(
            fit,
            parameters,
            draws => draws,
            chain => new Layer(Mark.Line, [.. shown.Select(draw => draw + 1.0)], chain.At(shown))
        );
        return new Figure(
            new Graph([.. layers])
            {
                X = new Axis("Draw"),
                Y = new Axis("Value"),
                SharesY = false,
            }
        ).MarkedAs(fit).Titled("Trace of each chain", $"If the chains have mixed, they overlap and none drifts.{(step > 1 ? $" One draw in {step} is shown." : "")}");
    }

    /// <summary>Where each chain's draws rank among all chains' (Vehtari et al. 2021). With no names, the eight parameters that mixed worst.</summary>
    public static Figure RankPlot(this Fit fit, params IReadOnlyList<string> parameters)
    {
        var bins = new Bins(0, 100.0 / RankBins, RankBins);
        IEnumerable<Layer> layers = ByChain(
            fit,
            parameters,
            draws => [.. draws.Ranks().Select(rank => 100 * (rank - 0.5) / draws.Length)],
            chain => new Layer(
                Mark.Line,
                bins.Centres,
                [.. bins.Tally(chain).Select(count => 100 * count / chain.Length)]
            )
        );
        var graph = new Graph([.. layers])
        {
            X = new Axis("Percentile among all chains' draws"),
            Y = new Axis("% of the chain's draws"),
        };
        return new Figure(graph)
            .WithLine(y: 100.0 / RankBins)
            .MarkedAs(fit)
            .Titled("Ranks of each chain", "Chains that have mixed stay near the dashed line.");
    }

    /// <summary>Each parameter's posterior over its prior. With no names, all that are not fixed.</summary>
    public static Figure PriorPlot(this Fit fit, params IReadOnlyList<string> parameters)
    {
        var layers = new List<Layer>();
        foreach (Parameter parameter in Chosen(fit, parameters, all => all.Take(Graph.MostFacets)))
        {
            double[] draws = parameter.Draws();
            var bins = Bins.Over(draws, 40);
            layers.Add(
                bins.Layer(draws, 1 / (draws.Length * bins.Width)) with
                {
                    Series = "Posterior",
                    Facet = parameter.Name,
                    IsQuiet = true,
                }
            );
            if (parameter.Prior is not (FlatPrior or FixedPrior))
            {
                layers.Add(PriorBeside(parameter, Extent.Of(draws)) with { Series = "Prior", Facet = parameter.Name });
            }
        }

        return new Figure(
            new Graph(layers)
            {
                X = new Axis("Value"),
                Y = new Axis("Density") { HidesTicks = true },
                SharesX = false,
                SharesY = false,
            }
        ).MarkedAs(fit).Titled("Prior and posterior", "Where the two match, the data have said little. A prior much wider than its posterior is shown in part." + (layers.Any(layer => layer.Facet!.StartsWith("misreporting.", StringComparison.Ordinal)) ? " Experts' opinion narrows misreporting too, and is not in its curves." : ""));
    }

    /// <summary>Each observed count beside what the fit predicts for it. With no name, a panel for each kind of count.</summary>
    public static Figure PredictivePlot(this Fit fit, string? counts = null)
    {
        if (counts is null)
        {
            Figure[] panels = [.. fit.Outline.Observations.Select(observation => fit.PredictivePlot(observation.Name))];
            return panels is [Figure only] ? only : Figure.Panels(panels).Titled("Observed and predicted counts");
        }

        double[] observed = fit.Observation(counts).Counts;
        int[] seen = [.. Enumerable.Range(0, observed.Length).Where(cell => !double.IsNaN(observed[cell]))];
        Summary[] predicted = fit.Predicted(counts).Summaries.At(seen);
        int covered = seen.Where((cell, index) => predicted[index].Covers(observed[cell])).Count();

        // Counts span orders of magnitude, so the axes are logarithmic, and a zero needs moving onto them.
        Family family = fit.Observation(counts).Family;
        int shift = family.IsCount() && (observed.Contains(0) || predicted.Any(row => row.Lower == 0)) ? 1 : 0;
        double[] Shifted(IEnumerable<double> values) => [.. values.Select(value => value + shift)];
        var points = new Layer(Mark.Points, Shifted(observed.At(seen)), Shifted(predicted.Select(row => row.Mean)))
        {
            YInterval = new Bounds(
                Shifted(predicted.Select(row => row.Lower)),
                Shifted(predicted.Select(row => row.Upper))
            ),
            Names =
            [
                .. seen.Select(cell =>
                    fit.Observation(counts).Groups?[cell] ?? EstimateCharts.NameOf(fit.Outline.Grid, cell)
                ),
            ],
        };
        string name = counts.Replace('_', ' ') + (shift > 0 ? " + 1" : "");
        string kind = family.IsCount() ? "counts" : "values";
        var figure = new Figure(
            new Graph([points]) { X = new Axis($"Observed {name}"), Y = new Axis($"Predicted {name}") }
        );
        return (family == Family.Normal ? figure : figure.LogAxes())
            .WithIdentityLine()
            .MarkedAs(fit)
            .Titled(
                Words.Label(counts),
                Words.Plain($"{covered:N0} of {seen.Length:N0} {kind} lie within their 95% predictive intervals.")
            );
    }

    private static IEnumerable<Parameter> Chosen(
        Fit fit,
        IReadOnlyList<string> names,
        Func<IEnumerable<Parameter>, IEnumerable<Parameter>> byDefault
    ) =>
        names.Count > 0
            ? names.Distinct().Select(fit.Parameter)
            : byDefault(fit.Parameters.Where(parameter => parameter.Summary.Sd > 0));

    private static IEnumerable<Layer> ByChain(
        Fit fit,
        IReadOnlyList<string> names,
        Func<double[], double[]> transform,
        Func<double[], Layer> draw
    ) =>
        fit.Statistics is null
            ? throw new InputException(
                "This fit's draws are independent, so it has no chains to compare.",
                "Fit with Engine.Nuts for trace and rank plots."
            )
            : Chosen(fit, names, all => all.OrderBy(parameter => parameter.Summary.EssBulk).Take(DefaultParameters))
                .SelectMany(parameter =>
                    transform(parameter.Draws())
                        .Chunk(fit.Draws.PerChain)
                        .Select(
                            (chain, index) =>
                                draw(chain) with
                                {
                                    Series = $"Chain {index + 1}",
                                    Facet = parameter.Name,
                                    IsQuiet = true,
                                }
                        )
                );

    /// <summary>The prior around the draws, cut to the parameter's range and rescaled as the model does.</summary>
    private static Layer PriorBeside(Parameter parameter, Extent draws)
    {
        Prior prior = parameter.Prior;
        Extent allowed = parameter.Info.Range switch
        {
            ValueRange.Fraction => new Extent(0, 1),
            ValueRange.Positive => new Extent(0, double.PositiveInfinity),
            _ => new Extent(double.NegativeInfinity, double.PositiveInfinity),
        };
        var bulk = new Extent(prior.Quantile(0.005), prior.Quantile(0.995));
        Extent range =
            bulk.Length < 8 * draws.Length ? Extent.Of([bulk.From, bulk.To, draws.From, draws.To]) : draws.Padded(0.5);
        double mass =
            Enumerable.Range(0, 1000).Count(step => allowed.Holds(prior.Quantile((step + 0.5) / 1000))) / 1000.0;
        return Density(prior, new Extent(Math.Max(range.From, allowed.From), Math.Min(range.To, allowed.To)), mass);
    }

    private static Layer Density(Prior prior, Extent range, double mass)
    {
        double[] values = [.. Enumerable.Range(0, CurvePoints).Select(step => range.At((step + 0.5) / CurvePoints))];
        return new Layer(Mark.Density, values, [.. values.Select(value => Math.Exp(prior.LogDensity(value)) / mass)])
        {
            IsQuiet = true,
        };
    }
}
