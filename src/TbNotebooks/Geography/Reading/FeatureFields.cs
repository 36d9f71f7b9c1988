namespace TbNotebooks.Geography;

/// <summary>The attributes of a layer: which features stay, and the code and name of each.</summary>
internal sealed class FeatureFields(IReadOnlyList<Feature> features, string file)
{
    private static readonly string[] NameFields =
    [
        "name",
        "nome",
        "NM_MUN",
        "NM_MUNICIP",
        "name_muni",
        "shapeName",
        "NAME_3",
        "NAME_2",
        "NAME_1",
        "ADM3_EN",
        "ADM2_EN",
        "ADM1_EN",
        "NM_UF",
        "name_state",
    ];

    private readonly string[] fields = [.. features.SelectMany(feature => feature.Fields.Keys).Distinct()];

    /// <summary>The features that are wanted, each with a code of its own.</summary>
    public (string Code, string Name, Feature Feature)[] Areas(BoundaryOptions options, List<string> notes)
    {
        string idField = Field(options.IdField);
        string[] codes = Column(idField);
        string? nameField = options.NameField is null ? GuessNameField() : Field(options.NameField);
        string[] names = nameField is null ? codes : Column(nameField);
        HashSet<int> unwanted = [];
        foreach (string choice in options.Without.Distinct())
        {
            int[] found = Matching(choice, idField);
            unwanted.UnionWith(found);
            notes.Add($"Left out {AreaCodes.Count(found.Length, "feature", "features")} for '{choice}'.");
        }

        int[] kept = [.. Enumerable.Range(0, features.Count).Where(index => !unwanted.Contains(index))];
        if (kept.Length == 0)
        {
            throw InputException.At(file, null, null, "every feature is left out.", "Leave out fewer.");
        }

        RequireCodes(kept, codes, names, idField);
        return [.. kept.Select(index => (codes[index], names[index], features[index]))];
    }

    private static string Shorten(string value) => value.Length > 30 ? $"{value[..30]}…" : value;

    private static string Leave(string choice) => $"--without \"{choice}\" (Without in a notebook)";

    private string? GuessNameField() =>
        NameFields
            .SelectMany(usual => fields.Where(field => field.Equals(usual, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault();

    private string Field(string wanted) =>
        fields.Contains(wanted) ? wanted
        : fields.Where(field => field.Equals(wanted, StringComparison.OrdinalIgnoreCase)).ToArray() is [string only]
            ? only
        : throw InputException.At(
            file,
            null,
            null,
            $"there is no field '{wanted}'.",
            fields.Length == 0
                ? "The file has no fields at all; export it again with the areas' codes."
                : $"Use one of: {Words.List(fields.Select(field => $"{field} (such as '{Shorten(features[0].Fields.GetValueOrDefault(field, ""))}')"), 40)}."
        );

    private string[] Column(string field) =>
        [.. features.Select(feature => feature.Fields.GetValueOrDefault(field, ""))];

    /// <summary>The features with a code, or else with <c>FIELD=VALUE</c>.</summary>
    private int[] Matching(string choice, string idField)
    {
        (string field, string value) =
            choice.Split('=', 2, StringSplitOptions.TrimEntries) is [string named, string given]
            && !Column(idField).Contains(choice)
                ? (Field(named), given)
                : (idField, choice);
        string[] column = Column(field);
        string[] values = [.. column.Distinct()];
        int match = AreaCodes.Match([value], values)[0];
        return match >= 0
            ? [.. Enumerable.Range(0, column.Length).Where(index => column[index] == values[match])]
            : throw InputException.At(
                file,
                null,
                null,
                $"no feature has '{value}' in the field '{field}', so none can be left out."
                    + (column.Contains("") ? $" For those where it is empty, give {Leave($"{field}=")}." : ""),
                $"Give one of its values, which look like {AreaCodes.Quote(values.Where(other => other.Length > 0).OrderBy(other => AreaCodes.Fold(other) != AreaCodes.Fold(value)).Take(3))}."
            );
    }

    private void RequireCodes(int[] kept, string[] codes, string[] names, string field)
    {
        int[] blank = [.. kept.Where(index => codes[index].Length == 0)];
        if (blank.Length > 0)
        {
            IEnumerable<string> labels = blank.Select(index =>
                Words.Plain($"feature {index + 1}{(names[index].Length > 0 ? $" ({names[index]})" : "")}")
            );
            throw InputException.At(
                file,
                null,
                null,
                $"the field '{field}' is empty in {Words.List(labels, 5)}.",
                $"Give every area a code, choose another field, or leave out the features without one, with {Leave($"{field}=")}."
            );
        }

        Dictionary<string, string> longForms = AreaCodes.LongForms([.. kept.Select(index => codes[index]).Distinct()]);
        string[] repeated =
        [
            .. kept.CountBy(index => longForms.GetValueOrDefault(codes[index], codes[index]))
                .Where(code => code.Value > 1)
                .Select(code => code.Key),
        ];
        if (repeated.Length > 0)
        {
            throw InputException.At(
                file,
                null,
                null,
                $"the field '{field}' repeats {AreaCodes.Quote(repeated)}.",
                $"Choose a field that is different for every area, or dissolve the parts of each area into one feature. Leave out what is no area, such as lakes, with {Leave(repeated[0])}."
            );
        }
    }
}
