using Microsoft.Playwright;

namespace Civet.Sdk.Tests.Watch;

[TestClass]
public sealed class WatchBundleTests
{
    [TestMethod]
    public async Task ThePageFollowsEverythingThatABundleReads()
    {
        using var workspace = new Workspace();
        BundledSite.Write(workspace);
        using var watch = new DotnetWatch(workspace, "App");
        await watch.WaitUntilWatchingAsync();
        await using var browser = await Browser.OpenAsync(watch.Address + "deep/page");
        await browser.ExpectAsync("#text", BundledSite.Text);
        var oldChunk = workspace.Files.List($"App/{Workspace.Outputs}/bundles").Single(file => file.Contains("/late-") && file.EndsWith(".js", StringComparison.Ordinal));
        watch.Mark();

        workspace.Write("App/Scripts/late.civet", "export late := 'later'");
        await browser.ExpectAsync("#text", "shared json package later chart");
        await watch.ExpectServedAsync(oldChunk, "404");
        Assert.StartsWith("404", await watch.GetAsync("js/late.js"));

        workspace.Write("App/Scripts/data.json", """{ "word": "data" }""");
        await browser.ExpectAsync("#text", "shared data package later chart");

        workspace.Write("App/node_modules/word/index.js", "export const word = 'patched'");
        await browser.ExpectAsync("#text", "shared data patched later chart");

        workspace.Write("Lib/Scripts/inner.civet", "export chart := 'graph'");
        await browser.ExpectAsync("#text", "shared data patched later graph");

        workspace.Write("App/Scripts/app.css", "#text { color: red }");
        await Assertions.Expect(browser.Page.Locator("#text")).ToHaveCSSAsync("color", "rgb(255, 0, 0)", new() { Timeout = 120_000 });

        workspace.Write("App/Scripts/shared.civet", "export { shared } from absent");
        await watch.ExpectAsync("shared.civet(1,24): error CVT2203: Could not resolve \"absent\"");
        workspace.Write("App/node_modules/absent/index.d.ts", "export const shared: string");
        workspace.Write("App/node_modules/absent/index.js", "export const shared = 'installed'");
        await browser.ExpectAsync("#text", "installed data patched later graph");
        Assert.DoesNotContain("Now listening on", watch.Recent);
    }
}
