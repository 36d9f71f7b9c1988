using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>Tells from a table's titles and footnotes whose conventions it follows.</summary>
internal static partial class Publishers
{
    public static void Recognise(Draft draft, string[] margins)
    {
        // An analyst's own table may cite the ministry too, but it has the product's column names.
        draft.IsExport =
            draft.Options.IsBrazilian != false
            && margins.Any(Brazilian().IsMatch)
            && !margins.Any(line => line.StartsWith("Fuente", StringComparison.OrdinalIgnoreCase))
            && draft.SourceRows.Length > 0
            && (draft.Find("area") ?? draft.Find("year")) is null;
        if (draft.Columns.Keys.FirstOrDefault() == "notes" && margins.Contains("---"))
        {
            Wonder(draft, margins);
        }
    }

    /// <summary>CDC WONDER hides rows of no deaths, and unless it is asked not to, those of up to nine as well.</summary>
    private static void Wonder(Draft draft, string[] footnotes)
    {
        bool hidesCounts = footnotes.Contains("Show Suppressed: False");
        draft.Absent =
            footnotes.Contains("Show Suppressed: True") && footnotes.Contains("Show Zero Values: False")
                ? Absent.Zero
                : Absent.Missing;
        if (hidesCounts)
        {
            draft.Note($"This CDC WONDER export hides suppressed counts, so a row that is absent is not zero.");
        }

        if (
            draft.Columns.GetValueOrDefault("year")?.FirstOrDefault(year => PeriodWords.Of(year)?.IsPartial == true)
            is string partial
        )
        {
            draft.Doubt(Message.Of("doubt.partial_year", new { year = partial }));
        }
    }

    // TabNet puts no space after the colon.
    [GeneratedRegex(@"^Tabela \d+ - |^Per.{1,2}odo:\S|^Fonte: *(IBGE|MS/|Minist.{1,2}rio da Sa)")]
    private static partial Regex Brazilian();
}
