using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace TbNotebooks;

/// <summary>What a model is about, apart from its equations. A fit keeps it, and so needs no model once it is made.</summary>
/// <param name="Grid">The areas and years.</param>
/// <param name="Population">The people or person-years of each cell.</param>
/// <param name="Quantities">What is estimated.</param>
/// <param name="Observations">The counts that are explained.</param>
/// <param name="Inputs">The input tables, by role, such as <c>data</c> and <c>neighbours</c>.</param>
internal sealed record ModelOutline(
    Grid Grid,
    double[] Population,
    IReadOnlyList<Quantity> Quantities,
    IReadOnlyList<Observation> Observations,
    IReadOnlyDictionary<string, Table> Inputs
)
{
    /// <summary>The last year with any counts, by default as the observations show it. Null where there are no years.</summary>
    public int? LastDataYear { get; init; } =
        Grid[
            Math.Max(
                0,
                Observations
                    .Where(observed => !observed.IsUndated)
                    .Select(observed => Array.FindLastIndex(observed.Counts, double.IsFinite))
                    .DefaultIfEmpty(Grid.Count - 1)
                    .Max()
            )
        ].Year;

    /// <summary>Whether a model that has no years is known to cover just one, and not a period of any length.</summary>
    public bool CoversOneYear { get; init; }

    /// <summary>The parameters that are covariates' coefficients.</summary>
    public IReadOnlyList<Coefficient> Coefficients { get; init; } = [];

    /// <summary>The model's options as text. Together with the inputs and priors they must fix the model, since they decide whether a saved fit is reused.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>What the user should know about the data.</summary>
    public IReadOnlyList<Message> WarningMessages { get; init; } = [];

    /// <summary>The same, in English.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningMessages.Select(warning => warning.Text)];

    /// <summary>The observations that belong to their cells, and so are held out with them.</summary>
    public IReadOnlyList<Observation> OfCells => [.. Observations.Where(observed => observed.Groups is null)];

    /// <summary>That of the first simulated input, or else of the first input.</summary>
    public Provenance Provenance => Provenance.Of(Inputs.Values);

    /// <summary>
    /// A random stream that differs with the counts. With one seed and one stream, the two sexes' draws would rise and
    /// fall together, and the interval of their sum or ratio would be wrong.
    /// </summary>
    public int StreamOfCounts()
    {
        string counts = string.Join(',', Observations.SelectMany(observed => observed.Counts).Select(Words.Exact));
        return BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(counts))) >>> 2;
    }
}
