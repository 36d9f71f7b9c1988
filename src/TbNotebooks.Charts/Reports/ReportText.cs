namespace TbNotebooks;

/// <summary>What the page and the workbook say about a fit, in the reader's language.</summary>
internal sealed class ReportText(Fit fit, Language language)
{
    public Language Language => language;

    /// <summary>The number of periods up to the last that has any count. Later ones are projections.</summary>
    public int ObservedPeriods { get; } = Math.Max(1, fit.Outline.Grid.Years.Count(year => !(year > fit.LastDataYear)));

    public string Title =>
        fit.Run.Model switch
        {
            "small-area" => Say("Rates by area", "Taxas por área"),
            "prevalence" => Say("Tuberculosis prevalence and notification", "Prevalência e notificação de tuberculose"),
            "country" => Say("Tuberculosis incidence and notification", "Incidência e notificação de tuberculose"),
            "trend" or "spatial" or "space-time" => Say(
                "Tuberculosis incidence and treatment",
                "Incidência e tratamento da tuberculose"
            ),
            _ => Say("Estimates by area", "Estimativas por área"),
        };

    public string Scope
    {
        get
        {
            Grid grid = fit.Outline.Grid;
            string years =
                grid.Years.Count == 0 ? ""
                : ObservedPeriods == 1 ? $", {grid.Years[0]}"
                : $", {grid.Years[0]}–{grid.Years[ObservedPeriods - 1]}";
            string sex =
                fit.Outline.Inputs.GetValueOrDefault("data") is Table data
                && data.Has("sex")
                && data.Text("sex").Distinct().ToArray() is [string only]
                    ? $" {Say("Sex", "Sexo")}: {only}."
                    : "";
            return $"{language.Fixed(grid.Areas.Count, 0)} {Say("area", "área")}{(grid.Areas.Count == 1 ? "" : "s")}{years}.{sex} {Say("Data", "Dados")}: {fit.Provenance.Source}.";
        }
    }

    public string Simulated =>
        Say(
            "These results are from simulated data. They describe no real place.",
            "Estes resultados vêm de dados simulados. Não descrevem nenhum lugar real."
        );

    public string NotConverged =>
        Say(
            "The computation has not converged, so these numbers may be wrong. Read the section on reliability before using them.",
            "O cálculo não convergiu, e estes números podem estar errados. Leia a seção sobre confiabilidade antes de usá-los."
        );

    public string Conflicts =>
        Say(
            "The fit conflicts with its data or its assumptions, so these numbers may be wrong. Read the section on reliability before using them.",
            "O ajuste entra em conflito com os dados ou com os pressupostos, e estes números podem estar errados. Leia a seção sobre confiabilidade antes de usá-los."
        );

    public string TooNarrow =>
        Say(
            "These results are from an approximation whose intervals may be too narrow.",
            "Estes resultados vêm de uma aproximação cujos intervalos podem ser estreitos demais."
        );

    public string RanksAssumed =>
        Say(
            "No survey compares the areas. Their ranks in completeness and in unnotified TB rest on assumptions, and not on data.",
            "Nenhum inquérito compara as áreas. A ordem delas na completude e na TB não notificada depende de pressupostos, e não de dados."
        );

    public string Intervals =>
        Say(
            "Each number is the model's mean estimate. Given the data and the model's assumptions, the true value lies in the range beside it with 95% probability.",
            "Cada número é a estimativa média do modelo. Considerando os dados e os pressupostos do modelo, o valor verdadeiro está no intervalo ao lado com 95% de probabilidade."
        );

    /// <summary>The sampler's findings are written in English, so in Portuguese the verdict is restated from its figures, with the original after it.</summary>
    public Verdict Verdict =>
        language == Language.English
            ? fit.Verdict
            : new(
                fit.Verdict.Converged,
                (
                    fit.Verdict.Converged
                        ? "O cálculo convergiu."
                        : "O CÁLCULO NÃO CONVERGIU. Refaça o ajuste antes de divulgar estes números."
                ) + ChainFigures(),
                [.. fit.Verdict.Findings.Select(Glossed)]
            );

    public IEnumerable<string> Warnings => language == Language.English ? fit.Warnings : fit.Warnings.Select(Glossed);

