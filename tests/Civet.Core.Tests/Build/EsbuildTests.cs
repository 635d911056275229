using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text.Json;
using Civet.Core.Build;
using Civet.Core.Tests.Support;
using Civet.Core.Tools;

namespace Civet.Core.Tests.Build;

[TestClass]
public sealed class EsbuildTests : IDisposable
{
    private readonly TestProject _project = new();

    public EsbuildTests()
    {
        _project.Files.Write("Scripts/a.civet", "export const a = 1");
        _project.Files.Write("Scripts/b.civet", "export const b = 2");
    }

    public void Dispose() => _project.Dispose();

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void TheJavaScriptMapsThroughTheTypeScriptToTheSource(bool minify)
    {
        _project.Settings = _project.Settings with { Minify = minify };
        _project.Files.Write("Scripts/a.civet", "import './b'\n\ntype Gone = number\n\nexport label: string := 'needle'");

        Assert.AreEqual("", _project.Diagnose());

        var (text, line) = _project.JavaScript("js/a.js").Split('\n').Select((text, i) => (text, i + 1)).Single(line => line.text.Contains("\"needle\""));
        var map = _project.JavaScript("js/a.js.map");
        Assert.AreEqual((5, 25), SourceMap.Parse(map).FindOriginal(line, text.IndexOf("\"needle\"", StringComparison.Ordinal) + 1));
        Assert.AreEqual("../Scripts/a.civet", JsonDocument.Parse(map).RootElement.GetProperty("sources")[0].GetString());
    }

    [TestMethod]
    public void ErrorsAndWarningsPointIntoTheSourceInEveryBuild()
    {
        _project.Files.Write("Scripts/a.civet", "twice := '🐈é'\nother := ['🐈é']; twice := 2");
        _project.Files.Write("Scripts/b.civet", "\nexport odd := typeof window === 'nubmer'");

        var first = _project.Diagnose();

        Assert.MatchesRegex(@"^Scripts/a\.civet\(2,19\): error CVT2203: .*twice.*\nScripts/b\.civet\(2,33\): warning CVT2204: .*nubmer.*$", first);
        Assert.AreEqual(first, _project.Diagnose());
    }

    [TestMethod]
    public void ABadTargetOrTsConfigIsOneError()
    {
        _project.Settings = _project.Settings with { Target = "es1999" };
        Assert.MatchesRegex("^error CVT2203: .*es1999.*$", _project.Diagnose());

        _project.Settings = _project.Settings with { Target = "es2022", TsConfigFile = _project.Files.Write("tsconfig.json", "{\n  nope }") };
        Assert.MatchesRegex(@"^tsconfig\.json\(2,3\): error CVT2203: .*$", _project.Diagnose());
    }

    [TestMethod]
    public void CivetsOwnModeRefusesWhatItCannotConvert()
    {
        _project.Settings = _project.Settings with { Transpiler = Transpiler.Civet, Esbuild = null };
        _project.Files.Write("Scripts/a.civet", "export a: number := 1");
        _project.Files.Write("Scripts/b.civet", "export b := <p></p>");
        _project.Files.Write("Scripts/c.ts", "");

        Assert.MatchesRegex(@"^Scripts/b\.civet: error CVT2205: .*JSX.*\nScripts/c\.ts: error CVT2205: .*TypeScript.*$", _project.Diagnose());
        Assert.DoesNotContain("number", _project.JavaScript("js/a.js"));
    }

    [TestMethod]
    public void AMissingBinaryIsOneErrorThatNamesIt()
    {
        _project.Settings = _project.Settings with { Esbuild = new(_project.Files["missing"]) };

        Assert.MatchesRegex("^error CVT2202: .*'missing' could not start.*$", _project.Diagnose());
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [UnsupportedOSPlatform("windows")]
    [DataRow("echo 0.14.2", "'mock' is version 0.14.2, but 0.21.0 or later is needed.")]
    [DataRow("echo no such libc >&2; exit 127", "'mock --version' exited with code 127 and gave no version: no such libc")]
    [DataRow("[ $1 = --version ] && echo 0.25.0 && exit; echo panic >&2; exit 2", "'mock' (version 0.25.0) exited with code 2: panic")]
    [DataRow("[ $1 = --version ] && echo 0.25.0 && exit; echo this is not the protocol", "'mock' (version 0.25.0) exited with code 0.")]
    public void ABrokenBinaryIsOneErrorWithItsPathVersionAndOutput(string script, string expected)
    {
        UseMock(script);

        var diagnostic = _project.Diagnose();

        Assert.StartsWith("error CVT2202: ", diagnostic);
        Assert.EndsWith(expected, diagnostic);
        Assert.DoesNotContain("\n", diagnostic);
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [UnsupportedOSPlatform("windows")]
    public async Task CancellingEndsABinaryThatHangs()
    {
        UseMock($"[ $1 = --version ] && echo 0.25.0 && exit; echo $$ > '{_project.Files["pid.tmp"]}'; mv '{_project.Files["pid.tmp"]}' '{_project.Files["pid"]}'; exec sleep 600");
        using var cancellation = new CancellationTokenSource();
        var build = Task.Run(() => _project.Build(cancellation.Token));
        SpinWait.SpinUntil(() => build.IsCompleted || File.Exists(_project.Files["pid"]));
        using var process = Process.GetProcessById(int.Parse(_project.Files.Read("pid"), null));

        await cancellation.CancelAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(() => build.WaitAsync(TimeSpan.FromMinutes(2)));
        Assert.IsTrue(process.WaitForExit(TimeSpan.FromMinutes(2)));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [UnsupportedOSPlatform("windows")]
    public void OneProcessServesEveryFileAndEveryBuildOfABuilder()
    {
        // Like a file from a package, it may not be executable yet.
        var wrapper = _project.Files.Write("wrapper", $"#!/bin/sh\necho started >> '{_project.Files["starts"]}'\nexec '{InstalledEsbuild.Path}' \"$@\"");
        _project.Settings = _project.Settings with { Esbuild = _project.Settings.Esbuild! with { Path = wrapper } };

        Assert.AreEqual("", _project.Diagnose());
        _project.Files.Write("Scripts/a.civet", "export const a = 3");
        Assert.AreEqual("", _project.Diagnose());
        using (var another = new ProjectBuilder())
            Assert.IsTrue(another.Build(_project.WithSources()).Success);

        Assert.Contains("a = 3", _project.JavaScript("js/a.js"));
        Assert.AreEqual("started\n", _project.Files.Read("starts"));
    }

    [TestMethod]
    public void ArgumentsReachAProgramUnchanged()
    {
        string[] arguments = ["", "a b", "\"", "back\\", "\\\\\"q\\\"", "$HOME %PATH% & ; 'é'"];

        var result = ChildProcess.Run("node", ["-p", "JSON.stringify(process.argv.slice(1))", "--", .. arguments], _project.Files.Root, CancellationToken.None);

        CollectionAssert.AreEqual(arguments, JsonSerializer.Deserialize<string[]>(result.Output));
    }

    [UnsupportedOSPlatform("windows")]
    private void UseMock(string script)
    {
        var path = _project.Files.Write("mock", "#!/bin/sh\n" + script);
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        _project.Settings = _project.Settings with { Esbuild = new(path) };
    }
}
