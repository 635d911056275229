namespace Civet.Sdk.Tests;

/// <summary>Sources in unusual places and with unusual names.</summary>
[TestClass]
public sealed class LayoutTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    // The web SDK itself cannot publish any static file whose path has a semicolon.
    [TestMethod]
    [DataRow("R&D #1 @home 100% ü", "a b|naïve 猫|c#|r&d|100%|@scope|it's|(x)$(y)", "publish")]
    [DataRow("a;b #1 100%", "c;d|c#|100%|@scope", "build")]
    public async Task NamesFullOfMSBuildAndUrlSyntaxLoadInABrowser(string folder, string fileNames, string command)
    {
        var project = $"{folder}/App";
        var names = fileNames.Split('|');
        _workspace.WriteProject(project);
        foreach (var name in names)
            _workspace.Write($"{project}/Scripts/{name}/{name}.civet", $"export default \"{name}\"");
        _workspace.Write($"{project}/Scripts/app.civet",
            string.Concat(names.Select((name, i) => $"import m{i} from \"./{name}/{name}.civet\"\n"))
            + $"document.querySelector('p')!.textContent = [{string.Join(", ", names.Select((_, i) => $"m{i}"))}].join('|')");
        _workspace.Write($"{project}/wwwroot/index.html", """<meta charset="utf-8"><link rel="icon" href="data:,"><p></p><script type="module" src="js/app.js"></script>""");

        _workspace.Dotnet(command, project, "-o", "out", "-warnaserror").Succeeded();

        using var app = await RunningApp.StartAsync(_workspace["out"], command == "build" ? "Development" : "Production", ["App.dll"]);
        await using var browser = await Browser.OpenAsync(app.Address + "index.html");
        await browser.ExpectAsync("p", fileNames);
        Assert.AreEqual("", browser.Problems);
    }

    [TestMethod]
    public void AProjectFolderWithASemicolonCompilesAndCleans()
    {
        const string Project = "a;b %3 @(c)/App";
        _workspace.WriteProject(Project, properties: "<CivetOutDir>kept</CivetOutDir>");
        _workspace.Write($"{Project}/Scripts/app.civet", "export { b } from './b.ts'");
        _workspace.Write($"{Project}/Scripts/b.ts", "export const b = 1;");

        _workspace.Compile(Project).Succeeded();
        Assert.Contains("./b.js", _workspace.Read($"{Project}/kept/js/app.js"));

        _workspace.Dotnet("msbuild", Project, "-t:Clean").Succeeded();
        Assert.IsFalse(Directory.Exists(_workspace[$"{Project}/kept"]));
    }

    [TestMethod]
    public async Task LinkedFilesAreServedWhereTheirLinksSay()
    {
        _workspace.WriteProject("App", items: """
            <Civet Include="../Shared/**/*.civet" LinkBase="Scripts/shared" />
            <Civet Include="../Single/one.civet" Link="wwwroot\lib\uno.civet" />
            """);
        _workspace.Write("Shared/deep/a.civet", "export { one } from '../../Single/one.civet'");
        _workspace.Write("Single/one.civet", "export one := 1");
        _workspace.Write("App/Scripts/app.civet", "export { one } from '../../Shared/deep/a'\nexport { one as uno } from './shared/deep/a'");

        _workspace.Dotnet("build", "App", "-warnaserror").Succeeded();

        using var app = await _workspace.RunAsync("App");
        Assert.HasCount(3, (await app.GetAsync("js/app.js")).Split("\"./shared/deep/a.js\""));
        Assert.Contains("\"../../../lib/uno.js\"", await app.GetAsync("js/shared/deep/a.js"));
        Assert.Contains("one = 1", await app.GetAsync("lib/uno.js"));
    }

    [TestMethod]
    [DataRow("../Client", "assets/scripts", "assets/scripts/a.js assets/scripts/b.js")]
    [DataRow(@"src\client\", "", "a.js b.js")]
    [DataRow(".", "/js/", "js/a.js js/b.js")]
    public void TheSourceAndWebFoldersCanMove(string sourceDir, string webDir, string expected)
    {
        _workspace.WriteProject("App", properties: $"<CivetSourceDir>{sourceDir}</CivetSourceDir><CivetWebDir>{webDir}</CivetWebDir><CivetSourceMap>false</CivetSourceMap>");
        var folder = "App/" + sourceDir.Replace('\\', '/');
        _workspace.Write($"{folder}/a.civet", "export { b } from './b'");
        _workspace.Write($"{folder}/b.ts", "export const b = 1;");
        _workspace.Write($"{folder}/civetconfig.civet", "export default {}");
        _workspace.Write($"{folder}/node_modules/x/no.civet", "");
        _workspace.Write($"{folder}/node_modules/x/no.ts", "");

        _workspace.Compile("App", "-p:CivetConfigFile=none").Succeeded();

        Assert.AreEqual(expected, string.Join(' ', _workspace.Files.List($"App/{Workspace.Outputs}/js")));
    }

    [TestMethod]
    public void WithNoTranspilerTheOutDirHoldsTypeScriptThatReachesOtherFiles()
    {
        _workspace.WriteProject("App", properties: "<CivetTranspiler>None</CivetTranspiler><CivetOutDir>Scripts/generated</CivetOutDir>");
        _workspace.Write("App/Scripts/app.civet", "import 'a-package'\nimport './site.css'\nexport answer := 42 as number");
        _workspace.Write("App/Scripts/site.css", "");

        _workspace.Compile("App", "-warnaserror").Succeeded();

        Assert.AreEqual("", _workspace.Compile("App").Succeeded().CompiledFiles(), "Outputs must not become sources.");
        var typeScript = _workspace.Read("App/Scripts/generated/js/app.ts");
        Assert.Contains("42 as number", typeScript);
        Assert.Contains("../../site.css", typeScript);
        Assert.IsFalse(Directory.Exists(_workspace[$"App/{Workspace.Outputs}/js"]));
    }
}
