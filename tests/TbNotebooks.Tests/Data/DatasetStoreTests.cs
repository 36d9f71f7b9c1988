using System.Security.Cryptography;
using System.Text;

namespace TbNotebooks.Tests;

public sealed class DatasetStoreTests : IDisposable
{
    private const string Content = "area,cases\nA,1\n",
        Whole = $"HTTP/1.1 200 OK\r\nContent-Length: 15\r\n\r\n{Content}";

    private readonly Scratch scratch = new();
    private readonly LoopbackServer server = new();
    private readonly List<string> said = [];
    private readonly CatalogueEntry entry;
    private readonly DatasetStore store;

    public DatasetStoreTests()
    {
        entry = new CatalogueEntry(
            "cases.csv",
            "A citation",
            server.Address,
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
        server.Answer(Whole);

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
        Assert.False(server.WasCalled);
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
        server.Answer(Whole);

        Assert.Equal(Content, File.ReadAllText(store.Fetch(entry)));
    }

    [Fact]
    public void Offline_opens_no_connection_and_says_how_to_get_the_file()
    {
        var error = Assert.Throws<InputException>(() => (store with { IsOffline = true }).Fetch(entry));

        Assert.Contains(entry.Address.AbsoluteUri, error.Message);
        Assert.Contains("TBNB_DATA", error.Message);
        Assert.False(server.WasCalled);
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
        server.Answer([
            .. Enumerable.Repeat(thenStall ? response + LoopbackServer.Stall : response, Downloader.MostAttempts),
        ]);
        Downloader hasty = store.Downloader with { Wait = _ => Task.CompletedTask };
        hasty = thenStall ? hasty with { Patience = TimeSpan.FromMilliseconds(300) } : hasty;

        var error = Assert.Throws<InputException>(() => (store with { Downloader = hasty }).Fetch(entry));

        Assert.Contains(reason, error.Message);
        Assert.IsType<DatasetUnavailableException>(error.InnerException);
        Assert.False(Directory.Exists(scratch["cache"]));
    }

    [Fact]
    public void Every_address_is_pinned_to_a_commit_and_has_a_hash_and_a_citation() =>
        Assert.All(CatalogueEntry.Catalogue.Text("name").Select(CatalogueEntry.Named), known =>
        {
            Assert.Matches(
                $"^https://.+/[0-9a-f]{{40}}/.*{known.Name}$",
                known.Address.AbsoluteUri.Replace("%20", "_")
            );
            Assert.Matches("^[0-9a-f]{64}$", known.Sha256);
            Assert.NotEmpty(known.Citation);
        });

    [SharedFact]
    public void Every_catalogued_file_matches_its_local_copy()
    {
        DatasetStore local = store with { Folder = Shared.File("datasets"), IsOffline = true };

        // The prisons' returns name officials, so no copy of them is kept.
        Assert.All(CatalogueEntry.Catalogue.Text("name").Where(name => !name.Contains("sisdepen")), name =>
            Assert.Equal(Path.Combine(local.Folder!, name), local.Fetch(CatalogueEntry.Named(name)))
        );
    }
}
