namespace TbNotebooks.Cli;

/// <summary>How one thing stands. A note is something that some users do without.</summary>
internal enum Condition
{
    Ok,
    Note,
    Problem,
}

/// <summary>One line of the doctor's report, with what the user can do, or else with a fix that tbnb can make.</summary>
internal sealed record Diagnosis(
    Condition Condition,
    string Subject,
    string Seen,
    string? Remedy = null,
    Action? Fix = null
);

/// <summary>Looks at what notebooks need of a machine.</summary>
/// <param name="Own">This build's packages, if they can be found.</param>
/// <param name="Bundle">The bundle that the user is in, if any.</param>
/// <param name="Store">The user's data.</param>
/// <param name="Cancellation">Stops a fix.</param>
internal sealed record Doctor(OwnPackages? Own, Bundle? Bundle, DatasetStore Store, CancellationToken Cancellation)
{
    /// <summary>Lazy, so that each check sees the fixes that were made before it.</summary>
    public IEnumerable<Diagnosis> Examine()
    {
        Diagnosis[] foundations =
        [
            Sdk(Dotnet.Sdks(), Dotnet.HasAspNetCore()),
            .. Bundle is null ? [] : (Diagnosis[])[Copy(Bundle)],
        ];
        foreach (Diagnosis foundation in foundations)
        {
            yield return foundation;
        }

        if (foundations.All(foundation => foundation.Condition != Condition.Problem))
        {
            var cache = NuGetCache.OfUser();
            yield return Packages(cache);
            yield return new EarlierRelease("0.1.0", cache).Examine(Own, Cancellation);
            yield return Kernel(new JupyterKernel(JupyterKernel.UsersJupyterData, cache));
        }

        yield return Editor(Settings.Read("PATH") ?? "");
        foreach (VsCode edition in VsCode.OfUser())
        {
            yield return edition.Examine();
        }

        yield return Cache();
        yield return Data();
    }

    public static Diagnosis Sdk(string[] sdks, bool hasAspNetCore)
    {
        const string Subject = ".NET SDK";
        static bool IsOurs(string sdk) => sdk.StartsWith($"{Dotnet.Version}.", StringComparison.Ordinal);
        return !sdks.Any(IsOurs)
                ? new(
                    Condition.Problem,
                    Subject,
                    $"There is no SDK {Dotnet.Version}, which notebooks and programs need.",
                    $"Install it from {Dotnet.Download}"
                )
            : !hasAspNetCore
                ? new(
                    Condition.Problem,
                    Subject,
                    "The ASP.NET Core runtime, which the kernel needs, is absent.",
                    $"Install the package aspnetcore-runtime-{Dotnet.Version}.0, or the SDK from {Dotnet.Download}"
                )
            : !IsOurs(sdks[^1])
                ? new(
                    Condition.Note,
                    Subject,
                    $"The newest is {sdks[^1]}, which must download parts of .NET {Dotnet.Version} once.",
                    "Run `tbnb doctor --fix` and one notebook while you have a network."
                )
            : new(Condition.Ok, Subject, sdks[^1]);
    }

