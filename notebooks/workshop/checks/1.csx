// The checks of lesson 1. They give the answers away.
#load "feedback.csx"
using TbNotebooks;

var rateExercise = Add(
  "1.1",
  "divide the notifications by the population, and multiply by 100000. Write numbers without commas, and the first with .0 at its end."
);
var highestExercise = Add("1.2", "one map shows a resident's risk. Point at its darkest state.");
var incidenceExercise = Add("1.3", "40 is half of which number?");
var changeExercise = Add(
  "1.4",
  "work out incidence × fraction treated, before and after. The change is 100 × (after − before) / before."
);
var deathsExercise = Add(
  "1.5",
  "add the deaths among the 500 treated to those among the 500 untreated. Then set them against the notifications."
);
var untreatedExercise = Add(
  "1.6",
  "all deaths are recorded / 0.8, and deaths among patients are 0.08 * notified."
);

object CheckRate(double? answer, Table states)
{
  Table amazonas = states.Where("name", name => name == "Amazonas");
  double people = amazonas.Numbers("population")[0],
    rate = 1e5 * amazonas.Numbers("notifications")[0] / people;
  return rateExercise.Judge(
    answer,
    rate,
    $"{Show(rate)} per 100,000, or one person in {Show(1e5 / rate)}.{Mark(states.Provenance)}",
    (
      0,
      "C# drops the remainder when it divides whole numbers. Write the first number with .0 at its end."
    ),
    (rate / 1e5, "That is for one person. Multiply by 100000."),
    (rate / 1e3, "That is a percentage. A rate is per 100,000."),
    (
      1e5 * amazonas.Numbers("deaths")[0] / people,
      "That is the rate of deaths. Use the notifications."
    )
  );
}

object CheckHighestRate(string answer, Table states)
{
  var rows = states
    .Text("name")
    .Zip(states.Numbers("notifications"), states.Numbers("population"))
    .Select(row => (Name: row.First, Count: row.Second, Rate: 1e5 * row.Second / row.Third))
    .ToArray();
  var highest = rows.MaxBy(row => row.Rate);
  return highestExercise.Judge(
    answer,
    highest.Name,
    $"It notifies {Show(highest.Rate)} per 100,000. A map of counts is mostly a map of where people live.{Mark(states.Provenance)}",
    [
      (
        rows.MaxBy(row => row.Count).Name,
        "It has the most notifications, but many people too. A resident's risk is the rate."
      ),
      .. rows.Select(row =>
        (
          row.Name,
          $"{row.Name} notifies {Show(row.Rate)} per 100,000, and another state more.{Mark(states.Provenance)}"
        )
      ),
    ]
  );
}

object CheckIncidence(double? answer) =>
  incidenceExercise.Judge(
    answer,
    40 / 0.5,
    "Riverside has nearly twice Hilltop's TB, and about twenty times its untreated TB, with the same notifications.",
    (
      40 * 0.5,
      "Incidence cannot be less than the notification rate. Divide by the fraction treated."
    ),
    (
      40 * 1.5,
      "Half of that is 30. Half of all cases are missed, so there is one missed for each one notified."
    ),
    (40, "That is the notification rate, and also the untreated rate. Incidence is both together.")
  );

object CheckChange(double? answer) =>
  changeExercise.Judge(
    answer,
    100 * (72 * 0.75 - 40) / 40,
    "Notifications rose from 40 to 54 while TB fell. The programme's success looks like an outbreak.",
    (-10, "That is the change in incidence. Notifications also follow the fraction treated."),
    (50, "That would be so if incidence had stayed at 80."),
    (54, "That is the new notification rate. By what percentage is it above 40?"),
    (14, "That is the rise per 100,000. Give it as a percentage of 40."),
    (0.35, "That is the change as a fraction. Multiply by 100.")
  );

object CheckDeaths(double? answer) =>
  deathsExercise.Judge(
    answer,
    100 * (0.08 * 500 + 0.56 * 500) / 500,
    "40 patients and 280 untreated people die: 320 deaths for 500 notifications.",
    (320, "Those are all the deaths. How many is that for each 100 of the 500 notifications?"),
    (32, "That is for each 100 who fell ill. Only the 500 treated were notified."),
    (8, "The untreated die too, and the register counts them."),
    (56, "Add the patients who die in spite of treatment."),
    (0.64, "That is for each notification. Multiply by 100.")
  );

object CheckUntreated(double? answer, Table states)
{
  double notified = states.Numbers("notifications").Sum(),
    recorded = states.Numbers("deaths").Sum();
  double diedUntreated = recorded / 0.8 - 0.08 * notified,
    untreated = diedUntreated / 0.56;
  return untreatedExercise.Judge(
    answer,
    untreated,
    $"By this arithmetic, about {Show(Math.Round(untreated / 100) * 100)} people were missed, and {Show(100 * notified / (notified + untreated))}% were treated.{Mark(states.Provenance)}",
    (diedUntreated, "Those are the untreated who died. Some survive: divide by 0.56."),
    (
      diedUntreated * 0.56,
      "There are more untreated people than untreated deaths. Divide by 0.56."
    ),
    (
      (recorded - 0.08 * notified) / 0.56,
      "That takes every TB death to be recorded. First divide the deaths by 0.8."
    ),
    (
      (recorded * 0.8 - 0.08 * notified) / 0.56,
      "There are more deaths than are recorded. Divide by 0.8."
    ),
    (recorded / 0.8 / 0.56, "Take away the deaths among patients before you divide by 0.56."),
    (
      (recorded / 0.7 - 0.08 * notified) / 0.56,
      "That is the answer if 70% of deaths are recorded."
    ),
    ((recorded / 0.9 - 0.08 * notified) / 0.56, "That is the answer if 90% of deaths are recorded.")
  );
}
