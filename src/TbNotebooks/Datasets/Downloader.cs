using System.Net;
using System.Net.Http.Headers;

namespace TbNotebooks;

/// <summary>Gets a file through the system's proxy, and over a link that is slow or breaks.</summary>
/// <param name="Say">Told of each wait.</param>
internal sealed record Downloader(Action<string> Say)
{
    /// <summary>The most failures in a row that bring no new bytes.</summary>
    public const int MostAttempts = 5;

    // Far above any catalogued file, so that a wrong answer cannot fill the memory.
    private const int MostBytes = 64 << 20;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    /// <summary>The longest silence from the server. A slow download that keeps moving is never cut off.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    public Func<TimeSpan, Task> Wait { get; init; } = Task.Delay;

    /// <summary>The file's bytes, or an <see cref="HttpRequestException"/> that says why not.</summary>
    public byte[] Get(Uri address) =>
        // On the pool, so that a caller's synchronisation context cannot deadlock the wait.
        Task.Run(() => GetWithRetries(address)).GetAwaiter().GetResult();

    /// <summary>A proxy that names no password of its own is answered as the signed-in user, which is what an office's expects.</summary>
    internal static HttpClientHandler CreateHandler() =>
        new() { DefaultProxyCredentials = CredentialCache.DefaultCredentials };

    private async Task<byte[]> GetWithRetries(Uri address)
    {
        using var client = new HttpClient(CreateHandler()) { Timeout = Timeout.InfiniteTimeSpan };
        using var received = new MemoryStream();
        long furthest = 0;
        int failures = 0;
        while (await Attempt(client, address, received) is Setback setback)
        {
            failures = received.Length > furthest ? 1 : failures + 1;
            furthest = Math.Max(furthest, received.Length);
            if (!setback.MayPass || failures == MostAttempts)
            {
                throw new HttpRequestException(setback.Reason);
            }

            TimeSpan pause = setback.RetryAfter ?? TimeSpan.FromSeconds(1 << (failures - 1));
            if (pause > LongestWait)
            {
                throw new HttpRequestException(
                    Words.Plain($"{setback.Reason}, and asked for a wait of {pause.TotalMinutes:N0} minutes")
                );
            }

            Say(Words.Plain($"Trying again in {pause.TotalSeconds:0} s, since {setback.Reason}."));
            await Wait(pause);
        }

        return received.ToArray();
    }

    /// <summary>Goes on from what has been received, where the server can. Null means that the file is whole.</summary>
    private async Task<Setback?> Attempt(HttpClient client, Uri address, MemoryStream received)
    {
        using var silence = new CancellationTokenSource(Patience);
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.Range = received.Length > 0 ? new RangeHeaderValue(received.Length, null) : null;
        try
        {
            using HttpResponseMessage response = await client.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                silence.Token
            );
            if (!response.IsSuccessStatusCode)
            {
                return Refusal(response.StatusCode, RetryAfter(response.Headers));
            }

            if (response.StatusCode != HttpStatusCode.PartialContent)
            {
                received.SetLength(0);
            }

            await Receive(response.Content, received, silence);
            return null;
        }
        catch (HttpRequestException failure) when (failure.StatusCode is HttpStatusCode status)
        {
            // A proxy that refuses to open a tunnel.
            return Refusal(status, null);
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or OperationCanceledException)
        {
            // With not one byte there is probably no network, and a notebook should turn to its stand-in at once.
            string reason =
                failure is OperationCanceledException
                    ? "the connection timed out"
                    : $"the connection failed: {failure.Message.TrimEnd('.')}";
            return new Setback(reason, MayPass: received.Length > 0);
        }
    }

    private async Task Receive(HttpContent content, MemoryStream received, CancellationTokenSource silence)
    {
        using Stream body = await content.ReadAsStreamAsync(silence.Token);
        byte[] buffer = new byte[1 << 16];
        while (received.Length < MostBytes)
        {
            silence.CancelAfter(Patience);
            int count = await body.ReadAsync(buffer, silence.Token);
            if (count == 0)
            {
                return;
            }

            received.Write(buffer, 0, count);
        }
    }

    private static Setback Refusal(HttpStatusCode status, TimeSpan? retryAfter) =>
        status == HttpStatusCode.ProxyAuthenticationRequired
            ? new("the proxy wants a password: set HTTPS_PROXY to http://USER:PASSWORD@PROXY:PORT", MayPass: false)
            : new(
                $"the server answered {(int)status}",
                MayPass: status
                    is HttpStatusCode.RequestTimeout
                        or HttpStatusCode.TooManyRequests
                        or >= HttpStatusCode.InternalServerError,
                retryAfter
            );

    /// <summary>A date is measured by the server's clock, since the laptop's may be wrong.</summary>
    private static TimeSpan? RetryAfter(HttpResponseHeaders headers)
    {
        TimeSpan? asked = headers.RetryAfter?.Delta
            ?? (headers.RetryAfter?.Date - (headers.Date ?? DateTimeOffset.UtcNow));
        return asked > TimeSpan.Zero ? asked : null;
    }

    private sealed record Setback(string Reason, bool MayPass, TimeSpan? RetryAfter = null);
}
