using System.Diagnostics;
using System.Globalization;
using Civet.Core.Engines;
using Civet.Core.Scripting;
using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Engines;

/// <summary>Versions and processes, mostly against stand-ins for Node and for the reference that misbehave on purpose.</summary>
[TestClass]
public sealed class EngineHostingTests : IDisposable
{
    private const string RecordPid = "require('fs').writeFileSync('pid.tmp', String(process.pid)); require('fs').renameSync('pid.tmp', 'pid');";
    private const string Hang = "exports.compile = () => { " + RecordPid + " for (;;); }";

    private readonly TempFolder _temp = new();

    private EngineSettings Node => new(EngineKind.Node, _temp.Root);

    public void Dispose() => _temp.Dispose();

    [TestMethod]
    public void MissingReferenceNamesTheRemedy() =>
        Assert.MatchesRegex("CVT3301.*npm install --save-dev @danielx/civet", PrepareError(Node));

    [TestMethod]
    public void OldReferenceNamesBothVersions()
    {
        Install("0.9.7");

        Assert.MatchesRegex(@"CVT3302.*0\.11\.0 or later, but this is 0\.9\.7", PrepareError(Node));
    }

    [TestMethod]
    public void MissingNodeNamesTheRemedy() =>
        Assert.MatchesRegex("CVT3303.*could not be started.*Install Node", PrepareError(Node with { NodePath = _temp["no-node"] }));

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [DoNotParallelize] // A process forked while the script is open for writing makes it "busy".
    [DataRow("echo v9.11.2", "is version 9.11.2")]
    [DataRow("echo 'libc is missing' >&2; exit 127", "exited with code 127. Its output: libc is missing")]
    public void UnusableNodeIsDescribed(string script, string expected)
    {
        var node = _temp.Write("node", "#!/bin/sh\n" + script);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(node, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        Assert.Contains($"'{node}' {expected}", PrepareError(Node with { NodePath = node }));
    }

    [TestMethod]
    [DataRow("0.11.2", null)]
    [DataRow("0.10.7", "CVT3304")]
    [DataRow("0.12.0-beta.1", "CVT3304")]
    [DataRow("1.11.0", "CVT3304")]
    public void ManagedEngineWarnsOfAnotherMinorVersion(string version, string? code)
    {
        Install(version);
        using var engine = new EngineSettings(EngineKind.Managed, _temp["nested/project"]).CreateEngine();

        Assert.AreEqual(code, engine.Prepare().SingleOrDefault()?.Code);
    }

    [TestMethod]
    public void CrashIsReportedWithItsOutput()
    {
        Install(code: "throw new Error('damaged install')");
        using var engine = Node.CreateEngine();

        Assert.MatchesRegex("(?s)CVT3305.*exited with code 1.*damaged install", Compile(engine).Diagnostics.Single().ToString());
    }

    [TestMethod]
    public void HungWorkerIsReportedAndEnded()
    {
        Install(code: Hang);
        using var engine = (Node with { Timeout = TimeSpan.FromSeconds(5) }).CreateEngine();

        Assert.MatchesRegex("CVT3305.*no answer in 5 seconds", Compile(engine).Diagnostics.Single().ToString());
        // On a very busy machine it is ended before it gets as far as hanging.
        Assert.IsFalse(File.Exists(_temp["pid"]) && WorkerIsRunning());
    }

    [TestMethod]
    public async Task CancellingEndsTheWorker()
    {
        Install(code: Hang);
        using var engine = Node.CreateEngine();
        using var cancellation = new CancellationTokenSource();
        var compiling = Task.Run(() => engine.Compile(_temp["a.civet"], "", new() { CancellationToken = cancellation.Token }), CancellationToken.None);

        AwaitWorker();
        await cancellation.CancelAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(() => compiling);
        Assert.IsFalse(WorkerIsRunning());
    }

    [TestMethod]
    public void HungWorkerEndsItselfWhenItsParentIsGone()
    {
        Install(code: Hang);
        using var worker = new Command(_temp.Root, "node", "-e", "eval(process.env.CIVET_WORKER_SCRIPT)")
        {
            Variables = { ["CIVET_WORKER_SCRIPT"] = EmbeddedScript.Read("node-worker.cjs") },
        }.Start();
        worker.StandardInput.WriteLine("""{ "compiler": "@danielx/civet" }""");
        AwaitWorker();

        // All that a worker sees of a killed build.
        worker.StandardInput.Close();

        var exited = worker.WaitForExit(TimeSpan.FromMinutes(1));
        worker.Kill();
        Assert.IsTrue(exited);
    }

    [TestMethod]
    public void ComptimeUsesNodeModulesAndWorkersEndWithTheEngine()
    {
        Checkout.InstallReferenceIn(_temp);
        _temp.Write("src/data.json", "[41]");
        using (var engine = (Node with { Comptime = true }).CreateEngine())
        {
            var result = engine.Compile(_temp["src/a.civet"], $"x := comptime\n  {RecordPid}\n  require('./data.json')[0] + 1", new() { FileName = "a.civet" });
            Assert.Contains("const x = 42", result.Code, string.Join('\n', result.Diagnostics));
            Assert.IsTrue(WorkerIsRunning());
        }
        Assert.IsFalse(WorkerIsRunning());
    }

    private string PrepareError(EngineSettings settings)
    {
        using var engine = settings.CreateEngine();
        var error = engine.Prepare().Single();
        Assert.AreSame(error, Compile(engine).Diagnostics.Single());
        return error.ToString();
    }

    private CompileResult Compile(ICompilerEngine engine) => engine.Compile(_temp["a.civet"], "x := 1", new());

    private void Install(string? version = null, string code = "")
    {
        _temp.Write("node_modules/@danielx/civet/package.json", $$"""{ "version": "{{version ?? CivetCompiler.ReferenceVersion}}" }""");
        _temp.Write("node_modules/@danielx/civet/index.js", code);
    }

    private void AwaitWorker() => Assert.IsTrue(SpinWait.SpinUntil(() => File.Exists(_temp["pid"]), TimeSpan.FromMinutes(1)));

    private bool WorkerIsRunning()
    {
        try
        {
            using var process = Process.GetProcessById(int.Parse(_temp.Read("pid"), CultureInfo.InvariantCulture));
            return !process.HasExited;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