    public IEnumerable<string> Method =>
        fit.Run.Model switch
        {
            "trend" =>
            [
                Synthesis,
                Say(
                    "Each area has its own level and its own path over the years (Chitwood et al. 2021).",
                    "Cada área tem seu próprio nível e sua própria trajetória ao longo dos anos (Chitwood et al. 2021)."
                ),
                SynthesisLimits,
            ],
            "spatial" =>
            [
                Synthesis,
                Say(
                    "Areas with few cases borrow strength from their neighbours (Chitwood et al. 2022).",
                    "Áreas com poucos casos aproveitam a informação das áreas vizinhas (Chitwood et al. 2022)."
                ),
                SynthesisLimits,
            ],
            "space-time" =>
            [
                Synthesis,
                Say(
                    "Each estimate borrows strength from neighbouring areas and years. This joins the models of Chitwood et al. (2021, 2022), and is in neither paper.",
                    "Cada estimativa aproveita a informação das áreas e dos anos vizinhos. O modelo une os de Chitwood et al. (2021, 2022) e não consta de nenhum dos dois artigos."
                ),
                SynthesisLimits,
            ],
            "prevalence" =>
            [
                Say(
                    "A prevalence survey shows how many people have TB in some areas, and notifications show how many are found in all of them. The model joins the two through the mean duration of disease, and lets neighbouring areas inform each other (Henry et al. 2024).",
                    "Um inquérito de prevalência mostra quantas pessoas têm TB em algumas áreas, e as notificações mostram quantas são encontradas em todas elas. O modelo liga as duas fontes pela duração média da doença e compartilha informação entre áreas vizinhas (Henry et al. 2024)."
                ),
                Say(
                    "Prevalence is taken to be the same in every year, so a change in notifications is read as a change in completeness. Incidence and completeness depend on the assumed duration, whose uncertainty is not in the intervals.",
                    "Supõe-se que a prevalência seja a mesma em todos os anos; assim, uma mudança nas notificações é lida como mudança na completude. A incidência e a completude dependem da duração suposta, cuja incerteza não está nos intervalos."
                ),
            ],
            "country" =>
            [
                Say(
                    "Notifications show how many people are found in each area. A national estimate sets how many fall ill in all, and a prevalence survey, where there is one, shows which regions have more TB than their notifications suggest. The model shares the cases among the areas. It is this software's own, and has not been published.",
                    "As notificações mostram quantas pessoas são encontradas em cada área. Uma estimativa nacional define quantas adoecem no total, e um inquérito de prevalência, quando existe, mostra quais regiões têm mais TB do que suas notificações sugerem. O modelo distribui os casos entre as áreas. Ele é próprio deste programa e não foi publicado."
                ),
                Say(
                    "Unnotified TB includes people who were treated and never reported. The results are no better than the national estimate. A city that notifies its neighbours' patients gets too high an incidence.",
                    "A TB não notificada inclui pessoas tratadas e nunca notificadas. Os resultados não são melhores do que a estimativa nacional. Uma cidade que notifica pacientes das áreas vizinhas recebe uma incidência alta demais."
                ),
            ],
            "small-area" =>
            [
                Say(
                    "Counts in small areas vary greatly by chance. The model smooths the rates over neighbouring areas, years and age groups (Ross et al. 2018). The age-standardised rate removes differences in age structure, and is the one for comparing areas.",
                    "Em áreas pequenas, as contagens variam muito ao acaso. O modelo suaviza as taxas entre áreas vizinhas, anos e faixas etárias (Ross et al. 2018). A taxa padronizada por idade elimina as diferenças de estrutura etária e é a indicada para comparar áreas."
                ),
                Say(
                    "The rates are of the events in the data. Events that were never recorded are not estimated.",
                    "As taxas se referem aos eventos presentes nos dados. Eventos que nunca foram registrados não são estimados."
                ),
            ],
            string other =>
            [
                Say($"The estimates are from the model '{other}'.", $"As estimativas vêm do modelo '{other}'."),
            ],
        };

    /// <summary>What is needed to make the fit again.</summary>
    public IEnumerable<string> Record =>
        [
            $"TbNotebooks {fit.Run.Version}; {Say("model", "modelo")}: {fit.Run.Model}; {Say("engine", "método")}: {Engine}; "
                + $"{language.Fixed(fit.DrawCount, 0)} {Say("draws", "amostras")}; {Say("seed", "semente")}: {Words.Exact(fit.Run.Options.Seed)}",
            .. fit
                .Outline.Settings.Where(setting => setting.Value.Length > 0)
                .Select(setting => $"{setting.Key}: {setting.Value.Replace(",", ", ")}"),
            .. fit.Outline.Inputs.Select(input =>
                $"{input.Key}: {input.Value.Provenance.Source}{(input.Value.Provenance.Sha256 is string hash ? $" (SHA-256 {hash[..Math.Min(12, hash.Length)]}…)" : "")}"
            ),
        ];

