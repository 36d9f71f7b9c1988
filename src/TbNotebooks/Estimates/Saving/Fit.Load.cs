using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json;
using NetTopologySuite.IO;

namespace TbNotebooks;

// Reading the saved-fit format.
public sealed partial class Fit
{
    /// <summary>Opens a saved fit.</summary>
    public static Fit Load(string path) => Load(path, null);

    /// <summary>Opens a saved fit, with the caller's copy of the same areas in place of the saved one if it is given.</summary>
    internal static Fit Load(string path, Areas? sameAreas) => ReadSaved(path, archive =>
        {
            FitManifest manifest = archive.ReadJson<FitManifest>("fit.json");
            Table ReadTable(string name, Provenance provenance)
            {
                using Stream entry = archive.Open(name);
                return Csv.Read(entry, provenance);
            }

            SavedOutline[]? outlines =
                manifest.Outlines is null || sameAreas is not null
                    ? null
                    : archive.ReadJson<SavedOutline[]>("outlines.json");
            Areas areas = sameAreas
                ?? new Areas(ReadTable("areas.csv", manifest.Provenance), () =>
                    outlines is null
                        ? null
                        : new Boundaries(
                            [
                                .. outlines.Select(saved => new Outline(
                                    saved.Code,
                                    saved.Name,
                                    new WKBReader().Read(saved.Shape)
                                )),
                            ],
                            manifest.Outlines!
                        )
                );
            SavedMessages messages = manifest.Messages ?? new SavedMessages();
            SavedCells cells = archive.ReadJson<SavedCells>("cells.json");
            var outline = new ModelOutline(
                new Grid(areas, manifest.Years),
                cells.Population,
                manifest.CurrentQuantities(),
                cells.Observations,
                manifest.Inputs.ToDictionary(
                    input => input.Key,
                    input => ReadTable($"inputs/{input.Key}.csv", input.Value)
                )
            )
            {
                CoversOneYear = manifest.CoversOneYear,
                Settings = manifest.Settings,
                WarningMessages = messages.RestoreWarnings(manifest.Warnings),
                LastDataYear = manifest.LastDataYear,
                Coefficients = manifest.Coefficients,
            };
            var layout = new DrawLayout(
                [
                    .. manifest.Scalars.Select(saved => new ScalarInfo(
                        saved.Name,
                        Prior.Parse(saved.Prior),
                        saved.Range,
                        saved.IsReported
                    )),
                ],
                manifest.Fields
            );
            Draws? statistics = manifest.Sampler.Count == 0 ? null : ReadStatistics(archive, manifest);
            return new Fit(outline, layout, ReadDraws(archive, "draws.f32", manifest, layout.Columns), statistics)
            {
                Provenance = manifest.Provenance,
                Run = manifest.Run,
                Verdict = messages.Restore(manifest.Verdict),
            };
        });

    /// <summary>How a saved fit was made, without reading its draws.</summary>
    internal static SavedHead HeadOf(string path) =>
        ReadSaved(path, archive => archive.ReadJson<SavedHead>("fit.json"));

    private static T ReadSaved<T>(string path, Func<CheckedArchive, T> read)
    {
        try
        {
            using FileStream stream = InputFile.Open(path);
            using var archive = new CheckedArchive(stream, ZipArchiveMode.Read);

            // The version is read alone first, since a newer file may have changed everything else.
            using JsonDocument head = JsonDocument.Parse(archive.Peek("fit.json"));
            int version = head.RootElement.GetProperty("format_version").GetInt32();
            return version <= FitManifest.CurrentVersion
                ? read(archive)
                : throw InputException.At(
                    path,
                    null,
                    null,
                    $"it was saved by a newer TbNotebooks, in format {version}; this one reads up to {FitManifest.CurrentVersion}.",
                    "Update TbNotebooks."
                );
        }
        catch (Exception fault)
            when (fault
                    is InvalidDataException
                        or JsonException
                        or EndOfStreamException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
            )
        {
            throw InputException.At(
                path,
                null,
                null,
                "it is incomplete, damaged or not a saved fit.",
                "Copy it again, or fit and save again.",
                fault
            );
        }
    }

    /// <summary>Finds the sampler's columns by name, since another release may record others. One that the file lacks is NaN.</summary>
    private static Draws ReadStatistics(CheckedArchive archive, FitManifest manifest)
    {
        Draws saved = ReadDraws(archive, "sampler.f32", manifest, manifest.Sampler.Count);
        ChainDraws[] chains = [.. saved.Chains.Select(_ => new ChainDraws(FitManifest.StatisticNames.Count))];
        foreach ((int column, string name) in FitManifest.StatisticNames.Index())
        {
            IEnumerable<double> values = manifest.Sampler.ToList().IndexOf(name) is >= 0 and int found
                ? saved.Read(found)
                : Enumerable.Repeat(double.NaN, saved.Count);
            foreach (
                (ChainDraws chain, float[] own) in chains.Zip(
                    values.Select(value => (float)value).Chunk(saved.PerChain)
                )
            )
            {
                chain.Write(column, own);
            }
        }

        return saved with
        {
            Chains = chains,
        };
    }

    private static Draws ReadDraws(CheckedArchive archive, string name, FitManifest manifest, int columns)
    {
        if (
            manifest.Chains < 1
            || manifest.Draws < 1
            || archive.LengthOf(name) != (long)sizeof(float) * columns * manifest.Chains * manifest.Draws
        )
        {
            throw new InvalidDataException($"{name} has the wrong length.");
        }

        ChainDraws[] chains = [.. Enumerable.Range(0, manifest.Chains).Select(_ => new ChainDraws(columns))];
        float[] values = new float[manifest.Draws];
        using Stream entry = archive.Open(name);
        for (int column = 0; column < columns; column++)
        {
            foreach (ChainDraws chain in chains)
            {
                entry.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
                chain.Write(column, values);
            }
        }

        return new Draws(chains, manifest.Draws);
    }
}
