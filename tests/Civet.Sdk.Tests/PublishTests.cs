namespace Civet.Sdk.Tests;

/// <summary>The site after one <c>dotnet publish</c> of a fresh checkout.</summary>
[TestClass]
public sealed class PublishTests
{
    private static readonly Workspace Workspace = new();

    [ClassInitialize]
    public static void Publish(TestContext context)
    {
        Site.WriteLibrary(Workspace);
        Site.WriteApp(Workspace);
        Workspace.Dotnet("publish", "App", "-o", "first", "-warnaserror").Succeeded();
        // With a bad value, a task that ran would fail.
        Workspace.Dotnet("publish", "App", "-o", "no-build", "--no-build", "-p:CivetTranspiler=MustNotRun").Succeeded();
    }

    [ClassCleanup]
    public static void Delete() => Workspace.Dispose();

    [TestMethod]
    public async Task ServesEveryScriptAndRunsInABrowser()
    {
        using var app = await Workspace.RunPublishedAsync("first/App.dll");

        await app.AssertServesEveryScriptAsync("gzip", "br");
        await app.AssertPagesRunAsync();
        Assert.HasCount(1, (await app.GetAsync("js/app.js")).Trim().Split('\n'), "Release is minified and has no map.");
    }

    [TestMethod]
    public async Task UseStaticFilesAndAppendVersionWork()
    {
        using var app = await Workspace.RunPublishedAsync("first/App.dll", "UseStaticFiles=true");
        await app.AssertUseStaticFilesServesEveryScriptAsync();
    }

    [TestMethod]
    public void HoldsTheScriptsAndNothingElseOfOurs()
    {
        string[] expected =
        [
            "App.deps.json", "App.dll", "App.pdb", "App.runtimeconfig.json", "App.staticwebassets.endpoints.json", "Civet.Library.dll", "Civet.Library.pdb", "web.config",
            OperatingSystem.IsWindows() ? "App.exe" : "App", "wwwroot/App.modules.json", "wwwroot/lib/plain.js", .. Site.Scripts.Select(script => "wwwroot/" + script),
        ];
        var actual = Workspace.Files.List("first").Where(file => Path.GetExtension(file) is not (".gz" or ".br") && !file.StartsWith("wwwroot/_framework/", StringComparison.Ordinal));

        Assert.AreEqual(expected.AsListing(), actual.AsListing());
    }

    [TestMethod]
    public void NoBuildPublishesTheSameFiles()
    {
        // Without a build, the Razor SDK also publishes a library's pages.
        var published = Workspace.Files.List("no-build").Where(file => Path.GetExtension(file) != ".cshtml");

        Assert.AreEqual(Workspace.Files.List("first").AsListing(), published.AsListing());
        Assert.AreEqual(Workspace.Snapshot("first/wwwroot"), Workspace.Snapshot("no-build/wwwroot"));
    }

    [TestMethod]
    public async Task PublishingAgainAfterEditsLeavesNothingStale()
    {
        Workspace.Write("Civet.Library/wwwroot/x/theme.civet", "export theme := 'edited'");
        Workspace.Write("App/Tools/misc.civet", "export misc := 'typescript' + ''");

        Workspace.Dotnet("publish", "App", "-o", "second", "--no-restore").Succeeded();

        using var app = await Workspace.RunPublishedAsync("second/App.dll");
        await app.AssertServesEveryScriptAsync("gzip", "br");
        await app.AssertPagesRunAsync(Site.Greeting.Replace("library-wwwroot", "edited"));
    }
}