    private string Synthesis =>
        Say(
            "Notifications count the people who start treatment. TB is far more often fatal untreated, so deaths beyond those expected among the treated point to people who were missed. The model estimates incidence and the fraction treated from both counts, allowing for deaths that were not registered or were given the wrong cause.",
            "As notificações contam as pessoas que iniciam o tratamento. Sem tratamento, a TB mata muito mais; por isso, óbitos além dos esperados entre os tratados indicam pessoas que não foram alcançadas. O modelo estima a incidência e a fração tratada a partir das duas contagens, levando em conta óbitos não registrados ou com causa mal atribuída."
        );

    private string SynthesisLimits =>
        Say(
            "The fraction treated and untreated TB rest on assumptions that these data cannot check: survival without treatment, the coverage of the death register, and that every notified case is truly TB.",
            "A fração tratada e a TB não tratada dependem de pressupostos que estes dados não permitem verificar: a sobrevida sem tratamento, a cobertura do registro de óbitos e que todo caso notificado seja de fato TB."
        );

    public string Say(string english, string portuguese) => language.Say(english, portuguese);

    public string Label(Estimate estimate) =>
        estimate.Name switch
        {
            "incidence" => Say(estimate.Label, "Incidência"),
            "fraction_treated" => Say(estimate.Label, "Fração tratada"),
            "untreated" => Say(estimate.Label, "TB não tratada"),
            "unnotified" => Say(estimate.Label, "TB não notificada"),
            "prevalence" => Say(estimate.Label, "Prevalência"),
            "completeness" => Say(estimate.Label, "Completude da notificação"),
            "rate" => Say("Crude rate", "Taxa bruta"),
            "standardised_rate" => Say(
                estimate.Label,
                estimate
                    .Label.Replace("Age-standardised rate", "Taxa padronizada por idade", StringComparison.Ordinal)
                    .Replace(", ages ", ", idades ", StringComparison.Ordinal)
            ),
            _ => estimate.Label,
        };

    public string Unit(Estimate estimate) =>
        estimate.Unit switch
        {
            Quantity.RateUnit => Say(estimate.Unit, "por 100 mil hab. ao ano"),
            "per 100,000" => Say(estimate.Unit, "por 100 mil hab."),
            string other => other,
        };

    public string Label(Observation observation) =>
        observation.Name switch
        {
            "notifications" => Say("Cases notified", "Casos notificados"),
            "events" => Say("Events recorded", "Eventos registrados"),
            "survey_cases" => Say("Cases in the survey", "Casos no inquérito"),
            string other => Words.Label(other),
        };

    private string Engine =>
        fit.Health is not null && fit.Run.Options.Algorithm == Algorithm.StaticHmc ? "static HMC" : fit.Run.Engine;

    /// <summary>"41.5 (40.7 to 42.5)" in two parts, all with the same decimals.</summary>
    public (string Mean, string Range) Numbers(Summary row, int? decimals = null)
    {
        int places = decimals ?? Math.Min(4, Wording.Decimals(row.Mean));
        return (
            language.Fixed(row.Mean, places),
            language.Range(language.Fixed(row.Lower, places), language.Fixed(row.Upper, places))
        );
    }

    private static string Glossed(string english) =>
        (
            english.Contains("weakly identified", StringComparison.Ordinal)
                ? "Os dados dizem pouco sobre esta estimativa, que depende sobretudo dos pressupostos. "
            : english.Contains("diverged", StringComparison.Ordinal)
                ? "Houve divergências no cálculo; os intervalos podem estar estreitos demais. "
            : english.Contains("miss R-hat", StringComparison.Ordinal) ? "Algumas estimativas ainda são imprecisas. "
            : english.Contains("outcome", StringComparison.Ordinal)
                ? "Há uma ressalva sobre os desfechos de tratamento. "
            : ""
        ) + $"Detalhe técnico, em inglês: {english}";

    private string ChainFigures()
    {
        Summary[] rows =
        [
            .. fit
                .ParameterSummaries.Concat(fit.ReportedSummaries)
                .Select(row => row.Summary)
                .Where(row => double.IsFinite(row.Rhat)),
        ];
        return fit.Health is not SamplerHealth health || rows.Length == 0
            ? ""
            : $" O pior R-hat é {language.Fixed(rows.Max(row => row.Rhat), 3)} e o menor tamanho efetivo de amostra é {language.Fixed(Math.Floor(rows.Min(ChainVerdict.Ess)), 0)}, "
                + $"em {language.Fixed(fit.DrawCount, 0)} amostras. Divergências: {language.Fixed(health.Divergences, 0)}.";
    }
}
