using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class AreasAcrossTests
{
    [Theory]
    [InlineData(
        "periodid,perioddescription,TB cases Upper Hill,TB cases Dale|2021Q1,,1987,|2021Q2,,2004,",
        "tb cases *",
        "area,periodid,perioddescription,value|Upper Hill,2021Q1,,1987|Dale,2021Q1,,|Upper Hill,2021Q2,,2004|Dale,2021Q2,,"
    )]
    [InlineData(
        "year,Hill cases,Hill deaths,Dale cases|2021,30,2,7",
        "* cases",
        "area,year,value|Hill,2021,30|Dale,2021,7"
    )]
    [InlineData("year,Hill,Dale,Hill|2021,3,9,4", "*", "area,year,value|Hill (b),2021,3|Dale,2021,9|Hill (d),2021,4")]
    [InlineData("year,A,B,C,Land|2021,131,207,59,397", "*", "area,year,value|A,2021,131|B,2021,207|C,2021,59")]
    public void Each_area_gets_its_rows(string text, string pattern, string expected) =>
        Assert.Equal(expected, Read(text.Replace('|', '\n'), new() { AreasAcross = pattern }).Show());

    [Fact]
    public void Other_columns_of_numbers_are_left_out_aloud() =>
        Assert.Contains(
            "Left out the columns whose headers are not like 'cases *': deaths_a.",
            Read("year,cases A,deaths A\n2021,3,1", new() { AreasAcross = "cases *" }).Notes
        );

    [Theory]
    [InlineData("cases", "Put one *")]
    [InlineData("deaths *", "'cases A'")]
    public void A_pattern_that_fits_nothing_is_refused(string pattern, string advice) =>
        Assert.Contains(
            advice,
            Refusal("year,cases A\n2021,3", new() { AreasAcross = pattern }),
            StringComparison.Ordinal
        );
}
