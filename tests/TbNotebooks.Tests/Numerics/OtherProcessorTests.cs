using System.Diagnostics;

namespace TbNotebooks.Tests;

/// <summary>The runtime picks its instructions as it starts, so another processor can only be played by another process.</summary>
public class OtherProcessorTests
{
    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "128")]
    public void A_fit_with_other_vectors_or_none_gives_the_same_posterior(string variable, string value)
    {
        using var scratch = new Scratch();
        var data = SpatialData.From(
            Toy.TrendTable(9, 1)
                .Rename("population", "person_years")
                .With("outcome_death_share", Enumerable.Repeat(0.07, 9))
                .With("outcome_lost_share", Enumerable.Repeat(0.1, 9)),
            Toy.ChainWithIsland(9)
        );
        data.Table.Save(scratch["data.csv"]);
        data.Graph.ToTable().Save(scratch["neighbours.csv"]);
        string[] fit =
        [
            "fit",
            "spatial",
            "--data",
            scratch["data.csv"],
            "--neighbours",
            scratch["neighbours.csv"],
            "--chains",
            "2",
            "--warmup",
            "150",
            "--draws",
            "300",
            "--out",
        ];

        Tbnb.Run([.. fit, scratch["here"]]);
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "tbnb.dll"), .. fit, scratch["there"]]
        )
        {
            Environment = { [variable] = value },
            RedirectStandardOutput = true,
        };
        using Process other = Process.Start(start)!;
        other.StandardOutput.ReadToEnd();
        other.WaitForExit();

        (Table here, Table there) = (
            Table.Read(scratch["here/estimates.csv"]),
            Table.Read(scratch["there/estimates.csv"])
        );
        double Error(Table table, int row) => table.Numbers("sd")[row] / Math.Sqrt(table.Numbers("ess_bulk")[row]);
        Assert.Equal(here.Text("area"), there.Text("area"));
        Assert.All(Enumerable.Range(0, here.RowCount), row =>
        {
            Assert.InRange(there.Numbers("ess_bulk")[row], 50, double.MaxValue);
            Assert.InRange(
                (here.Numbers("mean")[row] - there.Numbers("mean")[row])
                    / double.Hypot(Error(here, row), Error(there, row)),
                -4.5,
                4.5
            );
        });
    }
}
