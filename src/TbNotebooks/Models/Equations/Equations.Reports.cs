using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

// What a fit keeps and shows.
public sealed partial class Equations
{
    internal List<Quantity> Quantities { get; } = [];

    /// <summary>
    /// Reports a formula for each area and year. Totals over areas are weighted means.
    /// A formula that is a single number joins the parameter table instead.
    /// </summary>
    /// <param name="name">Its name in results, such as <c>relative_risk</c>.</param>
    /// <param name="formula">What to report.</param>
    /// <param name="unit">Its unit in figures, if it has one.</param>
    public Formula Report(string name, Formula formula, string unit = "")
    {
        if (formula.IsNumber && formula.Places is null)
        {
            Formula named = Define(name, formula);
            var scalar = new Scalar(name, Prior.Flat) { IsDerived = true };
            Joint.Derive(scalar, formula[0]);
            return scalar.Prior is FlatPrior
                ? named
                : throw new InputException(
                    $"'{name}' follows from other parameters, so it cannot be given a prior or a value.",
                    "Give those theirs, or state an Opinion of it in the equations."
                );
        }

        return Report(new Quantity(name, Words.Label(name), unit, [name]) { Pools = Pools.AsMean }, formula);
    }

    /// <summary>Reports a rate per 100,000 a year for each area and year, which can also be asked for as a count of people.</summary>
    public Formula ReportRate(string name, Formula rate) =>
        Report(new Quantity(name, Words.Label(name), Quantity.RateUnit, [name]), rate);

    /// <summary>Reports a number of people for each area and year. Totals over areas or years are sums.</summary>
    public Formula ReportCount(string name, Formula count) =>
        count.Totals is null
            ? Report(new Quantity(name, Words.Label(name), "people", [name]) { Pools = Pools.AsSum }, count)
            : throw new InputException(
                $"'{name}' is a total already, and would be counted once for each of its areas or years.",
                "Report each area's own count, and ask the fit for totals with By or Total."
            );

    /// <summary>Reports a share of a rate that has been reported, such as the fraction of incidence that is treated. Totals weigh areas by that rate's counts.</summary>
    public Formula ReportShare(string name, Formula share, string of) =>
        Quantities.Exists(quantity => quantity.Name == of && quantity.IsRate)
            ? Report(new Quantity(name, Words.Label(name), "", [name]) { ShareOf = of }, share)
            : throw new InputException(
                $"'{name}' is a share of '{of}', but no rate of that name has been reported.",
                $"Call ReportRate(\"{of}\", …) first."
            );

    /// <summary>Keeps a formula's draws under a name, without reporting it.</summary>
    internal void Record(string name, Formula formula)
    {
        if (Joint.Fields.Exists(field => field.Name == name) || Joint.Scalars.Exists(scalar => scalar.Name == name))
        {
            throw new InputException($"The name '{name}' is used twice.", "Give each parameter and report its own.");
        }

        // A field with a value for each area, or only one, repeats over the cells.
        Output[] pieces =
            formula.IsNumber ? [new Output(formula[0], 0)]
            : formula.ByYear.Length == 1 ? Outputs(formula)[..1]
            : Outputs(formula);
        Joint.Fields.Add(new Field(name, pieces));
    }

    /// <summary>Orders the parameter table by what each name begins with, and puts each intercept first.</summary>
    internal void ListParameters(params string[] firstPrefixes)
    {
        static string Prefix(Scalar scalar) => scalar.Name.Split('.')[0];
        List<string> prefixes = [.. firstPrefixes.Concat(Joint.Scalars.Select(Prefix)).Distinct()];
        Scalar[] ordered =
        [
            .. Joint
                .Scalars.OrderBy(scalar => prefixes.IndexOf(Prefix(scalar)))
                .ThenBy(scalar => scalar.Name != $"{Prefix(scalar)}.intercept"),
        ];
        Joint.Scalars.Clear();
        Joint.Scalars.AddRange(ordered);
    }

    private Formula Report(Quantity quantity, Formula formula)
    {
        Formula named = Define(quantity.Name, formula);
        Record(quantity.Name, named);
        Quantities.Add(quantity with { IsReported = true });
        return named;
    }

    private IEnumerable<string> Lines() =>
        [
            .. Observed.Select(column => $"{column.Name} ~ {column.Distribution}"),
            .. names.Select(pair => $"{pair.Value} = {pair.Key}"),
            .. opinions.Select(opinion => $"{opinion.Name} = {opinion.Formula}"),
            .. addedDensities.Select(formula => $"log density += {formula}"),
        ];
}
