using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Civet.Sdk.Tests.Support;

/// <summary>What must hold for a running <see cref="Site"/>, however it was built.</summary>
internal static partial class SiteAssertions
{
    /// <summary>Each script gives the same bytes at its plain and fingerprinted URLs and in each encoding, and they match the import map's hash.</summary>
    public static async Task AssertServesEveryScriptAsync(this RunningApp app, params string[] encodings)
    {
        var map = JsonNode.Parse(ImportMap().Match(await app.GetAsync("/")).Groups[1].Value)!;
        foreach (var script in Site.Scripts)
        {
            using var plain = await app.SendAsync(script);
            var bytes = await plain.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync();
            Assert.IsNotEmpty(bytes, script);
            Assert.AreEqual("text/javascript", plain.Content.Headers.ContentType?.MediaType, script);

            var fingerprinted = (string?)map["imports"]!["./" + script];
            Assert.IsNotNull(fingerprinted, $"{script} is not in the import map.");
            Assert.AreNotEqual("./" + script, fingerprinted);
            // ASP.NET Core leaves the hashes out during development.
            if (app.IsPublished)
                Assert.AreEqual("sha256-" + Convert.ToBase64String(SHA256.HashData(bytes)), (string?)map["integrity"]![fingerprinted], script);

            foreach (var encoding in encodings.Append(null))
            {
                using var response = await app.SendAsync(fingerprinted, encoding);
                Assert.AreEqual(encoding, response.Content.Headers.ContentEncoding.SingleOrDefault(), fingerprinted);
                CollectionAssert.AreEqual(bytes, Decode(await response.Content.ReadAsStreamAsync(), encoding), $"{fingerprinted} {encoding}");
            }
        }
    }

    /// <summary>In a browser, a Razor page and a Blazor page each load the modules by their fingerprints, and Blazor runs both initializers.</summary>
    public static async Task AssertPagesRunAsync(this RunningApp app, string greeting = Site.Greeting)
    {
        await using var browser = await Browser.OpenAsync(app.Address);
        await browser.ExpectAsync("#greeting", greeting);
        Assert.MatchesRegex(@"^/js/app\.\w{10}\.js$", await browser.Page.GetAttributeAsync("script[type=module]", "src"));

        await browser.Page.GotoAsync(app.Address + "blazor");
        await browser.ExpectAsync("#greeting", greeting);
        await browser.ExpectAsync("#app", "started");
        await browser.ExpectAsync("#library", "started");
        Assert.MatchesRegex(@"^js/app\.\w{10}\.js$", await browser.Page.GetAttributeAsync("script[type=module]", "src"));
        Assert.AreEqual("", browser.Problems);
    }

    public static async Task AssertUseStaticFilesServesEveryScriptAsync(this RunningApp app)
    {
        foreach (var script in Site.Scripts.Where(script => !script.EndsWith(".lib.module.js", StringComparison.Ordinal)))
            Assert.MatchesRegex("import|export", await app.GetAsync(script), script);
        var version = System.Buffers.Text.Base64Url.EncodeToString(SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(await app.GetAsync("js/app.js"))));
        Assert.Contains($"/js/app.js?v={version}", await app.GetAsync("/"));
    }

    /// <summary>File names, sorted, a line each, less the fingerprint that the web SDK puts into the name of an initializer.</summary>
    public static string AsListing(this IEnumerable<string> files) =>
        string.Join('\n', files.Select(file => InitializerFingerprint().Replace(file, "")).Order(StringComparer.Ordinal));

    private static byte[] Decode(Stream body, string? encoding)
    {
        using var decoded = encoding switch
        {
            "gzip" => new GZipStream(body, CompressionMode.Decompress),
            "br" => new BrotliStream(body, CompressionMode.Decompress),
            _ => body,
        };
        using var bytes = new MemoryStream();
        decoded.CopyTo(bytes);
        return bytes.ToArray();
    }

    [GeneratedRegex("<script type=\"importmap\">(.*?)</script>", RegexOptions.Singleline)]
    private static partial Regex ImportMap();

    [GeneratedRegex(@"\.[a-z0-9]{10}(?=\.lib\.module\.js)")]
    private static partial Regex InitializerFingerprint();
}
