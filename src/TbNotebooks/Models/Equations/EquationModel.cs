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
    /// <summary>The setting that lists the quantities, only so that a fit is made again when they change.</summary>
    internal const string ReportsSetting = "reports";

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

    private string? PeopleColumn => Array.Find(["person_years", "population"], Data.Has);

    private string? WeightsColumn => Weights ?? PeopleColumn;

    private bool WeighsByPeople => WeightsColumn is "person_years" or "population";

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

        Message[] unweighted = WeightsColumn is null ? [Message.Of("equations.unweighted")] : [];
        return new ModelOutline(
            cells.Grid,
            WeightsOf(cells),
            [
                .. model.Quantities,
                .. model.Observed.Select(column => ExpectedQuantity(column, isReported: model.Quantities.Count == 0)),
            ],
            [.. model.Observed.Select(column => ObservationOf(column, cells))],
            inputs
        )
        {
            Settings = new Dictionary<string, string>
            {
                ["equations"] = Fingerprint.Of([joint.LogDensity, .. joint.Recorded().Select(output => output.Node)]),
                [ReportsSetting] = string.Join(
                    ';',
                    model.Quantities.Select(x => $"{x.Name},{x.Unit},{x.ShareOf},{x.Pools}")
                ),
                ["weights"] = WeightsColumn ?? "",
            },
            Coefficients = [.. model.Coefficients()],
            WarningMessages =
            [
                .. model.Warnings.Distinct(),
                .. unweighted,
                .. Graph is null ? [] : model.Graph.NoteMessages,
            ],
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
        Equations model = Write(new JointDensity(ReplacedPriors, isPrior: true), cells);
        if (
            model.ObservedAndGiven.Concat(counts.Keys.Where(name => name == WeightsColumn)).FirstOrDefault()
            is string given
        )
        {
            throw new InputException(
                $"'{given}' is both observed and used in the equations or as weights, so new values of it would not suit the rest.",
                "To simulate, use its mean in the equations, or a copy of the column under another name."
            );
        }

        return this with
        {
            Data = cells.WithCounts(counts, provenance),
        };
    }

    /// <summary>A column's mean. It is reported where nothing else is, so that a fit has estimates to judge and to show.</summary>
    private Quantity ExpectedQuantity(ObservedColumn column, bool isReported)
    {
        string name = $"expected_{column.Name}";
        (string unit, Pools pools) =
            IsOfPeople(column) ? (Quantity.RateUnit, Pools.AsRate)
            : !column.Distribution.Family.IsCount() ? ("", Pools.AsMean)
            : column.Distribution.Mean.Totals is null ? ("people", Pools.AsSum)
            : ("people", Pools.Never);
        return new Quantity(name, Words.Label(name), unit, [name])
        {
            Pools = pools,
            IsReported = isReported && pools != Pools.Never,
        };
    }

    private CellTable Read()
    {
        Data.Require("area");
        return CellTable.Of(Data, Boundaries);
    }

    private Equations Write(JointDensity joint, CellTable cells)
    {
        var model = new Equations(joint, cells, Graph?.For(cells.Grid.Areas), values => Seen(cells.Grid, values));
        Equations(model);
        CheckComplete(model);
        foreach (ObservedColumn column in model.Observed)
        {
            Observation observation = ObservationOf(column, cells);
            Formula mean = column.Distribution.Mean;
            model.Record(observation.Rate, observation.HasNoPeople ? mean : mean / model.Column(WeightsColumn!) * 1e5);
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

        if (model.Quantities.Find(x => x.IsRate) is { } rate && !WeighsByPeople)
        {
            throw new InputException(
                $"'{rate.Name}' is a rate of people, but the areas are not weighed by their people.",
                "Give the table a 'population' or 'person_years' column, and leave Weights out."
            );
        }
    }

    /// <summary>Each cell's people, or else 100,000 times its weight.</summary>
    private double[] WeightsOf(CellTable cells) =>
        WeightsColumn is null ? [.. Enumerable.Repeat(1e5, cells.Grid.Count)]
        : WeighsByPeople ? cells.InCells(Data.Positive(WeightsColumn))
        : [.. cells.InCells(Data.Counts(WeightsColumn, allowFractions: true)).Select(weight => weight * 1e5)];

    /// <summary>Whether each value counts events among one area's people, so that its mean is kept as a rate.</summary>
    private bool IsOfPeople(ObservedColumn column) =>
        WeighsByPeople
        && column.Distribution is { Family: Family.Poisson or Family.NegativeBinomial, Mean.Totals: null };

    private Observation ObservationOf(ObservedColumn column, CellTable cells)
    {
        double[] exposures = IsOfPeople(column) ? WeightsOf(cells) : [.. Enumerable.Repeat(1e5, cells.Grid.Count)];
        return new Observation(column.Name, $"expected_{column.Name}", column.Values, exposures)
        {
            Family = column.Distribution.Family,
            Dispersion = column.Distribution.Dispersion is null ? null : $"dispersion_of_{column.Name}",
            HasNoPeople = !IsOfPeople(column),
        };
    }
}
