using TbNotebooks.Inference;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>A model of your own for one count an area, or an area and year. You write the likelihood and its derivatives as code; an <see cref="EquationModel"/> needs only the equations.</summary>
/// <param name="Data">A table with an <c>area</c> column, and perhaps <c>year</c>.</param>
/// <param name="Equations">Builds the likelihood afresh for each chain. It must record a field named as <see cref="Quantity"/>.</param>
public sealed record CustomModel(Table Data, Func<CustomCells, Likelihood> Equations) : Model
{
    /// <inheritdoc/>
    public override string Name => "custom";

    /// <summary>The column of counts.</summary>
    public string Counts { get; init; } = "cases";

    /// <summary>The column that the estimate multiplies to give the mean count, such as the expected cases or the population.</summary>
    public string Exposure { get; init; } = "expected";

    /// <summary>What is estimated: the name of the recorded field, which is the mean count for each unit of exposure.</summary>
    public string Quantity { get; init; } = "relative_risk";

    /// <summary>Whether counts are Poisson about that mean. Only then can the library simulate, predict and cross-validate them.</summary>
    public bool IsPoisson { get; init; }

    /// <summary>The areas' neighbours, if a term needs them.</summary>
    public NeighbourGraph? Graph { get; init; }

    /// <summary>The areas' outlines, for maps.</summary>
    public Boundaries? Boundaries { get; init; }

    /// <summary>Its effects have no anchors, so it needs the more careful sampler.</summary>
    internal override FitOptions Defaults => new() { Algorithm = Algorithm.Nuts, TargetAcceptance = 0.97 };

    /// <inheritdoc/>
    internal override ModelOutline Describe()
    {
        CustomCells cells = Read();
        double[] exposures = [.. cells.Column(Exposure).Select(exposure => exposure * 1e5)];
        var inputs = new Dictionary<string, Table> { ["data"] = Data };
        if (Graph is not null)
        {
            inputs["neighbours"] = cells.Graph.ToTable();
        }

        Observation[] observations = IsPoisson
            ? [new(Counts, Quantity, cells.Table.InCells(Data.Counts(Counts)), exposures)]
            : [];
        return new ModelOutline(
            cells.Table.Grid,
            exposures,
            [new(Quantity, Words.Label(Quantity), "", [Quantity]) { IsReported = true }],
            observations,
            inputs
        )
        {
            Settings = new Dictionary<string, string>
            {
                ["counts"] = Counts,
                ["exposure"] = Exposure,
                ["quantity"] = Quantity,
                ["poisson"] = $"{IsPoisson}",
                ["equations"] = HashAtOnePoint(),
            },
            WarningMessages = Graph is null ? [] : cells.Graph.NoteMessages,
        };
    }

    /// <inheritdoc/>
    internal override void Write(JointDensity joint) => HandWritten(Build).WriteInto(joint);

    private Likelihood Build() => Equations(Read());

    /// <inheritdoc/>
    internal override Model WithCounts(
        IReadOnlyDictionary<string, double[]> counts,
        Provenance provenance,
        SeededRandom random
    ) =>
        IsPoisson
            ? this with
            {
                Data = Data.WithProvenance(provenance).With(Counts, Read().Table.InRows(counts[Counts])),
            }
            : throw new InputException(
                "The library can simulate only Poisson counts.",
                "Set IsPoisson = true if that is what your likelihood says."
            );

    private CustomCells Read()
    {
        Data.Require("area", Counts, Exposure);
        var table = CellTable.Of(Data, Boundaries);
        double[] seen = Seen(table.Grid, table.InCells(Data.Counts(Counts)));
        double[] exposures = table.InCells(Data.Positive(Exposure));
        return HeldOut.Count > 0 && !IsPoisson
            ? throw new InputException(
                "The library can hold out only Poisson counts.",
                "Set IsPoisson = true if that is what your likelihood says."
            )
            : new CustomCells(
                table,
                [.. seen.Select(count => double.IsNaN(count) ? 0 : count)],
                [.. seen.Zip(exposures, (count, exposure) => double.IsNaN(count) ? 0 : exposure)],
                Graph?.For(table.Grid.Areas)
            );
    }

    /// <summary>The equations are code, which no hash sees. Their density and record at one point stand in for them, so that an edited model is not taken for a saved one.</summary>
    private string HashAtOnePoint()
    {
        var posterior = new Posterior(Written(isPrior: false), interpret: true);
        ILogDensity density = posterior.CreateDensity();
        if (posterior.Layout.Fields.All(recorded => recorded.Name != Quantity))
        {
            throw new InputException(
                $"The likelihood records no field '{Quantity}'.",
                $"Record it, or set Quantity to one of: {Words.List(posterior.Layout.Fields.Select(recorded => recorded.Name))}."
            );
        }

        double[] position = new double[posterior.Dimension];
        posterior.Start(new SeededRandom(1), position);
        double[] values = new double[density.RecordSize + 1];
        values[^1] = density.Evaluate(position, new double[position.Length]);
        density.Record(position, values.AsSpan(..^1));

        // The last digits depend on the processor, and a cluster's nodes must know the model that was submitted.
        return Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData(
                System.Text.Encoding.UTF8.GetBytes(
                    string.Join(' ', values.Select(value => Words.Plain($"{value:G10}")))
                )
            )
        );
    }
}
