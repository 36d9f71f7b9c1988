using TbNotebooks.Cli;

namespace TbNotebooks.Tests;

/// <summary>A temporary folder.</summary>
public sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("tbnb-test-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

/// <summary>One run of the command line, in this process.</summary>
public sealed record Tbnb(int ExitCode, string Output, string Error)
{
    public static Tbnb Run(params string[] arguments) => Run(arguments, null);

    internal static Tbnb Run(string[] arguments, IEnumerable<ICommand>? commands)
    {
        using StringWriter output = new(),
            error = new();
        return new Tbnb(
            App.Run(arguments, new Terminal(output, TextWriter.Synchronized(error)), commands),
            output.ToString(),
            error.ToString()
        );
    }
}
