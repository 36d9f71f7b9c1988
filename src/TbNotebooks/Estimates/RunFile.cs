using System.Security.Cryptography;

namespace TbNotebooks;

/// <summary>The <c>run.json</c> of a result: how it went, and all that is needed to run it again. These names are a contract with other programs.</summary>
internal sealed record RunFile
{
    public const string Name = "run.json";

    public required string Model { get; init; }

    public required string Engine { get; init; }

    /// <summary>Null unless the engine drew Markov chains.</summary>
    public Algorithm? Algorithm { get; init; }

    public bool Simulated { get; init; }

    public required bool Converged { get; init; }

    public bool Conflicts { get; init; }

    public bool IntervalsMayBeTooNarrow { get; init; }

    public string Verdict { get; init; } = "";

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public double Seconds { get; init; }

    public long Gradients { get; init; }

    public int Divergences { get; init; }

    public object? Sampler { get; init; }

    public IReadOnlyList<UsedBridge> Bridges { get; init; } = [];

    public double? LogMarginalLikelihood { get; init; }

    public required int Seed { get; init; }

    public required int Chains { get; init; }

    public required int Draws { get; init; }

    public required FitOptions Options { get; init; }

    public required IReadOnlyDictionary<string, string> Settings { get; init; }

    public required IReadOnlyDictionary<string, string> Priors { get; init; }

    public IReadOnlyList<Cell> HeldOut { get; init; } = [];

    public required IReadOnlyDictionary<string, RecordedInput> Inputs { get; init; }

    /// <summary>Null unless <c>tbnb fit</c> made the result.</summary>
    public RecordedCommand? Command { get; init; }

    /// <summary>Which of the command's models this is, where it fits each sex apart.</summary>
    public string Part { get; init; } = "";

    public required Versions Versions { get; init; }

    public static RunFile Of(Fit fit) =>
        new()
        {
            Model = fit.Run.Model,
            Engine = fit.Run.Engine,
            Algorithm = fit.Health is null ? null : fit.Run.Options.Algorithm,
            Simulated = fit.Provenance.IsSimulated,
            Converged = fit.Converged,
            Conflicts = fit.Verdict.HasConflicts,
            IntervalsMayBeTooNarrow = fit.Verdict.IntervalsMayBeTooNarrow,
            Verdict = fit.Verdict.ToString(),
            Warnings = fit.Warnings,
            Seconds = fit.Run.Seconds,
            Gradients = fit.Run.Gradients,
            Divergences = fit.Health?.Divergences ?? 0,
            Sampler = fit.Health,
            Bridges = fit.Run.Bridges,
            LogMarginalLikelihood = fit.Run.LogMarginalLikelihood,
            Seed = fit.Run.Options.Seed,
            Chains = fit.Chains,
            Draws = fit.Draws.PerChain,
            Options = fit.Run.Options,
            Settings = fit.Outline.Settings,
            Priors = fit
                .Scalars.Where(scalar => scalar.Info.IsReported || scalar.Prior is not FlatPrior)
                .ToDictionary(scalar => scalar.Name, scalar => scalar.Prior.ToString()),
            HeldOut = fit.Run.HeldOut,
            Inputs = fit.Outline.Inputs.ToDictionary(input => input.Key, input => RecordedInput.Of(input.Value)),
            Versions = fit.Run.Versions ?? new Versions(fit.Run.Version),
        };
}

/// <summary>An input table.</summary>
/// <param name="Source">A file's name, or a citation.</param>
/// <param name="IsSimulated">Whether it was simulated.</param>
/// <param name="Sha256">The hash of the file that it came from, if any.</param>
/// <param name="TableSha256">The hash of the table as the model saw it, after reading and any changes in code.</param>
internal sealed record RecordedInput(string Source, bool IsSimulated, string? Sha256, string TableSha256)
{
    public static RecordedInput Of(Table table)
    {
        using var hash = SHA256.Create();
        using (var text = new StreamWriter(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write)))
        {
            Csv.WriteVerbatim(text, table);
        }

        return new RecordedInput(
            table.Provenance.Source,
            table.Provenance.IsSimulated,
            table.Provenance.Sha256,
            Convert.ToHexStringLower(hash.Hash!)
        );
    }
}

/// <summary>A command line, with its files set apart so that they can be checked and found again.</summary>
/// <param name="Arguments">The command and the options that decide its result.</param>
/// <param name="Files">The files that it read.</param>
internal sealed record RecordedCommand(IReadOnlyList<string> Arguments, IReadOnlyList<RecordedFile> Files);

/// <summary>A file of a command line.</summary>
/// <param name="Option">The option that named it; empty if it stood alone.</param>
/// <param name="Path">Where it was.</param>
/// <param name="Sha256">Its hash, or for a shapefile that of all its parts.</param>
internal sealed record RecordedFile(string Option, string Path, string Sha256);
