using MathNet.Numerics;
using Distributions = MathNet.Numerics.Distributions;

namespace TbNotebooks;

internal sealed record NormalPrior(double Mean, double Sd) : Prior
{
    private protected override double[] Arguments => [Mean, Sd];

    public override double LogDensity(double value) => Distributions.Normal.PDFLn(Mean, Sd, value);

    public override double Quantile(double probability) => Distributions.Normal.InvCDF(Mean, Sd, probability);

    internal override double Slope(double value) => (Mean - value) / (Sd * Sd);
}

internal sealed record BetaPrior(double A, double B) : Prior
{
    private readonly double logBeta = SpecialFunctions.BetaLn(A, B);

    private protected override double[] Arguments => [A, B];

    public override double LogDensity(double value) =>
        value is > 0 and < 1
            ? ((A - 1) * Math.Log(value)) + ((B - 1) * Math.Log(1 - value)) - logBeta
            : double.NegativeInfinity;

    public override double Quantile(double probability) => Distributions.Beta.InvCDF(A, B, probability);

    internal override double Sample(SeededRandom random) => Distributions.Beta.Sample(random, A, B);

    internal override double Slope(double value) => ((A - 1) / value) - ((B - 1) / (1 - value));
}

internal sealed record HalfCauchyPrior(double Scale) : Prior
{
    private protected override double[] Arguments => [Scale];

    public override double LogDensity(double value) =>
        value >= 0 ? Math.Log(2 * Scale / (Math.PI * ((Scale * Scale) + (value * value)))) : double.NegativeInfinity;

    public override double Quantile(double probability) => Scale * Math.Tan(Math.PI * probability / 2);

    internal override double Slope(double value) => -2 * value / ((Scale * Scale) + (value * value));
}

internal sealed record HalfNormalPrior(double Scale) : Prior
{
    private protected override double[] Arguments => [Scale];

    public override double LogDensity(double value) =>
        value >= 0 ? Constants.Ln2 + Distributions.Normal.PDFLn(0, Scale, value) : double.NegativeInfinity;

    public override double Quantile(double probability) => Distributions.Normal.InvCDF(0, Scale, (1 + probability) / 2);

    internal override double Slope(double value) => -value / (Scale * Scale);
}

internal sealed record ExponentialWithMeanPrior(double Mean) : Prior
{
    private protected override double[] Arguments => [Mean];

    public override double LogDensity(double value) =>
        value >= 0 ? (-value / Mean) - Math.Log(Mean) : double.NegativeInfinity;

    public override double Quantile(double probability) => -Mean * Math.Log(1 - probability);

    internal override double Slope(double value) => -1 / Mean;
}

internal sealed record LogitNormalPrior(double Mean, double Sd) : Prior
{
    private protected override double[] Arguments => [Mean, Sd];

    public override double LogDensity(double value) =>
        value is > 0 and < 1
            ? Distributions.Normal.PDFLn(Mean, Sd, SpecialFunctions.Logit(value)) - Math.Log(value * (1 - value))
            : double.NegativeInfinity;

    public override double Quantile(double probability) =>
        SpecialFunctions.Logistic(Distributions.Normal.InvCDF(Mean, Sd, probability));

    internal override double Slope(double value) =>
        (((Mean - Math.Log(value / (1 - value))) / (Sd * Sd)) - 1 + (2 * value)) / (value * (1 - value));
}

internal sealed record LogNormalPrior(double Mean, double Sd) : Prior
{
    private protected override double[] Arguments => [Mean, Sd];

    public override double LogDensity(double value) =>
        value > 0 ? Distributions.Normal.PDFLn(Mean, Sd, Math.Log(value)) - Math.Log(value) : double.NegativeInfinity;

    public override double Quantile(double probability) => Math.Exp(Distributions.Normal.InvCDF(Mean, Sd, probability));

    internal override double Slope(double value) => (((Mean - Math.Log(value)) / (Sd * Sd)) - 1) / value;
}

internal sealed record UniformPrior(double Lower, double Upper) : Prior
{
    private protected override double[] Arguments => [Lower, Upper];

    public override double LogDensity(double value) =>
        value >= Lower && value <= Upper ? -Math.Log(Upper - Lower) : double.NegativeInfinity;

    public override double Quantile(double probability) => Lower + (probability * (Upper - Lower));

    internal override double Slope(double value) => 0;
}

internal sealed record FixedPrior(double Value) : Prior
{
    private protected override double[] Arguments => [Value];

    public override double LogDensity(double value) => value == Value ? 0 : double.NegativeInfinity;

    public override double Quantile(double probability) => Value;

    internal override double Slope(double value) => 0;
}

internal sealed record FlatPrior : Prior
{
    private protected override double[] Arguments => [];

    public override double LogDensity(double value) => 0;

    public override double Quantile(double probability) => double.NaN;

    internal override double Slope(double value) => 0;
}
