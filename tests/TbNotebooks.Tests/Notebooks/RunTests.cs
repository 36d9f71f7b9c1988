using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using TbNotebooks.Cli;

namespace TbNotebooks.Tests;

[Collection(WholeProcess.Name)]
public sealed class RunTests : IDisposable
{
    private const string Load =
        "#r \"nuget: TbNotebooks.Interactive, 0.1.0\"\nusing TbNotebooks;\nusing TbNotebooks.Papers;";

    private readonly Scratch scratch = new();
    private readonly Variables bare;

    public RunTests() => bare = Variables.WithoutData(scratch);

    public void Dispose()
    {
        bare.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void A_notebook_is_written_with_its_outputs_and_as_a_page_whatever_the_culture()
    {
        scratch.Write("beside.txt", "<b>São Paulo</b>");
        string path = Notebook(
            "mine.ipynb",
            Load,
            """using Microsoft.DotNet.Interactive; Console.Write("one "); Console.Write($"{1.5}"); KernelInvocationContext.Current.Display("old").Update("new");""",
            """System.IO.File.ReadAllText("beside.txt")""",
            "Effort.Options.Draws"
        );
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };

        var run = Tbnb.Run("run", path, "--quick", "--out", scratch["out"]);

        Assert.Equal((0, $"Open {Path.Combine(scratch["out"], "mine.html")}"), (run.ExitCode, run.Output.Trim()));
        JsonNode cells = JsonNode.Parse(File.ReadAllText(scratch["out/mine.ipynb"]))!["cells"]!;
        Assert.Contains("plotly.js", (string?)cells[1]!["outputs"]![0]!["data"]!["text/html"]);
        Assert.Equal(
            ["one 1.5", "new"],
            cells[2]!["outputs"]!
                .AsArray()
                .Select(output => (string?)(output!["text"] ?? output["data"]!["text/plain"]))
        );
        Assert.Contains("<pre>100</pre>", (string?)cells[4]!["outputs"]![0]!["data"]!["text/html"]);
        string page = File.ReadAllText(scratch["out/mine.html"]);
        Assert.Contains("QUICK RUN", page);
        Assert.Contains("&lt;b&gt;S", page);
        Assert.Null(Settings.Read(Settings.Effort));
    }

    [Fact]
    public void The_last_lines_say_that_data_were_simulated_and_how_to_get_the_real_ones()
    {
        string path = Notebook(
            "mine.ipynb",
            Load,
            "Datasets.RealOrStandIn(() => Datasets.BrazilStates(), StatesPaper.StandIn);"
        );

        string[] lines = Tbnb.Run("run", path, "--out", scratch["out"]).Output.TrimEnd().Split('\n');

        Assert.StartsWith("SIMULATED DATA in mine", lines[^2]);
        Assert.Matches("save https://.+ TBNB_DATA", lines[^1]);
    }

