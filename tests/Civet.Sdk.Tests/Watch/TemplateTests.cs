using Microsoft.Playwright;

namespace Civet.Sdk.Tests.Watch;

[TestClass]
public sealed class TemplateTests
{
    [TestMethod]
    public async Task ANewProjectRunsAtOnceUnderDotnetWatchAndTakesANewModule()
    {
        using var workspace = new Workspace();
        File.Delete(workspace["global.json"]);
        // Packing restores, which must not move the checkout's own projects to the tests' NuGet cache.
        new Command(Checkout.Root, Workspace.DotnetPath, "pack", "src/Civet.Templates", "-o", PackedSdk.Feed, $"-p:PackageVersion={PackedSdk.Version}", "--artifacts-path", workspace["pack"]).Run().Succeeded();
        void New(params string[] arguments) => workspace.Dotnet(["new", .. arguments, "--debug:custom-hive", workspace["templates"]]).Succeeded();

        New("install", $"Civet.Templates@{PackedSdk.Version}");
        New("civet-web", "-o", "my app");
        Assert.AreEqual(
            "Pages/Index.cshtml Program.cs Properties/launchSettings.json Scripts/api.civet Scripts/app.civet appsettings.json my app.csproj tsconfig.json wwwroot/site.css",
            string.Join(' ', workspace.Files.List("my app")));

        using var watch = new DotnetWatch(workspace, "my app");
        await watch.WaitUntilWatchingAsync();
        Assert.Contains(" 0 Warning(s)", watch.Output);
        await using var browser = await Browser.OpenAsync(watch.Address);
        await browser.ExpectAsync("h1", "Hello, Civet!");
        await browser.Page.GetByLabel("Your name").FillAsync("<Ada> & Grace");
        await browser.Page.GetByRole(AriaRole.Button).ClickAsync();
        await browser.ExpectAsync("h1", "Hello, <Ada> & Grace!");
        Assert.AreEqual("", browser.Problems);

        New("civet-module", "-n", "wording", "-o", "my app/Scripts");
        workspace.Write("my app/Scripts/app.civet", """
            { greet } from ./wording.civet
            document.querySelector("h1")!.textContent = greet "module"
            """);
        await browser.ExpectAsync("h1", "Hello, module!");
    }
}
