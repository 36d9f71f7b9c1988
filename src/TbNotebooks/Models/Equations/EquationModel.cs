using TbNotebooks.Compiler;

namespace TbNotebooks;

/// <summary>
/// A model of your own, written as equations. Its gradient, simulation, held-out cells, cross-validation, diagnostics,
/// summaries and maps follow from them.
/// </summary>
/// <param name="Data">A table with an <c>area</c> column, and perhaps <c>year</c>.</param>
/// <param name="Equations">Writes the model. It is called several times, and must write the same each time.</param>
public sealed record EquationModel(Table Data, Action<Equations> Equations) : Model
{
    private const int LeastCellsForStaticHmc = 1500;

    /// <inheritdoc/>
    public override string Name => "equation";

    /// <summary>The areas' neighbours, if a term needs them.</summary>
    public NeighbourGraph? Graph { get; init; }

    /// <summary>The areas' outlines, for maps.</summary>
    public Boundaries? Boundaries { get; init; }

    /// <summary>
    /// The column by which areas weigh in totals, such as the expected cases behind a relative risk.
    /// By default, the people: <c>person_years</c>, or else <c>population</c>.
    /// </summary>
    public string? Weights { get; init; }

    /// <summary>
    /// Whether to sample by static Hamiltonian Monte Carlo in single precision, as the national models do, and not by NUTS.
    /// By default, from 1,500 cells.
    /// </summary>
    public bool? StaticHmc { get; init; }

    internal override bool TakesStaticHmc => StaticHmc ?? Data.RowCount >= LeastCellsForStaticHmc;

    internal override FitOptions Defaults => TakesStaticHmc ? new() { Warmup = 300, Thin = 4 } : new();

    private string? PeopleColumn => Array.Find(["person_years", "population"], Data.Has);

    internal override ModelOutline Describe()
    {
        var joint = new JointDensity(ReplacedPriors, isPrior: false);
        CellTable cells = Read();
        Equations model = Write(joint, cells);
        var inputs = new Dictionary<string, Table> { ["data"] = Data };
        if (Graph is not null)
        {
            inputs["neighbours"] = model.Graph.ToTable();
        }

        string[] unweighted = (Weights ?? PeopleColumn) is null
            ? ["The table has no 'population' column and the model no Weights, so areas weigh alike in totals."]
            : [];
        Observation[] observations = [.. model.Observed.Select(column => ObservationOf(model, column, cells))];
        return new ModelOutline(
            cells.Grid,
            WeightsOf(cells),
            [
                .. model.Quantities,
                .. observations.Select(observation =>
                    ExpectedQuantity(observation) with
                    {
                        IsReported = model.Quantities.Count == 0,
                    }
                ),
            ],
            observations,
            inputs
        )
        {
            Settings = new Dictionary<string, string>
            {
                ["equations"] = Fingerprint.Of([joint.LogDensity, .. joint.Recorded().Select(output => output.Node)]),
                ["reports"] = string.Join(';', model.Quantities.Select(x => $"{x.Name},{x.Unit},{x.ShareOf}")),
                ["weights"] = Weights ?? PeopleColumn ?? "",
                ["sampler"] = TakesStaticHmc ? "static" : "nuts",
            },
            Coefficients = [.. model.Coefficients()],
            Warnings = [.. model.Warnings.Distinct(), .. unweighted, .. Graph is null ? [] : model.Graph.Notes],
        };
    }

    internal override void Write(JointDensity joint) => Write(joint, Read());

    internal override Model WithCounts(
        IReadOnlyDictionary<string, double[]> counts,
        Provenance provenance,
        SeededRandom random
    )
    {
        CellTable cells = Read();
        if (
            Write(new JointDensity(ReplacedPriors, isPrior: true), cells).ObservedAndGiven.FirstOrDefault()
            is string given
        )
        {
            throw new InputException(
                $"'{given}' is both observed and used in the equations, so new values of it would not suit the rest.",
                "To simulate, use its mean in the equations, or a copy of the column under another name."
            );
        }

        Table table = Data.WithProvenance(provenance);
        foreach ((string column, double[] values) in counts)
        {
            table = table.With(column, cells.InRows(values));
        }

        return this with
        {
            Data = table,
        };
    }

