using Civet.Core.Build;

namespace Civet.Core.Tests.Build;

/// <summary>A build in which nothing has changed repeats the last one's result, and any other does not.</summary>
[TestClass]
public sealed class LastBuildTests : IDisposable
{
    private readonly TestProject _project = new();

    public LastBuildTests()
    {
        _project.Files.Write("App/Scripts/app.civet", "import ./inner\nimport ./app.css");
        _project.Files.Write("App/Scripts/inner.civet", "export same := 1 is 1");
        _project.Files.Write("App/Scripts/app.css", "p { margin: 0 }");
        _project.Files.Write("App/Pages/P.cshtml.civet", "import lit\nimport ../wwwroot/lib/plain.js");
        _project.Files.Write("App/wwwroot/lib/plain.js", "");
        _project.Files.Write("package.json", "{}");
        _project.Settings = _project.Settings with
        {
            ProjectFile = _project.Files["App/App.csproj"],
            TsConfigFile = _project.Files.Write("App/tsconfig.json", """{ "compilerOptions": { "lib": ["es2022"] }, "include": ["Scripts", "Pages", "types/globals.d.ts"] }"""),
            Types = new() { Check = true, EmitDeclarations = true, Downloaded = TestProject.DownloadedTsc },
            Bundles = [new(_project.Files["App/Scripts/app.civet"])],
        };
    }

    public void Dispose() => _project.Dispose();

    [TestMethod]
    public void TheWholeResultIsRepeated()
    {
        var first = _project.Build();

        var repeated = LastBuild.For(_project.WithSources())!.Recall()!;

        Assert.Contains("CVT2104", _project.Describe(first));
        Assert.AreEqual(Summarize(first), Summarize(repeated));
        Assert.IsEmpty(repeated.Compiled);
    }

    [TestMethod]
    [DataRow("App/wwwroot/js/app.js", "", "CVT2402")]
    [DataRow("App/Pages/P.cshtml.js", "", "CVT2003")]
    [DataRow("App/wwwroot/lib/plain.js", null, "CVT2101")]
    [DataRow("App/types/globals.d.ts", "declare const a: Absent", "TS2304")]
    [DataRow("civetconfig.json", "{", "CVT3102")]
    [DataRow("App/.config/civetconfig.yaml", "threads: many", "CVT3104")]
    [DataRow("package.json", """{ "civetConfig": { "threads": "many" } }""", "CVT3104")]
    [DataRow("node_modules/typescript/package.json", """{ "version": "4.0.0" }""", "CVT2303")]
    public void AChangeAroundTheSourcesIsSeen(string file, string? text, string error)
    {
        Assert.IsTrue(_project.Build().Success);

        if (text is null)
            File.Delete(_project.Files[file]);
        else
            _project.Files.Write(file, text);

        Assert.Contains($"error {error}", _project.Diagnose());
    }

    [TestMethod]
    public void EachListInTheSettingsCounts()
    {
        _project.Build();
        var settings = _project.WithSources();
        BuildSettings[] others =
        [
            settings with { Externals = ["lit"] },
            settings with { Sources = [.. settings.Sources.Select(source => source with { ParseOptions = "objectIs" })] },
            settings with { Bundles = [settings.Bundles[0] with { Externals = ["a"] }] },
            settings with { Bundles = [settings.Bundles[0] with { Defines = ["a=1"] }] },
        ];

        Assert.IsNotNull(LastBuild.For(settings)!.Recall());
        Assert.IsEmpty(others.Where(other => LastBuild.For(other)!.Recall() is not null));
        // The key names the lists one by one, so a new one must be added there.
        var lists = ((Type[])[typeof(BuildSettings), typeof(TypeSettings), typeof(SourceItem), typeof(BundleItem)]).SelectMany(type => type.GetProperties())
            .Where(property => property.PropertyType != typeof(string) && property.PropertyType.IsAssignableTo(typeof(System.Collections.IEnumerable)));
        Assert.HasCount(5, lists);
    }

    private static string Summarize(BuildResult result) => string.Join('\n', (IEnumerable<object>)
    [
        .. result.Diagnostics, .. result.WebFiles, .. result.Declarations, .. result.ConfigFiles, .. result.ToolInputs,
        .. result.Modules.Select(built => built.Module), .. result.Modules.SelectMany(built => built.Outputs),
    ]);
}
