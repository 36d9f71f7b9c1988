// The checks of lesson 2. They give the answers away.
#load "feedback.csx"
using System.Text.RegularExpressions;
using TbNotebooks;

var updateExercise = Add(
  "2.1",
  "6 patients were lost and 24 were not. Add those to the 2 and the 18."
);
var expertExercise = Add(
  "2.2",
  "if 30% die, 70% survive. Give Prior.BetaFrom the three figures for survival, as fractions."
);
var missedExercise = Add("2.3", "start with fit.Untreated, and add three steps from the table.");
var learnedExercise = Add(
  "2.4",
  "look for the panel where the posterior has the shape of the prior."
);
var directionExercise = Add(
  "2.5",
  "write \"higher\", \"lower\" or \"the same\". If fewer of the untreated die, how many of them does each death stand for?"
);
var factorExercise = Add("2.6", "write the same for refit, and divide it by the first fit's mean.");

bool Alike(Prior one, Prior other, double within) =>
  new[] { 0.025, 0.5, 0.975 }.All(level =>
    Math.Abs(one.Quantile(level) - other.Quantile(level)) < within
  );

object CheckUpdate(Prior answer) =>
  answer is null ? updateExercise.Blank()
  : answer == Prior.Beta(8, 42)
    ? updateExercise.Right(
      "Its mean is 8 / 50, or 16%. The prior counted for 20 patients and the clinic for 30."
    )
  : updateExercise.Wrong(
    answer == Prior.Beta(8, 48)
      ? "The second number counts those who were not lost: 24, and not all 30."
    : answer == Prior.Beta(6, 24) ? "That is the clinic alone. Add the prior's 2 and 18."
    : answer == Prior.Beta(42, 8) ? "That is the fraction who were not lost. Swap the numbers."
    : $"You have {answer}. Add the 6 who were lost to the 2, and the 24 others to the 18."
  );

object CheckExpert(Prior answer) =>
  answer is null ? expertExercise.Blank()
  : Alike(answer, Prior.BetaFrom(0.6, 0.5, 0.7), 0.015)
    ? expertExercise.Right(
      $"That is about {Regex.Replace(answer.ToString(), @"\.\d+", "")}. Add its two numbers: she is as sure as if she had followed that many untreated people."
    )
  : Alike(answer, Prior.BetaFrom(0.4, 0.3, 0.5), 0.015)
    ? expertExercise.Wrong("That is her prior for dying. Take each figure from 1.")
  : expertExercise.Wrong(
    $"95% of your prior lies from {Show(answer.Quantile(0.025))} to {Show(answer.Quantile(0.975))}. If 30% to 50% die, what range survives?"
  );

object CheckMissed(Estimate answer, Fit fit) =>
  answer is null ? missedExercise.Blank()
  : !answer.Name.StartsWith("untreated")
    ? missedExercise.Wrong($"That is \"{answer.Label}\". Start with fit.Untreated.")
  : !answer.Grid.Years.SequenceEqual([2017])
    ? missedExercise.Wrong("That is not 2017 alone. Use .In(2017).")
  : answer.Grid.Count > 1
    ? missedExercise.Wrong($"That has {answer.Grid.Count} areas. Add them up with .Total().")
  : answer.Unit != "people" ? missedExercise.Wrong("That is not a number of people. Use .Count().")
  : missedExercise.Judge(
    answer.Value().Mean,
    fit.Untreated.In(2017).Total().Count().Value().Mean,
    $"{answer.Value()} people, with the 95% interval in brackets.{Mark(fit)}"
  );

object CheckLeastLearned(string answer, Fit fit)
{
  // The posterior's 95% interval as a percentage of the prior's.
  var widths = new[] { "incidence.intercept", "fraction_treated.intercept", "survival_untreated" }
    .Select(fit.Parameter)
    .Select(one =>
      (
        one.Name,
        Left: 100
          * (one.Summary.Upper - one.Summary.Lower)
          / (one.Prior.Quantile(0.975) - one.Prior.Quantile(0.025))
      )
    )
    .ToArray();
  var least = widths.MaxBy(one => one.Left);
  return learnedExercise.Judge(
    answer,
    least.Name,
    $"Its interval is still {Show(least.Left)}% as wide as the prior's. Few untreated people who mostly die leave the same records as many who mostly survive.{Mark(fit)}",
    [
      .. widths.Select(one =>
        (
          one.Name,
          $"The data shrank its interval to {Show(one.Left)}% of the prior's, so they said a great deal.{Mark(fit)}"
        )
      ),
    ]
  );
}

object CheckDirection(string answer) =>
  directionExercise.Judge(
    answer,
    "higher",
    "If only 40% of the untreated die, each of their deaths stands for 2.5 people, and not 1.8. Now run the refit.",
    (
      "lower",
      "Better survival sounds like better news, but the deaths are given. How many untreated people does it take to leave 100 deaths if 57% die? And if 40% do?"
    ),
    (
      "the same",
      "The data said almost nothing of survival, so they cannot overrule her. How many untreated people does each death now stand for?"
    )
  );

object CheckFactor(double? answer, Fit fit, Fit refit)
{
  double before = fit.Untreated.In(2017).Total().Value().Mean,
    after = refit.Untreated.In(2017).Total().Value().Mean;
  return factorExercise.Judge(
    answer,
    after / before,
    $"{Show(after / before)} times as many, from the same data. The two priors alone foretell about 0.565 / 0.4 = 1.4.{Mark(refit)}",
    (before / after, "That is upside down. Divide the refit's mean by the first fit's."),
    (after - before, "That is the difference. A factor is a ratio."),
    (after, "That is the refit's rate. Divide it by the first fit's.")
  );
}
