namespace TbNotebooks;

/// <summary>The language of a report.</summary>
public enum Language
{
    /// <summary>English, with a decimal point.</summary>
    English,

    /// <summary>Brazilian Portuguese, with a decimal comma.</summary>
    Portuguese,

    /// <summary>Spanish, with a decimal comma and a space between thousands.</summary>
    Spanish,

    /// <summary>French, with a decimal comma and a space between thousands.</summary>
    French,
}
