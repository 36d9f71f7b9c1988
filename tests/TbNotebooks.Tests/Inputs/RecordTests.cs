using TbNotebooks.Tables;
using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class RecordTests : IDisposable
{
    private static readonly string[] Sinan =
    [
        "DT_DIAG,ID_MN_RESI,ID_MUNICIP,TRATAMENTO,SITUA_ENCE,NU_IDADE_N,CS_SEXO",
        "20170105,330455,330455,1, 1,4037,M",
        "2017-02-01,3304557,330455,2,3,4085,F",
        "01/03/2017,330455.0,,4,10,3006,F",
        "20170401,,330455,1,,4039,M",
        "20180101,355030,355030,1,4,4020,M",
        "20180101,355030,355030,1,2,4020,M",
        "20180101,355030,355030,1,7,,I",
        "20180101,355030,355030,1,9,4020,M",
        "20170101,330000,355030,1,1,4020,M",
        "20170101,330455,330455,3,6,4020,M",
        "20170101,330455,330455,3,1,4020,M",
        "20170101,330455,330455,5,1,4020,M",
        "20170101,330455,330455,6,3,4020,M",
        ",330455,330455,1,1,4020,M",
        "20170101,999999,,1,1,4020,M",
    ];

    private static readonly string[] Sim =
    [
        "DTOBITO,CODMUNRES,CAUSABAS,LINHAA,LINHAB,LINHAC,LINHAD,LINHAII,IDADE,SEXO",
        "01022009,1400100,A162,*A162,,,,,450,1",
        "1022009,140010,B200,,,,,,430,2",
        "15032009,140010,I219,*I219,,,,*E149*A169,501,M",
        "15032009,140010,J189,,*U843,,,,210,F",
        "15032009,140010,R99,*R99X,,,,,999,0",
        "15032009,140010,B909,*I10X,,,,,470,1",
        "15032009,140000,C349,,,*N742*B201,,,470,1",
        "15032009,140010,I64,,,,*A15X,,470,1",
    ];

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("tb.csv")]
    [InlineData("tb.dbf")]
    [InlineData("tb.dbc")]
    [InlineData("tb.xlsx")]
    [InlineData("tb.zip")]
    [InlineData("tb.csv.gz")]
    public void Notifications_follow_the_papers_rules_in_every_format(string name)
    {
        RecordCounts counts = Records.CountNotifications(Save(name, Sinan));
        Assert.Equal(
            "area,year,notifications,died_on_treatment,lost_to_follow_up,unknown_outcome|33,2017,5,1,1,1|35,2018,4,1,1,1",
            counts.Table.Show()
        );
        Assert.Equal(15, counts.Read);
        Assert.Equal([1, 1, 1, 1, 1, 1], counts.Removed.Values);
        Assert.Contains("Counted in their state, with an unknown municipality: 1.", counts.Table.Notes);
    }

    [Fact]
    public void Municipalities_ages_and_sexes()
    {
        RecordCounts counts = Records.CountNotifications(
            Save("tb.csv", Sinan),
            new() { By = AreaLevel.Municipality, ByAgeAndSex = true }
        );
        Assert.Equal(
            "area,age,sex,notifications|330455,0-4,female,1|330455,80+,female,1|330455,35-39,male,2|355030,20-24,male,3|355030,unknown,unknown,1",
            counts.Table.Select("area", "age", "sex", "notifications").Show()
        );
        Assert.Equal(1, counts.Removed["state known but municipality unknown"]);
        Assert.Equal(
            2,
            Records.CountNotifications(scratch["tb.csv"], new() { Rules = CountingRules.Cities }).Removed[
                "no valid municipality"
            ]
        );
    }

    [Theory]
    [InlineData("", "14,2009,4,8,1,0.125")]
    [InlineData("--paper municipalities", "14,2009,5,8,1,0.125")]
    [InlineData("--paper mortality", "14,2009,2,8,1,0.125")]
    [InlineData("--underlying-only", "14,2009,2,8,1,0.125")]
    [InlineData("--causes B20-B24", "14,2009,2,8,1,0.125")]
    [InlineData("--by municipality", "140010,2009,4,7,1,0.14285714285714285")]
    [InlineData("--by-cause --age-sex", "14,2009,0-4,female,J189,1")]
    public void Deaths_follow_each_papers_list(string options, string firstRow) =>
        Assert.Equal(
            firstRow,
            Tbnb.Run([
                    "count",
                    "deaths",
                    Save("do.csv", Sim),
                    .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                ])
                .Output.Split('\n')[1]
        );

    [Theory]
    [InlineData("20122019", 2019)]
    [InlineData("20191220", 2019)]
    [InlineData("1012020.0", 2020)]
    [InlineData("2019-12-20 00:00:00", 2019)]
    [InlineData("12/20/19", 2019)]
    [InlineData("20.12.2019", 2019)]
    [InlineData("42005", 0)]
    [InlineData("99999999", 0)]
    [InlineData("", 0)]
    public void Years_of_dates(string date, int year) => Assert.Equal(year, RecordFields.Year(date));

    [Theory]
    [InlineData("DT_DIAG,ID_MN_RESI,TRATAMENTO,SITUA_ENCE\n20170101,330455,SECRET,1", "row 2, column 'TRATAMENTO'")]
    [InlineData("DT_DIAG,ID_MN_RESI,TRATAMENTO,SITUA_ENCE\n20170101,330455,1,1,SECRET", "row 2")]
    [InlineData(
        "DT_DIAG,ID_MN_RESI,TRATAMENTO,SITUA_ENCE\n20170101,SECRET,1,1\n20170101,SECRET,1,1",
        "column 'ID_MN_RESI'"
    )]
    [InlineData("20170101,330455,SECRET,1", "no field DT_DIAG")]
    public void Errors_name_the_place_and_quote_no_record(string text, string place)
    {
        Tbnb run = Tbnb.Run("count", "notifications", scratch.Write("tb.csv", text));
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(place, run.Error, StringComparison.Ordinal);
        Assert.DoesNotMatch("(?i)SECRET|330455", run.Error);
    }

    [Fact]
    public void Deaths_without_the_certificates_lines_are_not_undercounted_in_silence()
    {
        string path = scratch.Write("do.csv", "died;CODMUNRES;CAUSABAS\n01012020;330455;A150");
        Assert.Contains(
            "--underlying-only",
            Tbnb.Run("count", "deaths", path, "--column", "DTOBITO=died").Error,
            StringComparison.Ordinal
        );
        Assert.Equal(
            [1],
            Records
                .CountDeaths(path, new() { UnderlyingCauseOnly = true, Columns = ["DTOBITO=died"] })
                .Table.Numbers("deaths")
        );
    }

    [Fact]
    public void Several_files_add_up_but_none_twice()
    {
        Assert.Equal([8], Records.CountDeaths([Save("a.csv", Sim), Save("b.dbc", Sim)]).Table.Numbers("deaths"));
        Assert.Throws<InputException>(() => Records.CountDeaths([scratch["a.csv"], scratch["a.csv"]]));
    }

    [Theory]
    [InlineData("deaths.rds")]
    [InlineData("deaths.dta")]
    public void Typed_dates_numbers_and_factors_are_counted(string name) =>
        Assert.Equal(
            "area,year,deaths,all_deaths,ill_defined_deaths,ill_defined|31,2019,1,2,1,0.5",
            Records.CountDeaths(Fixture(name), new() { UnderlyingCauseOnly = true }).Table.Show()
        );

    [Fact]
    public void One_of_several_files_in_an_archive_is_chosen_as_the_message_says()
    {
        File.WriteAllBytes(scratch["do.zip"], Zipped(("a.dbf", Dbf(Sim)), ("b.dbf", Dbf(Sim[..2]))));
        Assert.Contains("--sheet", Tbnb.Run("count", "deaths", scratch["do.zip"]).Error);
        Assert.EndsWith(
            "\n14,2009,1,1,0,0\n",
            Tbnb.Run("count", "deaths", scratch["do.zip"], "--sheet", "b.dbf").Output
        );
    }

    [Fact]
    public void The_districts_of_three_cities_count_in_them_and_9999_is_no_municipality()
    {
        string[] places = ["3345010", "334530", "358001", "358058", "530000", "5300400", "530010", "339999", "330452"];
        RecordCounts counts = Records.CountDeaths(
            Save("do.csv", [Sim[0], .. places.Select(place => $"01022003,{place},A162,,,,,,450,1")]),
            new() { By = AreaLevel.Municipality }
        );
        Assert.Equal("area,deaths|330452,1|330455,2|355030,2|530010,3", counts.Table.Select("area", "deaths").Show());
        Assert.Equal(1, counts.Removed["state known but municipality unknown"]);
        Assert.Contains(counts.Table.Notes, note => note.EndsWith("part of the city: 6.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_rare_stray_code_is_unknown_but_a_year_of_labels_is_refused()
    {
        string With(int strays, string code) =>
            Save(
                "tb.csv",
                [
                    Sinan[0],
                    .. Enumerable.Range(0, 300).Select(row => $"20170105,330455,,1,{(row < strays ? code : "1")},,"),
                ]
            );
        Table counted = Records.CountNotifications(With(3, "-2")).Table;
        Assert.Equal("notifications,unknown_outcome|300,3", counted.Select("notifications", "unknown_outcome").Show());
        Assert.EndsWith("does not define: 3.", Assert.Single(counted.Notes));
        Assert.Contains(
            "30 of the 300",
            Assert.Throws<InputException>(() => Records.CountNotifications(With(30, "Cura"))).Message
        );
    }

    public void Dispose() => scratch.Dispose();

    private string Save(string name, string[] rows)
    {
        File.WriteAllBytes(
            scratch[name],
            Path.GetExtension(name) switch
            {
                ".dbf" => Dbf(rows),
                ".dbc" => Dbc(Dbf(rows)),
                ".zip" => Zipped(("tb.dbf", Dbf(rows))),
                ".gz" => Gzipped(Utf8(string.Join('\n', rows))),
                ".xlsx" => Xlsx(
                    string.Concat(
                        rows.Select(row =>
                            $"<row><c t='str'><v>{row.Replace(",", "</v></c><c t='str'><v>")}</v></c></row>"
                        )
                    )
                ),
                _ => System.Text.Encoding.UTF8.GetBytes(string.Join("\r\n", rows)),
            }
        );
        return scratch[name];
    }
}
