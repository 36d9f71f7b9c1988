using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace TbNotebooks.Tests;

[Collection(WholeProcess.Name)]
public sealed class PictureTests : IDisposable
{
    private const string Title = "São <b>Paulo</b> & Rio";

    private readonly Scratch scratch = new();

    private static Figure Panels =>
        Figure.Panels(Toy.TrendFit.Incidence.Total().Plot(), Toy.TrendFit.Incidence.In(2015).Bars()).Titled(Title);

    [BrowserFact]
    public void An_SVG_has_the_title_as_text_each_panel_and_the_marks()
    {
        Panels.Save(scratch["figure.svg"]);
        XElement svg = XElement.Load(scratch["figure.svg"]);
        string[] texts =
        [
            .. svg.Descendants().Where(part => part.Name.LocalName == "text").Select(text => text.Value.Trim()),
        ];

        Assert.Equal("180mm", (string?)svg.Attribute("width"));
        Assert.Equal([Title, "A"], texts[..2]);
        Assert.Contains("B", texts);
        Assert.Equal(2, texts.Count(text => text == "SIMULATED DATA"));
    }

    [BrowserFact]
    public void A_PNG_has_the_width_and_resolution_that_were_asked_for()
    {
        Panels.Save(scratch["figure.png"], millimetres: 127, dotsPerInch: 200);
        byte[] png = File.ReadAllBytes(scratch["figure.png"]);

        Assert.Equal(1000, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)));
        Assert.Equal(7874, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(png.AsSpan().IndexOf("pHYs"u8) + 4)));
    }

    [BrowserFact]
    public void A_PDF_is_one_page_of_that_width()
    {
        Panels.Save(scratch["figure.pdf"], millimetres: 127);
        string pdf = Encoding.Latin1.GetString(File.ReadAllBytes(scratch["figure.pdf"]));

        Match page = Assert.Single(Regex.Matches(pdf, @"/MediaBox \[0 0 (\d+)"));
        Assert.Matches("^(359|360)$", page.Groups[1].Value);
    }

    [Fact]
    public void With_no_browser_it_says_what_to_do_and_writes_nothing()
    {
        using var variables = new Variables((Settings.Browser, scratch["absent"]));

        Assert.Contains(
            Settings.Browser,
            Assert.Throws<InputException>(() => Panels.Save(scratch["figure.png"])).Message
        );
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public void Another_format_or_an_absurd_size_is_refused()
    {
        Assert.Contains(".svg", Assert.Throws<InputException>(() => Panels.Save(scratch["figure.jpg"])).Message);
        Assert.Contains("mm", Assert.Throws<InputException>(() => Panels.Save(scratch["figure.png"], 7)).Message);
    }

    [Fact]
    public void A_histogram_on_a_log_axis_has_bins_of_equal_ratio_and_loses_no_value()
    {
        double[] values = [.. Enumerable.Range(0, 300).Select(step => Math.Pow(1.03, step + 0.5))];

        Layer layer = Assert.Single(Bins.Logarithmic([Bins.Over(values, 12).Histogram(values)]));

        Assert.Equal(300, layer.Y.Sum());
        Assert.All(layer.X.Zip(layer.Breadths!), bin =>
            Assert.Equal(layer.Breadths![0] / layer.X[0], bin.Second / bin.First, 1e-9)
        );
    }

    [Fact]
    public void A_table_shows_each_quantity_with_its_limits_in_one_column()
    {
        var table = Table.From(
            new Provenance("t"),
            ("rate", new[] { "5.1" }),
            ("rate_lower", new[] { "4.0" }),
            ("rate_upper", new[] { "6.3" })
        );

        Assert.Contains(">5.1 (4.0, 6.3)</td>", HtmlTable.Of(table));
    }

    public void Dispose() => scratch.Dispose();

    private sealed class BrowserFactAttribute : FactAttribute
    {
        public BrowserFactAttribute()
        {
            try
            {
                new Browser().Dispose();
            }
            catch (InputException absent)
            {
                Skip = absent.Message;
            }
        }
    }
}
