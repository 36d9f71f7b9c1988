using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TbNotebooks.Tests;

/// <summary>Gives each HTTP request the next of some prepared answers, on a thread of its own so that a busy pool cannot delay it.</summary>
public sealed class LoopbackServer : IDisposable
{
    /// <summary>Ends an answer after which the connection stays open and silent.</summary>
    public const string Stall = "\0";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public LoopbackServer() => listener.Start();

    public Uri Address => new($"http://{listener.LocalEndpoint}/cases.csv");

    public bool WasCalled => listener.Pending() || !Requests.IsEmpty;

    public ConcurrentQueue<string> Requests { get; } = new();

    public static string Reply(int status, string body = "", string header = "", int? length = null) =>
        $"HTTP/1.1 {status} X\r\nConnection: close\r\n{(header == "" ? "" : $"{header}\r\n")}Content-Length: {length ?? body.Length}\r\n\r\n{body}";

    public void Answer(params string[] answers) =>
        Task.Factory.StartNew(() => Array.ForEach(answers, Serve), TaskCreationOptions.LongRunning);

    public void Dispose() => listener.Dispose();

    private void Serve(string answer)
    {
        using TcpClient client = listener.AcceptTcpClient();
        using var reader = new StreamReader(client.GetStream());
        var request = new StringBuilder();
        while (reader.ReadLine() is { Length: > 0 } line)
        {
            request.AppendLine(line);
        }

        Requests.Enqueue(request.ToString());
        client.GetStream().Write(Encoding.UTF8.GetBytes(answer.TrimEnd(Stall[0])));
        if (answer.EndsWith(Stall[0]))
        {
            reader.ReadToEnd();
        }
    }
}
