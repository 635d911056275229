using Civet.Core.Build;
using CsCheck;

namespace Civet.Core.Tests.Build;

/// <summary>The rule of the build: after any sequence of changes, its outputs and diagnostics are those of a clean build.</summary>
[TestClass]
public sealed class IncrementalPropertyTests : IDisposable
{
    private const string Plain = "export const value = 0\n";

    // Few names, so that imports often change their meaning and outputs often collide.
    private static readonly string[] Sources =
    [
        "Scripts/a.civet", "Scripts/a/index.civet", "Scripts/b.civet", "Scripts/b.ts", "Scripts/c.tsx", "Scripts/c.d.ts", "Scripts/deep/er/d.civet",
        "wwwroot/e.civet", "wwwroot/js/c.civet", "Pages/F.cshtml.civet",
    ];

    private static readonly string[] Specifiers = ["./a", "./a/", "./b.js", "./B", "./c", "../../a", "../wwwroot/e", "../wwwroot/static", "../Scripts/b", "lit"];

    private static readonly string[] Configs = ["civetconfig.json", "Scripts/civetconfig.json", "Scripts/deep/civetconfig.yaml"];

    private readonly TestProject _project = new();
    private PCG _random = new(0, 0);

    public void Dispose() => _project.Dispose();

    [TestMethod]
    [DataRow(1u)]
    [DataRow(2u)]
    [DataRow(3u)]
    public void AnySequenceOfChangesGivesACleanBuildsResult(uint seed)
    {
        _random = new(seed, 2026);
        Action[] changes =
        [
            Edit, Edit, Edit, Edit, EditKeepingLengthAndTime, Rename, Delete, DeleteAnOutput, DamageAnOutput, DamageTheState, DeleteObj,
            ChangeAConfig, ToggleAStaticFile, ChangeASetting, ChangeASetting, Upgrade, DieBeforeSavingTheState, Cancel,
        ];
        foreach (var source in Sources)
            _project.Files.Write(source, Plain);

        var (history, succeeded, partial) = (new List<string>(), 0, 0);
        for (var step = 0; step < 80; step++)
        {
            for (var count = 1 + Next(2); count > 0; count--)
            {
                var change = Pick(changes);
                history.Add(change.Method.Name);
                change();
            }

            var result = _project.Build();
            AssertEqualsACleanBuild(result, $"After {string.Join(", ", history)}.");
            succeeded += result.Success ? 1 : 0;
            partial += result.Compiled.Count > 0 && result.Compiled.Count < result.Modules.Count ? 1 : 0;

            var again = _project.Build();
            Assert.AreEqual(_project.Describe(result), _project.Describe(again));
            Assert.IsEmpty(again.ChangedOutputs);
            Assert.IsEmpty(again.Compiled.Intersect(again.Modules.Select(built => built.Module)));

            // Without this, errors pile up and few builds succeed.
            foreach (var error in result.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error && Next(3) > 0))
                Mend(error);
        }

