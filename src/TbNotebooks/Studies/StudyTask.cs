using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace TbNotebooks;

/// <summary>One piece of a <see cref="Study{T}"/>.</summary>
/// <typeparam name="T">A <see cref="Fit"/>, or something small that JSON can hold, such as a record of numbers.</typeparam>
/// <param name="Name">Unique within the study. With the study's seed, it fixes the task's own.</param>
/// <param name="Inputs">
/// Everything that the work depends on: models, tables, priors, text, numbers or records of them. A saved result is
/// reused only while these, the options and the code are unchanged.
/// </param>
/// <param name="Work">Given the study's options with the task's own seed. It should pass them to every fit.</param>
public sealed record StudyTask<T>(string Name, IReadOnlyList<object> Inputs, Func<FitOptions, T> Work)
{
    /// <summary>It follows the name and not the place, so that adding a task changes no other.</summary>
    internal int SeedIn(int studySeed) =>
        BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(Words.Plain($"{studySeed} {Name}")))) & int.MaxValue;

    internal string Fingerprint(string study, FitOptions options)
    {
        string[] parts =
        [
            study, Name, typeof(T).ToString(), Words.Plain($"{Product.Build} {Work.Method.Module.ModuleVersionId} {Work.Method.MetadataToken}"),
            JsonSerializer.Serialize(options), .. Inputs.Select(input => Describe(input, options)),
        ];
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts)))[..32];
    }

    private static string Describe(object input, FitOptions options)
    {
        switch (input)
        {
            case Model model:
                return RunRecord.Of(model, model.Describe(), options.Over(model.Defaults)).Fingerprint;
            case Fit fit:
                return fit.Run.Fingerprint + fit.Run.Engine;
            case Prior prior:
                return prior.ToString();
            case Table table:
                using (var text = new StringWriter())
                {
                    Csv.WriteVerbatim(text, table);
                    return $"{table.Provenance.IsSimulated} {text}";
                }

            case System.Collections.IEnumerable items and not string:
                return JsonSerializer.Serialize(items.Cast<object>().Select(item => Describe(item, options)));
            default:
                return SavedResult.Describe(input);
        }
    }
}
