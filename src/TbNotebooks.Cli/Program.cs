using System.Text;
using TbNotebooks.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var stop = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    // The first Ctrl+C stops tidily; a second one kills.
    press.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
};
var terminal = new Terminal(Console.Out, Console.Error, stop.Token)
{
    IsAttended = !Console.IsInputRedirected && !Console.IsErrorRedirected,
};
return App.Run(args, terminal);
