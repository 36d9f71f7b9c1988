using TbNotebooks.Cli;

namespace TbNotebooks.Tests;

public sealed class TerminalTests
{
    [Fact]
    public void Progress_takes_a_line_for_each_fifth_and_begins_again_for_new_work_of_the_same_name()
    {
        using var error = new StringWriter { NewLine = "|" };
        var terminal = new Terminal(TextWriter.Null, error);

        foreach (double fraction in new[] { 0.1, 0.15, 0.41, 0.39, 1, 0.1 })
        {
            terminal.Report(new FitProgress("Fitting", fraction, TimeSpan.Zero));
        }

        Assert.Equal("Fitting: 10% (0 s)|Fitting: 41% (0 s)|Fitting: 100% (0 s)|Fitting: 10% (0 s)|", error.ToString());
    }
}
