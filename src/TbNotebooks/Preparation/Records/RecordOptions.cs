namespace TbNotebooks;

/// <summary>The areas that records are counted in.</summary>
public enum AreaLevel
{
    /// <summary>By IBGE's two digits.</summary>
    State,

    /// <summary>By DATASUS's six digits.</summary>
    Municipality,
}

/// <summary>Whose definitions records are counted by.</summary>
public enum CountingRules
{
    /// <summary>Chitwood et al. 2021, states: a TB death has a listed code on any line of the certificate.</summary>
    States,

    /// <summary>Chitwood et al. 2021, cities: as for the states, but a notification needs a place of residence.</summary>
    Cities,

    /// <summary>Chitwood et al. 2022: as for the states, with U84.3 among the causes.</summary>
    Municipalities,

    /// <summary>Ross et al. 2018: TB without HIV as the underlying cause, before any redistribution.</summary>
    Mortality,
}

/// <summary>How to count records.</summary>
public sealed record RecordOptions
{
    /// <summary>The areas to count in.</summary>
    public AreaLevel By { get; init; }

    /// <summary>Whose definitions to use.</summary>
    public CountingRules Rules { get; init; }

    /// <summary>Counts by five-year age group, up to 80+, and by sex as well.</summary>
    public bool ByAgeAndSex { get; init; }

    /// <summary>The causes of death to count, in place of the paper's.</summary>
    public CauseList? Causes { get; init; }

    /// <summary>Looks at the underlying cause alone. That can miss most deaths with TB.</summary>
    public bool UnderlyingCauseOnly { get; init; }

    /// <summary>Counts all deaths by their underlying cause, as a <see cref="Redistribution"/> needs them.</summary>
    public bool ByCause { get; init; }

    /// <summary>The names that fields have in these files, each as <c>FIELD=yours</c>.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The sheet of a workbook, the object of an R data file, or the file within a zip archive.</summary>
    public string? Sheet { get; init; }

    /// <summary>Stops the count.</summary>
    public CancellationToken Cancellation { get; init; }
}
