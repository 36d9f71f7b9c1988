namespace TbNotebooks;

/// <summary>Someone else's file, which the product can fetch but may not carry.</summary>
internal sealed record CatalogueEntry(string Name, string Citation, Uri Address, string Sha256)
{
    public static Table Catalogue { get; } = Csv.ReadBundled("catalogue.csv");

    public Provenance Provenance => new(Citation, isSimulated: false, Sha256);

    /// <summary>What else must lie beside a shapefile's <c>.shp</c>.</summary>
    public IEnumerable<CatalogueEntry> OtherParts =>
        Catalogue
            .Text("name")
            .Where(other => other != Name && Path.ChangeExtension(other, ".shp") == Name)
            .Select(Named);

    public static CatalogueEntry Named(string name) =>
        Catalogue.Where("name", known => known == name) is { RowCount: 1 } row
            ? new CatalogueEntry(name, row.Text("citation")[0], new Uri(row.Text("address")[0]), row.Text("sha256")[0])
            : throw new InputException(
                $"The catalogue has no file '{name}'.",
                $"Use one of: {Words.List(Catalogue.Text("name"), 30)}."
            );
}
