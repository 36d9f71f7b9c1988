using System.CommandLine;
using System.CommandLine.Parsing;

namespace TbNotebooks.Cli;

/// <summary>Makes one kind of study from a command line. Every class that extends this is offered as a STUDY.</summary>
internal abstract class StudyKind
{
    public abstract string Name { get; }

    /// <summary>The kind that a command line names.</summary>
    public static StudyKind Among(IEnumerable<StudyKind> kinds, ParseResult parsed) =>
        kinds.Single(kind =>
            kind.Name == parsed.CommandResult.Command.Name
            || kind.Name == (parsed.CommandResult.Parent as CommandResult)?.Command.Name
        );

    /// <summary>A command named after the kind, with the options that define the study. It may have a subcommand for each model.</summary>
    public abstract Command CreateCommand(IReadOnlyList<Option> more);

    /// <summary>Reads the inputs. There is one part, unless each sex is fitted apart.</summary>
    public abstract IReadOnlyList<StudyPart> Read(ParseResult parsed, StudySetting setting);
}

/// <summary>Where a study runs, which changes no result.</summary>
/// <param name="Folder">The study's folder.</param>
/// <param name="Command">Its command line, with the places that its files first had.</param>
/// <param name="Threads">The most threads to use.</param>
/// <param name="Terminal">For progress and warnings.</param>
internal sealed record StudySetting(StudyFolder Folder, RecordedCommand Command, int Threads, Terminal Terminal);

/// <summary>Work that runs one study or more, and reports on them.</summary>
/// <param name="Name">The folder of its results, within the study's.</param>
/// <param name="Run">Does the work.</param>
/// <param name="Code">Stands for the code of its tasks, where the user wrote that.</param>
internal sealed record StudyPart(string Name, Func<StudyReport> Run, string? Code = null);
