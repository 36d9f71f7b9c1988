using System.Net;
using System.Text;
using static TbNotebooks.Tests.LoopbackServer;

namespace TbNotebooks.Tests;

// The system's proxy is the whole process's.
[Collection(WholeProcess.Name)]
public sealed class DownloaderTests : IDisposable
{
    private readonly LoopbackServer server = new();
    private readonly List<double> waits = [];
    private readonly IWebProxy proxyBefore = HttpClient.DefaultProxy;

    public DownloaderTests() => HttpClient.DefaultProxy = new WebProxy();

    [Fact]
    public void A_busy_server_is_asked_again_after_longer_and_longer_waits()
    {
        server.Answer(Reply(429), Reply(500), Reply(503), Reply(200, "whole"));

        Assert.Equal("whole", Get());
        Assert.Equal([1, 2, 4], waits);
    }

    [Theory]
    [InlineData("Retry-After: 17", 17)]
    [InlineData("Date: Mon, 01 Jan 2024 10:00:00 GMT\r\nRetry-After: Mon, 01 Jan 2024 10:00:40 GMT", 40)]
    [InlineData("Retry-After: soon", 1)]
    public void The_wait_is_the_one_that_the_server_asks_for(string header, double seconds)
    {
        server.Answer(Reply(429, header: header), Reply(200, "whole"));

        Assert.Equal("whole", Get());
        Assert.Equal([seconds], waits);
    }

    [Theory]
    [InlineData(503, "", Downloader.MostAttempts, "answered 503")]
    [InlineData(404, "", 1, "answered 404")]
    [InlineData(429, "Retry-After: 3600", 1, "a wait of 60 minutes")]
    public void It_gives_up_and_says_why(int status, string header, int attempts, string reason)
    {
        server.Answer([.. Enumerable.Repeat(Reply(status, header: header), attempts)]);

        Assert.Contains(reason, Assert.Throws<HttpRequestException>(Get).Message);
        Assert.Equal(attempts - 1, waits.Count);
    }

    [Fact]
    public void A_link_that_breaks_after_every_byte_still_brings_the_file()
    {
        const string Text = "0123456789";
        server.Answer([
            .. Text.Select((letter, at) => Reply(at == 0 ? 200 : 206, $"{letter}", length: Text.Length - at)),
        ]);

        Assert.Equal(Text, Get());
        Assert.Contains("Range: bytes=9-", server.Requests.Last());
    }

    [Fact]
    public void A_server_that_cannot_resume_is_read_from_the_start()
    {
        server.Answer(Reply(200, "wh", length: 5), Reply(200, "whole"));

        Assert.Equal("whole", Get());
    }

    [Fact]
    public void The_systems_proxy_gets_its_password_or_else_the_signed_in_user()
    {
        using var proxy = new LoopbackServer();
        string challenge = Reply(407, header: "Proxy-Authenticate: Basic realm=\"office\"");
        proxy.Answer(challenge, Reply(200, "whole"), challenge);

        HttpClient.DefaultProxy = new WebProxy(proxy.Address) { Credentials = new NetworkCredential("user", "secret") };
        Assert.Equal("whole", Get());
        Assert.Contains($"Proxy-Authorization: Basic {Convert.ToBase64String("user:secret"u8)}", proxy.Requests.Last());

        HttpClient.DefaultProxy = new WebProxy(proxy.Address);
        Assert.Contains("HTTPS_PROXY", Assert.Throws<HttpRequestException>(Get).Message);
        Assert.False(server.WasCalled);

        using HttpClientHandler handler = Downloader.CreateHandler();
        Assert.Same(CredentialCache.DefaultCredentials, handler.DefaultProxyCredentials);
    }

    public void Dispose()
    {
        HttpClient.DefaultProxy = proxyBefore;
        server.Dispose();
    }

    private string Get() => Encoding.UTF8.GetString(new Downloader(_ => { }) { Wait = Note }.Get(server.Address));

    private Task Note(TimeSpan wait)
    {
        waits.Add(wait.TotalSeconds);
        return Task.CompletedTask;
    }
}
