namespace TbNotebooks.Papers;

// The figures that need a fit to the authors' own inputs.
public static partial class CitiesPaper
{
    private static void ScoreFit(Scoring card, Fit fit, Sensitivity sensitivity)
    {
        Scoring.Source fitted = card.From(fit, Inputs.ThePapers);
        fitted.Add("incident_total", fit.Incidence.Total().Count().AllYears().Value());
        fitted.Add("untreated_total", fit.Untreated.Total().Count().AllYears().Value());
        ScoreCities(fitted, fit);

        Table parameters = AppendixTable(3);
        ScoreMany(
            fitted,
            "parameters",
            parameters
                .Text("parameter")
                .Select(
                    (name, row) =>
                        (name, Judge(fitted, parameters, row, ["mean", "lower", "upper"], fit.Parameter(name).Summary))
                )
        );

        string[] otherPriors =
        [
            .. AppendixTable(4).Text("alternative").Where(name => name != Sensitivity.MainName).Distinct(),
        ];
        Fit[] refits = [.. otherPriors.Select(name => sensitivity[name])];
        ScoreMany(
            fitted with
            {
                Converged = fit.Converged && refits.All(refit => refit.Converged),
            },
            "sensitivity",
            from refit in otherPriors.Zip(refits)
            from quantity in Quantities
            from cell in fit[quantity].Summaries.Zip(refit.Second[quantity].Summaries)
            let room = Math.Min(cell.Second.Mean - cell.First.Lower, cell.First.Upper - cell.Second.Mean)
            select (refit.First, Judgement.Of(room, cell.Second.Mcse))
        );
    }

    /// <summary>Every estimate of Appendix Tables 1 and 2. One for a city that the inputs lack does not agree.</summary>
    private static void ScoreCities(Scoring.Source fitted, Fit fit)
    {
        (Table Printed, Func<Estimate, Estimate> Ours)[] tables =
        [
            (AppendixTable(1), estimate => estimate.LastYear()),
            (AppendixTable(2), estimate => estimate.AnnualChange()),
        ];
        ScoreMany(
            fitted,
            "estimates",
            from table in tables
            from quantity in Quantities
            let ours = table.Ours(fit[quantity])
            from city in table.Printed.Text("area").Index()
            select (
                table.Printed.Text("name")[city.Index],
                fit.Grid.Areas.TryFind(city.Item, out _)
                    ? Judge(
                        fitted,
                        table.Printed,
                        city.Index,
                        [quantity, $"{quantity}_lower", $"{quantity}_upper"],
                        ours.Value(city.Item)
                    )
                    : new Judgement(Agrees: false, IsNearEdge: false)
            )
        );
    }

    private static Judgement Judge(Scoring.Source fitted, Table printed, int row, string[] columns, Summary ours)
    {
        string[] cells = [.. columns.Select(column => printed.Text(column)[row])];
        return fitted.Judge(new Published("", "", $"{cells[0]} ({cells[1]}, {cells[2]})"), ours);
    }

    private static void ScoreMany(
        Scoring.Source fitted,
        string key,
        IEnumerable<(string Name, Judgement Judgement)> figures
    )
    {
        (string Name, Judgement Judgement)[] all = [.. figures];
        string[] failing = [.. all.Where(figure => !figure.Judgement.Agrees).Select(figure => figure.Name)];
        fitted.Claim(
            key,
            Words.Plain($"{all.Length - failing.Length:N0} of {all.Length:N0} agree"),
            Judgement.OfAll([.. all.Select(figure => figure.Judgement)]),
            failing.Length == 0 ? "" : $"Not all do for {Words.List(failing.Distinct(), 5)}."
        );
    }
}
