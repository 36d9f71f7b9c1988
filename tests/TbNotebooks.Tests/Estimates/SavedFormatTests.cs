using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace TbNotebooks.Tests;

/// <summary>Fits that earlier releases saved. Their files are never changed, and no test here fits them again.</summary>
public sealed class SavedFormatTests : IDisposable
{
    private static readonly string Fixtures = Path.Combine(
        Shared.Repository,
        "tests",
        "TbNotebooks.Tests",
        "Estimates",
        "Fixtures"
    );
    private static readonly string Current = $"format-{FitManifest.CurrentVersion}";
    private readonly Scratch scratch = new();

    public static TheoryData<string> OfEveryFormat => [.. Saved("")];

    public static TheoryData<string> OfThisFormat => [.. Saved(Current)];

    [Fact]
    public void Every_model_has_a_fixture_in_this_format()
    {
        Assert.Equal(
            typeof(Model)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(Model)) && !type.IsAbstract)
                .Select(type => type.Name)
                .Order(),
            TinyFits.Models.Select(model => model.GetType().Name).Order()
        );

        string[] missing =
        [
            .. TinyFits
                .Models.Select(model => model.Name)
                .Where(name => !Directory.Exists(Path.Combine(Fixtures, Current, name))),
        ];
        foreach (string name in missing)
        {
            (Fit fit, string folder) = (TinyFits.Of(name), Path.Combine(Fixtures, Current, name));
            fit.Save(Path.Combine(folder, "simulated.tbfit"));
            fit.SaveResults(folder);
            File.Delete(Path.Combine(folder, "run.json"));
        }

        Assert.True(
            missing.Length == 0,
            $"Wrote the missing fixtures of {string.Join(", ", missing)} in {Path.Combine(Fixtures, Current)}. Commit them."
        );
    }

    [Theory]
    [MemberData(nameof(OfEveryFormat))]
    public void It_gives_the_results_that_it_gave_when_it_was_saved(string fixture)
    {
        Fit.Load(FileOf(fixture)).SaveResults(scratch.Folder);
        foreach (string file in new[] { "estimates.csv", "parameters.csv" })
        {
            (Table then, Table now) = (Table.Read(Path.Combine(Fixtures, fixture, file)), Table.Read(scratch[file]));
            Assert.All(then.Columns, column => Assert.Equal(then.Text(column), now.Text(column), AreAlike));
        }
    }

    /// <summary>Reads the file as docs/saved-fits.md describes it, with none of the library's code.</summary>
    [Theory]
    [MemberData(nameof(OfEveryFormat))]
    public void Each_parameter_and_quantity_has_the_draws_in_the_file(string fixture)
    {
        (Fit fit, Dictionary<string, byte[]> entries) = (Fit.Load(FileOf(fixture)), Entries(FileOf(fixture)));
        JsonNode manifest = JsonNode.Parse(entries["fit.json"])!;
        var columns = new Queue<float[]>(
            MemoryMarshal
                .Cast<byte, float>(entries["draws.f32"])
                .ToArray()
                .Chunk((int)manifest["chains"]! * (int)manifest["draws"]!)
        );
        Dictionary<string, double[][]> recorded = manifest["scalars"]!
            .AsArray()
            .Concat(manifest["fields"]!.AsArray())
            .ToDictionary(
                part => (string)part!["name"]!,
                part =>
                    Enumerable
                        .Range(0, (int?)part!["length"] ?? 1)
                        .Select(_ => Array.ConvertAll(columns.Dequeue(), value => (double)value))
                        .ToArray()
            );
        double Factor(string name, int cell, int draw) =>
            name.StartsWith("1-", StringComparison.Ordinal)
                ? 1 - Factor(name[2..], cell, draw)
                : recorded[name][cell % recorded[name].Length][draw];

        Assert.Empty(columns);
        Assert.All(manifest["scalars"]!.AsArray(), scalar =>
        {
            Parameter parameter = fit.Parameter((string)scalar!["name"]!);
            Assert.Equal(recorded[parameter.Name][0], parameter.Draws());
            Assert.Equal((string)scalar["prior"]!, parameter.Prior.ToString());
        });
        Assert.All(
            manifest["quantities"]!.AsArray().Where(quantity => (string)quantity!["over_ages"]! == "none"),
            quantity =>
                Assert.All(Enumerable.Range(0, fit.Grid.Count), cell =>
                    Assert.Equal(
                        Enumerable
                            .Range(0, fit.DrawCount)
                            .Select(draw =>
                                quantity!["factors"]!
                                    .AsArray()
                                    .Aggregate(1.0, (product, name) => product * Factor((string)name!, cell, draw))
                            ),
                        fit[(string)quantity!["name"]!].Draws(fit.Grid[cell].Area, fit.Grid[cell].Year),
                        (a, b) => Math.Abs(a - b) <= 1e-12 * Math.Abs(a)
                    )
                )
        );
    }

    /// <summary>A member that was renamed would otherwise open in silence, with its default value.</summary>
    [Theory]
    [MemberData(nameof(OfThisFormat))]
    public void Saving_it_again_loses_nothing(string fixture)
    {
        Fit.Load(FileOf(fixture)).Save(scratch["again.tbfit"]);
        Dictionary<string, byte[]> again = Entries(scratch["again.tbfit"]);
        foreach ((string name, byte[] bytes) in Entries(FileOf(fixture)).Where(entry => entry.Key != "sha256.json"))
        {
            if (name.EndsWith(".json", StringComparison.Ordinal))
            {
                Assert.Empty(Values(JsonNode.Parse(bytes), name).Except(Values(JsonNode.Parse(again[name]), name)));
            }
            else
            {
                // The sampler may come to record more, in further columns.
                Assert.Equal(bytes, name == "sampler.f32" ? again[name][..bytes.Length] : again[name]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(OfEveryFormat))]
    public void It_can_still_be_reported_and_exported(string fixture)
    {
        Fit fit = Fit.Load(FileOf(fixture));
        fit.SaveDraws(scratch["draws"]);

        Assert.Equal(Path.GetFileName(fixture), fit.Run.Model);
        Assert.Equal(fit.Grid.Count, Table.Read(scratch["draws/cells.csv"]).RowCount);
        Assert.Contains("Simulated area 4", File.ReadAllText(fit.SaveReport(scratch["report"])));
    }

    public void Dispose() => scratch.Dispose();

    private static IEnumerable<string> Saved(string format) =>
        Directory
            .GetFiles(Path.Combine(Fixtures, format), "*.tbfit", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Fixtures, Path.GetDirectoryName(file)!))
            .Order();

    private static string FileOf(string fixture) => Path.Combine(Fixtures, fixture, "simulated.tbfit");

    /// <summary>Results have seven digits, and another processor may round the last differently.</summary>
    private static bool AreAlike(string then, string now) =>
        then == now
        || (
            Table.TryNumber(then, out double a)
            && Table.TryNumber(now, out double b)
            && Math.Abs(a - b) <= 2e-6 * Math.Abs(a)
        );

    private static Dictionary<string, byte[]> Entries(string path)
    {
        using ZipArchive zip = ZipFile.OpenRead(path);
        return zip.Entries.ToDictionary(
            entry => entry.FullName,
            entry =>
            {
                using var reader = new BinaryReader(entry.Open());
                return reader.ReadBytes((int)entry.Length);
            }
        );
    }

    private static IEnumerable<string> Values(JsonNode? node, string path) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Values(member.Value, $"{path}.{member.Key}")),
            JsonArray items => items
                .SelectMany((item, index) => Values(item, $"{path}[{index}]"))
                .Append($"{path} has {items.Count} items"),
            _ => [$"{path} = {node?.ToJsonString()}"],
        };
}
