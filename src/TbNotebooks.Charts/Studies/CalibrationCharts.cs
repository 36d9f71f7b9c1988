namespace TbNotebooks;

/// <summary>The figure of a calibration.</summary>
public static class CalibrationCharts
{
    /// <summary>For each quantity, the empirical distribution function of its ranks less the uniform one, within the band that decides the verdict.</summary>
    public static Figure Plot(this Calibration calibration)
    {
        (int Lower, int Upper)[] band = calibration.Uniform.Band(calibration.Threshold);
        var rows = calibration
            .Quantities.SelectMany(
                quantity => calibration.Uniform.Cumulative(quantity.Ranks).Index(),
                (quantity, seen) =>
                    (
                        Name: quantity.Name + (calibration.Holds(quantity) ? "" : " ✗"),
                        Share: (seen.Index + 1.0) / Calibrations.RankCount,
                        Seen: seen.Item,
                        Band: band[seen.Index]
                    )
            )
            .ToArray();
        return Frames
            .Of(
                calibration.Provenance,
                Frames.Text("quantity", rows.Select(row => row.Name)),
                Frames.Numbers("rank", rows.Select(row => row.Share)),
                Frames.Numbers("excess", rows.Select(row => ((double)row.Seen / calibration.Replicates) - row.Share)),
                Frames.Numbers(
                    "lower",
                    rows.Select(row => ((double)row.Band.Lower / calibration.Replicates) - row.Share)
                ),
                Frames.Numbers(
                    "upper",
                    rows.Select(row => ((double)row.Band.Upper / calibration.Replicates) - row.Share)
                )
            )
            .Lines("rank", "excess", interval: ("lower", "upper"), facet: "quantity", sharedY: true)
            .Axes(x: "Rank of the truth among the draws, as a fraction", y: "ECDF less uniform")
            .Titled(
                $"The {calibration.Model} model is {(calibration.Passed ? "calibrated" : "NOT calibrated")}",
                $"{calibration.Replicates} simulations. A right model keeps every line within its band at least 95% of the time; ✗ marks one that leaves it."
            );
    }
}
