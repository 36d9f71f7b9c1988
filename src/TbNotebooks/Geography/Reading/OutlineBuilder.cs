using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace TbNotebooks.Geography;

/// <summary>Turns a file's features into checked outlines: one a code, in degrees, valid, and wound one way.</summary>
internal static class OutlineBuilder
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

    public static Boundaries Build(
        IReadOnlyList<Feature> features,
        string idField,
        string? nameField,
        Provenance provenance,
        params IEnumerable<string> notes
    )
    {
        string file = provenance.Source;
        if (
            features.Count > GeographyLimits.Areas
            || features.Sum(feature => (long)feature.Shape.NumPoints) > GeographyLimits.Points
        )
        {
            throw InputException.At(
                file,
                null,
                null,
                Words.Plain($"it has over {GeographyLimits.Areas:N0} areas or {GeographyLimits.Points:N0} points."),
                "Use a coarser or simplified map."
            );
        }

        if (features.All(feature => feature.Shape.IsEmpty))
        {
            throw InputException.At(
                file,
                null,
                null,
                "it holds no polygons.",
                "Give the areas' outlines, not points or lines."
            );
        }

        Projection.RequireDegrees(
            features.Aggregate(new Envelope(), (extent, feature) => extent.ExpandedBy(feature.Shape.EnvelopeInternal)),
            file
        );
        string[] fields = [.. features.SelectMany(feature => feature.Fields.Keys).Distinct()];
        string[] codes = Codes(features, Field(idField, fields, features, file), file);
        string[] names = (nameField is null ? GuessNameField(fields) : Field(nameField, fields, features, file))
            is { } named
            ? Column(features, named)
            : codes;

        (List<Outline> outlines, List<string> repaired, List<string> empty) = ([], [], []);
        foreach ((int index, Feature feature) in features.Index())
        {
            bool valid = feature.Shape.IsValid;
            Geometry shape = valid ? feature.Shape : Repair(feature.Shape);
            (
                shape.IsEmpty ? empty
                : valid ? null
                : repaired
            )?.Add(AreaCodes.Label(codes[index], names[index]));
            if (!shape.IsEmpty)
            {
                outlines.Add(
                    new Outline(codes[index], names[index].Length > 0 ? names[index] : codes[index], shape.Normalized())
                );
            }
        }

        string[] repairs =
            repaired.Count == 0
                ? []
                :
                [
                    $"{AreaCodes.Count(repaired.Count, "outline touched or crossed itself, and was", "outlines touched or crossed themselves, and were")} repaired: {Words.List(repaired)}.",
                ];
        string[] omissions =
            empty.Count == 0
                ? []
                :
                [
                    $"{AreaCodes.Count(empty.Count, "record has no polygon, and was", "records have no polygon, and were")} left out: {Words.List(empty)}.",
                ];
        return new Boundaries(outlines, provenance, [.. notes, .. repairs, .. omissions]);
    }

    public static Geometry Repair(Geometry shape) => Shapes.Of(Shapes.Polygons(GeometryFixer.Fix(shape)));

    private static string? GuessNameField(string[] fields) =>
        NameFields
            .SelectMany(usual => fields.Where(field => field.Equals(usual, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault();

    private static string Field(string wanted, string[] fields, IReadOnlyList<Feature> features, string file) =>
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

    private static string Shorten(string value) => value.Length > 30 ? $"{value[..30]}…" : value;

    private static string[] Column(IReadOnlyList<Feature> features, string field) =>
        [.. features.Select(feature => feature.Fields.GetValueOrDefault(field, ""))];

    private static string[] Codes(IReadOnlyList<Feature> features, string field, string file)
    {
        string[] codes = Column(features, field);
        if (Array.IndexOf(codes, "") is int blank and >= 0)
        {
            throw InputException.At(
                file,
                null,
                null,
                Words.Plain($"the field '{field}' is empty in feature {blank + 1}."),
                "Give every area a code, or choose another field."
            );
        }

        Dictionary<string, string> longForms = AreaCodes.LongForms([.. codes.Distinct()]);
        string[] repeated =
        [
            .. codes
                .CountBy(code => longForms.GetValueOrDefault(code, code))
                .Where(code => code.Value > 1)
                .Select(code => code.Key),
        ];
        return repeated.Length == 0
            ? codes
            : throw InputException.At(
                file,
                null,
                null,
                $"the field '{field}' repeats {AreaCodes.Quote(repeated)}.",
                "Choose a field that is different for every area, or dissolve the parts of each area into one feature."
            );
    }
}
