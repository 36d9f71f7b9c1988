using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace TbNotebooks.Tests;

public sealed class DatasetStoreTests : IDisposable
{
    private const string Content = "area,cases\nA,1\n",
        Whole = $"HTTP/1.1 200 OK\r\nContent-Length: 15\r\n\r\n{Content}";

    private readonly Scratch scratch = new();
    private readonly TcpListener server = new(IPAddress.Loopback, 0);
    private readonly List<string> said = [];
    private readonly CatalogueEntry entry;
    private readonly DatasetStore store;

    public DatasetStoreTests()
    {
        server.Start();
        entry = new CatalogueEntry(
            "cases.csv",
            "A citation",
            new Uri($"http://{server.LocalEndpoint}/cases.csv"),
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Content)))
        );
        store = new DatasetStore(scratch.Folder, scratch["cache"], IsOffline: false, said.Add);
    }

    public void Dispose()
    {
        server.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void A_file_is_downloaded_once_with_a_notice_and_then_comes_from_the_cache()
    {
        Answer(Whole);

        string path = store.Fetch(entry);

        Assert.Equal(Content, File.ReadAllText(path));
        Assert.Equal(path, (store with { IsOffline = true }).Fetch(entry));
        Assert.StartsWith("Downloading cases.csv (A citation) from 127.0.0.1", Assert.Single(said));
        Assert.Equal([path], Directory.GetFiles(scratch["cache"]));
    }

    [Fact]
    public void The_users_folder_comes_first_and_opens_no_connection()
    {
        Assert.Equal(scratch.Write("cases.csv", Content), store.Fetch(entry));
        Assert.False(server.Pending());
    }

    [Fact]
    public void A_changed_file_in_the_users_folder_is_an_error_that_no_stand_in_hides()
    {
        string path = scratch.Write("cases.csv", Content + "B,2\n");

        var error = Assert.Throws<InputException>(() =>
            Datasets.RealOrStandIn<string>(() => store.Fetch(entry), () => throw new InvalidOperationException())
        );

        Assert.StartsWith($"{path}: this is not the published file", error.Message);
        Assert.EndsWith("B,2\n", File.ReadAllText(path));
    }

    [Fact]
    public void A_damaged_copy_in_the_cache_is_replaced()
    {
        Directory.CreateDirectory(scratch["cache"]);
        scratch.Write("cache/cases.csv", "area,ca");
        Answer(Whole);

        Assert.Equal(Content, File.ReadAllText(store.Fetch(entry)));
    }

    [Fact]
    public void Offline_opens_no_connection_and_says_how_to_get_the_file()
    {
        var error = Assert.Throws<InputException>(() => (store with { IsOffline = true }).Fetch(entry));

        Assert.Contains(entry.Address.AbsoluteUri, error.Message);
        Assert.Contains("TBNB_DATA", error.Message);
        Assert.False(server.Pending());
        Assert.Empty(said);
    }

    [Theory]
    [InlineData("HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n", false, "404")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 7\r\n\r\nLog in.", false, "SHA-256 differs")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 15\r\n\r\narea", false, "download failed")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 15\r\n\r\narea", true, "timed out")]
    [InlineData("", true, "timed out")]
    public void A_bad_download_says_why_and_leaves_nothing(string response, bool thenStall, string reason)
    {
        Answer(response, thenStall);

        var error = Assert.Throws<InputException>(() =>
            (thenStall ? store with { Patience = TimeSpan.FromMilliseconds(300) } : store).Fetch(entry)
        );

        Assert.Contains(reason, error.Message);
        Assert.IsType<DatasetUnavailableException>(error.InnerException);
        Assert.False(Directory.Exists(scratch["cache"]));
    }

    [Fact]
    public void Every_address_is_pinned_to_a_commit_and_has_a_hash_and_a_citation() =>
        Assert.All(CatalogueEntry.Catalogue.Text("name").Select(CatalogueEntry.Named), known =>
        {
            Assert.Matches($"^https://.+/[0-9a-f]{{40}}/.*{known.Name}$", known.Address.AbsoluteUri);
            Assert.Matches("^[0-9a-f]{64}$", known.Sha256);
            Assert.NotEmpty(known.Citation);
        });

    [SharedFact]
    public void The_catalogue_matches_every_local_copy()
    {
        DatasetStore local = store with { Folder = Shared.File("datasets"), IsOffline = true };
        string[] names =
        [
            .. CatalogueEntry.Catalogue.Text("name").Where(name => File.Exists(Path.Combine(local.Folder, name))),
        ];
        Assert.NotEmpty(names);
        Assert.All(names, name =>
            Assert.Equal(Path.Combine(local.Folder, name), local.Fetch(CatalogueEntry.Named(name)))
        );
    }

    /// <summary>Serves one request, on a thread of its own so that a busy pool cannot delay it.</summary>
    private void Answer(string response, bool thenStall = false) =>
        Task.Factory.StartNew(
            () =>
            {
                using TcpClient client = server.AcceptTcpClient();
                using var request = new StreamReader(client.GetStream());
                while (request.ReadLine() is { Length: > 0 }) { }

                client.GetStream().Write(Encoding.UTF8.GetBytes(response));
                if (thenStall)
                {
                    request.ReadToEnd();
                }
            },
            TaskCreationOptions.LongRunning
        );
}
