using System.IO.Compression;
using System.Runtime.InteropServices;

namespace TbNotebooks;

// Writing the saved-fit format.
public sealed partial class Fit
{
    /// <summary>Saves the fit with its inputs, settings and provenance, whole or not at all. The usual ending is <c>.tbfit</c>.</summary>
    public void Save(string path) => AtomicFile.Write(path, stream =>
        {
            using var archive = new CheckedArchive(stream, ZipArchiveMode.Create);
            Boundaries? outlines = Outline.Grid.Areas.Boundaries;
            int[] statistics = RecordedStatistics();
            archive.WriteJson(
                "fit.json",
                new FitManifest(
                    FitManifest.CurrentVersion,
                    Run,
                    Verdict,
                    Provenance,
                    Warnings,
                    Outline.Settings,
                    Outline.Inputs.ToDictionary(input => input.Key, input => input.Value.Provenance),
                    outlines?.Provenance,
                    Outline.Grid.Years,
                    LastDataYear,
                    Outline.Quantities,
                    [
                        .. Layout.Scalars.Select(scalar => new SavedScalar(
                            scalar.Name,
                            scalar.Prior.ToString(),
                            scalar.Range,
                            scalar.IsReported
                        )),
                    ],
                    Outline.Coefficients,
                    Layout.Fields,
                    Chains,
                    Draws.PerChain,
                    [.. statistics.Select(column => FitManifest.StatisticNames[column])],
                    SavedMessages.Of(Verdict, Outline.WarningMessages),
                    Outline.CoversOneYear
                )
            );
            archive.WriteJson("cells.json", new SavedCells(Outline.Population, Outline.Observations));
            foreach (
                (string name, Table table) in Outline
                    .Inputs.Select(input => ($"inputs/{input.Key}.csv", input.Value))
                    .Append(("areas.csv", Outline.Grid.Areas.Attributes))
            )
            {
                archive.Write(name, entry =>
                {
                    using var writer = new StreamWriter(entry, leaveOpen: true);
                    Csv.WriteVerbatim(writer, table);
                });
            }

            if (outlines is not null)
            {
                archive.WriteJson(
                    "outlines.json",
                    outlines.Outlines.Select(outline => new SavedOutline(
                        outline.Code,
                        outline.Name,
                        outline.Shape.AsBinary()
                    ))
                );
            }

            WriteDraws(archive, "draws.f32", Draws, Enumerable.Range(0, Draws.Columns));
            if (Statistics is not null)
            {
                WriteDraws(archive, "sampler.f32", Statistics, statistics);
            }

            archive.Seal();
        });

    /// <summary>A fit that an earlier release saved lacks the later ones.</summary>
    private int[] RecordedStatistics() =>
        [.. Enumerable.Range(0, Statistics?.Columns ?? 0).Where(column => !Statistics!.Read(column).All(double.IsNaN))];

    private static void WriteDraws(CheckedArchive archive, string name, Draws draws, IEnumerable<int> columns) =>
        archive.Write(
            name,
            entry =>
            {
                double[] values = new double[draws.Count];
                float[] singles = new float[draws.Count];
                foreach (int column in columns)
                {
                    draws.Read(column, values);
                    System.Numerics.Tensors.TensorPrimitives.ConvertChecked<double, float>(values, singles);
                    entry.Write(MemoryMarshal.AsBytes(singles.AsSpan()));
                }
            },
            CompressionLevel.NoCompression
        );
}