    [Fact]
    public void A_dib_file_stops_at_bad_input_and_keeps_what_ran()
    {
        string path = scratch.Write(
            "mine.dib",
            $"#!markdown  \r\r# Mine\r\n\r\n#!csharp\r\n\r\n{Load}\r\n6 * 7\r\n\r\n#!csharp\r\n\r\nDatasets.BrazilStates()\r\n\r\n#!csharp\r\n\r\n111 * 111\r\n"
        );

        var run = Tbnb.Run("run", path, "--out", scratch["out"]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Error: mine.dib, cell 3 failed: TimeTrend_input_data.csv is not in the cache", run.Error);
        Assert.DoesNotContain("   at ", run.Error);
        string page = File.ReadAllText(scratch["out/mine.html"]);
        Assert.All(["<title>Mine", "DID NOT FINISH", "<pre>42</pre>"], text => Assert.Contains(text, page));
        Assert.DoesNotContain("12321", page);
    }

    [Fact]
    public void A_paper_that_fails_does_not_lose_the_next()
    {
        Notebook(
            "01-states.ipynb",
            Load,
            """
            var (data, truth) = Datasets.RealOrStandIn(() => Datasets.BrazilStates(), StatesPaper.StandIn);
            StatesPaper.Scorecard(new TrendModel(data).Fit(new() { Chains = 1, Warmup = 20, Draws = 20, MaxDepth = 4 }), truth)
            """
        );
        Notebook("02-cities.ipynb", "misspelt");
        Notebook("05-uganda.ipynb", "6 * 7");
        using StringWriter output = new(),
            error = new();

        int exit = new ReproduceCommand { Notebooks = scratch.Folder }
            .Create(new Terminal(output, error))
            .Parse(["uganda", "cities", "states", "--out", scratch["out"]])
            .Invoke();

        Assert.Equal(1, exit);
        Assert.Contains("CS0103", error.ToString());
        Assert.Contains("(with simulated data) (not converged)", output.ToString());
        Assert.Matches(
            @"index\.html\s+SIMULATED DATA in 01-states.+\n.+TBNB_DATA to that folder\.\s*$",
            output.ToString()
        );
        Assert.All(["SIMULATED DATA", "DID NOT FINISH", "05-uganda.html"], text =>
            Assert.Contains(text, File.ReadAllText(scratch["out/index.html"]))
        );
        Assert.Contains("<pre>42</pre>", File.ReadAllText(scratch["out/05-uganda.html"]));
        Table scores = Table.Read(scratch["out/scorecard.csv"]);
        Assert.Equal(["paper", "figure", "published", "ours", "verdict"], scores.Columns.Take(5));
        Assert.Equal(["not comparable"], scores.Text("verdict").Distinct());
        Assert.Contains("41.5 (40.7, 42.5)", File.ReadAllText(scratch["out/index.html"]));
        string[] tables = [.. Directory.GetFiles(scratch["out/01-states-tables"]).Order()];
        Assert.Equal(scores.Text("figure"), Table.Read(tables[0]).Text("figure"));
        Assert.All(tables[1..], table => Assert.Equal("simulated", Table.Read(table).Text("data")[0]));
    }

    [Theory]
    [InlineData("a.ipynb", "{\n\"cells\": [", "a.ipynb, row 2: the notebook is damaged")]
    [InlineData("a.ipynb", "", "the notebook is damaged")]
    [InlineData("a.ipynb", "[]", "the notebook is damaged")]
    [InlineData("a.ipynb", """{"worksheets": []}""", "older than version 4")]
    [InlineData(
        "a.ipynb",
        """{"metadata": {"kernelspec": {"language": "python"}}, "cells": [{"cell_type": "code", "source": "1"}]}""",
        "cell 1 is in python"
    )]
    [InlineData("a.dib", "#!csharp\n1\n#!fsharp\n2", "cell 2 is in fsharp")]
    [InlineData("a.csv", "area", "this is not a notebook")]
    public void What_cannot_be_run_is_refused_before_anything_is_written(string name, string text, string message)
    {
        var run = Tbnb.Run("run", scratch.Write(name, text), "--out", scratch["out"]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public void A_notebook_in_a_legacy_code_page_is_refused()
    {
        File.WriteAllText(scratch["a.dib"], "\"São Paulo\"", System.Text.Encoding.Latin1);

        Assert.Contains(
            "not in UTF-8",
            Assert.Throws<InputException>(() => NotebookFile.Read(scratch["a.dib"])).Message
        );
    }

    [Fact]
    public void Bad_usage_is_named()
    {
        string path = Notebook("mine.ipynb", "1");

        Assert.Contains(
            "the notebook's own folder",
            Tbnb.Run("run", path, "--out", scratch.Folder + Path.DirectorySeparatorChar).Error
        );
        Assert.Contains("is not a folder", Tbnb.Run("run", path, "--out", path).Error);
        Assert.Contains("contradict", Tbnb.Run("run", path, "--quick", "--full", "--out", scratch["out"]).Error);
        Assert.Contains("no paper 'peru'. Use one of: states", Tbnb.Run("reproduce", "peru").Error);
    }

    [Fact]
    public void A_page_lists_its_sections_and_heeds_a_verdict_that_is_shown_alone()
    {
        const string Hasty =
            "new TrendModel(StatesPaper.StandIn().Data).Fit(new() { Chains = 1, Warmup = 20, Draws = 20, MaxDepth = 3 }).Verdict";
        string path = scratch.Write(
            "mine.dib",
            $"#!markdown\n\n# Mine\n\n## One\n\n## A <b>\n\n#!csharp\n\n{Load}\n{Hasty}\n"
        );

        Assert.Equal(3, Tbnb.Run("run", path, "--strict", "--out", scratch["out"]).ExitCode);
        string page = File.ReadAllText(scratch["out/mine.html"]);
        Assert.All(["<a href=\"#part-2\">A &lt;b&gt;</a>", "<h2 id=\"part-2\">A &lt;b&gt;</h2>"], text =>
            Assert.Contains(text, page)
        );
    }

    private string Notebook(string name, params string[] code) =>
        scratch.Write(
            name,
            JsonSerializer.Serialize(
                new
                {
                    cells = code.Select(source => new { cell_type = "code", source })
                        .Prepend(new { cell_type = "markdown", source = "# A title" }),
                }
            )
        );
}
