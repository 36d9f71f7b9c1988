namespace TbNotebooks;

// The causes that the evidence synthesis counts on any line of a death certificate.
public sealed partial class CauseList
{
    /// <summary>Tuberculosis, with or without HIV (Chitwood et al. 2021).</summary>
    public static CauseList Chitwood2021 { get; } =
        new("Tuberculosis", "A15.0-A19.9, B20.0, K67.3, K93.0, M49.0, N74.0-N74.1, P37.0");

    /// <summary>Tuberculosis, with or without HIV or drug resistance (Chitwood et al. 2022).</summary>
    public static CauseList Chitwood2022 { get; } = new("Tuberculosis", $"{Chitwood2021.Codes}, U84.3");
}
