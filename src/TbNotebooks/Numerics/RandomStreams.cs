namespace TbNotebooks;

/// <summary>The streams of a seed that are no chain's, since chains count up from 0. Changing one changes what every seed gives.</summary>
internal static class RandomStreams
{
    public const int PriorDraws = -1;
    public const int SimulatedCounts = -2;
    public const int Folds = -3;
    public const int Downsampling = -3;
    public const int PriorCheck = -4;
    public const int TiedRanks = -5;
    public const int Replicates = -6;
    public const int OutsideEstimate = -6;
    public const int HeldOutSurvey = -7;

    /// <summary>The first of one for each observed value, counting down.</summary>
    public const int Predictions = -10;
}
