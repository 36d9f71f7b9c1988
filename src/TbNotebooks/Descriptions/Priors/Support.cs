namespace TbNotebooks.Terms;

/// <summary>The range of a parameter, and so how it is mapped to the whole line for an engine.</summary>
public enum Support
{
    /// <summary>Any number.</summary>
    Real,

    /// <summary>Above zero, by its logarithm.</summary>
    Positive,

    /// <summary>Above zero, by softplus: for the standard deviation of non-centred effects, which a logarithm would make steep when it is large.</summary>
    Spread,

    /// <summary>Between 0 and 1, by its logit.</summary>
    Fraction,
}
