namespace Civet.Sdk.Tests;

/// <summary>The ways to bring the package into a project.</summary>
[TestClass]
public sealed class UsageTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    [DataRow($"Civet.Sdk/{PackedSdk.Version}", "")]
    [DataRow($"Microsoft.NET.Sdk.Web;Civet.Sdk/{PackedSdk.Version}", "")]
    [DataRow("Microsoft.NET.Sdk.Web", $"""<Sdk Name="Civet.Sdk" Version="{PackedSdk.Version}" />""")]
    [DataRow("Microsoft.NET.Sdk.Web", $"""<ItemGroup><PackageReference Include="Civet.Sdk" Version="{PackedSdk.Version}" /></ItemGroup>""")]
    [DataRow($"Civet.Sdk/{PackedSdk.Version}", $"""<ItemGroup><PackageReference Include="Civet.Sdk" Version="{PackedSdk.Version}" /></ItemGroup>""")]
    public async Task AWebProjectWithTheVersionInline(string sdk, string rest)
    {
        File.Delete(_workspace["global.json"]);
        _workspace.WriteProject("App", sdk, rest: rest);

        await AssertBuildsAndServesAsync();
    }

    [TestMethod]
    public async Task CentralVersionsLockedRestoreAndArtifactsOutput()
    {
        _workspace.Write("Directory.Build.props", "<Project><PropertyGroup><UseArtifactsOutput>true</UseArtifactsOutput><RestorePackagesWithLockFile>true</RestorePackagesWithLockFile></PropertyGroup></Project>");
        _workspace.Write("Directory.Packages.props", $"""
            <Project>
              <PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
              <ItemGroup><PackageVersion Include="Civet.Sdk" Version="{PackedSdk.Version}" /></ItemGroup>
            </Project>
            """);
        _workspace.WriteProject("App", "Microsoft.NET.Sdk.Web", items: """<PackageReference Include="Civet.Sdk" PrivateAssets="all" /><ProjectReference Include="../Parts/Parts.csproj" />""");
        _workspace.WriteProject("Parts", "Microsoft.NET.Sdk.Razor;Civet.Sdk");
        _workspace.Write("Parts/Scripts/part.civet", "export part := 1");
        _workspace.Dotnet("restore", "App").Succeeded();
        _workspace.DeleteFolders("artifacts");

        await AssertBuildsAndServesAsync("-p:RestoreLockedMode=true");

        Assert.Contains("part", _workspace.Read("artifacts/obj/Parts/debug/civet/js/js/part.js"));
        Assert.IsFalse(Directory.Exists(_workspace["App/obj"]));
        Assert.DoesNotMatchRegex("linux|osx|win-", _workspace.Read("App/packages.lock.json"), "The lock file must hold on every platform.");
    }

    [TestMethod]
    public void APlainProjectGetsItemsForItsOwnTargets()
    {
        _workspace.WriteProject("Plain", "Microsoft.NET.Sdk;Civet.Sdk", "<CivetCompileDependsOn>Generate</CivetCompileDependsOn>", rest: """
            <Target Name="Generate">
              <WriteLinesToFile File="obj/made.civet" Lines="export made := 1" Overwrite="true" />
              <ItemGroup><Civet Include="obj/made.civet" Link="Scripts/made.civet" /></ItemGroup>
            </Target>
            <Target Name="CopyScripts" AfterTargets="CivetCompile">
              <Copy SourceFiles="@(CivetJavaScript);@(CivetTypeScript)" DestinationFiles="@(CivetJavaScript->'$(OutDir)%(RelativePath)');@(CivetTypeScript->'$(OutDir)%(RelativePath)')" />
            </Target>
            """);
        _workspace.Write("Plain/Scripts/tool.civet", "import 'a-package'\nexport { made } from './made.civet'");

        _workspace.Dotnet("build", "Plain", "-warnaserror").Succeeded();

        Assert.AreEqual("made.js made.ts tool.js tool.ts", string.Join(' ', _workspace.Files.List("Plain/bin/Debug/net10.0/js")));
    }

    [TestMethod]
    public void TheCompileTargetAloneCoversEveryFramework()
    {
        _workspace.WriteProject("App", properties: "<TargetFrameworks>net8.0;net10.0</TargetFrameworks>");
        _workspace.Write("App/Scripts/app.civet", "export answer := 42");

        _workspace.Compile("App").Succeeded();

        foreach (var framework in (string[])["net8.0", "net10.0"])
            Assert.Contains("answer = 42", _workspace.Read($"App/obj/Debug/{framework}/civet/js/js/app.js"));
    }

    [TestMethod]
    public void AProjectWithNoCivetFilesBuildsAsIfWeWereNotThere()
    {
        foreach (var (folder, sdk) in (ReadOnlySpan<(string, string)>)[("with", "Civet.Sdk"), ("without", "Microsoft.NET.Sdk.Web")])
        {
            _workspace.WriteProject($"{folder}/App", sdk);
            _workspace.Write($"{folder}/App/Scripts/theirs.ts", "not even TypeScript (");
            _workspace.Write($"{folder}/App/package.json", "{}");
            _workspace.Write($"{folder}/App/wwwroot/site.js", "");
            _workspace.Dotnet("publish", $"{folder}/App", "-p:CivetTranspiler=MustNotRun").Succeeded();
        }

        CollectionAssert.AreEqual(_workspace.Files.List("without/App/bin"), _workspace.Files.List("with/App/bin"));
        Assert.HasCount(_workspace.Files.List("without/App/obj").Length, _workspace.Files.List("with/App/obj"));
    }

    private async Task AssertBuildsAndServesAsync(params string[] arguments)
    {
        _workspace.Write("App/Scripts/app.civet", "export answer := 42");
        _workspace.Write("App/wwwroot/root.civet", "export root := 43");
        _workspace.Write("App/civetconfig.json", "{}");

        _workspace.Dotnet(["build", "App", "-warnaserror", .. arguments]).Succeeded();

        using var app = await _workspace.RunAsync("App");
        Assert.Contains("answer = 42", await app.GetAsync("js/app.js"));
        Assert.Contains("root = 43", await app.GetAsync("root.js"));
        Assert.AreEqual("App/civetconfig.json", _workspace.Files.List().Single(file => file.EndsWith("civetconfig.json", StringComparison.Ordinal)));
    }
}