    /// <summary>It is reported where nothing else is, so that every fit has estimates to judge and to show.</summary>
    private static Quantity ExpectedQuantity(Observation observation) =>
        new(
            observation.Rate,
            Words.Label(observation.Rate),
            observation.HasNoPeople ? "" : Quantity.RateUnit,
            [observation.Rate]
        );

    private CellTable Read()
    {
        Data.Require("area");
        Areas areas = Areas.From(Data, Boundaries?.For(Areas.From(Data)));
        return Data.Has("year") ? CellTable.ByAreaAndYear(Data, areas) : CellTable.ByArea(Data, areas);
    }

    private Equations Write(JointDensity joint, CellTable cells)
    {
        var model = new Equations(joint, cells, Graph?.For(cells.Grid.Areas), values => Seen(cells.Grid, values));
        Equations(model);
        CheckComplete(model);
        foreach (ObservedColumn column in model.Observed)
        {
            Observation observation = ObservationOf(model, column, cells);
            Formula mean = column.Distribution.Mean;
            model.Record(observation.Rate, observation.HasNoPeople ? mean : mean / model.Column(PeopleColumn!) * 1e5);
            if (observation.Dispersion is string dispersion)
            {
                model.Record(dispersion, column.Distribution.Dispersion!);
            }
        }

        model.ListParameters();
        return model;
    }

    private void CheckComplete(Equations model)
    {
        if (model.Observed.Count == 0)
        {
            throw new InputException(
                "The model observes nothing.",
                "Add a line such as m.Observe(\"cases\", Poisson(mean))."
            );
        }

        if (model.Joint.Scalars.Find(x => model.Joint.Fields.Exists(field => field.Name == x.Name)) is { } twice)
        {
            throw new InputException(
                $"The name '{twice.Name}' is used twice.",
                "Give each parameter and report its own."
            );
        }

        if (
            model.Quantities.Find(x => x.Unit == Quantity.RateUnit) is { } rate
            && (Weights ?? PeopleColumn) is not ("person_years" or "population")
        )
        {
            throw new InputException(
                $"'{rate.Name}' is a rate of people, but the areas are not weighed by their people.",
                "Give the table a 'population' or 'person_years' column, and leave Weights out."
            );
        }
    }

    private double[] WeightsOf(CellTable cells) =>
        (Weights ?? PeopleColumn) switch
        {
            null => [.. Enumerable.Repeat(1e5, cells.Grid.Count)],
            "person_years" or "population" => cells.InCells(Data.Positive(Weights ?? PeopleColumn!)),
            string other => [.. cells.InCells(Data.Positive(other)).Select(weight => weight * 1e5)],
        };

    /// <summary>The mean of counts is kept as a rate where each is of one area's people, and otherwise as it is.</summary>
    private Observation ObservationOf(Equations model, ObservedColumn column, CellTable cells)
    {
        Distribution distribution = column.Distribution;
        bool isPerPerson =
            distribution.Family is Family.Poisson or Family.NegativeBinomial
            && PeopleColumn is not null
            && (Weights ?? PeopleColumn) == PeopleColumn
            && !distribution.Mean.IsTotal;
        double[] exposures = isPerPerson ? WeightsOf(cells) : model.KnownValues((distribution.Trials ?? 1) * 1e5);
        return new Observation(column.Name, $"expected_{column.Name}", column.Values, exposures)
        {
            Family = distribution.Family,
            Dispersion = distribution.Dispersion is null ? null : $"dispersion_of_{column.Name}",
            HasNoPeople = !isPerPerson,
        };
    }
}
