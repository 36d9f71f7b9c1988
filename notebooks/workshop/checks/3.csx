// The checks of lesson 3, and the colleague's table. They give the answers away.
#load "feedback.csx"
using TbNotebooks;

var errorExercise = Add("3.1", "divide the table's sd by Math.Sqrt of its ess_bulk.");
var patientExercise = Add(
  "3.2",
  "copy the line that made hasty, and change or remove its options."
);
var worstExercise = Add(
  "3.3",
  "find the largest number in the column rhat. A click on a heading sorts the table."
);
var longerExercise = Add("3.4", "write theirs.Fit(…), with the options inside the brackets.");
var columnExercise = Add(
  "3.5",
  "everyone who died on treatment is also a TB death. Compare the last two counts."
);
var timesExercise = Add("3.6", "write the same for tamed, and divide the first by the second.");

Table ColleaguesTable(Table table)
{
  Table damaged = table.With(
    "deaths",
    table.Numbers("deaths").Select(deaths => Math.Round(deaths / 2))
  );
  return Table.From(
    Provenance.Simulated("a table damaged on purpose"),
    damaged.Columns.Select(name => (name, (System.Collections.IEnumerable)damaged.Text(name)))
  );
}

Parameter[] Sampled(Fit fit) => [.. fit.Parameters.Where(parameter => parameter.Summary.Sd > 0)];

object CheckError(double? answer, Fit fit)
{
  Summary missed = fit.Untreated.In(2017).Total().Count().Value();
  double error = missed.Sd / Math.Sqrt(missed.EssBulk);
  return errorExercise.Judge(
    answer is double given && Math.Abs(given - error) <= 0.5 ? error : answer,
    error,
    $"About {Show(error)} people, so the last digit or two are noise. More draws would shrink that, but not the sd of {Show(missed.Sd)}, which is what the data leave unknown.{Mark(fit)}",
    (missed.Sd / Math.Sqrt(fit.DrawCount), "That counts every draw as independent. Use ess_bulk."),
    (missed.Sd / missed.EssBulk, "Take the square root of the effective sample size first."),
    (missed.Sd, "That is the posterior's own spread. Its mean is known much better.")
  );
}

object CheckPatient(Fit answer)
{
  if (answer is null)
  {
    return patientExercise.Blank();
  }

  double rhat = Sampled(answer).Max(parameter => parameter.Summary.Rhat),
    ess = Sampled(answer)
      .Min(parameter => Math.Min(parameter.Summary.EssBulk, parameter.Summary.EssTail));
  string found =
    $"From {Show(answer.DrawCount)} draws, the parameters' worst R-hat is {rhat:0.000} and their smallest effective sample size {Show(ess)}.";
  return rhat <= 1.01 && ess >= 400
    ? patientExercise.Right($"{found} Nothing was wrong but the length of the run.")
    : patientExercise.Wrong($"{found} Draw more, or leave Draws out.");
}

object CheckWorst(string answer, Fit fit)
{
  Parameter worst = Sampled(fit).MaxBy(parameter => parameter.Summary.Rhat);
  return worstExercise.Judge(
    answer,
    worst.Name,
    $"Its R-hat is {worst.Summary.Rhat:0.00}: each chain has its own idea of it. The next cell shows them.",
    [
      .. fit.Parameters.Select(other =>
        (
          other.Name,
          other.Summary.Sd > 0
            ? $"Its R-hat is {other.Summary.Rhat:0.000}, and another's is higher."
            : "We fixed that one, so it has no R-hat."
        )
      ),
    ]
  );
}

object CheckLonger(Fit answer, Fit failed)
{
  const string Name = "fraction_treated.intercept";
  if (answer is null)
  {
    return longerExercise.Blank();
  }

  (Summary before, Summary after) = (
    failed.Parameter(Name).Summary,
    answer.Parameter(Name).Summary
  );
  return answer.Parameter(Name).Prior != Prior.Flat
      ? longerExercise.Wrong("That fit does not have the flat prior. Fit theirs.")
    : answer.DrawCount < 4 * failed.DrawCount
      ? longerExercise.Wrong(
        $"That has {Show(answer.DrawCount / answer.Chains)} draws a chain. Ask for at least {Show(4 * failed.DrawCount / answer.Chains)}."
      )
    : answer.Converged
      ? longerExercise.Wrong(
        "That fit converged, which the colleague's cannot. Fit theirs, as the cell above made it."
      )
    : longerExercise.Right(
      $"And it is no cure. The intercept's R-hat was {before.Rhat:0.00} and is now {after.Rhat:0.00}; {Show(answer.DrawCount)} draws are worth {Show(after.EssBulk)}. Add a cell with longer.TracePlot(\"{Name}\") to see why."
    );
}

object CheckColumn(string answer) =>
  columnExercise.Judge(
    answer,
    "deaths",
    "In many states the register has fewer TB deaths in all than the programme saw among its own patients.",
    (
      "died_on_treatment",
      "That is one of the two, but it is the programme's own. Which count should be larger than it, and often is not?"
    ),
    (
      "notifications",
      "These are as in lesson 1. Which two columns count some of the same people's deaths?"
    ),
    (
      "population",
      "These are as in lesson 1. Which two columns count some of the same people's deaths?"
    )
  );

object CheckTimes(double? answer, Fit healthy, Fit tamed)
{
  double whole = healthy.Untreated.In(2017).Total().Value().Mean,
    half = tamed.Untreated.In(2017).Total().Value().Mean;
  return timesExercise.Judge(
    answer,
    whole / half,
    $"{Show(whole / half)} times. Untreated TB comes from a small difference between two large numbers, so an error in the deaths is magnified.{Mark(tamed)}",
    (half / whole, "That is upside down. Divide healthy's rate by tamed's."),
    (
      2,
      "The deaths differ by that much, but the patients' deaths are taken off both first. Ask the fits."
    )
  );
}
