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
        BinaryPrimitives.ReadInt32LittleEndian(
            SHA256.HashData(Encoding.UTF8.GetBytes(Words.Plain($"{studySeed} {Name}")))
        ) & int.MaxValue;

    internal string Fingerprint(string study, FitOptions options, string? code = null)
    {
        string[] parts =
        [
            study,
            Name,
            typeof(T).ToString(),
            Words.Plain(
                $"{Product.Build} {code ?? Work.Method.Module.ModuleVersionId.ToString()} {Work.Method.MetadataToken}"
            ),
            StudyInput.Describe(options),
            .. Inputs.Select(StudyInput.Describe),
        ];
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts, Json.Plain)))[..32];
    }
}
