using System.Security.Cryptography;
using System.Text.Json;

namespace TbNotebooks;

// The record of a fit that is about to be made.
public sealed partial record RunRecord
{
    internal static RunRecord Of(Model model, ModelOutline outline, FitOptions options)
    {
        using var hash = SHA256.Create();
        using (var text = new StreamWriter(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write)))
        {
            text.WriteLine(
                $"{model.Name} {Product.Build} {model.GetType().Module.ModuleVersionId} {outline.Provenance.IsSimulated}"
            );
            text.WriteLine(
                JsonSerializer.Serialize(
                    new
                    {
                        options,
                        outline.Settings,
                        model.HeldOut,
                    },
                    Json.Plain
                )
            );
            text.WriteLine(
                string.Join(';', model.CreatePosterior().Scalars.Select(scalar => $"{scalar.Name}~{scalar.Prior}"))
            );
            foreach (Table table in outline.Inputs.Values)
            {
                Csv.WriteVerbatim(text, table);
            }
        }

        string fingerprint = Convert.ToHexStringLower(hash.Hash!);
        var record = new RunRecord(model.Name, "", options, [.. model.HeldOut], Product.Version, fingerprint);
        return record.By(options) with { Versions = Versions.Here };
    }
}
