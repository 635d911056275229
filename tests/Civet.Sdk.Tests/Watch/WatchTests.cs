using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Civet.Sdk.Tests.Watch;

/// <summary>One <c>dotnet watch</c> serves all of these. Each starts from the same sources, in a page of its own.</summary>
[TestClass]
public sealed class WatchTests
{
    private const int Patience = 180_000;

    private static Workspace _workspace = null!;
    private static DotnetWatch _watch = null!;
    private static Browser _browser = null!;
    private static string _process = "";

    private IPage _page = null!;

    private ILocator Overlay => _page.GetByRole(AriaRole.Alertdialog);

    [ClassInitialize]
    public static async Task StartAsync(TestContext context)
    {
        _workspace = new();
        WatchedSite.Write(_workspace);
        _watch = new(_workspace, "App");
        await _watch.WaitUntilWatchingAsync();
        _process = await _watch.GetAsync("process");
        _browser = await Browser.OpenAsync("about:blank");
    }

    [ClassCleanup]
    public static async Task StopAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _watch?.Dispose();
        _workspace.Dispose();
    }

    [TestInitialize]
    public async Task ResetAsync()
    {
        WatchedSite.Reset(_workspace);
        // Once the first of these saves is served, the sources are reset. Once the second is announced, the terminal is quiet.
        foreach (var barrier in (string[])["first", "second"])
        {
            var value = Guid.NewGuid().ToString();
            _watch.Mark();
            _workspace.Write($"App/Scripts/{barrier}.civet", $"export default '{value}'");
            await _watch.ExpectServedAsync($"js/{barrier}.js", value);
        }
        await _watch.ExpectAsync("civet: Compiled Scripts/second.civet");
        _page = await (await _browser.Page.Context.Browser!.NewContextAsync()).NewPageAsync();
        _page.SetDefaultTimeout(Patience);
        await _page.GotoAsync(_watch.Address);
        await ExpectPageAsync("word typed chart");
        _watch.Mark();
    }

    [TestCleanup]
    public async Task TheAppHasNotRestartedAsync()
    {
        // Chromium may never answer a request to close a page that is reloading. Such a page ends with the browser.
        await Task.WhenAny(_page.Context.CloseAsync(), Task.Delay(TimeSpan.FromSeconds(10)));
        Assert.AreEqual(_process, await _watch.GetAsync("process"));
    }

    [TestMethod]
    public async Task OneSaveIsOneCompileAndOneReloadAndThenNothingIsWritten()
    {
        var loads = await CountLoadsAsync();

        _workspace.Write("App/Scripts/word.civet", "export word := 'saved'");
        await ExpectPageAsync("saved typed chart");
        await _watch.ExpectAsync("civet: Compiled Scripts/word.civet in");
        var files = StampFiles();
        await Task.Delay(TimeSpan.FromSeconds(5));

        Assert.AreEqual(files, StampFiles());
        Assert.AreEqual(1, Regex.Count(_watch.Recent, "civet: "), _watch.Recent);
        Assert.AreEqual(loads + 1, await CountLoadsAsync());
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("blazor")]
    [DataRow("base/")]
    public async Task EditsReachAPageWithFingerprintsAndIntegrityHashes(string page)
    {
        Assert.MatchesRegex("""js/word\.\w{10}\.js": "sha256-""", await _watch.GetAsync(page));
        await _page.GotoAsync(_watch.Address + page);
        Assert.MatchesRegex(@"js/app\.\w{10}\.js$", await _page.Locator("head script[type=module]").GetAttributeAsync("src"));

        _workspace.Write("App/Scripts/typed.ts", "export const typed: string = 'script';");
        await ExpectPageAsync("word script chart");
        _workspace.Write("Lib/Scripts/chart.civet", "export chart := 'library'");
        await ExpectPageAsync("word script library");
        _workspace.Write("App/Scripts/app.civet", WatchedSite.Main.Replace("join \" \"", "join \"+\""));
        await ExpectPageAsync("word+script+library");
    }

    [TestMethod]
    public async Task ACollocatedModuleAndItsSourceMapFollowTheSource()
    {
        _workspace.Write("App/Components/Root.razor.civet", "export component := 'edited' // in the map");

        await _watch.ExpectServedAsync("Components/Root.razor.js", "\"edited\"");
        Assert.Contains("// in the map", await _watch.GetAsync("Components/Root.razor.js.map"));
    }

    [TestMethod]
    public async Task ASyntaxErrorShowsInTheTerminalAndOnThePageUntilItIsFixed()
    {
        const string Line = "export word := ) '<img src=x onerror=alert(1)> é'";
        var loads = await CountLoadsAsync();

        _workspace.Write("App/Scripts/word.civet", "// first\n" + Line);
        await _watch.ExpectAsync("civet: 1 error.");
        Assert.MatchesRegex(@"word\.civet\(2,\d+\): error CVT1\d{3}: .*\n2 \| export word := \) '<img", _watch.Recent);
        Assert.Contains($"2 | {Line}\n", await Overlay.Locator("pre").TextContentAsync() ?? "");
        Assert.MatchesRegex(@"word\.civet\(2,\d+\): error CVT1", await Overlay.Locator("p").TextContentAsync());
        Assert.AreEqual(0, await Overlay.Locator("img").CountAsync());
        Assert.AreEqual(loads, await CountLoadsAsync());
        await _page.ScreenshotAsync(new() { Path = Path.Combine(Checkout.Root, "artifacts", "tests", "overlay.png") });

        // A page that opens now gets the last good code, and the overlay too.
        await _page.GotoAsync(_watch.Address + "blazor");
        await Overlay.WaitForAsync();
        await ExpectPageAsync("word typed chart");

        // Undoing the mistake needs no reload.
        _workspace.Write("App/Scripts/word.civet", "export word := 'word'");
        await Overlay.WaitForAsync(new() { State = WaitForSelectorState.Detached });
        await _watch.ExpectAsync("civet: The errors are fixed.");
        Assert.AreEqual(loads + 1, await CountLoadsAsync());

        _workspace.Write("Lib/Scripts/chart.civet", "export chart := (");
        await Overlay.GetByText("chart.civet(").WaitForAsync();
        _workspace.Write("Lib/Scripts/chart.civet", "export chart := 'fixed'");
        await ExpectPageAsync("word typed fixed");
        Assert.AreEqual(0, await Overlay.CountAsync());
    }

    [TestMethod]
    public async Task AConfigAppliesWhenItIsSaved()
    {
        _workspace.Write("App/Scripts/word.civet", "export word := `${NaN is NaN}`");
        await ExpectPageAsync("false typed chart");

        _workspace.Write("App/civetconfig.json", """{ "parseOptions": { "objectIs": true } }""");
        await ExpectPageAsync("true typed chart");

        _workspace.Write("App/civetconfig.json", "{ broken");
        await Overlay.GetByText("CVT3102").WaitForAsync();
        _workspace.Write("App/civetconfig.json", "{}");
        await ExpectPageAsync("false typed chart");
    }

    [TestMethod]
    [DataRow("App", "Scripts/word.civet", "word", "js/", "added typed chart")]
    [DataRow("Lib", "Scripts/chart.civet", "chart", "_content/Lib/js/", "word typed added")]
    public async Task FilesAreAddedRenamedAndDeleted(string project, string importer, string name, string url, string page)
    {
        _workspace.Write($"{project}/Scripts/new/first.civet", "export value := 'added'");
        _workspace.Write($"{project}/{importer}", $"export {{ value as {name} }} from './new/first.civet'");
        await ExpectPageAsync(page);

        File.Move(_workspace[$"{project}/Scripts/new/first.civet"], _workspace[$"{project}/Scripts/new/second.civet"]);
        await Overlay.GetByText("CVT2101").WaitForAsync();
        _workspace.Write($"{project}/Scripts/new/second.civet", "export value := 'renamed'");
        _workspace.Write($"{project}/{importer}", $"export {{ value as {name} }} from './new/second.civet'");
        await ExpectPageAsync(page.Replace("added", "renamed"));
        Assert.StartsWith("404", await _watch.GetAsync(url + "new/first.js"));

        WatchedSite.Reset(_workspace);
        await ExpectPageAsync("word typed chart");
        Directory.Move(_workspace[$"{project}/Scripts/new"], _workspace[$"{project}-trash"]);
        await _watch.ExpectServedAsync(url + "new/second.js", "404");
    }

    [TestMethod]
    public async Task ADeletedFileIsNotServedFromTheBuild()
    {
        Assert.StartsWith("200", await _watch.GetAsync("js/obsolete.js"));

        File.Delete(_workspace["App/Scripts/obsolete.civet"]);

        await _watch.ExpectServedAsync("js/obsolete.js", "404");
    }

    [TestMethod]
    public async Task NewFilesGetTheProjectsOwnGlobsAndMetadata()
    {
        _workspace.Write("App/Scripts/drafts/draft.civet", "this is ) not compiled");
        _workspace.Write("App/Scripts/legacy/old.civet", "export default \"#{6 * 7}\" # a comment");
        _workspace.Write("App/wwwroot/beside.civet", "export beside := 'in wwwroot'");

        await _watch.ExpectServedAsync("js/legacy/old.js", "${6 * 7}");
        await _watch.ExpectServedAsync("beside.js", "in wwwroot");
        Assert.StartsWith("404", await _watch.GetAsync("js/drafts/draft.js"));
        Assert.DoesNotContain("error", _watch.Recent);
    }

    [TestMethod]
    public async Task EditorsMaySaveByRename()
    {
        var path = _workspace["App/Scripts/word.civet"];

        File.Move(_workspace.Write("App/Scripts/word.civet.tmp", "export word := 'replaced'"), path, overwrite: true);
        await ExpectPageAsync("replaced typed chart");

        File.Move(path, path + "~");
        File.WriteAllText(path, "export word := 'backed-up'");
        File.Delete(path + "~");
        await ExpectPageAsync("backed-up typed chart");
    }

    [TestMethod]
    public async Task AGitCheckoutOfHundredsOfFilesEndsInTheRightCode()
    {
        const int Count = 300;
        void Git(params string[] arguments) =>
            new Command(_workspace.Files.Root, "git", ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false", .. arguments]).Run().Succeeded();
        void Commit(string branch)
        {
            Git("checkout", "-b", branch);
            Git("add", "App/Scripts", "Lib/Scripts");
            Git("commit", "-m", branch);
        }

        Git("init");
        Commit("few");
        for (var i = 0; i < Count; i++)
            _workspace.Write($"App/Scripts/many/{i % 10}/m{i}.civet", $"export m{i} := {i}");
        _workspace.Write("App/Scripts/word.civet", string.Concat(Enumerable.Range(0, Count).Select(i => $"import {{ m{i} }} from './many/{i % 10}/m{i}.civet'\n"))
            + $"export word := {string.Join(" + ", Enumerable.Range(0, Count).Select(i => $"m{i}"))}");
        _workspace.Write("Lib/Scripts/chart.civet", "export chart := 'many'");
        Commit("many");
        var many = $"{Enumerable.Range(0, Count).Sum()} typed many";
        await ExpectPageAsync(many);

        foreach (var (branch, page) in ((string, string)[])[("few", "word typed chart"), ("many", many), ("few", "word typed chart")])
        {
            Git("checkout", branch);
            await ExpectPageAsync(page);
        }
        await _watch.ExpectServedAsync("js/many/0/m0.js", "404");
    }

    [TestMethod]
    public async Task ABuildAtTheSameTimeGetsWholeOutputsThatMatchTheirHashes()
    {
        // Its assemblies go elsewhere, because Windows locks those of a running app. It shares obj with the watcher.
        var build = Task.Run(() => _workspace.Dotnet("build", "App", "--no-restore", $"-p:OutDir={_workspace["out"]}/"));
        var saves = 0;
        for (; !build.IsCompleted; await Task.Delay(200))
            File.Move(_workspace.Write("word.tmp", $"export word := 'save{++saves}'"), _workspace["App/Scripts/word.civet"], overwrite: true);

        (await build).Succeeded();
        await ExpectPageAsync($"save{saves} typed chart");
        var built = File.ReadAllBytes(_workspace[$"App/{Workspace.Outputs}/js/js/word.js"]);
        Assert.Contains("sha256-" + Convert.ToBase64String(System.Security.Cryptography.SHA256.HashData(built)),
            _workspace.Read("out/App.staticwebassets.endpoints.json").Replace(@"\u002B", "+"));
    }

    private static string StampFiles() => string.Join('\n', _workspace.Files.List().Select(file => $"{file} {File.GetLastWriteTimeUtc(_workspace[file]).Ticks}"));

    private async Task ExpectPageAsync(string text)
    {
        try
        {
            await Assertions.Expect(_page.Locator("#text")).ToHaveTextAsync(text, new() { Timeout = Patience });
        }
        catch (PlaywrightException failure)
        {
            Assert.Fail($"{failure.Message}\n{_watch.Recent}");
        }
    }

    private Task<int> CountLoadsAsync() => _page.EvaluateAsync<int>("Number(sessionStorage.loads)");
}
