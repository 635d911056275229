using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Civet.Sdk.Tests;

[TestClass]
public sealed partial class BundleTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public async Task APublishedAppRunsItsBundlesAndAnExceptionMapsToItsCivetLine()
    {
        BundledSite.Write(_workspace, "<CivetSourceMap>true</CivetSourceMap>");
        _workspace.Variables["PATH"] = Directory.CreateDirectory(_workspace["empty path"]).FullName;

        Assert.AreEqual("", _workspace.Dotnet("publish", "App", "-o", "first").Succeeded().Diagnostics());

        var first = Published("first");
        Assert.AreEqual(
            "_content/Lib/js/assets/dot-#.svg _content/Lib/js/chart.js js/admin.js js/app.css js/app.js js/assets/logo-#.svg js/chunks/chunk-#.js js/chunks/late-#.js js/widget.js",
            string.Join(' ', first.Select(file => Hash().Replace(file, "-#."))));
        using (var app = await _workspace.RunPublishedAsync("first/App.dll"))
        {
            await using var browser = await Browser.OpenAsync(app.Address + "deep/page");
            await browser.ExpectAsync("#text", BundledSite.Text);
            await browser.ExpectAsync("#widget", "a;b $(c) 50%");
            await Microsoft.Playwright.Assertions.Expect(browser.Page.Locator("#text")).ToHaveCSSAsync("color", "rgb(0, 128, 128)");
            await browser.Page.WaitForFunctionAsync("[...document.images].map(image => image.naturalWidth).join() == '7,3'");
            Assert.AreEqual("", browser.Problems);

            // Every script comes by its fingerprint, compressed, and may be cached for ever.
            var loaded = await browser.Page.EvaluateAsync<string[]>("performance.getEntriesByType('resource').map(entry => entry.name).filter(url => /\\.(js|css)$/.test(url))");
            Assert.HasCount(6, loaded.Distinct(), string.Join(' ', loaded));
            foreach (var url in loaded)
            {
                using var response = await app.SendAsync(url, "br");
                Assert.Contains("immutable", response.Headers.CacheControl!.ToString(), url);
                Assert.AreEqual("br", response.Content.Headers.ContentEncoding.Single(), url);
            }

            var frame = StackFrame().Match(await browser.Page.EvaluateAsync<string>("() => { try { fail(1) } catch (error) { return error.stack } }"));
            Assert.AreEqual("/Scripts/late.civet:5 throw new Error `no ${count}`", await FindInSourceAsync(app, frame));
        }

        _workspace.Write("App/Scripts/shared.civet", "export shared := 'edited'");
        _workspace.Dotnet("publish", "App", "-o", "second").Succeeded();
        var second = Published("second");
        Assert.HasCount(first.Length, second);
        Assert.DoesNotContain(first.Single(file => file.Contains("chunk-")), second);
    }

    [TestMethod]
    public void ALibraryPacksItsBundleAndARepeatedBuildBundlesNothing()
    {
        BundledSite.Write(_workspace);

        Assert.Contains("Civet: bundled Scripts/chart.civet.", _workspace.Dotnet("pack", "Lib", "-o", "packed", "-v:n").Succeeded());

        using var package = ZipFile.OpenRead(_workspace["packed/Lib.1.0.0.nupkg"]);
        var assets = package.Entries.Select(entry => Hash().Replace(entry.FullName, "-#.")).Where(name => name.Split('/')[0] is "staticwebassets" or "content" or "contentFiles");
        Assert.AreEqual("staticwebassets/js/assets/dot-#.svg\nstaticwebassets/js/chart.js", assets.AsListing());
        Assert.DoesNotContain("Civet: bundled", _workspace.Compile("Lib", "-p:Configuration=Release").Succeeded());
    }

    /// <summary>Follows a script's source map as a debugger does, and gives the source's path, the line's number and its text.</summary>
    private async Task<string> FindInSourceAsync(RunningApp app, Match frame)
    {
        var script = new Uri(frame.Groups["url"].Value);
        var code = await app.GetAsync(script.AbsolutePath);
        Assert.DoesNotContain("count", code, "The bundle is not minified.");
        var mapUrl = new Uri(script, code.Split("sourceMappingURL=")[1].Trim());
        var map = await app.GetAsync(mapUrl.AbsolutePath);
        const string Find = "const [map, line, column] = process.argv.slice(1); JSON.stringify(new (require('module').SourceMap)(JSON.parse(fs.readFileSync(map))).findEntry(line - 1, column - 1))";
        var entry = JsonNode.Parse(new Command(_workspace.Files.Root, "node", "-p", Find, _workspace.Write("map.json", map), frame.Groups["line"].Value, frame.Groups["column"].Value).Run().Succeeded())!;

        var (source, line) = ((string)entry["originalSource"]!, (int)entry["originalLine"]!);
        var parsed = JsonNode.Parse(map)!;
        var content = (string)parsed["sourcesContent"]![parsed["sources"]!.AsArray().Select(name => (string?)name).ToList().IndexOf(source)]!;
        return $"{new Uri(mapUrl, source).AbsolutePath}:{line + 1} {content.Split('\n')[line].Trim()}";
    }

    private string[] Published(string folder) => [.. _workspace.Files.List(folder + "/wwwroot").Where(file => Path.GetExtension(file) is not (".br" or ".gz" or ".map"))];

    [GeneratedRegex(@"-[A-Z0-9]{8}\.")]
    private static partial Regex Hash();

    [GeneratedRegex(@"(?<url>http://\S+\.js):(?<line>\d+):(?<column>\d+)")]
    private static partial Regex StackFrame();
}
