namespace TbNotebooks;

/// <summary>A state of Brazil, or the Federal District.</summary>
/// <param name="Code">IBGE's two digits, with which its municipalities' codes begin.</param>
/// <param name="Abbreviation">Its two letters.</param>
/// <param name="Name">Its name.</param>
/// <param name="Region">One of the five regions, in English.</param>
internal sealed record BrazilianState(string Code, string Abbreviation, string Name, string Region);

/// <summary>Brazil's 27 federative units.</summary>
internal static class BrazilianStates
{
    /// <summary>The columns <c>code,abbreviation,name,region</c>.</summary>
    public static Table Table { get; } = Csv.ReadBundled("brazil-states.csv");

    public static IReadOnlyList<BrazilianState> All { get; } =
    [
        .. Table
            .Text("code")
            .Select(
                (code, row) =>
                    new BrazilianState(
                        code,
                        Table.Text("abbreviation")[row],
                        Table.Text("name")[row],
                        Table.Text("region")[row]
                    )
            ),
    ];

    private static readonly Dictionary<string, BrazilianState> ByKey = All.SelectMany(state =>
            new[] { (state.Code, state), (state.Abbreviation, state), (state.Name, state) }
        )
        .ToDictionary();

    /// <summary>Each state's people at the census of 2010, by code.</summary>
    public static OrderedDictionary<string, double> Populations()
    {
        Table census = Csv.ReadBundled("brazil-state-populations.csv");
        return new(census.Text("area").Zip(census.Numbers("population_2010"), KeyValuePair.Create));
    }

    /// <summary>The state with this code, abbreviation or name.</summary>
    public static BrazilianState? Find(string key) => ByKey.GetValueOrDefault(key);

    /// <summary>The state of a municipality's code of 6 or 7 digits; null for any other text.</summary>
    public static BrazilianState? OfMunicipality(string code) =>
        code.Length is 6 or 7 && code.All(char.IsAsciiDigit) ? Find(code[..2]) : null;
}