    public static Diagnosis Copy(Bundle bundle)
    {
        const string Subject = "Bundle";
        string tool = Directory.Exists(bundle.Packages)
            ? Directory
                .GetFiles(
                    bundle.Packages,
                    $"{OwnPackages.ToolId}.*",
                    new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }
                )
                .FirstOrDefault("")
            : "";
        return bundle.Damaged() is { Count: > 0 } damaged
                ? new(
                    Condition.Problem,
                    Subject,
                    $"Lost or changed: {Words.List(damaged, 4)}.",
                    "Copy those from the original again."
                )
            : tool.Length == 0 || !OwnPackages.IsThisBuild(tool)
                ? new(
                    Condition.Problem,
                    Subject,
                    "It holds another build of tbnb than the one that is running.",
                    $"Run `dotnet tool restore` and `dotnet tbnb doctor --fix` here. If this line stays, first delete .nuget/packages/{OwnPackages.ToolId.ToLowerInvariant()} in your home folder."
                )
            : new(Condition.Ok, Subject, $"{bundle.Folder} is whole.");
    }

    public Diagnosis Packages(NuGetCache cache)
    {
        const string Subject = "Packages";
        string[] stale =
        [
            .. OwnPackages.Libraries.Where(id =>
                cache.Has(id, Product.Version) && !OwnPackages.IsThisBuild(cache.FileOf(id, Product.Version))
            ),
        ];
        string[] absent =
        [
            .. OwnPackages.Libraries.Where(id => !cache.Has(id, Product.Version)),
            .. cache.Has(JupyterKernel.Package, JupyterKernel.Version) ? [] : (string[])["the kernel"],
        ];
        string? fault =
            stale.Length > 0
                ? $"NuGet holds another build of {Words.List(stale)} {Product.Version}, which notebooks would use without a word."
            : absent.Length > 0 ? $"Not installed: {Words.List(absent)}."
            : !cache.IsComplete(Cancellation) ? "Not installed: some of the packages that TbNotebooks depends on."
            : null;
        return fault is null
                ? new(Condition.Ok, Subject, $"TbNotebooks {Product.Version} and its kernel are in {cache.Folder}")
            : Own is null
                ? new(Condition.Problem, Subject, fault, $"{OwnPackages.HowToMake} Then run `tbnb doctor --fix`.")
            : new(Condition.Problem, Subject, fault, Fix: () =>
            {
                Array.ForEach(stale, id => cache.Remove(id, Product.Version));
                cache.Restore(Own.Folder, Bundle, Cancellation);
            });
    }

    public static Diagnosis Kernel(JupyterKernel kernel) =>
        kernel.IsRegistered
            ? new(Condition.Ok, "Kernel", kernel.Specification)
            : new(
                Condition.Problem,
                "Kernel",
                File.Exists(kernel.Specification)
                    ? "Jupyter's C# kernel is not the one that tbnb registers. The fix keeps a copy of its kernel.json."
                    : "Jupyter has no C# kernel.",
                Fix: kernel.Register
            );

    public static Diagnosis Editor(string path)
    {
        bool Has(params string[] programs) => programs.Any(program => Folders.OnPath(path, program));
        return Has("jupyter-lab", "jupyter-notebook") ? new(Condition.Ok, "Editor", "Jupyter")
            : Has("code", "code-insiders", "code-server")
                ? new(
                    Condition.Note,
                    "Editor",
                    "VS Code is on the PATH, and JupyterLab is not.",
                    "VS Code needs the extension Polyglot Notebooks, and a network when that first starts."
                )
            : new(
                Condition.Note,
                "Editor",
                "Neither JupyterLab nor VS Code is on the PATH.",
                "If you have neither, install JupyterLab: https://jupyter.org/install. `tbnb run` needs no editor."
            );
    }

    public Diagnosis Cache()
    {
        try
        {
            Directory.CreateDirectory(Store.Cache);
            File.Create(Path.Combine(Store.Cache, $"{Guid.NewGuid():N}.partial"), 1, FileOptions.DeleteOnClose)
                .Dispose();
            return new(Condition.Ok, "Cache", Store.Cache);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new(
                Condition.Problem,
                "Cache",
                $"{Store.Cache} cannot be written to.",
                $"Set the environment variable {Settings.Cache} to a folder that you can write to."
            );
        }
    }

    public Diagnosis Data()
    {
        const string Subject = "Data";
        var held = HeldData.In(Store);
        string[] offered = Bundle is null
            ? []
            :
            [
                .. HeldData
                    .In(Store with { Folder = Bundle.Data })
                    .Files.Where(file => held.Absent.Contains(file.Key))
                    .Select(file => file.Value),
            ];
        string count = $"{held.Files.Count} of the {HeldData.Catalogue.Count} files are here.";
        return held.Faults is [InputException fault, ..] ? new(Condition.Problem, Subject, fault.Message)
            : Store.Folder is not null && !Directory.Exists(Store.Folder)
                ? new(
                    Condition.Problem,
                    Subject,
                    $"{Settings.Data} is {Store.Folder}, and there is no such folder.",
                    "Correct that environment variable, or remove it."
                )
            : offered.Length > 0
                ? new(
                    Condition.Problem,
                    Subject,
                    $"{offered.Length} of the bundle's files are not in your cache, where notebooks look.",
                    Fix: () => Folders.CopyInto(Store.Cache, offered)
                )
            : held.Absent.Count > 0
                ? new(
                    Condition.Note,
                    Subject,
                    $"{count} Absent: {Words.List(held.Absent, 4)}.",
                    "A notebook downloads what it needs. With no network it uses simulated data, and says so."
                )
            : new(Condition.Ok, Subject, count);
    }
}
