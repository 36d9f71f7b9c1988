namespace TbNotebooks.Tests;

/// <summary>Tests that change the environment, the working folder or the notebook hooks run alone.</summary>
[CollectionDefinition(Name, DisableParallelization = true)]
public sealed class WholeProcess
{
    public const string Name = "whole process";
}

/// <summary>Sets environment variables until it is disposed. Use it only in the <see cref="WholeProcess"/> collection.</summary>
public sealed class Variables : IDisposable
{
    private readonly (string Name, string? Value)[] before;

    public Variables(params (string Name, string? Value)[] values)
    {
        before = [.. values.Select(variable => (variable.Name, Environment.GetEnvironmentVariable(variable.Name)))];
        Array.ForEach(values, Set);
    }

    /// <summary>No data, no cache and no network.</summary>
    public static Variables WithoutData(Scratch scratch) =>
        new(
            (Settings.Data, null),
            (Settings.Cache, scratch["cache"]),
            (Settings.Offline, "1"),
            (Settings.Effort, null),
            (Settings.Fits, null)
        );

    /// <summary>The shared copies of the catalogue's files, or else those that making the references fetched. No network.</summary>
    public static Variables WithSharedData() =>
        Shared.Folder is null
            ? new((Settings.Offline, "1"))
            : new((Settings.Data, Shared.File("datasets")), (Settings.Offline, "1"));

    public void Dispose() => Array.ForEach(before, Set);

    private static void Set((string Name, string? Value) variable) =>
        Environment.SetEnvironmentVariable(variable.Name, variable.Value);
}
