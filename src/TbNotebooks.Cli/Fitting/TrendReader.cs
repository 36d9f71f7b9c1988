namespace TbNotebooks.Cli;

internal sealed class TrendReader : ModelReader
{
    public override string Name => "trend";

    public override string Description => "Incidence and the fraction treated by area and year, from notifications and deaths.";

    protected override IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given) =>
        [("", new TrendModel(TrendData.From(given.ReadTable(given.DataPath))) { Covariates = given.Covariates, DetectionCovariates = given.DetectionCovariates })];
}
