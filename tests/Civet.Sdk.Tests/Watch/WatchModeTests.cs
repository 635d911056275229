namespace Civet.Sdk.Tests.Watch;

/// <summary>The settings that change how <c>dotnet watch</c> works.</summary>
[TestClass]
public sealed class WatchModeTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public WatchModeTests()
    {
        _workspace.WriteProject("App");
        _workspace.Write("App/Scripts/app.civet", "export app := 'built'");
    }

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)] // A symbolic link takes a privilege there.
    public async Task PollingSeesAChangeThatRaisesNoEvent()
    {
        File.CreateSymbolicLink(_workspace["App/Scripts/mounted.civet"], _workspace.Write("volume/mounted.civet", "export mounted := 'built'"));
        _workspace.Variables["DOTNET_USE_POLLING_FILE_WATCHER"] = "1";
        using var watch = new DotnetWatch(_workspace, "App");
        await watch.WaitUntilWatchingAsync();

        _workspace.Write("App/Scripts/added.civet", "export added := 'added'");
        await watch.ExpectServedAsync("js/added.js", "\"added\"");
        foreach (var value in (string[])["first", "second"])
        {
            _workspace.Write("volume/mounted.civet", $"export mounted := '{value}'");
            await watch.ExpectServedAsync("js/mounted.js", value);
        }
    }

    [TestMethod]
    public async Task ALibraryThatOptsOutKeepsWhatTheBuildMade()
    {
        _workspace.WriteProject("Lib", "Microsoft.NET.Sdk.Razor;Civet.Sdk", "<CivetWatch>false</CivetWatch>");
        _workspace.Write("Lib/Scripts/chart.civet", "export chart := 'built'");
        _workspace.WriteProject("App", items: """<ProjectReference Include="../Lib/Lib.csproj" />""");
        using var watch = new DotnetWatch(_workspace, "App");
        await watch.WaitUntilWatchingAsync();

        _workspace.Write("Lib/Scripts/chart.civet", "export chart := 'saved'");
        // A round of builds that began after the library's save would have compiled it.
        foreach (var value in (string[])["first", "second"])
        {
            _workspace.Write("App/Scripts/app.civet", $"export app := '{value}'");
            await watch.ExpectServedAsync("js/app.js", value);
        }

        Assert.Contains("\"built\"", await watch.GetAsync("_content/Lib/js/chart.js"));
    }

    [TestMethod]
    public async Task WithoutHotReloadASaveIsServedByTheRestartedApp()
    {
        using var watch = new DotnetWatch(_workspace, "App", "--no-hot-reload");
        await watch.ExpectAsync("Now listening on");

        watch.Mark();
        _workspace.Write("App/Scripts/app.civet", "export app := 'saved'");
        await watch.ExpectAsync("Now listening on");

        Assert.Contains("\"saved\"", await watch.GetAsync("js/app.js"));
    }

    [TestMethod]
    public async Task AnAppThatOptsOutHasNoWatcher()
    {
        _workspace.WriteProject("App", properties: "<CivetWatch>false</CivetWatch>");
        using var watch = new DotnetWatch(_workspace, "App");
        await watch.ExpectAsync("Now listening on");

        Assert.Contains("\"built\"", await watch.GetAsync("js/app.js"));
        Assert.StartsWith("404", await watch.GetAsync("_civet/client.js"));
        Assert.DoesNotContain("civet: ", watch.Output);
    }
}
