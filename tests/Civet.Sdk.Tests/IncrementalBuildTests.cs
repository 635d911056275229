namespace Civet.Sdk.Tests;

/// <summary>Incremental builds through MSBuild. The library's own property test covers long sequences of changes.</summary>
[TestClass]
public sealed class IncrementalBuildTests : IDisposable
{
    private const string Outputs = $"App/{Workspace.Outputs}";

    private readonly Workspace _workspace = new();

    public IncrementalBuildTests() => WriteApp(_workspace, "App");

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public void OnlyWhatChangedIsCompiledOrTouched()
    {
        Assert.AreEqual("Scripts/app.civet Scripts/typed.ts Scripts/words.civet", Build().CompiledFiles());
        var before = WriteTimes(Outputs, "App/bin");

        // Starting this esbuild would fail. The packaged one is known by its version, so nothing is stale.
        Assert.AreEqual("", Build($"-p:_CivetPackagedEsbuild={_workspace.Write("not a program", "")}").CompiledFiles());
        Assert.AreEqual(before, WriteTimes(Outputs, "App/bin"));

        var assembly = File.GetLastWriteTimeUtc(_workspace["App/obj/Debug/net10.0/App.dll"]);
        File.SetLastWriteTimeUtc(_workspace.Write("App/Scripts/words.civet", "export word := 'new'"), new(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        Assert.AreEqual("Scripts/words.civet", Build().CompiledFiles());
        Assert.Contains("\"new\"", _workspace.Read($"{Outputs}/js/js/words.js"));
        Assert.AreEqual(assembly, File.GetLastWriteTimeUtc(_workspace["App/obj/Debug/net10.0/App.dll"]), "C# was compiled again.");
    }

    [TestMethod]
    public async Task RenamesAndDeletionsReachTheRunningApp()
    {
        _workspace.Write("App/Scripts/old.civet", "export moved := 1");
        Build();
        File.Move(_workspace["App/Scripts/old.civet"], _workspace["App/Scripts/new.civet"]);
        File.Delete(_workspace[$"{Outputs}/js/js/words.js"]);

        Assert.AreEqual("Scripts/new.civet Scripts/words.civet", Build().CompiledFiles());

        using (var app = await _workspace.RunAsync("App"))
        {
            Assert.Contains("moved", await app.GetAsync("js/new.js"));
            Assert.Contains("\"old\"", await app.GetAsync("js/words.js"));
            await app.AssertNotServedAsync("js/old.js");
        }

        _workspace.DeleteFolders("App/Scripts");
        Build();
        Assert.IsFalse(Directory.Exists(_workspace[Outputs]));
        Assert.DoesNotContain("words", _workspace.Read("App/bin/Debug/net10.0/App.staticwebassets.endpoints.json"));
    }

    [TestMethod]
    public void RebuildsAndCleanRemoveOursAndNothingElse()
    {
        _workspace.WriteProject("App", properties: "<CivetOutDir>kept</CivetOutDir>");
        _workspace.Write("App/kept/js/mine.js", "// mine");
        Build();
        var expected = _workspace.Snapshot("App/kept");
        Assert.Contains("js/words.js ", expected);

        // In other tools this failure shows on every second try.
        Build("--no-incremental");
        Build("--no-incremental");
        _workspace.DeleteFolders("App/obj", "App/bin");
        Build();
        Assert.AreEqual(expected, _workspace.Snapshot("App/kept"));

        _workspace.Dotnet("clean", "App").Succeeded();
        Assert.IsFalse(Directory.Exists(_workspace[Outputs]));
        Assert.AreEqual("js/mine.js", _workspace.Files.List("App/kept").Single());
        Assert.HasCount(3, _workspace.Files.List("App/Scripts"));
    }

    [TestMethod]
    public void TwoCheckoutsGiveTheSameBytesAndNoAbsolutePaths()
    {
        using var other = new Workspace();
        WriteApp(other, "deeper/still/App");

        _workspace.Compile("App").Succeeded();
        other.Compile("deeper/still/App", "-p:CivetThreads=1").Succeeded();

        foreach (var tree in (string[])["ts", "js"])
            Assert.AreEqual(_workspace.Snapshot($"{Outputs}/{tree}"), other.Snapshot($"deeper/still/{Outputs}/{tree}"));
        var uniqueName = Path.GetFileName(_workspace.Files.Root).Split(' ')[^1];
        foreach (var file in _workspace.Files.List(Outputs))
            Assert.DoesNotContain(uniqueName, _workspace.Read($"{Outputs}/{file}"), file);
    }

    [TestMethod]
    public void AKilledBuildLeavesNothingThatTheNextTrusts()
    {
        for (var i = 0; i < 1000; i++)
            _workspace.Write($"App/Scripts/many/module {i}.civet", $"export value := {i}");

        using (var build = new Command(_workspace.Files.Root, Workspace.DotnetPath, "msbuild", "App", "-t:CivetCompile", "-v:q").Start())
        {
            SpinWait.SpinUntil(() => build.HasExited || Directory.Exists(_workspace[$"{Outputs}/js"]));
            build.Kill();
            build.WaitForExit();
        }
        _workspace.Compile("App").Succeeded();
        var resumed = _workspace.Snapshot($"{Outputs}/js") + _workspace.Snapshot($"{Outputs}/ts");

        _workspace.DeleteFolders("App/obj");
        _workspace.Compile("App").Succeeded();
        Assert.HasCount(2 * 1003, _workspace.Files.List($"{Outputs}/js"));
        Assert.AreEqual(_workspace.Snapshot($"{Outputs}/js") + _workspace.Snapshot($"{Outputs}/ts"), resumed);
    }

    private static void WriteApp(Workspace workspace, string folder)
    {
        workspace.WriteProject(folder);
        workspace.Write($"{folder}/Scripts/app.civet", "import { word } from './words.civet'\nimport './typed.ts'\nconsole.log(word)");
        workspace.Write($"{folder}/Scripts/words.civet", "export word := 'old'");
        workspace.Write($"{folder}/Scripts/typed.ts", "export const typed: number = 1;");
    }

    private string Build(params string[] arguments) => _workspace.Dotnet(["build", "App", "-v:d", .. arguments]).Succeeded();

    private string WriteTimes(params string[] folders) => string.Join('\n', folders.SelectMany(
        _workspace.Files.List, (folder, file) => $"{file} {File.GetLastWriteTimeUtc(_workspace[$"{folder}/{file}"]):O}"));
}
