using TbNotebooks.Compiler;

namespace TbNotebooks;

/// <summary>Finds why a model's density is not finite at a starting point, and says so in the model's own words.</summary>
/// <param name="model">The model.</param>
/// <param name="evaluate">Gives the values of expressions at that point.</param>
internal sealed class StartingFaults(Equations model, Func<Output[], double[]> evaluate)
{
    private const string Remedy =
        "Keep it within range with Exp or Logistic, give its parameters priors of the right range, or correct the data.";

    public InputException? First() =>
        Notation
            .Within(model.DensityFormulas)
            .Select(NotFinite)
            .Concat(model.Observed.Select(OutOfRange))
            .FirstOrDefault(fault => fault is not null);

    private double[] ValuesOf(Formula formula) => evaluate(model.Outputs(formula));

    private string Where(Formula formula, int cell) => formula.IsNumber ? "" : $" in area {model.Grid.Named(cell)}";

    private InputException? NotFinite(Formula formula)
    {
        int cell = Array.FindIndex(ValuesOf(formula), value => !double.IsFinite(value));
        if (cell < 0)
        {
            return null;
        }

        string[] parts =
        [
            .. formula
                .Notation.Parts.Where(part => part.Owner is not null)
                .Select(part => Words.Plain($"{model.NameOf(part) ?? part.ToString()} is {ValuesOf(part)[cell]:G4}")),
        ];
        string cause = parts.Length == 0 ? "" : $", where {string.Join(" and ", parts)}";
        return new InputException(
            $"At the start, {formula} is not a finite number{Where(formula, cell)}{cause}.",
            Remedy
        );
    }

    private InputException? OutOfRange(ObservedColumn column)
    {
        Distribution distribution = column.Distribution;
        InputException? Fault(string role, Formula formula, Func<double, bool> isAllowed, string range)
        {
            double[] values = ValuesOf(formula);
            double[] exposures = model.KnownValues(Distribution.Factorised(formula).Known);
            bool MayBeZero(int cell) => formula != distribution.Dispersion && exposures[cell] == 0;
            int cell = Enumerable
                .Range(0, values.Length)
                .FirstOrDefault(i => !isAllowed(values[i]) && !MayBeZero(i), -1);
            return cell < 0
                ? null
                : new InputException(
                    Words.Plain($"At the start, the {role} of '{column.Name}', {formula}, is {values[cell]:G4}")
                        + $"{Where(formula, cell)}, but it must be {range}.",
                    Remedy
                );
        }

        if (distribution is BinomialDistribution binomial)
        {
            return Fault("probability", binomial.Probability, p => p is > 0 and < 1, "between 0 and 1");
        }

        bool isCount = distribution.Family.IsCount();
        InputException? ofMean = isCount ? Fault("mean", distribution.Mean, x => x > 0, "above zero") : null;
        return ofMean is null && distribution.Dispersion is Formula dispersion
            ? Fault(isCount ? "size" : "standard deviation", dispersion, x => x > 0, "above zero")
            : ofMean;
    }
}
