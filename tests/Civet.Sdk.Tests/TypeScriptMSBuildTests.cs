namespace Civet.Sdk.Tests;

/// <summary>Projects that also reference Microsoft.TypeScript.MSBuild.</summary>
[TestClass]
public sealed class TypeScriptMSBuildTests : IDisposable
{
    private const string Config = """
        { "compilerOptions": { "strict": true, "target": "es2022", "module": "esnext", "moduleResolution": "bundler", "rootDir": "Scripts", "outDir": "wwwroot/js" } }
        """;

    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    [DataRow("5.7.1")]
    [DataRow("7.0.1")]
    public async Task EachCompilesItsOwnFilesAndTheyImportEachOther(string version)
    {
        WriteProject(version);
        _workspace.Write("App/tsconfig.json", Config);
        _workspace.Write("App/Scripts/main.ts", "import { greet } from './greet.js';\ndocument.body.textContent = greet('TypeScript');");
        _workspace.Write("App/Scripts/greet.civet", "{ shout } from ./shout.ts\nexport greet := (name: string) => shout `hello ${name}`");
        _workspace.Write("App/Scripts/shout.ts", "export const shout = (text: string) => text.toUpperCase();");
        _workspace.Write("App/wwwroot/index.html", """<link rel="icon" href="data:,"><script type="module" src="js/main.js"></script><body>""");

        var first = _workspace.Dotnet("build", "App", "-v:n").Succeeded();
        Assert.Contains($"ran TypeScript {version[..3]}", first);
        Assert.AreEqual("js/greet.js", Scripts($"App/{Workspace.Outputs}/js"));
        Assert.AreEqual("js/main.js js/shout.js", Scripts("App/wwwroot"));

        // The web SDK finds that package's outputs only when they are there before the build.
        var second = _workspace.Dotnet("build", "App", "-v:n").Succeeded();
        Assert.AreEqual("", (first + second).Diagnostics());
        Assert.DoesNotContain("ran TypeScript", second);
        Assert.AreEqual("js/main.js js/shout.js", Scripts("App/wwwroot"));
        using (var app = await _workspace.RunAsync("App"))
        {
            await using var browser = await Browser.OpenAsync(app.Address + "index.html");
            await browser.ExpectAsync("body", "HELLO TYPESCRIPT");
        }

        _workspace.Write("App/Scripts/greet.civet", "export greet := (count: number) => `${count}`");
        Assert.AreEqual("main.ts(2,35): error TS2345", _workspace.Dotnet("build", "App").Output.Diagnostics());
    }

    [TestMethod]
    [DataRow("5.7.1")]
    [DataRow("7.0.1")]
    public void ItCanCompileOurTypeScriptInTheFirstBuild(string version)
    {
        WriteProject(version, "<CivetTranspiler>None</CivetTranspiler><CivetSourceDir>Civet</CivetSourceDir><CivetWebDir></CivetWebDir><CivetOutDir>Scripts/generated</CivetOutDir>");
        _workspace.Write("App/tsconfig.json", Config);
        _workspace.Write("App/Civet/greet.civet", "export greet := (name: string) => `hello ${name}`");
        _workspace.Write("App/Scripts/main.ts", "import { greet } from './generated/greet.js';\nconsole.log(greet('TypeScript'));");

        Assert.AreEqual("", _workspace.Dotnet("build", "App").Succeeded().Diagnostics());

        Assert.AreEqual("js/generated/greet.js js/main.js", Scripts("App/wwwroot"));
        Assert.AreEqual("", Scripts("App/Scripts"));
    }

    [TestMethod]
    [DataRow("5.7.1", null)]
    [DataRow("7.0.1", null)]
    [DataRow("7.0.1", """{ "compilerOptions": { "noEmit": true } }""")]
    public void WithoutATsConfigThatEmitsTheSourceFolderStaysOurs(string version, string? config)
    {
        WriteProject(version);
        if (config is not null)
            _workspace.Write("App/tsconfig.json", config);
        _workspace.Write("App/Scripts/greet.civet", "export greet := 'hello'");
        _workspace.Write("App/Scripts/main.ts", "export { greet } from './greet.civet';");

        Assert.AreEqual("", _workspace.Dotnet("build", "App").Succeeded().Diagnostics());

        Assert.AreEqual("js/greet.js js/main.js", Scripts($"App/{Workspace.Outputs}/js"));
        Assert.AreEqual("", Scripts("App/Scripts"));
    }

    private void WriteProject(string version, string properties = "") =>
        _workspace.WriteProject("App", properties: properties, items: $"""<PackageReference Include="Microsoft.TypeScript.MSBuild" Version="{version}" />""");

    private string Scripts(string folder) => string.Join(' ', _workspace.Files.List(folder).Where(file => file.EndsWith(".js", StringComparison.Ordinal)));
}
