using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace TbNotebooks.Tables;

/// <summary>The values of an .xlsx sheet. It streams the rows and evaluates nothing, so the limits hold whatever the file claims.</summary>
internal sealed partial class Workbook(ZipArchive zip, string file)
{
    private string[] strings = [],
        formats = [];
    private int daysAhead;

    public static Sheet Read(byte[] bytes, string file, string? wanted)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            TableLimits.Require(
                file,
                zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue)),
                TableLimits.Bytes,
                "bytes once expanded"
            );
            return zip.GetEntry("xl/workbook.xml") is null
                ? throw InputException.At(
                    file,
                    null,
                    null,
                    "it is a zip archive, but no .xlsx workbook.",
                    "Unpack it, or save the table as .xlsx or CSV."
                )
                : new Workbook(zip, file).Choose(wanted);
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

    /// <summary>Gives the rows of a cell that is merged downwards its value. One merged across is a title or a group's header, and stays in its first column.</summary>
    private static void FillDown(Sheet sheet, Dictionary<int, int> rowsByNumber, string range)
    {
        if (
            range.Split(':').Select(Place).ToArray() is [var first, var last]
            && rowsByNumber.TryGetValue(first.Row, out int top)
        )
        {
            // A count is not repeated, since it would be counted twice.
            string value = sheet[top, first.Column];
            bool isLabel =
                sheet[top].IndexOfAnyExcept("") == first.Column || WideYears.IsYear(value) || !Spelling.IsNumber(value);
            for (
                int row = top + 1;
                isLabel
                    && value.Length > 0
                    && row < sheet.RowCount
                    && sheet.Number(row) <= last.Row
                    && first.Column < sheet.Width(row)
                    && sheet[row, first.Column].Length == 0;
                row++
            )
            {
                sheet[row, first.Column] = value;
            }
        }
    }

    [GeneratedRegex(
        """
            "[^"]*"|\[[^\]]*\]|\\.
            """
    )]
    private static partial Regex Literal();

    private Sheet Choose(string? wanted)
    {
        Dictionary<string, string> parts = Elements("xl/_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(
                link => Attribute(link, "Id"),
                link =>
                    Attribute(link, "Target") is ['/', .. string rooted] ? rooted : $"xl/{Attribute(link, "Target")}"
            );
        (string Name, string Part, bool Hidden)[] sheets =
        [
            .. Elements("xl/workbook.xml", "sheet")
                .Select(sheet =>
                    (
                        Attribute(sheet, "name"),
                        parts[Attribute(sheet, "id")],
                        Attribute(sheet, "state") is "hidden" or "veryHidden"
                    )
                ),
        ];
        daysAhead = Elements("xl/workbook.xml", "workbookPr")
            .Any(settings => Attribute(settings, "date1904") is "1" or "true")
            ? 1462
            : 0;
        strings = [.. Elements("xl/sharedStrings.xml", "si").Select(TextOf)];
        ILookup<string, string> custom = Elements("xl/styles.xml", "numFmt")
            .ToLookup(
                format => Attribute(format, "numFmtId"),
                format => Literal().Replace(Attribute(format, "formatCode"), "")
            );
        formats =
        [
            .. Elements("xl/styles.xml", "cellXfs")
                .SelectMany(styles => Within(styles, "xf"))
                .Select(style => Attribute(style, "numFmtId"))
                .Select(id => custom[id].FirstOrDefault() ?? (id is "14" or "15" or "16" or "17" or "22" ? "yy" : "")),
        ];

        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        string choices =
            $"Choose one with --sheet (Sheet in a notebook): {Words.List(names.Select(name => $"'{name}'"), 20)}.";
        if (wanted is not null)
        {
            int index =
                ColumnNames.Find(names, wanted) is string name ? Array.IndexOf(names, name)
                : int.TryParse(wanted, out int number) ? number - 1
                : -1;
            return index >= 0 && index < names.Length
                ? Load(sheets[index].Part)
                : throw InputException.At(file, null, null, $"there is no sheet '{wanted}'.", choices);
        }

        static bool HasTable(Sheet sheet) => Enumerable.Range(0, sheet.RowCount).Any(row => Layout.IsData(sheet, row));
        (string Name, Sheet Cells)[] shown =
        [
            .. sheets
                .Where(sheet => !sheet.Hidden)
                .DistinctBy(sheet => sheet.Part)
                .Select(sheet => (sheet.Name, Cells: Load(sheet.Part)))
                .Where(sheet => sheet.Cells.RowCount > 0),
        ];
        if (
            (shown.Length > 1 ? [.. shown.Where(sheet => HasTable(sheet.Cells))] : shown)
            is not [(string chosen, Sheet cells)]
        )
        {
            throw InputException.At(
                file,
                null,
                null,
                shown.Length == 0 ? "no visible sheet has anything in it." : "more than one sheet could be the table.",
                choices
            );
        }

        if (names.Length > 1)
        {
            cells.Notes.Add($"Read the sheet '{chosen}', the only one with a table. {choices}");
        }

        return cells;
    }

    private Sheet Load(string part)
    {
        var sheet = new Sheet(file);
        Dictionary<int, int> rowsByNumber = [];
        int number = 0;
        foreach (XElement element in Elements(part, "row", "mergeCell"))
        {
            if (element.Name.LocalName == "mergeCell")
            {
                FillDown(sheet, rowsByNumber, Attribute(element, "ref"));
                continue;
            }

            number = Attribute(element, "r") is { Length: > 0 } given ? Whole(given) : number + 1;
            rowsByNumber[number] = sheet.RowCount;
            sheet.StartRow(number);
            int column = -1;
            foreach (XElement cell in Within(element, "c"))
            {
                column = Attribute(cell, "r") is { Length: > 0 } reference ? Place(reference).Column : column + 1;
                TableLimits.Require(file, column + 1, TableLimits.Columns, "columns");
                if (Value(cell, sheet) is { Length: > 0 } value)
                {
                    while (sheet.Width(sheet.RowCount - 1) <= column)
                    {
                        sheet.Add("");
                    }

                    sheet[sheet.RowCount - 1, column] = value;
                }
            }
        }

        return sheet;
    }

    private string Value(XElement cell, Sheet sheet)
    {
        string value = Within(cell, "v").FirstOrDefault()?.Value.Trim() ?? "",
            type = Attribute(cell, "t");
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
            "" or "n" => Number(
                double.Parse(value, CultureInfo.InvariantCulture),
                Attribute(cell, "s") is { Length: > 0 } style ? formats.ElementAtOrDefault(Whole(style)) ?? "" : "",
                sheet
            ),
            _ => value,
        };
    }

    private string Number(double value, string format, Sheet sheet)
    {
        if (format.AsSpan().ContainsAny("dyDY") && value is >= 0 and < 2e6)
        {
            return DateTime.FromOADate(value + daysAhead).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        }

        // A format such as 00000 is how a spreadsheet keeps a code's leading zeros.
        string text =
            double.IsInteger(value) && format.Length is > 1 and < 20 && !format.AsSpan().ContainsAnyExcept('0')
                ? value.ToString(format, CultureInfo.InvariantCulture)
                : Words.Exact(value);
        _ = text.Contains('.') && sheet.StoredNumbers.Add(text);
        return text;
    }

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
                TableLimits.Require(
                    file,
                    size = open is null ? 0 : size + 1,
                    16 * TableLimits.Columns,
                    "elements in a row"
                );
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
