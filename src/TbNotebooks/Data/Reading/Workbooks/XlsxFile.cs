using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace TbNotebooks.Tables;

/// <summary>The values of an .xlsx workbook. It streams the rows and evaluates nothing, so the limits hold whatever the file claims.</summary>
internal sealed class XlsxFile(ZipArchive zip, string file)
{
    private const string Contents = "xl/workbook.xml";

    private string[] strings = [];
    private CellFormat[] formats = [];
    private int daysAhead;

    public static bool Recognises(Zip zip) => zip.Names.Contains(Contents);

    public static Sheet Read(TableSource source)
    {
        string file = source.File;
        try
        {
            using var zip = new ZipArchive(new MemoryStream(source.Bytes));
            TableLimits.Require(
                file,
                zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue)),
                TableLimits.Bytes,
                "bytes once expanded"
            );
            return zip.GetEntry(Contents) is not null
                ? Workbook.Choose(new XlsxFile(zip, file).Tabs(), source)
                : throw InputException.At(
                    file,
                    null,
                    null,
                    "it holds another zip archive, or a spreadsheet that is not .xlsx.",
                    "Unzip it, and give the file in it."
                );
        }
        catch (Exception failure)
            when (failure
                    is InvalidDataException
                        or XmlException
                        or FormatException
                        or OverflowException
                        or ArgumentException
                        or IndexOutOfRangeException
                        or KeyNotFoundException
            )
        {
            throw TableLimits.Damaged(file, "a whole .xlsx workbook", failure);
        }
    }

    private static string Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    private static IEnumerable<XElement> Within(XElement element, string name) =>
        element.Descendants().Where(child => child.Name.LocalName == name);

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string TextOf(XElement rich) =>
        string.Concat(Within(rich, "t").Where(run => run.Parent!.Name.LocalName != "rPh").Select(run => run.Value))
            .Replace("_x000D_", "", StringComparison.Ordinal)
            .Trim();

    private static (int Row, int Column) Place(string reference) =>
        (
            Whole(string.Concat(reference.SkipWhile(char.IsAsciiLetter))),
            reference
                .TakeWhile(char.IsAsciiLetterUpper)
                .Aggregate(0, (column, letter) => checked((26 * column) + letter - 'A' + 1)) - 1
        );

    private Workbook.Tab[] Tabs()
    {
        Dictionary<string, string> parts = Elements("xl/_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(
                link => Attribute(link, "Id"),
                link =>
                    Attribute(link, "Target") is ['/', .. string rooted] ? rooted : $"xl/{Attribute(link, "Target")}"
            );
        daysAhead = Elements(Contents, "workbookPr").Any(settings => Attribute(settings, "date1904") is "1" or "true")
            ? 1462
            : 0;
        strings = [.. Elements("xl/sharedStrings.xml", "si").Select(TextOf)];
        ILookup<string, CellFormat> custom = Elements("xl/styles.xml", "numFmt")
            .ToLookup(
                format => Attribute(format, "numFmtId"),
                format => CellFormat.Of(Attribute(format, "formatCode"))
            );
        formats =
        [
            .. Elements("xl/styles.xml", "cellXfs")
                .SelectMany(styles => Within(styles, "xf"))
                .Select(style => Attribute(style, "numFmtId"))
                .Select(id =>
                    custom[id].FirstOrDefault() ?? CellFormat.BuiltIn(int.TryParse(id, out int known) ? known : 0)
                ),
        ];
        return
        [
            .. Elements(Contents, "sheet")
                .DistinctBy(sheet => parts[Attribute(sheet, "id")])
                .Select(sheet => new Workbook.Tab(
                    Attribute(sheet, "name"),
                    Attribute(sheet, "state") is "hidden" or "veryHidden",
                    () => Load(parts[Attribute(sheet, "id")])
                )),
        ];
    }

    private Sheet Load(string part)
    {
        var sheet = new SheetBuilder(file);
        int number = 0;
        foreach (XElement element in Elements(part, "row", "mergeCell"))
        {
            if (element.Name.LocalName == "mergeCell")
            {
                if (Attribute(element, "ref").Split(':').Select(Place).ToArray() is [var first, var last])
                {
                    sheet.FillDown(first.Column, first.Row, last.Row);
                }

                continue;
            }

            number = Attribute(element, "r") is { Length: > 0 } given ? Whole(given) : number + 1;
            sheet.StartRow(number);
            int column = -1;
            foreach (XElement cell in Within(element, "c"))
            {
                column = Attribute(cell, "r") is { Length: > 0 } reference ? Place(reference).Column : column + 1;
                sheet.Put(column, Value(cell, sheet));
            }
        }

        return sheet.Finish();
    }

    private string Value(XElement cell, SheetBuilder sheet)
    {
        string value = Within(cell, "v").FirstOrDefault()?.Value.Trim() ?? "";
        string type = Attribute(cell, "t");
        return type switch
        {
            "inlineStr" => TextOf(cell),
            not "str" when value.Length == 0 && Within(cell, "f").Any() => throw InputException.At(
                file,
                null,
                null,
                $"the formula in {Attribute(cell, "r")} has no saved result.",
                "Open the workbook in a spreadsheet program and save it again."
            ),
            _ when value.Length == 0 => "",
            "s" => strings[Whole(value)],
            "" or "n" => sheet.Number(double.Parse(value, CultureInfo.InvariantCulture), FormatOf(cell), daysAhead),
            _ => value,
        };
    }

    private CellFormat FormatOf(XElement cell) =>
        (Attribute(cell, "s") is { Length: > 0 } style ? formats.ElementAtOrDefault(Whole(style)) : null)
        ?? CellFormat.General;

    /// <summary>The elements of a part that have one of some names; none if there is no such part.</summary>
    private IEnumerable<XElement> Elements(string part, params string[] names)
    {
        if (zip.GetEntry(part) is not ZipArchiveEntry entry)
        {
            yield break;
        }

        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        XElement? open = null;
        int size = 0;
        while (xml.Read())
        {
            TableLimits.Require(file, xml.Depth, TableLimits.Nesting, "levels of nesting");
            bool closes = xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement;
            if (xml.NodeType == XmlNodeType.Element && (open is not null || names.Contains(xml.LocalName)))
            {
                size = open is null ? 0 : size + 1;
                TableLimits.Require(file, size, 16 * TableLimits.Columns, "elements in a row");
                var element = new XElement(xml.LocalName);
                while (xml.MoveToNextAttribute())
                {
                    element.SetAttributeValue(xml.LocalName == "xmlns" ? "namespace" : xml.LocalName, xml.Value);
                }

                open?.Add(element);
                open = element;
            }
            else if (
                xml.NodeType
                is XmlNodeType.Text
                    or XmlNodeType.CDATA
                    or XmlNodeType.SignificantWhitespace
                    or XmlNodeType.Whitespace
            )
            {
                open?.Add(xml.Value);
            }

            if (closes && open is not null)
            {
                if (open.Parent is null)
                {
                    yield return open;
                }

                open = open.Parent;
            }
        }
    }
}
