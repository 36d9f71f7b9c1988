using System.Globalization;
using TbNotebooks.Tables;

namespace TbNotebooks.Tests.Reader;

public sealed class SampleTests
{
    [SharedTheory]
    [InlineData("samples/tabnet/Tuberculose.csv", 185 * 24, "year=2017", "value", 5963)]
    [InlineData("samples/tabnet/Tuberculose.csv", 185 * 24, "name=AFRANIO year=2004", "value", 0)]
    [InlineData("samples/tabnet/Casos-Tuberculose.csv", 28 * 20, "year=2019", "value", 96_655)]
    [InlineData("samples/tabnet/A132213189_28_143_208.csv", 28, "name=Rondônia", "80 e +", 204)]
    [InlineData("samples/tabnet/casos_sts.csv", 7, "year=2020", "ago", 53)]
    [InlineData("samples/sidra/tabela5938.csv", 5570, "area=1100015 year=2021", "value", 734_469.33)]
    [InlineData("samples/sidra/tabela6579_v2.csv", 5570 * 19, "area=1504752 year=2012", "value", 15_018)]
    [InlineData("samples/sidra/tabela6579_v2.csv", 5570 * 19, "area=1504752 year=2011", "value", double.NaN)]
    [InlineData("samples/monthly/case_data.csv", 2268, "uf_numero=11 diag.ym=2015-03-01", "new.cases", 57)]
    [InlineData("datasets/Tuberc.xlsx", 185 * 19, "area=260005 year=2019", "caso", 188)]
    [InlineData("datasets/Tuberm.xlsx", 175 * 18, "area=260005 year=2000", "mort", 11)]
    [InlineData("datasets/Pop.xlsx", 185 * 20, "name=Xexéu year=2019", "pop", 14_725)]
    [InlineData("datasets/TB_burden_countries_2024-06-23.csv", 4917, "country=Brazil year=2017", "e_inc_100k", 44)]
    [InlineData("datasets/TB_burden_countries_2024-06-23.csv", 4917, "iso3=UGA year=2019", "e_inc_100k_hi", 303)]
    [InlineData("datasets/dat_scale.rds", 72 * 5, "year=2015", "n_prev_tbcases", 29)]
    public void Samples_have_their_known_cells(string file, int rows, string where, string column, double sum)
    {
        Table table = Table.Read(Shared.File(file));
        Table found = where
            .Split(' ')
            .Select(pair => pair.Split('='))
            .Aggregate(table, (kept, pair) => kept.Where(pair[0], cell => cell == pair[1]));
        Assert.Equal(rows, table.RowCount);
        Assert.NotEqual(0, found.RowCount);
        Assert.Equal(sum, found.Numbers(column, allowMissing: true).Sum());
        Assert.DoesNotContain(table.Notes, note => note.Contains("Check the file", StringComparison.Ordinal));
    }

    [SharedFact]
    public void The_sidra_workbook_equals_its_csv() =>
        Assert.Equal(
            Table.Read(Shared.File("samples/sidra/tabela6579_v2.csv")).Show(),
            Table.Read(Shared.File("samples/workbooks/tabela6579.xlsx")).Show()
        );

    [SharedFact]
    public void The_dbc_expands_to_its_dbf_exactly()
    {
        byte[] expected = File.ReadAllBytes(Shared.File("samples/dbc/expected-sids.dbf")),
            body = new byte[2 * expected.Length];
        using FileStream stream = File.OpenRead(Shared.File("samples/dbc/sids.dbc"));
        var reader = new DbfReader(stream, compressed: true, "sids.dbc");
        Assert.Equal(expected, reader.Header.Concat(body.Take(reader.Fill(body))));

        Table table = Table.Read(Shared.File("samples/dbc/sids.dbc"));
        Assert.Equal(667, table.Numbers("SID74").Sum());
        Assert.Empty(table.Notes);
    }

    [SharedFact]
    public void Monthly_counts_add_up_to_years_and_show_the_fall_of_2020()
    {
        static Table Monthly(string name) => Table.Read(Shared.File($"samples/monthly/{name}_data.csv"));
        Table table = ModelInput
            .From(Monthly("population"), "area=uf_numero")
            .AddCounts(Monthly("case"), "area=uf_numero", "year=diag.ym", "notifications=new.cases")
            .AddCounts(Monthly("death"), "area=uf_numero", "year=death.ym", "deaths=sim.TBdie")
            .Table;
        double Sum(string year, string column) => table.Where("year", cell => cell == year).Numbers(column).Sum();
        Assert.Equal(
            [84_744, 75_018, 7309, 7905],
            new[]
            {
                Sum("2019", "notifications"),
                Sum("2020", "notifications"),
                Sum("2019", "deaths"),
                Sum("2020", "deaths"),
            }
        );
        Assert.Contains("falls by 12% in 2020", Assert.Single(table.Check().Findings).Text, StringComparison.Ordinal);
    }

    [SharedFact]
    public void Recife_has_the_workbooks_rate()
    {
        Table recife = ModelInput
            .From(Table.Read(Shared.File("datasets/Pop.xlsx")))
            .AddCounts(Table.Read(Shared.File("datasets/Tuberc.xlsx")))
            .Years(2017, 2017)
            .Table.Where("name", name => name == "Recife");
        Assert.Equal(127.3, 1e5 * recife.Numbers("caso")[0] / recife.Numbers("pop")[0], 1);
    }

    [Theory, Reference("trend-brazil-states")]
    public void The_state_table_as_brazilian_excel_saves_it_gives_identical_estimates(string name) =>
        AssertSameEstimates(Reference.File(name, "data.csv"), "primary_care,log_gdp");

    [Fact]
    public void So_does_the_example_table()
    {
        using var scratch = new Scratch();
        Examples.Yearly().Table.Save(scratch["plain.csv"]);
        AssertSameEstimates(scratch["plain.csv"], "poverty");
    }

    private static void AssertSameEstimates(string plain, string covariates)
    {
        static string Brazilian(string cell, int column) =>
            column == 2 && long.TryParse(cell, out long whole)
                ? whole.ToString("N0", new CultureInfo("pt-BR"))
                : cell.Replace('.', ',');

        using var scratch = new Scratch();
        string[] lines = File.ReadAllLines(plain);
        string header = lines[0].ToUpperInvariant().Replace('_', ' ').Replace(',', ';'),
            padding = new(';', header.Count(letter => letter == ';'));
        string[] saved =
        [
            $"Tuberculose, notificações e óbitos{padding}",
            padding,
            header,
            .. lines.Skip(1).Select(line => string.Join(';', line.Split(',').Select(Brazilian))),
            $"Fonte: Ministério da Saúde{padding}",
            "",
        ];
        File.WriteAllText(scratch["excel.csv"], string.Join("\r\n", saved), TextEncodings.Windows1252);
        byte[] Estimates(string data, string folder)
        {
            Tbnb run = Tbnb.Run(
                "fit",
                "trend",
                "--data",
                data,
                "--out",
                scratch[folder],
                "--covariates",
                covariates,
                "--chains",
                "1",
                "--warmup",
                "30",
                "--draws",
                "20",
                "--max-depth",
                "5"
            );
            Assert.True(run.ExitCode == 0, run.Error);
            return File.ReadAllBytes(Path.Combine(scratch[folder], "estimates.csv"));
        }

        Assert.Equal(Estimates(plain, "a"), Estimates(scratch["excel.csv"], "b"));
    }
}
