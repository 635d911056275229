using System.Text.Json.Nodes;

namespace Civet.Sdk.Tests;

/// <summary>The site after its very first build, under <c>dotnet run</c>.</summary>
[TestClass]
public sealed class DevelopmentTests
{
    private static readonly Workspace Workspace = new();
    private static RunningApp? s_app;

    private static RunningApp App => s_app!;

    [ClassInitialize]
    public static async Task BuildAndRun(TestContext context)
    {
        Site.WriteLibrary(Workspace);
        Site.WriteApp(Workspace);
        Workspace.Dotnet("build", "App", "-warnaserror").Succeeded();
        s_app = await Workspace.RunAsync("App");
    }

    [ClassCleanup]
    public static void Stop()
    {
        s_app?.Dispose();
        Workspace.Dispose();
    }

    [TestMethod]
    public Task EveryScriptIsFingerprintedCompressedAndInTheImportMap() => App.AssertServesEveryScriptAsync("gzip");

    [TestMethod]
    public Task PagesLoadTheirModulesAndInitializers() => App.AssertPagesRunAsync();

    [TestMethod]
    public async Task UseStaticFilesAndAppendVersionWork()
    {
        using var app = await Workspace.RunAsync("App", "UseStaticFiles=true");
        await app.AssertUseStaticFilesServesEveryScriptAsync();
    }

    [TestMethod]
    [DataRow("js/a/b.js", "App/Scripts/a/b.civet", "/Scripts/a/b.civet")]
    [DataRow("js/typed.js", "App/Scripts/typed.ts", "/Scripts/typed.ts")]
    [DataRow("Pages/Index.cshtml.js", "App/Pages/Index.cshtml.civet", "/Pages/Index.cshtml.civet")]
    [DataRow("_content/Civet.Library/js/chart.js", "Civet.Library/Scripts/chart.civet", "/_content/Civet.Library/Scripts/chart.civet")]
    public async Task SourceMapsAreServedAndEmbedTheSource(string script, string source, string shownAt)
    {
        var mapUrl = new Uri(new(App.Address + script), (await App.GetAsync(script)).Split("//# sourceMappingURL=")[1].Trim());
        var map = JsonNode.Parse(await App.GetAsync(mapUrl.AbsolutePath))!;

        Assert.AreEqual(shownAt, new Uri(mapUrl, (string)map["sources"]![0]!).AbsolutePath);
        Assert.AreEqual(Workspace.Read(source), (string?)map["sourcesContent"]![0]);
    }
}
