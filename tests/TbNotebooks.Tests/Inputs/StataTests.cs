using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class StataTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(12)]
    [InlineData(13)]
    [InlineData(14)]
    [InlineData(15)]
    public void Labels_dates_periods_and_missing_values_read_as_Stata_shows_them(int version)
    {
        Table table = Table.Read(Fixture($"stata-{version}.dta"));
        Assert.Equal(
            "area,name,cases,rate,sex,sex_code,day,month,quarter"
                + "|01001,São José,12,-0.1,female,2,2017-12-31,2019-01,2019Q4"
                + "|01002,,,,9,9,1959-07-20,1959-12,2020Q1",
            table.Show()
        );
        Assert.Contains(table.Notes, note => note.Contains("sex_code", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    public void The_formats_of_R_s_foreign_are_read(int version) =>
        Assert.Equal("area,cases,sex,sex_code|a,-3,m,2|b,,f,1", Table.Read(Fixture($"stata-{version}.dta")).Show());

    [Fact]
    public void A_long_text_is_found_where_it_is_kept() =>
        Assert.Equal([new string('x', 2100), ""], Table.Read(Fixture("long-text.dta")).Text("note"));

    [Fact]
    public void Every_truncation_is_refused()
    {
        byte[] whole = File.ReadAllBytes(Fixture("stata-13.dta"));
        Assert.All(
            Enumerable
                .Range(1, whole.Length / 7)
                .Select(step => whole.Length - (7 * step))
                .Where(length => length > 11),
            length => Assert.Throws<InputException>(() => Table.Read(whole[..length], "t.dta"))
        );
    }

    [Fact]
    public void A_format_that_is_not_read_is_named() =>
        Assert.Contains("format 121", Refusal("<stata_dta><header><release>121</release>"));
}
