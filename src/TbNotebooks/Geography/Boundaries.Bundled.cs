using TbNotebooks.Geography;
using TbNotebooks.Tables;

namespace TbNotebooks;

// Outlines that the library carries, so that maps work offline.
public sealed partial class Boundaries
{
    private static readonly Lazy<Boundaries> States = new(() => Bundled("brazil-states"));
    private static readonly Lazy<Boundaries> Districts = new(() => Bundled("uganda-districts"));

    /// <summary>Brazil's 27 states, by IBGE's two-digit codes, simplified from Natural Earth.</summary>
    public static Boundaries BrazilStates() => States.Value;

    /// <summary>112 districts of Uganda, with their names as codes, simplified from Natural Earth.</summary>
    public static Boundaries UgandaDistricts() => Districts.Value;

    private static Boundaries Bundled(string name)
    {
        using var bytes = new MemoryStream();
        using Stream stream = Product.OpenData($"boundaries/{name}.topojson");
        stream.CopyTo(bytes);
        var provenance = new Provenance("Natural Earth");
        Layer layer = JsonBoundaries.Read(bytes.ToArray(), name, Selection.Layer(null));
        return new Boundaries(
            OutlineBuilder.Build(layer, new BoundaryOptions("code"), provenance).Outlines,
            provenance
        );
    }
}
