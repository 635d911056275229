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
}