        Assert.IsTrue(succeeded is > 10 and < 75 && partial > 10, $"The changes are too one-sided to show much: {succeeded} builds succeeded and {partial} were partial.");
    }

    private static string Outputs(TestProject project) => string.Join('\n', project.Files.List()
        .Where(file => file.StartsWith("out", StringComparison.Ordinal) || file.Split('/') is ["obj", "civet", _, _, ..])
        .Select(file => $"--- {file}\n{project.Files.Read(file)}"));

    private void AssertEqualsACleanBuild(BuildResult result, string history)
    {
        using var clean = new TestProject();
        foreach (var file in _project.Files.List().Where(file => !TestProject.IsOutput(file)))
            clean.Files.Write(file, _project.Files.Read(file));
        clean.Settings = _project.Settings with
        {
            ProjectFile = clean.Settings.ProjectFile,
            IntermediateDirectory = clean.Settings.IntermediateDirectory,
            OutDirectory = _project.Settings.OutDirectory is { } folder ? clean.Files[Path.GetFileName(folder)] : null,
        };

        Assert.AreEqual(clean.Diagnose(), _project.Describe(result), history);
        Assert.AreEqual(Outputs(clean), Outputs(_project), history);
    }

    private static void Mend(Diagnostic error)
    {
        if (error.Line > 0 && !error.File!.Contains("civetconfig"))
            File.WriteAllText(error.File, Plain);
        else
            File.Delete(error.File!);
    }

    private int Next(int limit) => (int)_random.Next((uint)limit);

    private T Pick<T>(IReadOnlyList<T> items) => items[Next(items.Count)];

    private void WithOne(Func<string, bool> filter, Action<string> change)
    {
        if (_project.Files.List().Where(filter).ToList() is { Count: > 0 } files)
            change(_project.Files[Pick(files)]);
    }

    private void Edit()
    {
        var file = Pick(Sources);
        var isCivet = file.EndsWith(".civet", StringComparison.Ordinal);
        var text = $"export const value = {Next(10)}\n" + Next(10) switch
        {
            0 => "broken := )",
            1 => "export const twice = 1, twice = 2",
            2 => "export const view = <p></p>",
            3 => "export const doubtful = typeof value === 'nubmer'",
            4 or 5 when isCivet => "export const same = value is 1",
            _ => $"import '{Pick(Specifiers)}'",
        };
        // As after a checkout or an unzip, the time may be any.
        File.SetLastWriteTimeUtc(_project.Files.Write(file, text), DateTime.UnixEpoch.AddDays(Next(30000)));
    }

    private void EditKeepingLengthAndTime() => WithOne(TestProject.IsSource, file =>
    {
        var time = File.GetLastWriteTimeUtc(file);
        File.WriteAllText(file, $"export const value = {Next(10)}" + File.ReadAllText(file)[(Plain.Length - 1)..]);
        File.SetLastWriteTimeUtc(file, time);
    });

    private void Rename() => WithOne(TestProject.IsSource, file =>
    {
        var name = Path.GetFileName(file);
        var destination = Next(4) == 0 ? Path.Combine(Path.GetDirectoryName(file)!, char.ToUpperInvariant(name[0]) + name[1..]) : _project.Files[Pick(Sources)];
        var aside = _project.Files["aside"];
        File.Move(file, aside);
        Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
        File.Move(aside, destination, overwrite: true);
    });

    private void Delete() => WithOne(TestProject.IsSource, File.Delete);

    private void DeleteAnOutput() => WithOne(file => TestProject.IsOutput(file) && !file.EndsWith(".civet-outputs", StringComparison.Ordinal), File.Delete);

    private void DamageAnOutput() => WithOne(file => file.StartsWith("obj/", StringComparison.Ordinal), Damage);

    private void DamageTheState() => WithOne(file => file == "obj/civet/state", Damage);

    private void Damage(string file)
    {
        // The state is what remembers an earlier out directory, so that one is settled first.
        SettleOutDirectory();
        if (!File.Exists(file))
            return;
        var (bytes, time) = (File.ReadAllBytes(file), File.GetLastWriteTimeUtc(file));
        if (bytes.Length > 0)
            bytes[Next(bytes.Length)] ^= 0x55;
        File.WriteAllBytes(file, Next(2) == 0 ? bytes : bytes[..Next(bytes.Length + 1)]);
        File.SetLastWriteTimeUtc(file, time.AddSeconds(2));
    }

    private void DeleteObj()
    {
        SettleOutDirectory();
        if (Directory.Exists(_project.Files["obj"]))
            Directory.Delete(_project.Files["obj"], recursive: true);
    }

    private void SettleOutDirectory()
    {
        if (Directory.GetDirectories(_project.Files.Root, "out*").Any(folder => folder != _project.Settings.OutDirectory))
            _project.Build();
    }

    private void ChangeAConfig()
    {
        var file = _project.Files.Write(Pick(Configs), Pick(["{}", """{ "parseOptions": { "objectIs": true } }""", """{ "parseOptions": { "objectIs": true } }""", "{ broken"]));
        if (Next(3) == 0)
            File.Delete(file);
    }

    private void ToggleAStaticFile()
    {
        var file = _project.Files.Write(Pick(["wwwroot/static.js", "wwwroot/js/a.js"]), "// mine");
        if (Next(2) == 0)
            File.Delete(file);
    }

    private void ChangeASetting() => _project.Settings = Next(7) switch
    {
        0 => _project.Settings with { Minify = !_project.Settings.Minify },
        1 => _project.Settings with { SourceMap = !_project.Settings.SourceMap },
        2 => _project.Settings with { Transpiler = Pick([Transpiler.Esbuild, Transpiler.Esbuild, Transpiler.Civet, Transpiler.None]) },
        3 => _project.Settings with { WebDirectory = Pick(["js", "", "assets/js"]) },
        4 => _project.Settings with { ParseOptions = Pick([null, "objectIs", "-objectIs"]) },
        5 => _project.Settings with { Target = Pick(["es2015", "es2022"]), Threads = Next(4) },
        _ => ChangeOutDirectory(),
    };

    private BuildSettings ChangeOutDirectory()
    {
        // A build first: a state that was just lost knows of no out directory to empty.
        _project.Build();
        return _project.Settings with { OutDirectory = Pick([null, _project.Files["out1"], _project.Files["out2"]]) };
    }

    private void Upgrade()
    {
        _project.Settings = _project.Settings with { ToolVersion = _project.Settings.ToolVersion + "+" };
        var result = _project.Build();
        Assert.IsEmpty(result.Modules.Select(built => built.Module).Except(result.Compiled), "Outputs of another version were kept.");
    }

    /// <summary>Leaves what a killed build does: new outputs, a half-written one, and the old state. Then the edit is undone.</summary>
    private void DieBeforeSavingTheState() => WithOne(TestProject.IsSource, file =>
    {
        _project.Build();
        var (source, state) = (File.ReadAllText(file), File.ReadAllBytes(_project.Files["obj/civet/state"]));
        File.AppendAllText(file, "\nexport const added = 1");
        _project.Build();
        _project.Files.Write("obj/civet/state", state);
        _project.Files.Write("obj/civet/js/js/a.js.tmp", "export con");
        File.WriteAllText(file, source);
    });

    private void Cancel()
    {
        Edit();
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(Next(4)));
        try
        {
            _project.Build(cancellation.Token);
        }
        catch (OperationCanceledException)
        {
            // Wherever it stopped, the next build must be right.
        }
        // Where it stopped depends on timing, and the changes that follow must not.
        AssertEqualsACleanBuild(_project.Build(), "After a cancelled build.");
    }
}
