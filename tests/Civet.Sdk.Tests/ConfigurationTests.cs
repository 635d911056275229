using System.Text;

namespace Civet.Sdk.Tests;

/// <summary>Configs, options, encodings and engines, as a real build wires them together.</summary>
[TestClass]
public sealed class ConfigurationTests : IDisposable
{
    private const string Comparison = "export same := (a: unknown, b: unknown) => a is b\n";
    private const string ObjectIsConfig = """{ "parseOptions": { "objectIs": true } }""";

    private readonly Workspace _workspace = new();

    public ConfigurationTests()
    {
        _workspace.WriteProject("App");
        _workspace.Write("App/Scripts/a.civet", Comparison);
        _workspace.Write("App/Scripts/sub/b.civet", Comparison);
    }

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public void AddingEditingAndRemovingAConfigRecompilesJustWhatItGoverns()
    {
        Compile();
        var config = _workspace.Write("App/Scripts/sub/civetconfig.json", ObjectIsConfig);

        var log = Compile();
        Assert.AreEqual("Scripts/sub/b.civet", log.CompiledFiles());
        Assert.Contains($"Using the Civet config {config}.", log);
        Assert.AreEqual("sub/b", UsingObjectIs());

        _workspace.Write("civetconfig.yaml", "parseOptions:\n  objectIs: true");
        Assert.AreEqual("Scripts/a.civet", Compile().CompiledFiles());
        Assert.AreEqual("a sub/b", UsingObjectIs());

        _workspace.Write(config, "{}");
        Assert.AreEqual("Scripts/sub/b.civet", Compile().CompiledFiles());
        Assert.AreEqual("a", UsingObjectIs());

        File.Delete(config);
        Assert.AreEqual("Scripts/sub/b.civet", Compile().CompiledFiles());
        Assert.AreEqual("a sub/b", UsingObjectIs());

        var manifest = _workspace.Write("App/package.json", "{}");
        Assert.Contains($"{manifest} has no \"civetConfig\" and hides {_workspace["civetconfig.yaml"]}", Compile());
        Assert.AreEqual("", UsingObjectIs());
    }

    [TestMethod]
    public void TheDirectiveBeatsTheItemWhichBeatsTheProjectWhichBeatsTheConfig()
    {
        _workspace.WriteProject("App", items: """<Civet Update="Scripts/sub/*.civet" ParseOptions="objectIs" />""");
        _workspace.Write("App/Scripts/sub/c.civet", "\"civet -objectIs\"\n" + Comparison);
        _workspace.Write("App/other.js", "export default { parseOptions: { objectIs: 1 + 1 === 2 } }");

        Compile("-p:CivetConfigFile=other.js");
        Assert.AreEqual("a sub/b", UsingObjectIs());

        Compile("-p:CivetConfigFile=other.js", "-p:CivetParseOptions=-objectIs");
        Assert.AreEqual("sub/b", UsingObjectIs());

        _workspace.Write("App/civetconfig.json", ObjectIsConfig);
        Compile("-p:CivetConfigFile=none");
        Assert.AreEqual("sub/b", UsingObjectIs());
    }

    [TestMethod]
    public void ConfigAndEncodingProblemsAreLocated()
    {
        _workspace.Write("App/civetconfig.json", """{ "parseOptions": { "cofeeCompat": true } }""");
        _workspace.Write("App/Scripts/sub/civetconfig.json", "{\n  \"parseOptions\": nope\n}");
        _workspace.Files.Write("App/Scripts/latin.civet", [.. "\nexport a := 'caf"u8, 0xE9, .. "'"u8]);

        var log = _workspace.Compile("App").Failed();

        Assert.MatchesRegex(@"^latin\.civet\(2,17\): error CVT3001\ncivetconfig\.json\(2,\d+\): error CVT3\d+\ncivetconfig\.json.*: warning CVT3105$", log.Diagnostics());
        Assert.Contains("Did you mean 'coffeeCompat'?", log);
    }

    [TestMethod]
    public void FilesAsWindowsSavesThemGiveTheSameJavaScript()
    {
        const string Source = "export greet := (name: string) =>\n\t`café ${name}`\n";
        _workspace.Write("App/Scripts/a.civet", Source);
        _workspace.Files.Write("App/Scripts/sub/b.civet", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Source.TrimEnd().ReplaceLineEndings("\r\n"))]);
        _workspace.Write("App/civetconfig.json", "\uFEFF{ // Comments too.\r\n \"threads\": 1, }");
        _workspace.Write("App/base.json", "\uFEFF{}");
        _workspace.Write("App/tsconfig.json", "\uFEFF{ // Comments too.\r\n \"extends\": \"./base.json\", \"compilerOptions\": {}, }");

        Compile("-p:CivetSourceMap=false");

        Assert.AreEqual(Output("a"), Output("sub/b"));
    }

    [TestMethod]
    public void EditingTheTsConfigChangesTheJavaScript()
    {
        _workspace.Write("App/Scripts/view.civet", "export view := <p>Hello</p>");
        Compile();
        Assert.Contains("React.createElement(\"p\"", Output("view"));

        _workspace.Write("App/tsconfig.json", """{ "compilerOptions": { "jsxFactory": "h" } }""");
        Compile("-p:CivetTypeCheck=false");
        Assert.Contains(" h(\"p\"", Output("view"));
    }

    [TestMethod]
    public void ComptimeRunsOnlyWhenTheProjectSaysSo()
    {
        _workspace.Write("App/Scripts/a.civet", "export value := comptime 6 * 7");
        _workspace.Write("App/civetconfig.json", """{ "parseOptions": { "comptime": true } }""");

        _workspace.Compile("App").Succeeded();
        Assert.Contains("6 * 7", Output("a"));

        _workspace.Compile("App", "-p:CivetComptime=true").Succeeded();
        Assert.Contains("value = 42", Output("a"));
    }

    [TestMethod]
    public void TheNodeEngineGoesThroughTheSameBuild()
    {
        _workspace.Write("App/Scripts/a.civet", "{ same } from ./sub/b\nexport result := same 1, 2");
        _workspace.Write("App/Scripts/sub/civetconfig.json", ObjectIsConfig);
        Assert.Contains("@danielx/civet", _workspace.Compile("App", "-p:CivetEngine=Node").Failed());

        Checkout.InstallReferenceIn(_workspace.Files);
        Assert.AreEqual("Scripts/a.civet Scripts/sub/b.civet", Compile("-p:CivetEngine=Node").CompiledFiles());
        Assert.Contains("from \"./sub/b.js\"", Output("a"));
        Assert.AreEqual("sub/b", UsingObjectIs());
        Assert.AreEqual("", Compile("-p:CivetEngine=Node").CompiledFiles());

        _workspace.Write("App/Scripts/a.civet", "import './missing'");
        _workspace.Write("App/Scripts/sub/b.civet", "\nbroken := )");
        Assert.MatchesRegex(@"^a\.civet\(1,8\): error CVT2101\nb\.civet\(2,\d+\): error CVT\d+$", _workspace.Compile("App", "-p:CivetEngine=Node").Failed().Diagnostics());
    }

    private string Compile(params string[] arguments) => _workspace.Compile("App", ["-warnaserror", .. arguments]).Succeeded();

    private string Output(string name) => _workspace.Read($"App/{Workspace.Outputs}/js/js/{name}.js");

    private string UsingObjectIs() => string.Join(' ', _workspace.Files.List($"App/{Workspace.Outputs}/js/js")
        .Where(file => file.EndsWith(".js", StringComparison.Ordinal)).Select(file => file[..^3]).Where(name => Output(name).Contains("Object.is")));
}
