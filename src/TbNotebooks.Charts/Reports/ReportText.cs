namespace TbNotebooks;

/// <summary>What the page and the workbook say about a fit, in the reader's language.</summary>
internal sealed class ReportText(Fit fit, Language language)
{
    public Language Language => language;

    /// <summary>The number of periods up to the last that has any count. Later ones are projections.</summary>
    public int ObservedPeriods { get; } = Math.Max(1, fit.Outline.Grid.Years.Count(year => !(year > fit.LastDataYear)));

    public string Title => language.PhraseOrNull($"model.{fit.Run.Model}.title") ?? Phrase("model.other.title");

    /// <summary>Who wrote the words; null in English, which is no translation.</summary>
    public string? Translation => language == Language.English ? null : Phrase("report.translation");

    public string Scope
    {
        get
        {
            Grid grid = fit.Outline.Grid;
            string areas = Phrase("report.areas", new { count = grid.Areas.Count });
            string years =
                grid.Years.Count == 0 ? ""
                : ObservedPeriods == 1 ? $", {grid.Years[0]}"
                : $", {grid.Years[0]}–{grid.Years[ObservedPeriods - 1]}";
            string sex =
                fit.Outline.Inputs.GetValueOrDefault("data") is Table data
                && data.Has("sex")
                && data.Text("sex").Distinct().ToArray() is [string only]
                    ? $" {Phrase("report.sex", new { sex = only })}"
                    : "";
            return $"{areas}{years}.{sex} {Phrase("report.source", new { source = fit.Provenance.Source })}";
        }
    }

    /// <summary>A headline that was saved with no kind stays in English, so its gist comes first.</summary>
    public string Headline
    {
        get
        {
            Message headline = fit.Verdict.HeadlineMessage;
            var gist = Message.Of(fit.Converged ? "verdict.converged" : "verdict.not_converged");
            return language.Write(headline.IsTyped || language == Language.English ? headline : gist.Then(headline));
        }
    }

    public IEnumerable<string> Findings => fit.Verdict.FindingMessages.Select(finding => language.Write(finding));

    public IEnumerable<string> Warnings => fit.Outline.WarningMessages.Select(warning => language.Write(warning));

    /// <summary>The paragraphs <c>model.NAME.method.1</c> and on. Users' own models have none, and are only named.</summary>
    public IEnumerable<string> Method
    {
        get
        {
            var shared = new
            {
                synthesis = Message.Of("model.synthesis"),
                limits = Message.Of("model.synthesis_limits"),
            };
            return Enumerable
                .InfiniteSequence(1, 1)
                .Select(number => language.PhraseOrNull(Words.Plain($"model.{fit.Run.Model}.method.{number}"), shared))
                .TakeWhile(paragraph => paragraph is not null)
                .OfType<string>()
                .DefaultIfEmpty(Phrase("model.other.method", new { model = fit.Run.Model }));
        }
    }

    public string Phrase(string kind, object? arguments = null) => language.Phrase(kind, arguments);

    /// <summary>In English an estimate keeps its own label, except that a report says which rate is the crude one.</summary>
    public string Label(Estimate estimate)
    {
        bool isRelabelled = language != Language.English || estimate.Name == "rate";
        return isRelabelled && language.PhraseOrNull($"quantity.{estimate.Name}") is string label
            ? WithAges(label, estimate)
            : estimate.Label;
    }

    /// <summary>Adds the ages that an estimate covers, unless it covers all.</summary>
    public string WithAges(string text, Estimate estimate) =>
        estimate.Info.Ages is AgeGroup ages ? Phrase("report.with_ages", new { text, ages = ages.ToString() }) : text;

    /// <summary>Where there are no years, says what time a count is of.</summary>
    public string WithPeriod(string counted) =>
        fit.Grid.Years.Count > 0
            ? counted
            : Phrase(fit.Outline.CoversOneYear ? "report.a_year" : "report.whole_period", new { counted });

    public string Unit(Estimate estimate) =>
        estimate.Unit switch
        {
            Quantity.RateUnit => Phrase("unit.rate"),
            Quantity.PrevalenceUnit => Phrase("unit.prevalence"),
            string other => other,
        };

    public string Label(Observation observation) =>
        language.PhraseOrNull($"observed.{observation.Name}") ?? Words.Label(observation.Name);

    /// <summary>"41.5 (40.7 to 42.5)" in two parts, all with the same decimals.</summary>
    public (string Mean, string Range) Numbers(Summary row, int? decimals = null)
    {
        int places = decimals ?? Math.Min(4, Wording.Decimals(row.Mean));
        return (
            language.Fixed(row.Mean, places),
            language.Range(language.Fixed(row.Lower, places), language.Fixed(row.Upper, places))
        );
    }
}
