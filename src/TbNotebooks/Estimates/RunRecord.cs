using System.Security.Cryptography;
using System.Text.Json;

namespace TbNotebooks;

/// <summary>How a fit was made.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Engine"><c>nuts</c>, <c>laplace</c>, or <c>prior</c> for draws from the priors.</param>
/// <param name="Options">The options, with the model's defaults filled in.</param>
/// <param name="HeldOut">The cells whose counts the fit did not see.</param>
/// <param name="Version">The version of TbNotebooks.</param>
/// <param name="Fingerprint">A hash of the inputs, priors, options and build. Two runs that share it give the same draws.</param>
public sealed record RunRecord(string Model, string Engine, FitOptions Options, IReadOnlyList<Cell> HeldOut, string Version, string Fingerprint)
{
    /// <summary>The time that the fit took, by the clock.</summary>
    public double Seconds { get; init; }

    /// <summary>Evaluations of the log density's gradient.</summary>
    public long Gradients { get; init; }

    /// <summary>The Laplace approximation to the log marginal likelihood, where that engine was used.</summary>
    public double? LogMarginalLikelihood { get; init; }

    internal static RunRecord Of(Model model, ModelOutline outline, FitOptions options)
    {
        using var hash = SHA256.Create();
        using (var text = new StreamWriter(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write)))
        {
            text.WriteLine($"{model.Name} {Product.Build} {model.GetType().Module.ModuleVersionId} {outline.Provenance.IsSimulated}");
            text.WriteLine(JsonSerializer.Serialize(new { options, outline.Settings, model.HeldOut }));
            text.WriteLine(string.Join(';', model.CreatePosterior().Scalars.Select(scalar => $"{scalar.Name}~{scalar.Prior}")));
            foreach (Table table in outline.Inputs.Values)
            {
                Csv.WriteVerbatim(text, table);
            }
        }

        return new RunRecord(
            model.Name,
            options.Engine == TbNotebooks.Engine.Laplace ? "laplace" : "nuts",
            options with { Progress = null, Cancellation = default },
            [.. model.HeldOut],
            Product.Version,
            Convert.ToHexStringLower(hash.Hash!));
    }
}
