using CsCheck;
using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class TotalTests
{
    [Theory]
    [InlineData("area,n|A,14|B,31|C,26|Malawi,71", "A B C")]
    [InlineData("area,n|All India,71|A,14|B,31|C,26", "A B C")]
    [InlineData("area,n|A,4|B,3|Jumlah,7", "A B")]
    [InlineData("area,n|A,1403|B,3117|Peru,4520", "A B")]
    [InlineData("area,n,m|A,141,12|Kenya,713,59|B,311,30|C,261,17", "A B C")]
    [InlineData("no,area,n,rate|1,A,14,120|2,B,31,95|3,C,26,88|4,Java,71,97", "A B C")]
    [InlineData(
        "area,year,n|A,2021,4|B,2021,9|Peru,2021,13|A,2022,6|B,2022,11|Peru,2022,17|A,2023,7|B,2023,12|Peru,2023,19",
        "A B"
    )]
    [InlineData("area,n|A,14|B,31|North,45|C,26|D,9|E,7|South,42|Land,87", "A B C D E")]
    [InlineData("area,n|Land,87|North,45|A,14|B,31|South,42|C,26|D,9|E,7", "A B C D E")]
    [InlineData("area,n|A,10|B,20|C,30|North,60|D,26|E,9|South,35|F,8|Isle,8|Total,103", "A B C D E F")]
    [InlineData("area,n|A,1|B,2|Total North,3|C,2|D,2|Total South,4|Total Nacional,7", "A B C D")]
    [InlineData("region,area,n|N,A,140|N,B,313|N,,453|S,C,267|S,D,90|S,,357|Land,,810", "A B C D")]
    [InlineData(
        "area,n|150000,96|150100,71|150101,40|150102,31|150200,25|150201,25|160000,12|160100,12|160101,5|160102,7",
        "150101 150102 150201 160101 160102"
    )]
    [InlineData("area,n|A,140|B,310|C,260|Total Nacional,725", "A B C")]
    public void A_total_is_known_by_its_sums(string text, string areas)
    {
        Assert.Equal(areas.Split(), Read(text.Replace('|', '\n')).Text("area").Distinct());
        Assert.Equal(
            text.Count(letter => letter == '|'),
            Read(text.Replace('|', '\n'), new() { KeepTotals = true }).RowCount
        );
    }

    [Theory]
    [InlineData("area,n|A,100|B,200|C,300")]
    [InlineData("area,n,m,k|A,100,10,1000|B,200,20,2000|C,300,30,3000")]
    [InlineData("area,n|A,1|B,2|C,3|D,6")]
    [InlineData("area,population,n|A,1400,14|B,3100,31|C,2600,26|D,5000,71")]
    [InlineData("area,n|260005,14|260010,31|260020,26|261160,71")]
    [InlineData("area,n|Total Care Clinic,14|B,31|All Saints,26|D,50")]
    [InlineData("area,n|A,5|B,5|C,7|D,7|E,0|F,0")]
    public void An_area_is_not_lost_to_a_coincidence(string text) =>
        Assert.Equal(text.Count(letter => letter == '|'), Read(text.Replace('|', '\n')).RowCount);

    [Theory]
    [InlineData("area,n|A,4|B,7|C,6|D,17", "'D' in row 5 may be the sum")]
    [InlineData("area,n|A,140|B,310|C,260|Total Nacional,725", "near the sum of the others")]
    public void A_doubtful_one_is_a_warning(string text, string warning) =>
        Assert.Contains(warning, Read(text.Replace('|', '\n')).Check().ToString(), StringComparison.Ordinal);

    [Fact]
    public void Both_sexes_are_a_total_too() =>
        Assert.Equal(
            "area,sex,n|A,F,141|A,M,263|B,F,95|B,M,122",
            Read("area,sex,n\nA,F,141\nA,M,263\nA,Persons,404\nB,F,95\nB,M,122\nB,Persons,217").Show()
        );

    [Fact]
    public void A_total_column_is_given_to_whoever_names_it()
    {
        const string Text = "area,public,private,Total\nA,10,1,11\nB,20,3,23";
        Assert.Equal(["area", "public", "private"], Read(Text).Columns);
        Assert.Equal(["23"], Read(Text).Where("area", area => area == "B").Text("total"));
        Assert.Equal(["11", "23"], Read(Text, new() { Columns = ["deaths=total"] }).Text("deaths"));
        Assert.Equal(["11", "23"], Read(Text).Rename("total", "deaths").Text("deaths"));
    }

    [Theory]
    [InlineData("area,2021,2022,Total\nA,1,2,3", "deaths=total")]
    [InlineData("area,2021,2022,Both\nA,1,2,4", "deaths=both")]
    public void The_total_of_the_years_is_not_counted_in_each(string text, string mapping) =>
        Assert.Contains(
            "--keep-wide",
            Assert
                .Throws<InputException>(() =>
                    ModelInput.From(Read("area,year,population\nA,2021,9")).AddCounts(Read(text), mapping).Table
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Random_areas_stay_and_their_totals_go() =>
        Gen.Select(Gen.Int[4, 30], Gen.Int[0, 100_000], Gen.Bool)
            .Sample(
                (count, seed, isFirst) =>
                {
                    var random = new Random(seed);
                    (int People, int Cases)[] areas =
                    [
                        .. Enumerable.Range(0, count).Select(_ => (random.Next(1000, 900_000), random.Next(0, 300))),
                    ];
                    string rows = string.Concat(
                        areas.Select((area, index) => $"a{(char)('A' + index)},{area.People},{area.Cases}\n")
                    );
                    string total = $"Land,{areas.Sum(area => area.People)},{areas.Sum(area => area.Cases)}\n";
                    Table plain = Read($"area,population,n\n{rows}");
                    Assert.Empty(plain.Notes);
                    Assert.Equal(
                        plain.Show(),
                        Read($"area,population,n\n{(isFirst ? total + rows : rows + total)}").Show()
                    );
                },
                seed: "0000000000b2",
                iter: 60,
                threads: 1
            );

    [Fact]
    public void Small_counts_seldom_lose_an_area()
    {
        var random = new SeededRandom(3);
        int lost = Enumerable
            .Range(0, 300)
            .Count(table =>
            {
                int count = 3 + (table % 15);
                double mean = Math.Exp(table % 5);
                IEnumerable<string> rows = Enumerable
                    .Range(0, count)
                    .Select(area =>
                        $"a{(char)('a' + area)},{random.NextPoisson(mean * Math.Exp(random.NextNormal()))}\n"
                    );
                return Read($"area,deaths\n{string.Concat(rows)}").RowCount < count;
            });
        Assert.InRange(lost, 0, 1);
    }
}
