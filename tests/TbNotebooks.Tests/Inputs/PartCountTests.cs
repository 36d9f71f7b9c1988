using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

/// <summary>Counts that are labelled as a whole year's or a whole area's, and are not.</summary>
public sealed class PartCountTests
{
    private const string People = "area,year,population\nA,2021,9000\nA,2022,9000";

    [Theory]
    [InlineData("A,2021,900|A,2022,400", true)]
    [InlineData("A,2021,900|A,2022,400|A,2023,2", true)]
    [InlineData("A,2021,900|A,2022,780", false)]
    [InlineData("A,2021,9|A,2022,4", false)]
    [InlineData("A,2021,900|B,2021,900|A,2022,900", false)]
    public void A_year_that_falls_short_is_doubted_in_any_table(string rows, bool isDoubted)
    {
        Table counts = Read($"area,year,deaths\n{rows.Replace('|', '\n')}");
        ModelInput people = ModelInput.From(Read(People));
        Assert.All([people.AddCounts(counts), people.Add(counts), ModelInput.From(counts)], input =>
            Assert.Equal(
                isDoubted,
                input.Table.Warnings.Any(warning =>
                    warning.Text.Contains("2022 has 400 deaths", StringComparison.Ordinal)
                )
            )
        );
        Assert.Equal(
            isDoubted,
            people.AddCounts(counts).ToString().Contains("--years 2021-2021", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("30,30,30,0,90", "value", "120,")]
    [InlineData("30,30,30,,90", "total", "120,")]
    [InlineData("3,3,3,0,9", "value", "12,9")]
    [InlineData("3,3,3,,9", "total", "12,9")]
    public void A_quarter_without_cases_is_lacking_unless_chance_explains_it(
        string last,
        string column,
        string expected
    )
    {
        int usual = last.StartsWith("30", StringComparison.Ordinal) ? 30 : 3;
        Table counts = Read(
            $"area,year,Q1,Q2,Q3,Q4,Total\nA,2021,{usual},{usual},{usual},{usual},{4 * usual}\nA,2022,{last}"
        );
        ModelInput input = ModelInput.From(Read(People)).AddCounts(counts, $"deaths={column}");
        Assert.Equal(expected, string.Join(',', input.Table.Text("deaths")));
        Assert.Equal(last.Split(',')[^1], input.KeepThinYears().Table.Text("deaths")[1]);
    }

    [Theory]
    [InlineData("semana", "2021#", 12, "")]
    [InlineData("semana", "2021#", 52, "52")]
    [InlineData("quarter", "2021-#", 4, "4")]
    [InlineData("month", "2021#", 12, "12")]
    public void A_columns_name_says_what_the_number_after_the_year_counts(
        string column,
        string form,
        int count,
        string expected
    )
    {
        IEnumerable<string> rows = Enumerable
            .Range(1, count)
            .Select(index => $"A,{form.Replace("#", $"{index:00}", StringComparison.Ordinal)},1\n");
        Table counts = Read($"area,{column},deaths\n{string.Concat(rows)}");
        Assert.Equal(
            expected,
            ModelInput.From(Read(People)).AddCounts(counts, $"year={column}").Table.Text("deaths")[0]
        );
    }

    [Theory]
    [InlineData(400, "")]
    [InlineData(4, "4")]
    public void An_area_with_many_men_and_no_row_for_women_is_not_whole(int men, string expected)
    {
        Table counts = Read($"area,sex,deaths\nA,m,500\nA,f,450\nB,m,{men}");
        Table table = ModelInput.From(Read("area,population\nA,9000\nB,8000")).AddCounts(counts).Table;
        Assert.Equal(["950", expected], table.Text("deaths"));
    }

    [Fact]
    public void Each_years_total_is_set_against_its_rows() =>
        Assert.Contains(
            "in 2022 add up to 4, but their Total is 9",
            Read("area,year,n\nA,2021,3\nB,2021,5\nTotal,2021,8\nA,2022,4\nTotal,2022,9").Warnings.Single().Text,
            StringComparison.Ordinal
        );

    [Fact]
    public void Ages_within_others_are_not_summed_in_the_first_table_either()
    {
        Table people = Read("area,band,population\nA,0-4,50\nA,0-14,140\nA,15+,300");
        Assert.Contains(
            "--where \"band=0-14\" --where \"band=15+\"",
            Assert.Throws<InputException>(() => ModelInput.From(people, "sum_over=band").Table).Message,
            StringComparison.Ordinal
        );
    }
}
