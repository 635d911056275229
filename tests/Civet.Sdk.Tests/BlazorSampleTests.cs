using Microsoft.Playwright;

namespace Civet.Sdk.Tests;

[TestClass]
public sealed class BlazorSampleTests
{
    [TestMethod]
    public async Task AVisitorDrawsThroughTheLibrarysCollocatedModule()
    {
        using var workspace = new Workspace();
        workspace.CopySamples("BlazorApp", "Sketching");

        workspace.Dotnet("build", "BlazorApp", "-warnaserror", "-p:NuGetAudit=false").Succeeded();
        using var app = await workspace.RunAsync("BlazorApp");
        await using var browser = await Browser.OpenAsync(app.Address);
        var page = browser.Page;
        await page.Locator("canvas[aria-busy=false]").WaitForAsync();

        await DrawAsync(page, (240, 140), (240, 260), (480, 260), (480, 140));
        await browser.ExpectAsync("output", "One stroke, 480 pixels of ink");
        await page.GetByLabel("crimson").ClickAsync();
        await page.Locator("canvas[data-ink=crimson]").WaitForAsync();
        await DrawAsync(page, (200, 160), (360, 40), (520, 160));
        await browser.ExpectAsync("output", "2 strokes, 880 pixels of ink");
        Assert.AreEqual("0,0,128,255", await ColourAtAsync(page, 360, 260));
        Assert.AreEqual("220,20,60,255", await ColourAtAsync(page, 280, 100));
        await page.ScreenshotAsync(new() { Path = Path.Combine(Checkout.Root, "artifacts", "tests", "blazor-sample.png") });

        await page.GetByText("Clear").ClickAsync();
        await browser.ExpectAsync("output", "Draw something");
        Assert.AreEqual("0,0,0,0", await ColourAtAsync(page, 360, 260));
        Assert.AreEqual("", browser.Problems);
    }

    private static async Task DrawAsync(IPage page, params (int X, int Y)[] points)
    {
        var canvas = (await page.Locator("canvas").BoundingBoxAsync())!;
        await page.Mouse.MoveAsync(canvas.X + points[0].X, canvas.Y + points[0].Y);
        await page.Mouse.DownAsync();
        foreach (var (x, y) in points[1..])
            await page.Mouse.MoveAsync(canvas.X + x, canvas.Y + y);
        await page.Mouse.UpAsync();
    }

    private static Task<string> ColourAtAsync(IPage page, int x, int y) =>
        page.EvalOnSelectorAsync<string>("canvas", $"canvas => canvas.getContext('2d').getImageData({x}, {y}, 1, 1).data.join()");
}
