// What every lesson's checks share. Each check gives one of Blank, Right and Wrong.
using System.Globalization;
using System.Net;
using TbNotebooks;

class Exercise(string number, string hint)
{
  public string Number => number;

  public bool IsRight { get; private set; }

  public object Blank() =>
    Say(false, "warning", "not tried yet", $"Put your answer in place of null. Hint: {hint}");

  public object Right(string why) => Say(true, "good", "right", why);

  public object Wrong(string why) => Say(false, "bad", "not yet", why);

  /// <summary>Judges a number, to within 2% so that a rounded one passes. Each mistake is a likely wrong answer with its own advice.</summary>
  public object Judge(
    double? answer,
    double expected,
    string why,
    params (double Value, string Advice)[] mistakes
  )
  {
    if (answer is not double given)
    {
      return Blank();
    }

    bool Near(double value) => Math.Abs(given - value) <= Math.Max(0.02 * Math.Abs(value), Slack);
    return Near(expected)
      ? Right(why)
      : Wrong(
        $"You have {Show(given)}. {mistakes.FirstOrDefault(mistake => Near(mistake.Value)).Advice ?? $"Hint: {hint}"}"
      );
  }

  /// <summary>Judges a word or a name, whatever its capitals and accents.</summary>
  public object Judge(
    string answer,
    string expected,
    string why,
    params (string Value, string Advice)[] mistakes
  )
  {
    if (string.IsNullOrWhiteSpace(answer))
    {
      return Blank();
    }

    return Same(answer, expected)
      ? Right(why)
      : Wrong(
        mistakes.FirstOrDefault(mistake => Same(answer, mistake.Value)).Advice
          ?? $"\"{answer}\" is not one of the choices: check its spelling. Hint: {hint}"
      );
  }

  /// <summary>An error that passes however small the answer is.</summary>
  public double Slack { get; init; }

  public static bool Same(string answer, string value) =>
    CultureInfo.InvariantCulture.CompareInfo.Compare(
      answer?.Trim(),
      value,
      CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace
    ) == 0;

  public static string Show(double value) =>
    value.ToString(Math.Abs(value) >= 100 ? "N0" : "G3", CultureInfo.InvariantCulture);

  public static object Banner(string style, string heading, string text) =>
    Microsoft.DotNet.Interactive.Kernel.HTML(
      $"<div class=\"tbnb\"><div class=\"tbnb-{style}\"><strong>{heading}</strong> {WebUtility.HtmlEncode(text)}</div></div>"
    );

  private object Say(bool right, string style, string verdict, string text)
  {
    IsRight = right;
    return Banner(style, $"Exercise {number}: {verdict}.", text);
  }
}

var exercises = new List<Exercise>();

Exercise Add(string number, string hint, double slack = 0)
{
  exercises.Add(new Exercise(number, hint) { Slack = slack });
  return exercises[^1];
}

string Show(double value) => Exercise.Show(value);

/// <summary>What must follow feedback that quotes a number from these data.</summary>
string Mark(Provenance provenance) => provenance.IsSimulated ? " [simulated data]" : "";

string Mark(Fit fit) => Mark(fit.Provenance) + (fit.Converged ? "" : " [not converged]");

/// <summary>How the lesson stands. Under `tbnb run --solutions`, anything short of all right is a failure.</summary>
object Progress()
{
  string left = string.Join(
    ", ",
    exercises.Where(exercise => !exercise.IsRight).Select(exercise => exercise.Number)
  );
  if (left.Length > 0 && Environment.GetEnvironmentVariable("TBNB_SOLVED") == "1")
  {
    throw new InvalidOperationException($"These solutions did not pass their checks: {left}.");
  }

  return Exercise.Banner(
    left.Length == 0 ? "good" : "warning",
    $"{exercises.Count(exercise => exercise.IsRight)} of {exercises.Count} exercises are right.",
    left.Length == 0
      ? "That is the whole lesson."
      : $"Still to do: {left}. Run this cell again when you have tried them."
  );
}
