namespace Civet.Sdk.Tests;

[TestClass]
public sealed class TypeCheckTests : IDisposable
{
    private const string Mistake = "double := (n: number) => n * 2\nexport four := 'two' |> double";
    private const string Error = "a.civet(2,16): error TS2345";

    private readonly Workspace _workspace = new();

    public TypeCheckTests() => _workspace.Write("App/Scripts/a.civet", Mistake);

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public void ATsConfigIsAllThatACheckTakesAndNodeIsNotNeeded()
    {
        _workspace.Variables["PATH"] = Directory.CreateDirectory(_workspace["empty path"]).FullName;
        _workspace.WriteProject("App");
        _workspace.Dotnet("restore", "App").Succeeded();
        Assert.IsFalse(DownloadsTypeScript(), "A project that checks no types downloaded TypeScript.");
        Assert.AreEqual("", _workspace.Compile("App").Succeeded().Diagnostics());

        _workspace.Write("App/tsconfig.json", "{}");
        Assert.AreEqual(Error, _workspace.Dotnet("build", "App").Failed().Diagnostics());
        Assert.IsTrue(DownloadsTypeScript());
        Assert.IsFalse(Directory.Exists(_workspace[$"App/{Workspace.Outputs}.download"]), "The build fetched what restore should have.");

        var again = _workspace.Compile("App").Failed();
        Assert.AreEqual(Error, again.Diagnostics());
        Assert.DoesNotContain("ran TypeScript", again);
        Assert.AreEqual("a.civet(2,16): warning TS2345", _workspace.Compile("App", "-p:CivetTypeErrorsAsWarnings=true").Succeeded().Diagnostics());
        Assert.AreEqual("", _workspace.Compile("App", "-p:CivetTypeCheck=false").Succeeded().Diagnostics());
    }

    [TestMethod]
    public void AsAPackageReferenceItFetchesTypeScriptIntoAnEmptyCache()
    {
        _workspace.Variables["NUGET_PACKAGES"] = _workspace["empty cache"];
        _workspace.WriteProject("App", "Microsoft.NET.Sdk", "<CivetTypeCheck>true</CivetTypeCheck>", $"""<PackageReference Include="Civet.Sdk" Version="{PackedSdk.Version}" />""");

        Assert.AreEqual(Error, _workspace.Dotnet("build", "App").Failed().Diagnostics());
        Assert.DoesNotContain("TypeScriptDownload", _workspace.Compile("App").Failed());

        _workspace.Dotnet("clean", "App").Succeeded();
        Assert.IsEmpty(_workspace.Files.List("App/obj/Debug").Where(file => file.Contains("civet")));
    }

    [TestMethod]
    public void TheTypeScriptInNodeModulesIsUsedAndNoneIsDownloaded()
    {
        _workspace.WriteProject("App", properties: "<CivetTypeCheck>true</CivetTypeCheck>");
        NpmPackages.CopyTypeScriptTo(_workspace["node_modules"], 7);
        _workspace.Variables["PATH"] = Directory.CreateDirectory(_workspace["empty path"]).FullName;

        var log = _workspace.Compile("App", "-restore").Failed();

        Assert.AreEqual(Error, log.Diagnostics());
        Assert.Contains("ran TypeScript 7.1.2", log);
        Assert.IsFalse(DownloadsTypeScript());
        Assert.Contains("ran TypeScript 7.0.1", _workspace.Compile("App", "-p:CivetUseProjectTypeScript=false").Failed());
    }

    [TestMethod]
    public void DeclarationsAreItemsAndGoToTheOutDir()
    {
        _workspace.WriteProject("App", properties: "<CivetEmitDeclarations>true</CivetEmitDeclarations><CivetOutDir>dist</CivetOutDir>");
        _workspace.Write("App/Scripts/a.civet", "export double := (n: number) => n * 2");

        var items = _workspace.Dotnet("msbuild", "App", "-t:CivetCompile", "-getItem:CivetDeclaration").Succeeded();

        Assert.Contains("\"RelativePath\": \"js/a.d.ts\"", items);
        Assert.Contains("export declare const double: (n: number) => number;", _workspace.Read("App/dist/js/a.d.ts"));
    }

    private bool DownloadsTypeScript() => _workspace.Read("App/obj/project.assets.json").Contains("Microsoft.TypeScript.MSBuild");
}
