using Microsoft.Playwright;

namespace Civet.Sdk.Tests;

[TestClass]
public sealed class SampleTests
{
    [TestMethod]
    public async Task AVisitorOrdersDrinksWithNoConsoleError()
    {
        using var workspace = new Workspace();
        workspace.CopySamples("WebApp");

        var log = workspace.Dotnet("build", "WebApp", "-warnaserror", "-v:n").Succeeded();
        Assert.Contains("Civet: ran TypeScript", log);
        using var app = await workspace.RunAsync("WebApp");
        Assert.Contains("Intl.NumberFormat", await app.GetAsync("js/app.js"));
        await app.AssertNotServedAsync("js/money.js");
        await using var browser = await Browser.OpenAsync(app.Address);
        Task Click(string name) => browser.Page.GetByRole(AriaRole.Button, new() { NameRegex = new("^" + name) }).ClickAsync();

        await browser.ExpectAsync("#summary", "Nothing yet");
        await Click("Flat white");
        await browser.ExpectAsync("#summary", "One drink");
        await Click("Flat white");
        await Click("Espresso");
        await Click("tea");
        await browser.ExpectAsync("#menu .drink:first-child strong", "Sencha");
        await Click("Masala chai");
        await Click("Remove one Espresso");
        await Click("all");
        await browser.ExpectAsync("#summary", "3 drinks");
        await browser.ExpectAsync("#total", "$11.20");
        await browser.Page.ScreenshotAsync(new() { Path = Path.Combine(Checkout.Root, "artifacts", "tests", "sample.png") });

        await Click("Place order");
        await browser.ExpectAsync("#status", "Order 1 will be ready in 4 minutes.");
        await browser.ExpectAsync("#total", "$0.00");
        Assert.AreEqual("", browser.Problems);
    }

    [TestMethod]
    public void TheSampleNamesTheVersionThatAPackProduces()
    {
        var version = new Command(Checkout.Root, Workspace.DotnetPath, "msbuild", "src/Civet.Sdk", "-getProperty:PackageVersion").Run().Succeeded().Trim();

        Assert.Contains($"\"Civet.Sdk\": \"{version}\"", File.ReadAllText(Path.Combine(Checkout.Root, "samples", "global.json")));
    }
}
