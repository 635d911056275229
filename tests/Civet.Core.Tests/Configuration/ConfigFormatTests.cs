using System.Text;
using Civet.Core.Configuration;
using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Configuration;

[TestClass]
public sealed class ConfigFormatTests : IDisposable
{
    private const string Expected = """{"objectIs":true,"tab":2,"globals":["\u00E9"],"operators":{"min":""}}""";

    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [TestMethod]
    [DataRow("civetconfig.json", "{\n// why\n\t\"threads\": 3.0, /* and */ \"parseOptions\": {\"objectIs\": true, \"tab\": 2, \"globals\": [\"é\", /* c */], \"operators\": [\"min\"],},\n}")]
    [DataRow("package.json", """{"name": "x", "civetConfig": {"threads": 3, "parseOptions": """ + Expected + "}}")]
    [DataRow("🐈.yaml", "threads: 3\nparseOptions:\n  objectIs: true # why\n  tab: 2.0\n  globals: [é]\n  operators:\n    min:")]
    [DataRow("package.yml", "name: x\nshared: &names [é]\ncivetConfig:\n  threads: 3\n  parseOptions: {objectIs: True, tab: 2, globals: *names, operators: [min]}")]
    [DataRow(".config/civet.config.js", "const tab = await 2\nexport default { threads: tab + 1,\n parseOptions: { objectIs: true, tab, globals: ['é'], operators: { min: undefined } } }")]
    [DataRow(".civetconfig.civet", "tab: number := 2\nexport default\n\tthreads: 3\n\tparseOptions: { +objectIs, tab, globals: ['é'], operators: ['min'] }")]
    public void EveryFormatGivesTheSameSettingsHoweverItIsSaved(string name, string text)
    {
        foreach (var encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            foreach (var lineEnd in new[] { "\n", "\r\n" })
            {
                var path = _temp.Write(name, [.. encoding.GetPreamble(), .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))]);
                var (config, diagnostics) = Resolve();
                Assert.AreEqual("", string.Join("\n", diagnostics));
                Assert.AreEqual((true, Expected, 3, path), (config.Success, config.ParseOptions.ToJson(), config.Threads, config.ConfigPath));
            }
        }
    }

    [TestMethod]
    [DataRow("civetconfig.json", "{\n  \"é\": tru }", "(2,11): error CVT3102")]
    [DataRow("civetconfig.json", "", "(1,1): error CVT3102: The config is not valid JSON: it is empty")]
    [DataRow("civetconfig.json", "{\"\\ud800\": 1}", "(1,1): error CVT3102")]
    [DataRow("civetconfig.json", "[]", "(1,1): error CVT3104: A config must be an object")]
    [DataRow("civetconfig.json", "{\n \"threads\": -1 }", "(2,2): error CVT3104: The setting 'threads'")]
    [DataRow("civetconfig.json", "{\n \"parseOptions\": \"objectIs\" }", "(2,2): error CVT3104: The setting 'parseOptions'")]
    [DataRow("civetconfig.json", "{ \"parseOptions\": {\n  // \"tab\": 4\n  \"tab\": \"2\" } }", "(3,3): error CVT3104: The option 'tab' takes a whole number.")]
    [DataRow("package.json", "{\n \"civetConfig\": \"x\" }", "(2,2): error CVT3104")]
    [DataRow("civetconfig.yaml", "parseOptions:\n  objectIs: yes", "(2,3): error CVT3104: The option 'objectIs' takes true or false.")]
    [DataRow("civetconfig.yaml", "parseOptions:\n  tab: 2\n objectIs: true", "(3,2): error CVT3102")]
    [DataRow("civetconfig.yaml", "a: &a [*a]", "(1,4): error CVT3102")]
    [DataRow("civetconfig.yaml", "a: 1\n---\nb: 2", "(3,1): error CVT3102")]
    [DataRow("civetconfig.js", "export default {\n  a b }", "(2,5): error CVT3103: The config failed to run: SyntaxError")]
    [DataRow("civetconfig.js", "const a = null\nexport default a.b", "(2,18): error CVT3103: The config failed to run: TypeError")]
    [DataRow("civetconfig.js", "export const threads = 1", "(1,1): error CVT3104: A config must be an object")]
    [DataRow("civetconfig.js", "module.exports = {}", "(1,1): error CVT3103: The config failed to run: ReferenceError: module is not defined")]
    [DataRow("civetconfig.js", "\nimport fs from 'node:fs'\nexport default {}", "(2,17): error CVT3103: The config failed to run: it uses 'node:fs'")]
    [DataRow("civetconfig.js", "export default await fetch()", "(1,22): error CVT3103: The config failed to run: it uses 'fetch'")]
    [DataRow("civetconfig.js", "const a = {}; a.a = a; export default a", "(1,1): error CVT3103")]
    [DataRow("civetconfig.js", "for (const all = [];;) all.push(new Uint8Array(1e7))", "(1,1): error CVT3103: The config failed to run: it allocated more than 256 MB.")]
    [DataRow("civetconfig.civet", "a := 1\nexport default ]", "(2,16): error CVT1")]
    [DataRow("civetconfig.civet", "a := 5 %% 2\nb := missing a\nexport default {}", "(2,6): error CVT3103: The config failed to run: ReferenceError")]
    public void BrokenConfigIsOneLocatedError(string name, string text, string expected)
    {
        var path = _temp.Write(name, text);

        var (config, diagnostics) = Resolve();

        Assert.IsFalse(config.Success);
        Assert.StartsWith(path + expected, diagnostics.Single().ToString());
    }

    [TestMethod]
    [DataRow("civetconfig.js", "export default ", "Math.E + ", "1")]
    [DataRow("civetconfig.js", "export default ", "[", "")]
    [DataRow("civetconfig.yaml", "", "- ", "1")]
    public void DeepConfigIsAnErrorNotAStackOverflow(string name, string start, string repeated, string end)
    {
        _temp.Write(name, start + string.Concat(Enumerable.Repeat(repeated, 100_000)) + end);

        Assert.Contains("nested too deeply", Resolve().Diagnostics.Single().Message);
    }

    [TestMethod]
    public void CodeConfigCannotImportItsNeighbours()
    {
        _temp.Write("other.js", "export default {}");
        _temp.Write("civetconfig.js", "export { default } from './other.js'");

        Assert.Contains("it uses './other.js'", Resolve().Diagnostics.Single().Message);
    }

    [TestMethod]
    [DataRow("""{ "parseOptions": { "objectIz": true } }""", "(1,21): warning CVT3105: 'objectIz' is not an option and has no effect. Did you mean 'objectIs'?")]
    [DataRow("""{ "parseOptions": { "object-is": true } }""", "Did you mean 'objectIs'?")]
    [DataRow("""{ "parseOption": {} }""", "(1,3): warning CVT3105: 'parseOption' is not an option and has no effect. Did you mean 'parseOptions'?")]
    [DataRow("""{ "objectIs": true }""", "Did you mean 'parseOptions.objectIs'?")]
    [DataRow("""{ "parseOptions": { "comptime": true } }""", "(1,21): warning CVT3106")]
    public void SettingWithoutEffectIsAWarning(string text, string expected)
    {
        _temp.Write("civetconfig.json", text);

        var (config, diagnostics) = Resolve();

        Assert.AreEqual((true, "{}"), (config.Success, config.ParseOptions.ToJson()));
        Assert.Contains(expected, diagnostics.Single().ToString());
    }

    [TestMethod]
    public void KeysOfOtherCivetToolsAreIgnored()
    {
        _temp.Write("civetconfig.json", """{ "$schema": "x", "tsConfig": { "include": [] }, "js": true, "ts": "esbuild", "typecheck": true, "comptime": true }""");

        Assert.IsEmpty(Resolve().Diagnostics);
    }

    private (ResolvedConfig Config, IReadOnlyList<Diagnostic> Diagnostics) Resolve()
    {
        using var resolver = new ConfigResolver(new());
        return (resolver.Resolve(_temp["src/a.civet"]), resolver.Diagnostics);
    }
}
