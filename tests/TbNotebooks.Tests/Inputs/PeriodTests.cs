using System.Globalization;
using CsCheck;
using TbNotebooks.Tables;
using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class PeriodTests
{
    private static readonly Table People = Read("area,year,population\nA,2021,900\nA,2022,900\nB,2021,800\nB,2022,800");

    [Theory]
    [InlineData(
        "202103|2021-03|2021/3|03/2021|2021M03|March 2021|Mar-21|2021/Mar|março de 2021|mars 2021|Maret 2021",
        2021,
        3,
        12
    )]
    [InlineData("août 2021|ago/2021|Agosto 2021|Aug., 2021", 2021, 8, 12)]
    [InlineData(
        "2021Q3|Q3 2021|2021-T3|3º trimestre de 2021|July - September 2021|3rd quarter 2021|Triwulan III 2021",
        2021,
        3,
        4
    )]
    [InlineData("2021S2|July - December 2021|segundo semestre 2021|2021H2", 2021, 2, 2)]
    [InlineData("202102B|March - April 2021", 2021, 2, 6)]
    [InlineData(
        "2021W5|2021-W05|2021SunW5|semana 5 de 2021|SE 05/2021|2021-S05|Week 5 2021-02-01 - 2021-02-07",
        2021,
        5,
        52
    )]
    [InlineData("2020W1|W1 2019-12-30 - 2020-01-05", 2020, 1, 53)]
    [InlineData("2021BiW4", 2021, 4, 26)]
    [InlineData("2021|2021.0|2021 (provisional)|January - December 2021", 2021, 1, 1)]
    [InlineData(
        "2021/22|2021-22|2021-2022|FY 2021/22|2021April|2021July|2020Oct|April 2021 - March 2022|Oct 2020 to Sep 2021",
        2021,
        1,
        1
    )]
    [InlineData("2021AprilS2|October 2021 - March 2022", 2021, 2, 2)]
    [InlineData("2021/22 Q1|Q1 2021/22", 2021, 1, 4)]
    [InlineData("2021 (Jan to May)|2021 (provisional and partial)", 2021, 1, 0)]
    [InlineData("2021-02-03|20210203|3 Feb 2021|February 3, 2021|2021-02-03T00:00:00Z", 2021, 34, 365)]
    public void Each_way_of_writing_a_period_is_read(string texts, int year, int index, int inYear) =>
        Assert.All(texts.Split('|'), text =>
            Assert.Equal(
                new Period(year, index, inYear),
                PeriodReader.For([text], null).Read(text) is Period period ? period with { IsFiscal = false } : default
            )
        );

    [Theory]
    [InlineData("2021Q5|202113|2021W54|2021-02-30|2015-2019|March|jui 2021|Mayor 2021|01/02/2021|")]
    public void Other_texts_are_not(string texts) => Assert.DoesNotContain(texts.Split('|'), PeriodReader.IsPeriod);

    [Theory]
    [InlineData("2010-11|2011-12", "fiscal years")]
    [InlineData("2011-11|2011-12", "months")]
    [InlineData("2021Oct|2022Oct", "fiscal years")]
    [InlineData("2021Oct|2021July", "months")]
    [InlineData("2021-01-01|2022-01-01", "years")]
    [InlineData("2021-03-01|2022-03-01", "months")]
    [InlineData("2021-03-31|2021-06-30", "quarters")]
    [InlineData("2021-01-03|2021-01-10|2021-01-17", "weeks")]
    [InlineData("2021-01-03|2021-01-04|2021-01-17", "days")]
    public void A_column_is_read_as_a_whole(string texts, string kind) =>
        Assert.All(
            PeriodColumn.Of(Table.From(new Provenance("t"), ("when", texts.Split('|'))), "when").Periods,
            period => Assert.Equal(kind, period.Kind)
        );

    [Fact]
    public void No_text_breaks_the_reader()
    {
        string[] pieces =
            "2021 2022 21 22 0 1 2 13 53 99 202101 20211231 Jan oct April Q W S B BiW AprilS FY partial de - / . : T º ٣ 𝟙".Split();
        Gen.Select(Gen.Int[0, pieces.Length - 1].Array[0, 9], Gen.Bool)
            .Select((chosen, spaced) => string.Join(spaced ? " " : "", chosen.Select(index => pieces[index])))
            .Sample(
                text =>
                {
                    if (PeriodReader.For([text], FiscalYear.Second).Read(text) is Period period)
                    {
                        Assert.InRange(period.Year, 1900, 2100);
                        Assert.InRange(period.Index, 1, period.InYear == 0 ? 366 : period.InYear + 1);
                    }
                },
                seed: "0000000000b1",
                iter: 5000,
                threads: 1
            );
    }

    [Theory]
    [InlineData("area,pe,n", "{0},{1}{2:00},1", 12, "year=pe")]
    [InlineData("area,pe,n", "{0},{1}W{2},1", 52, "year=pe")]
    [InlineData("area,pe,n", "{0},{1}-{2:00}-15,1", 12, "year=pe")]
    [InlineData("area,ano,mes,n", "{0},{1},{2},1", 12, "year=ano")]
    [InlineData("area,year,month,n", "{0},{1},{2},1", 12, "year=month")]
    [InlineData("area,year,semana_epidemiologica,n", "{0},{1},{2},1", 52, "area=area")]
    [InlineData("area,year,when,n", "{0},{1},Q{2},1", 4, "area=area")]
    [InlineData("area,year,date,n", "{0},{1},{1}-{2:00}-01,1", 12, "area=area")]
    [InlineData("area,year,k,n", "{0},{1},{2},1", 4, "quarter=k")]
    public void A_year_is_summed_if_it_is_whole_area_by_area(string header, string format, int inYear, string mapping)
    {
        IEnumerable<string> rows =
            from area in new[] { "A", "B" }
            from year in new[] { 2021, 2022 }
            from index in Enumerable.Range(1, inYear)
            where (area, year, index) != ("B", 2022, 2)
            select string.Format(CultureInfo.InvariantCulture, format, area, year, index);
        ModelInput input = ModelInput
            .From(People)
            .AddCounts(Read(string.Join('\n', rows.Prepend(header))), mapping, "deaths=n");

        Assert.Equal([inYear, inYear, inYear, double.NaN], input.Table.Numbers("deaths", allowMissing: true));
        Assert.Contains(
            $"'B' has {inYear - 1} of 2022's {inYear}",
            input.Table.Check().ToString(),
            StringComparison.Ordinal
        );
        Assert.Equal(inYear - 1, input.WhereAbsent(Absent.Zero).Table.Numbers("deaths")[3]);
    }

    [Theory]
    [InlineData("area,2021Q1,2021Q2,2021Q3,2021Q4,2022Q1\nA,1,2,3,4,5\nB,1,1,1,1,1")]
    [InlineData("area,TB Jan - Jun 2021,TB Jul - Dec 2021,TB Jan - Jun 2022\nA,3,7,5\nB,2,2,1")]
    [InlineData("area,2021S1,2021S2,2021,2022S1,Jumlah\nA,3,7,10,5,15\nB,2,2,4,1,5")]
    [InlineData("area,2021,,,,2022\n,Q1,Q2,Q3,Q4,Q1\nA,1,2,3,4,5\nB,1,1,1,1,1")]
    [InlineData("area,year,Q1,Q2,Q3,Q4,Total\nA,2021,1,2,3,4,10\nB,2021,1,1,1,1,4\nA,2022,5,,,,5\nB,2022,1,,,,1")]
    [InlineData(
        "area,year,period,n\nA,2021,2021S1,3\nA,2021,2021S2,7\nA,2021,2021,10\nB,2021,2021S1,2\nB,2021,2021S2,2\nB,2021,2021,4"
    )]
    [InlineData("area,2021,2022Q1,2022Q2\nA,10,1,2\nB,4,1,1")]
    [InlineData("area,2021/22,2020/21\nA,10,9\nB,4,3")]
    public void Periods_across_and_their_totals_are_counted_once(string counts)
    {
        Table table = ModelInput.From(People).AddCounts(Read(counts)).Table;
        Assert.Equal(4, table.Columns.Count);
        Assert.Equal(["10", "", "4", ""], table.Text(table.Columns[^1]));
    }

    [Theory]
    [InlineData("area,202101,202102\nA,1,2", "area,year,period,value|A,2021,202101,1|A,2021,202102,2")]
    [InlineData(
        "area,Found 2021,Found 2022,Died 2022,gdp_2010\nA,1,2,3,4",
        "area,gdp_2010,year,found,died|A,4,2021,1,|A,4,2022,2,3"
    )]
    [InlineData("area,Found - 2021,Found - 2022\nA,1,2", "area,year,found|A,2021,1|A,2022,2")]
    [InlineData("area,out_19,out_20\nA,1,2", "area,out_19,out_20|A,1,2")]
    public void Columns_go_only_to_their_own_periods(string text, string expected) =>
        Assert.Equal(expected, Read(text).Show());

    [Fact]
    public void The_rule_for_fiscal_years_is_stated_and_can_be_changed()
    {
        const string Text = "area,year,deaths\nA,2021/22,5";
        Assert.Contains("'2021/22' counts as 2021", ModelInput.From(Read(Text)).ToString(), StringComparison.Ordinal);
        Assert.Equal(
            ["2022"],
            ModelInput.From(Read(Text, new() { FiscalYear = FiscalYear.Second })).Table.Text("year")
        );
        Assert.Contains(
            "fiscal years",
            Assert.Throws<InputException>(() => Read(Text).Years("year")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_date_of_a_report_does_not_divide_a_year() =>
        Assert.Equal(
            ["5", "", "6", ""],
            ModelInput
                .From(People)
                .AddCounts(Read("area,year,updated,deaths\nA,2021,2022-03-09,5\nB,2021,2022-03-11,6"))
                .Table.Text("deaths")
        );

    [Fact]
    public void A_part_of_a_year_cannot_come_in_as_a_value() =>
        Assert.Contains(
            "--counts",
            Assert
                .Throws<InputException>(() => ModelInput.From(People).Add(Read("area,year,deaths\nA,2021Q1,5")).Table)
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_model_without_years_is_not_faulted_for_them()
    {
        Table table = Examples.Spatial();
        var data = SpatialData.From(
            table.With("year", Enumerable.Repeat("2015-2017", table.RowCount)),
            NeighbourGraph.From(Examples.Boundaries())
        );
        Assert.DoesNotContain(new SpatialModel(data).Check().Findings, finding => finding.Severity == Severity.Error);
    }

    [Fact]
    public void A_check_names_periods_that_are_not_years()
    {
        Assert.Contains(
            "Error: year holds months",
            Read("area,year,deaths\nA,202101,1").Check().ToString(),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "not whole: 2021 (1 quarter)",
            Read("area,year,quarter,deaths\nA,2021,1,1").Check().ToString(),
            StringComparison.Ordinal
        );
    }
}
