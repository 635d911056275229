namespace Civet.Sdk.Tests;

[TestClass]
public sealed class DiagnosticTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public DiagnosticTests() => _workspace.WriteProject("App");

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public void OneBuildReportsEveryFilesErrorsAndSoDoesTheNext()
    {
        _workspace.Write("App/Scripts/a.civet", "fine := 1\nbroken := )\n");
        _workspace.Write("App/Scripts/b.civet", "\n\nbroken := )\n");
        _workspace.Write("App/Scripts/c.civet", "import './Fine.civet'\nimport   './fnie.civet'\nimport './data.json'");
        _workspace.Write("App/Scripts/d.ts", "import './fine.civet'; const é = 1; const é = 2;");
        _workspace.Write("App/Scripts/data.json", "{}");
        _workspace.Write("App/Scripts/fine.civet", "export fine := 1");

        var log = _workspace.Dotnet("build", "App").Failed();

        Assert.MatchesRegex("""
            ^a\.civet\(2,\d+\): error CVT1\d{3}
            b\.civet\(3,\d+\): error CVT1\d{3}
            c\.civet\(1,8\): error CVT2102
            c\.civet\(2,10\): error CVT2101
            c\.civet\(3,8\): error CVT2103
            d\.ts\(1,43\): error CVT2203$
            """, log.Diagnostics());
        Assert.Contains(_workspace["App/Scripts/a.civet"] + "(2,", log);
        Assert.Contains("Did you mean './fine.civet'?", log);
        Assert.AreEqual(log.Diagnostics(), _workspace.Dotnet("build", "App", "--no-restore").Failed().Diagnostics());
    }

    [TestMethod]
    public void ClashesNameBothFilesAndOverwriteNothing()
    {
        _workspace.Write("App/Scripts/twice.civet", "export a := 1");
        _workspace.Write("App/wwwroot/js/twice.civet", "export b := 2");
        _workspace.Write("App/Scripts/site.civet", "export c := 3");
        _workspace.Write("App/wwwroot/js/Site.js", "// mine");
        _workspace.Write("App/Page.razor.civet", "export d := 4");
        _workspace.Write("App/Page.razor.js", "// mine");

        var log = _workspace.Compile("App").Failed();

        Assert.Contains("CVT2002: 'Scripts/twice.civet' and 'wwwroot/js/twice.civet' would both be served at '/js/twice.js'.", log);
        Assert.Contains("CVT2003: 'Scripts/site.civet' compiles to '/js/site.js', where 'wwwroot/js/Site.js' is already served.", log);
        Assert.Contains("CVT2003: 'Page.razor.civet' compiles to '/Page.razor.js', where 'Page.razor.js' is already served.", log);
        Assert.AreEqual("// mine", _workspace.Read("App/wwwroot/js/Site.js"));
    }

    [TestMethod]
    public void APackageImportIsAWarningInEveryBuildUntilItIsSwitchedOff()
    {
        _workspace.Write("App/Scripts/app.civet", "import type { T } from 'types'\nimport { html } from 'lit/html.js'\nexport view := html as T");

        Assert.AreEqual("app.civet(2,22): warning CVT2104", _workspace.Compile("App").Succeeded().Diagnostics());
        Assert.AreEqual("app.civet(2,22): error CVT2104", _workspace.Compile("App", "-warnaserror").Failed().Diagnostics());
        Assert.AreEqual("", _workspace.Compile("App", "-p:NoWarn=CVT2104", "-v:m").Succeeded().Diagnostics());
        _workspace.WriteProject("App", items: """<CivetExternal Include="lit" />""");
        Assert.AreEqual("", _workspace.Compile("App").Succeeded().Diagnostics());
    }

    [TestMethod]
    public void BadPropertiesAreNamedWithTheirValues()
    {
        _workspace.Write("App/Scripts/app.civet", "export a := 1");

        var values = _workspace.Compile("App", "-p:CivetTranspiler=Babel", "-p:CivetMinify={0}", "-p:CivetThreads=-1", "-p:CivetEngine=2").Failed();
        var folders = _workspace.Compile("App", "-p:CivetWebDir=../up", "-p:CivetOutDir=wwwroot/js").Failed();

        Assert.AreEqual("App.csproj: error CVT2001", (values + folders).Diagnostics());
        Assert.Contains("CivetTranspiler is 'Babel'. It must be one of: Esbuild, Civet, None.", values);
        foreach (var expected in (string[])["CivetMinify is '{0}'", "CivetThreads is '-1'", "CivetEngine is '2'", "CivetWebDir is '../up'", "choose a folder outside wwwroot"])
            Assert.Contains(expected, values + folders);
    }

    [TestMethod]
    public void APlatformWithoutEsbuildNamesBothWaysOutAndBothWork()
    {
        _workspace.WriteProject("App", properties: "<_CivetEsbuildRuntime>freebsd-x64</_CivetEsbuildRuntime>");
        _workspace.Write("App/Scripts/a.civet", "export a := 1");
        _workspace.Write("App/Scripts/b.civet", "export { a } from './a.civet'");

        var log = _workspace.Compile("App").Failed();
        Assert.AreEqual("App.csproj: error CVT2201", log.Diagnostics());
        Assert.Contains("CivetTranspiler=Civet", log);
        Assert.Contains("CivetEsbuildPath", log);

        foreach (var remedy in (string[])["-p:CivetTranspiler=Civet", $"-p:CivetEsbuildPath={InstalledEsbuild.Path}"])
        {
            _workspace.Compile("App", remedy).Succeeded();
            Assert.MatchesRegex("""from ['"]\./a\.js['"]""", _workspace.Read($"App/{Workspace.Outputs}/js/js/b.js"));
        }
    }
}
