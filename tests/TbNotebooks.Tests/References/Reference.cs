using Microsoft.Data.Analysis;
using TbNotebooks.Benchmarks;
using Xunit.Abstractions;

namespace TbNotebooks.Tests;

/// <summary>The files of a reference case: inputs, and what other software made of them.</summary>
public static class Reference
{
    public static string File(string name, string file) => Path.Combine(ReferenceFolders.ToRead(name), file);

    /// <summary>Reads plain CSV, with none of the guesses that a user's file gets.</summary>
    public static Table Read(string name, string file)
    {
        using FileStream stream = System.IO.File.OpenRead(File(name, file));
        return Csv.Read(stream, new Provenance($"{name}/{file}"));
    }

    /// <summary>Asserts that a table of estimates or parameters describes the reference's posterior, and logs how nearly.</summary>
    public static void AssertAgrees(DataFrame ours, string name, string file, ITestOutputHelper output)
    {
        var agreement = PosteriorAgreement.Of(Table.From(ours), Read(name, file));
        output.WriteLine($"{name}/{file}: {agreement}");
        Assert.True(agreement.Agrees, $"{name}/{file}: {agreement}");
    }
}
