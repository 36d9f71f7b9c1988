// The checks of lesson 4. They give the answers away.
#load "feedback.csx"
using TbNotebooks;

var teamExercise = Add(
  "4.1",
  "the team sees the same number of people anywhere. Which map shows TB for each person?"
);
var upperExercise = Add(
  "4.2",
  "copy the last line of the cell above, and add the two steps to its end."
);
var probabilityExercise = Add("4.3", "ProbabilityBelow has a twin, ProbabilityAbove.", slack: 0.01);
var thresholdExercise = Add("4.4", "at which probability is probability × 4 equal to 1?");
var planExercise = Add("4.5", "write fit.Target(5, …), and think of exercise 4.1.");
var expectedExercise = Add(
  "4.6",
  "add up the five chosen states' probabilities. teams.Summary() lists them.",
  slack: 0.1
);

object CheckTeam(string answer, Fit fit)
{
  Estimate rates = fit.Untreated.In(2017);
  string Top(Estimate estimate) => estimate.Highest(1).Grid.Areas.Names[0];

  // A map cannot show a near tie, and another seed could turn it.
  string best = rates.Grid.Areas.Names.FirstOrDefault(name =>
    Exercise.Same(answer, name) && rates.Value(name).Mean > 0.95 * rates.Value(Top(rates)).Mean
  ) ?? Top(rates);
  return teamExercise.Judge(
    answer,
    best,
    $"Its rate is {rates.Value(best)} per 100,000. With a fixed number screened, yield follows the rate.{Mark(fit)}",
    [
      (
        Top(rates.Count()),
        "It has the most untreated people, but among many residents, and the team sees only 50,000. Use the rate."
      ),
      .. rates.Grid.Areas.Names.Select(name =>
        (
          name,
          $"The rate in {name} is {rates.Value(name)} per 100,000, and another state's mean is higher.{Mark(fit)}"
        )
      ),
    ]
  );
}

object CheckUpper(double? answer, Fit fit)
{
  Estimate people = fit.Untreated.In(2017).Count();
  Summary region = people.By("region").Value("Northeast");
  double summed = people
    .Grid.Areas.Attributes.Where("region", name => name == "Northeast")
    .Text("area")
    .Sum(area => people.Value(area).Upper);
  return upperExercise.Judge(
    answer,
    region.Upper,
    $"The region has {region}. The states' own upper limits add up to {Show(summed)}, which is too high: they are seldom all at their worst in one draw.{Mark(fit)}",
    (
      summed,
      "That is the sum of the nine upper limits, as if every state were at its worst at once. Add the states within each draw, with .Total()."
    ),
    (region.Mean, "That is the mean. Ask for .Upper."),
    (people.Total().Value().Upper, "That is all of Brazil. Keep .For(northeast)."),
    (fit.Untreated.In(2017).By("region").Value("Northeast").Upper, "That is a rate. Keep .Count().")
  );
}

object CheckProbability(double? answer, Fit fit)
{
  double above = fit.Untreated.In(2017).ProbabilityAbove(3).Value("Bahia");
  return probabilityExercise.Judge(
    answer,
    above,
    $"It is above 3 in {Show(100 * above)}% of the draws.{Mark(fit)}",
    (1 - above, "That is the probability of being below 3."),
    (100 * above, "That is a percentage. Give a probability, from 0 to 1."),
    (
      fit.Untreated.Value("Bahia", 2017).Mean,
      "That is the rate itself. Put .ProbabilityAbove(3) before .Value."
    )
  );
}

object CheckThreshold(double? answer) =>
  thresholdExercise.Judge(
    answer,
    1.0 / 4,
    "So a review can be worth ordering in a state that probably meets the target.",
    (0, "C# drops the remainder when it divides whole numbers. Write 1.0 / 4."),
    (25, "That is a percentage. Give a probability, from 0 to 1."),
    (
      0.95,
      "That is the custom, and it would pass up many reviews that pay. At 0.5, the expected benefit is already 2."
    ),
    (0.5, "At 0.5, the expected benefit is 2, which is twice the cost. Go lower."),
    (
      0.75,
      "That is the chance that the state meets the target. The threshold is on the chance that it falls short."
    )
  );

object CheckPlan(Targeting answer, Fit fit) =>
  answer is null ? planExercise.Blank()
  : answer.Chosen.Count != 5
    ? planExercise.Wrong($"That chooses {answer.Chosen.Count} states, and you have five teams.")
  : answer.Reached.Mean == fit.Target(5, TargetBy.Rate).Reached.Mean
    ? planExercise.Right(answer.ToString())
  : answer.Reached.Mean == fit.Target(5).Reached.Mean
    ? planExercise.Wrong(
      "That ranks the states by their numbers of untreated people. A team's yield follows the rate."
    )
  : planExercise.Wrong(
    "That is a plan for another year or another fit. Use fit, and give no year."
  );

object CheckExpected(double? answer, Fit fit)
{
  Targeting plan = fit.Target(5, TargetBy.Rate);
  double expected = plan.Chosen.Sum(area => plan.Probability.Value(area));
  return expectedExercise.Judge(
    answer,
    expected,
    $"About {expected:0.0} of the five. A near miss costs little, since its rate is nearly as high.{Mark(fit)}",
    (5, "Only if every choice were certain. Add up the probabilities of the chosen five alone."),
    (expected / 5, "That is their average. Add them up.")
  );
}
