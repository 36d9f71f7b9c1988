namespace TbNotebooks.Tests.Manual;

/// <summary>Runs each page's commands, and then its C# as the cells of one notebook, among small simulated files.</summary>
[Collection(WholeProcess.Name)]
public sealed class ExampleTests : IDisposable
{
    // The others install things or take minutes. They are parsed by ReferenceTests, and run by .ci/run.
    private static readonly string[] Runnable = ["fit", "check", "read", "count", "assemble", "neighbours"];

    private readonly Scratch scratch = new();
    private readonly string folderBefore = Environment.CurrentDirectory;

    public static TheoryData<string> Pages(bool needsData) =>
        [
            .. ManualPage
                .All.SelectMany(Parts)
                .Where(page => page.Cells.Any() || Commands(page).Any())
                .Where(page =>
                    page.Cells.Any(cell => cell.Contains("Datasets.", StringComparison.Ordinal)) == needsData
                )
                .Select(page => page.Name),
        ];

    public void Dispose()
    {
        Environment.CurrentDirectory = folderBefore;
        scratch.Dispose();
    }

    [Theory]
    [MemberData(nameof(Pages), false)]
    public void The_examples_run(string page)
    {
        using var bare = Variables.WithoutData(scratch);
        Run(new ManualPage(page));
    }

    [SharedTheory]
    [MemberData(nameof(Pages), true)]
    public void The_examples_on_real_data_run(string page)
    {
        using var real = Variables.WithSharedData();
        Run(new ManualPage(page));
    }

    // Each model's examples need files of their own.
    private static IEnumerable<ManualPage> Parts(ManualPage page) =>
        page.Name == "docs/models.md" ? page.Sections : [page];

    private static IEnumerable<string[]> Commands(ManualPage page) =>
        page.Commands.Where(command => Runnable.Contains(command[0]));

    private static void Succeed(params string[] arguments)
    {
        var run = Tbnb.Run(arguments);
        Assert.True(run.ExitCode == 0, $"tbnb {string.Join(' ', arguments)}\n{run.Error}");
    }

    private void Run(ManualPage page)
    {
        var setting = new ExampleSetting(page);
        setting.WriteFiles(scratch);
        Environment.CurrentDirectory = scratch.Folder;
        foreach (string[] arguments in Commands(page))
        {
            string[] briefly =
                arguments[0] == "fit" && !arguments.Contains("--draws") ? ["--warmup", "50", "--draws", "20"] : [];
            Succeed([.. arguments, .. briefly]);
        }

        if (page.Cells.Any())
        {
            Succeed(
                "run",
                scratch.Write(
                    "page.dib",
                    string.Concat(page.Cells.Prepend(setting.FirstCell).Select(cell => $"#!csharp\n\n{cell}\n\n"))
                ),
                "--out",
                "page"
            );
        }
    }
}
