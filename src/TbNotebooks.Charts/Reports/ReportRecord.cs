namespace TbNotebooks;

/// <summary>What is needed to make a fit again, as labelled rows in the reader's language.</summary>
internal sealed class ReportRecord(Fit fit, Language language)
{
    private const int HashLength = 12;

    public IEnumerable<(string Label, string Value)> Rows => [.. Run, .. Settings, .. Inputs];

    private IEnumerable<(string, string)> Run =>
        [
            (language.Phrase("record.software"), $"TbNotebooks {fit.Run.Version}"),
            (language.Phrase("record.model"), fit.Run.Model),
            (language.Phrase("record.computation"), Computation),
        ];

    private string Computation
    {
        get
        {
            bool isStatic = fit.Health is not null && fit.Run.Options.Algorithm == Algorithm.StaticHmc;
            string name = isStatic ? "static_hmc" : fit.Run.Engine;
            string engine = language.PhraseOrNull($"engine.{name}") ?? name;
            return language.Phrase(
                "record.draws",
                new
                {
                    engine,
                    draws = fit.DrawCount,
                    seed = fit.Run.Options.Seed,
                }
            );
        }
    }

    private IEnumerable<(string, string)> Settings =>
        from setting in fit.Outline.Settings
        where setting.Value.Length > 0 && setting.Key != EquationModel.ReportsSetting
        select (language.PhraseOrNull($"setting.{setting.Key}") ?? setting.Key, Value(setting.Key, setting.Value));

    private IEnumerable<(string, string)> Inputs =>
        from input in fit.Outline.Inputs
        select (language.PhraseOrNull($"input.{input.Key}") ?? input.Key, Source(input.Value.Provenance));

    private static string Source(Provenance provenance) =>
        provenance.Sha256 is string hash
            ? $"{provenance.Source} (SHA-256 {hash[..Math.Min(HashLength, hash.Length)]}…)"
            : provenance.Source;

    /// <summary>A setting's saved text, read as the model wrote it and then put for a reader.</summary>
    private string Value(string name, string saved)
    {
        if (
            name == CountryOutline.National.Name
            && CountryOutline.National.Read(saved) is [var cases, var lower, var upper]
        )
        {
            return language.Phrase(
                "record.national",
                new
                {
                    cases,
                    lower,
                    upper,
                }
            );
        }

        if (name == Duration.Setting.Name)
        {
            return language.Write(Duration.Setting.Read(saved).InWords());
        }

        if (name == SmallAreaModel.AgePatternSetting.Name)
        {
            return string.Join(
                "; ",
                SmallAreaModel.AgePatternSetting.Read(saved).Select(value => language.Number(value))
            );
        }

        Setting<double>[] numbers = [CountryOutline.HivShare, SpatialModel.StrengthSetting];
        if (Array.Find(numbers, setting => setting.Name == name) is Setting<double> number)
        {
            return language.Tick(number.Read(saved));
        }

        return language.PhraseOrNull($"setting.{name}.{saved}") ?? Spaced(saved);
    }

    private static string Spaced(string list) =>
        string.Join(
            ", ",
            list.Split([',', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        );
}
