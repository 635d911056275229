using System.Text.RegularExpressions;

namespace Civet.Sdk.Tests;

/// <summary>The Solid app of <c>docs/vite.md</c>, made from that page's own text.</summary>
[TestClass]
public sealed partial class ViteTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public ViteTests()
    {
        var page = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "vite.md")).ReplaceLineEndings("\n");
        foreach (Match file in NamedCodeBlock().Matches(page))
            _workspace.Write("App/" + file.Groups["name"].Value, SdkVersion().Replace(file.Groups["text"].Value, PackedSdk.Version));
    }

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public async Task TheFirstPublishServesVitesBuildAndLaterBuildsFollowEditsAndCheckTypes()
    {
        var log = _workspace.Dotnet("publish", "App", "-o", "out", "-p:NuGetAudit=false").Succeeded();

        Assert.AreEqual("", log.Diagnostics());
        Assert.AreEqual(
            "App.deps.json\nApp.runtimeconfig.json\nApp.staticwebassets.endpoints.json\nwwwroot/dist/app.js\nwwwroot/dist/counter.js\nwwwroot/dist/style.css",
            _workspace.Files.List("out").Where(file => Path.GetExtension(file) is ".json" or ".js" or ".css" or ".ts" or ".tsx" or ".civet").AsListing());
        using (var published = await _workspace.RunPublishedAsync("out/App.dll"))
            await AssertCountsAsync(published, "Clicks");

        File.Move(_workspace["App/Scripts/counter.civet"], _workspace["App/Scripts/clicker.civet"]);
        _workspace.Write("App/Scripts/app.civet", _workspace.Read("App/Scripts/app.civet").Replace("counter.civet", "clicker.civet").Replace("Clicks", "Taps"));
        _workspace.Dotnet("build", "App", "--no-restore").Succeeded();

        using var app = await _workspace.RunAsync("App");
        await AssertCountsAsync(app, "Taps");
        await app.AssertNotServedAsync("dist/counter.js");

        _workspace.Write("App/Scripts/clicker.civet", _workspace.Read("App/Scripts/clicker.civet").Replace("createSignal 0", "createSignal<number> 'none'"));
        Assert.AreEqual("clicker.civet(4,45): error TS2345", _workspace.Compile("App").Failed().Diagnostics());
    }

    private static async Task AssertCountsAsync(RunningApp app, string label)
    {
        await using var browser = await Browser.OpenAsync(app.Address);
        await browser.ExpectAsync("main", $"{label}: 0");
        await browser.Page.ClickAsync("button");
        await browser.ExpectAsync("main", $"{label}: 1");

        Assert.AreEqual("rgb(0, 128, 128)", await browser.Page.EvalOnSelectorAsync<string>("button", "button => getComputedStyle(button).color"));
        var loaded = await browser.Page.EvaluateAsync<string[]>("performance.getEntriesByType('resource').map(entry => entry.name)");
        Assert.MatchesRegex(@"^app\.\w{10}\.js \w+\.\w{10}\.js style\.\w{10}\.css$", string.Join(' ', loaded.Select(Path.GetFileName).Distinct().Order()), "Each file is loaded by its fingerprint alone.");
        Assert.AreEqual("", browser.Problems);
    }

    [GeneratedRegex(@"^`(?<name>[^`\n]+)`\n\n```\w+\n(?<text>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex NamedCodeBlock();

    [GeneratedRegex("(?<=Sdk=\"Civet\\.Sdk/)[^\"]+")]
    private static partial Regex SdkVersion();
}
