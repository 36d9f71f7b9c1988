using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>How <c>tbnb study validation</c> tests one kind of model.</summary>
/// <param name="Options">Its own options.</param>
/// <param name="Run">Runs it on a model, given the command line, how to fit, and the folder for each task's result.</param>
internal sealed record Validation(Option[] Options, Func<Model, ParseResult, FitOptions, string, StudyReport> Run);
