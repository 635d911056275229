using Civet.Core.Build;

namespace Civet.Core.Tests.Build;

[TestClass]
public sealed class OutputTests : IDisposable
{
    private readonly TestProject _project = new();

    public OutputTests()
    {
        _project.Settings = _project.Settings with { OutDirectory = _project.Files["out"], SourceMap = false };
        _project.Files.Write("Scripts/a.civet", "export const a = 1");
        _project.Files.Write("Scripts/b.civet", "export const b = 2");
    }

    public void Dispose() => _project.Dispose();

    [TestMethod]
    public void AFileThatWeDidNotWriteIsNeitherOverwrittenNorCleaned()
    {
        _project.Files.Write("out/js/a.js", "mine");
        _project.Files.Write("obj/civet/notes.txt", "mine");

        Assert.StartsWith("out/js/a.js: error CVT2005", _project.Diagnose());
        Assert.IsEmpty(Clean());

        Assert.AreEqual("Scripts/a.civet Scripts/b.civet obj/civet/notes.txt out/js/a.js", string.Join(' ', _project.Files.List()));
        Assert.AreEqual("mine", _project.Files.Read("out/js/a.js"));
    }

    [TestMethod]
    public void ADamagedCopyIsRepairedButOneEditedAfterItsSourceWentIsKept()
    {
        _project.Build();
        _project.Files.Write("out/js/a.js", "damaged");
        _project.Files.Write("out/js/b.js", "now mine");
        File.Delete(_project.Files["Scripts/b.civet"]);

        Assert.AreEqual("", _project.Diagnose());

        Assert.AreEqual(_project.JavaScript("js/a.js"), _project.Files.Read("out/js/a.js"));
        Assert.AreEqual("now mine", _project.Files.Read("out/js/b.js"));
    }

    [TestMethod]
    public void TheListOfCopiesCannotReachOutsideItsFolder()
    {
        var source = _project.Files["Scripts/a.civet"];
        var hash = Hash.Of(File.ReadAllBytes(source));
        _project.Files.Write("out/.App.civet-outputs", $"{hash} ../Scripts/a.civet\n{hash} {source}\n{hash} js/../../Scripts/a.civet\nnonsense");

        Assert.IsEmpty(Clean());

        Assert.IsTrue(File.Exists(source));
    }

    [TestMethod]
    public void AnOutputThatCannotBeWrittenIsAnErrorAndTheNextBuildRecovers()
    {
        var obstacle = _project.Files.Write("out/js", "a file where a folder must be");
        Assert.Contains("error CVT2004", _project.Diagnose());

        File.Delete(obstacle);
        Assert.AreEqual("", _project.Diagnose());
        Assert.Contains("a = 1", _project.Files.Read("out/js/a.js"));
    }

    [TestMethod]
    public async Task AReaderSeesWholeFilesWhileSeveralBuildersShareOneFolder()
    {
        _project.Files.Write("Scripts/a.civet", $"export const a = [{string.Join(", ", Enumerable.Range(0, 5000))}]");
        var settings = _project.WithSources();
        var versions = ((bool[])[false, true]).Select(minify =>
        {
            _project.Settings = settings with { Minify = minify };
            _project.Build();
            return _project.JavaScript("js/a.js");
        }).ToList();

        var builds = Task.WhenAll(((bool[])[false, true]).Select(minify => Task.Factory.StartNew(() =>
        {
            using var builder = new ProjectBuilder();
            for (var i = 0; i < 10; i++)
                Assert.AreEqual("", _project.Describe(builder.Build(settings with { Minify = minify ^ (i % 2 == 0) })));
        }, TaskCreationOptions.LongRunning)));
        do
        {
            using (var reader = new StreamReader(new FileStream(_project.Files["obj/civet/js/js/a.js"], FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)))
                Assert.Contains(await reader.ReadToEndAsync(), versions);
            await Task.Delay(1);
        }
        while (!builds.IsCompleted);
        await builds;
    }

    [TestMethod]
    public void StepsSeeTheTypeScriptFirstAndCanFailTheBuild()
    {
        var step = new RecordingStep();
        using var builder = new ProjectBuilder { Steps = [step] };

        var result = builder.Build(_project.WithSources());

        Assert.AreEqual("ts/js/a.ts ts/js/b.ts js/js/a.js js/js/b.js", string.Join(' ', step.Seen));
        Assert.IsFalse(result.Success);
    }

    [TestMethod]
    public void AHostIsToldBeforeAnythingIsCompiledAndOnlyThen()
    {
        var hadOutput = new List<bool>();
        using var builder = new ProjectBuilder { BeforeCompiling = () => hadOutput.Add(Directory.Exists(_project.Files["obj/civet/ts"])) };

        builder.Build(_project.WithSources());
        builder.Build(_project.WithSources());

        Assert.IsFalse(Assert.ContainsSingle(hadOutput));
    }

    private IReadOnlyList<Diagnostic> Clean() => IntermediateFolder.Clean(_project.Settings.ProjectFile, _project.Settings.IntermediateDirectory, _project.Settings.OutDirectory);

    private sealed class RecordingStep : IBuildStep
    {
        public List<string> Seen { get; } = [];

        public async Task RunAsync(BuildContext context, BuildProgress progress)
        {
            bool Exists(string path) => File.Exists(context.Outputs.FullPath(path));
            Seen.AddRange(progress.TypeScript.Select(built => built.TypeScriptPath).Where(Exists));
            Seen.AddRange((await progress.Complete).Select(built => built.WebOutputs.Single().Path).Where(Exists));
            context.Log.Add(new(DiagnosticSeverity.Error, "TEST", "Stop.", null));
        }
    }
}
