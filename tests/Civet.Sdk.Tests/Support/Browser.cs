using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Civet.Sdk.Tests.Support;

/// <summary>A page in the headless Chromium, Chrome or Edge that is installed. <c>CHROMIUM_PATH</c> names another.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private readonly IPlaywright _playwright;
    private readonly IBrowser _browser;
    private readonly ConcurrentQueue<string> _problems = new();

    private Browser(IPlaywright playwright, IBrowser browser, IPage page)
    {
        _playwright = playwright;
        _browser = browser;
        Page = page;
        page.SetDefaultTimeout(120_000);
        page.PageError += (_, error) => _problems.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
                _problems.Enqueue($"{message.Text} ({message.Location})");
        };
    }

    public IPage Page { get; }

    /// <summary>The uncaught exceptions and console errors so far, failed loads included, a line each.</summary>
    public string Problems => string.Join('\n', _problems);

    public static async Task<Browser> OpenAsync(string url)
    {
        var path = Environment.GetEnvironmentVariable("CHROMIUM_PATH") ?? Workspace.FindOnPath("chromium", "chromium-browser", "google-chrome");
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = path,
            Channel = path is not null ? null : OperatingSystem.IsWindows() ? "msedge" : "chrome",
            Args = ["--disable-gpu", "--disable-quic"],
        });
        var browser = new Browser(playwright, chromium, await chromium.NewPageAsync(new() { ViewportSize = new() { Width = 1040, Height = 560 } }));
        await browser.Page.GotoAsync(url);
        return browser;
    }

    /// <summary>Waits until an element holds exactly this text.</summary>
    public async Task ExpectAsync(string selector, string text)
    {
        try
        {
            await Assertions.Expect(Page.Locator(selector)).ToHaveTextAsync(text, new() { Timeout = 120_000 });
        }
        catch (PlaywrightException exception)
        {
            Assert.Fail($"{exception.Message}\n{Problems}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
    }
}
