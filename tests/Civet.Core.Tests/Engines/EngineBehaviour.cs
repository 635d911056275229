using System.Text.Json;
using System.Text.RegularExpressions;
using Civet.Core.Engines;
using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Engines;

/// <summary>What a build relies on, whichever engine it uses.</summary>
public abstract class EngineBehaviour : IDisposable
{
    private const string Imports = """
        import a from ./a.civet
        import type { T } from "./t.ts"
        export * from './b'
        lazy := import(/* chunk */ "./c.civet")
        type D = import("./d").D
        load := ->
          import { e } from ./e.civet
        computed := import("./f" + a)
        """;

    private readonly EngineSettings _settings;
    private readonly ICompilerEngine _engine;

    private protected EngineBehaviour(EngineKind kind)
    {
        _settings = new(kind, Checkout.ReferenceProject);
        _engine = _settings.CreateEngine();
    }

    public void Dispose()
    {
        _engine.Dispose();
        GC.SuppressFinalize(this);
    }

    [TestMethod]
    public void CompilesToTypeScriptOrJavaScript()
    {
        const string Source = "name: string := 'é🐈'";

        Assert.IsEmpty(_engine.Prepare());
        Assert.Contains("const name: string = 'é🐈'", Compile(Source).Code);
        Assert.Contains("const name = 'é🐈'", Compile(Source, new() { Js = true }).Code);
    }

    [TestMethod]
    public void ParseOptionsApplyUnderTheDirective()
    {
        CompileOptions Options() => new() { ParseOptions = ParseOptions.Parse("objectIs") };

        Assert.Contains("Object.is", Compile("a is b", Options()).Code);
        Assert.Contains("a === b", Compile("'civet -objectIs'\na is b", Options()).Code);
    }

    [TestMethod]
    public void SourceMapNamesTheFileAsAskedAndHoldsItsText()
    {
        using var map = JsonDocument.Parse(Compile("x := 1", new() { FileName = "../src/a.civet", SourceMap = true }).SourceMap!);

        Assert.AreEqual("../src/a.civet", map.RootElement.GetProperty("sources")[0].GetString());
        Assert.AreEqual("x := 1", map.RootElement.GetProperty("sourcesContent")[0].GetString());
        Assert.IsNull(Compile("x := 1").SourceMap);
    }

    [TestMethod]
    public void SyntaxErrorIsOneLocatedLineAndTheEngineGoesOn()
    {
        var error = Compile("a := 1\r\nb := )\r\n", new() { FileName = "a.civet" }).Diagnostics.Single();

        Assert.AreEqual((DiagnosticSeverity.Error, "a.civet", 2, 6), (error.Severity, error.File, error.Line, error.Column));
        Assert.DoesNotContain("\n", error.Message);
        Assert.IsTrue(Compile("a := 1").Success);
    }

    [TestMethod]
    public void TellsJsxFromComparisons()
    {
        Assert.IsTrue(Compile("view := -> <p>hi</p>").ContainsJsx);
        Assert.IsFalse(Compile("less := a < b and '<p>'").ContainsJsx);
    }

    [TestMethod]
    public void ListsImports()
    {
        ModuleReference[] expected =
        [
            new("./a.civet", 1, 15, IsTypeOnly: false, IsDynamic: false),
            new("./t.ts", 2, 24, IsTypeOnly: true, IsDynamic: false),
            new("./b", 3, 15, IsTypeOnly: false, IsDynamic: false),
            new("./c.civet", 4, 28, IsTypeOnly: false, IsDynamic: true),
            new("./d", 5, 17, IsTypeOnly: true, IsDynamic: false),
            new("./e.civet", 7, 21, IsTypeOnly: false, IsDynamic: true),
        ];

        Assert.AreEqual(string.Join('\n', expected.AsEnumerable()), string.Join('\n', Compile(Imports).Imports));
    }

    [TestMethod]
    public void RewriteImportReplacesTheRewriteOptions()
    {
        var code = Compile(Imports, new()
        {
            ParseOptions = ParseOptions.Parse("rewriteCivetImports=.mjs"),
            RewriteImport = import => import.Line is 2 or 4 ? null : $"/{import.Line}.js",
        }).Code.Replace('\'', '"');

        foreach (var specifier in new[] { "/1.js", "./t.ts", "/3.js", "./c.civet", "/5.js", "/7.js", "./f" })
            Assert.Contains($"\"{specifier}\"", code);
    }

    [TestMethod]
    public void ComptimeRunsOnlyWhenTheEngineIsToldTo()
    {
        const string Source = "x := comptime\n  console.log 'noise'\n  await Promise.resolve 6 * 7";
        using var enabled = (_settings with { Comptime = true }).CreateEngine();

        Assert.MatchesRegex(@"const x = \(?42\b", Compile(Source, engine: enabled).Code);
        Assert.Contains("6 * 7", Compile(Source, new() { ParseOptions = ParseOptions.Parse("comptime") }).Code);
        Assert.Contains("6 * 7", Compile("'civet comptime'\n" + Source).Code);
        Assert.AreNotEqual(_engine.Identity, enabled.Identity);

        var error = Compile("\nx := comptime throw new Error 'boom'", engine: enabled).Diagnostics.Single();
        Assert.AreEqual((2, 6), (error.Line, error.Column));
        Assert.Contains("boom", error.Message);
    }

    [TestMethod]
    [DataRow("function triangle(n: number) do n and n + triangle n - 1\n  triangle 3", "6")]
    [DataRow("for n of [1..3]\n    n %% 2", "[1,0,1]")]
    [DataRow("sizes: new Map [['a', 1n]]\n  since: new Date 5", """{"sizes":new Map([["a",1n]]),"since":new Date(5)}""")]
    [DataRow("await new Promise (done) => setTimeout done, 1, /a/g", "/a/g")]
    [DataRow("Object.seal { a: 1 }", """Object.preventExtensions(Object.defineProperties({},{"a":{"value":1,"writable":true,"enumerable":true,"configurable":false}}))""")]
    [DataRow("(n: number) => n + 1", "(n) => n + 1")]
    [DataRow("1 + comptime 2", "3")]
    public void ComptimeWritesTheValue(string block, string expected)
    {
        using var enabled = (_settings with { Comptime = true }).CreateEngine();

        var result = Compile($"x := comptime\n  {block}\nelse\n  fallback", engine: enabled);

        // Parentheses and white space are each compiler's own.
        static string Essence(string code) => Regex.Replace(code, @"[\s();]", "");
        Assert.EndsWith(Essence($"const x = {expected}"), Essence(result.Code), string.Join('\n', result.Diagnostics));
    }

    [TestMethod]
    public void ThreadsGetTheirOwnAnswers() =>
        Parallel.For(0, 30, new() { MaxDegreeOfParallelism = 3 }, number => Assert.Contains($"const x{number} = ", Compile($"x{number} := 0").Code));

    private CompileResult Compile(string source, CompileOptions? options = null, ICompilerEngine? engine = null) =>
        (engine ?? _engine).Compile(Path.Combine(_settings.ProjectDirectory, "a.civet"), source, options ?? new());
}

[TestClass]
public sealed class NodeEngineBehaviour() : EngineBehaviour(EngineKind.Node);

[TestClass]
public sealed class ManagedEngineBehaviour() : EngineBehaviour(EngineKind.Managed);
