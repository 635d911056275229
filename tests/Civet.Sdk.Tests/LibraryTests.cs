using System.IO.Compression;

namespace Civet.Sdk.Tests;

[TestClass]
public sealed class LibraryTests : IDisposable
{
    // Holds each framework's build just before Civet until the other is there too, and notes its process.
    // It yields, because MSBuild is free to give both to one process.
    private const string Rendezvous = """
        <Project>
          <UsingTask TaskName="Meet" TaskFactory="RoslynCodeTaskFactory" AssemblyFile="$(MSBuildToolsPath)/Microsoft.Build.Tasks.Core.dll">
            <ParameterGroup><Folder /><Name /></ParameterGroup>
            <Task><Code>
              File.WriteAllText(Path.Combine(Folder, Name), System.Diagnostics.Process.GetCurrentProcess().Id.ToString());
              BuildEngine3.Yield();
              var haveMet = System.Threading.SpinWait.SpinUntil(() => Directory.GetFiles(Folder).Length == 2, TimeSpan.FromMinutes(5));
              BuildEngine3.Reacquire();
              if (!haveMet)
                Log.LogError("The other framework's build never came.");
            </Code></Task>
          </UsingTask>
          <Target Name="Meet" BeforeTargets="CivetCompile" Condition="'$(TargetFramework)' != ''">
            <Meet Folder="$(MeetingPlace)" Name="$(TargetFramework)" />
          </Target>
        </Project>
        """;

    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public async Task TheFirstPackServesAConsumerThatHasNeverHeardOfCivet()
    {
        Site.WriteLibrary(_workspace);

        _workspace.Dotnet("pack", "Civet.Library", "-o", "packed").Succeeded();
        _workspace.Dotnet("pack", "Civet.Library", "-o", "no-build", "--no-build", "-p:CivetTranspiler=MustNotRun").Succeeded();

        AssertPackage("packed", "net10.0");
        AssertPackage("no-build", "net10.0");
        _workspace.WriteProject("Consumer", "Microsoft.NET.Sdk.Web", "<RestoreSources>../packed</RestoreSources>", """<PackageReference Include="Civet.Library" Version="1.0.0" />""");
        await AssertConsumerServesTheLibraryAsync();
        Assert.DoesNotContain("Civet.Sdk", _workspace.Read("Consumer/obj/project.assets.json").Replace(PackedSdk.Packages.Replace(@"\", @"\\"), ""));
    }

    [TestMethod]
    public async Task AProjectReferenceServesAConsumerThatHasNeverHeardOfCivet()
    {
        Site.WriteLibrary(_workspace);
        _workspace.WriteProject("Consumer", "Microsoft.NET.Sdk.Web", items: """<ProjectReference Include="../Civet.Library/Civet.Library.csproj" />""");

        await AssertConsumerServesTheLibraryAsync("-graph", "-m");
    }

    [TestMethod]
    public void FrameworksBuiltInParallelShareAnOutDirAndOnePackage()
    {
        Site.WriteLibrary(_workspace, "<TargetFrameworks>net8.0;net10.0</TargetFrameworks><GeneratePackageOnBuild>true</GeneratePackageOnBuild><CivetOutDir>kept</CivetOutDir>", asPackage: true);
        _workspace.Write("Directory.Build.targets", Rendezvous);

        (string, string)[] builds = [("Build", "Release"), ("Rebuild", "Release"), ("Build", "Debug"), ("Build", "Release")];
        var ranAtOnce = false;
        foreach (var (round, (target, configuration)) in builds.Index())
        {
            _workspace.Write("Civet.Library/wwwroot/x/theme.civet", $"export theme := 'round {round}'");
            var meetingPlace = Directory.CreateDirectory(_workspace[$"meetings/{round}"]).FullName;

            _workspace.Dotnet("build", "Civet.Library", "-m:2", $"-t:{target}", "-c", configuration, $"-p:PackageOutputPath={_workspace[$"packed/{round}"]}", $"-p:MeetingPlace={meetingPlace}").Succeeded();

            ranAtOnce |= Directory.GetFiles(meetingPlace).Select(File.ReadAllText).Distinct().Count() == 2;
            var expected = _workspace.Snapshot($"Civet.Library/obj/{configuration}/net10.0/civet/js");
            Assert.AreEqual(expected, _workspace.Snapshot($"Civet.Library/obj/{configuration}/net8.0/civet/js"));
            Assert.AreEqual(expected, _workspace.Snapshot("Civet.Library/kept").Split('\n', 2)[1]);
            Assert.Contains($"round {round}", _workspace.Read("Civet.Library/kept/x/theme.js"));
            if (configuration == "Release")
                AssertPackage($"packed/{round}", "net10.0", "net8.0");
        }
        Assert.IsTrue(ranAtOnce, "No build had a process for each framework.");
    }

    private void AssertPackage(string folder, params string[] frameworks)
    {
        string[] expected =
        [
            "Civet.Library.nuspec", .. frameworks.Select(framework => $"lib/{framework}/Civet.Library.dll"),
            .. Site.LibraryScripts.Select(script => "staticwebassets/" + script),
        ];
        using var package = ZipFile.OpenRead(_workspace[$"{folder}/Civet.Library.1.0.0.nupkg"]);
        var actual = package.Entries.Select(entry => entry.FullName).Where(name => Path.GetExtension(name) is not (".props" or ".rels" or ".psmdcp" or ".xml"));

        Assert.AreEqual(expected.AsListing(), actual.AsListing());
    }

    private async Task AssertConsumerServesTheLibraryAsync(params string[] buildArguments)
    {
        _workspace.Dotnet(["build", "Consumer", .. buildArguments]).Succeeded();
        using (var app = await _workspace.RunAsync("Consumer"))
            await AssertServesTheLibraryAsync(app);

        _workspace.Dotnet("publish", "Consumer", "--no-restore", "-o", "out").Succeeded();
        using var published = await _workspace.RunPublishedAsync("out/Consumer.dll");
        await AssertServesTheLibraryAsync(published);
    }

    private static async Task AssertServesTheLibraryAsync(RunningApp app)
    {
        foreach (var script in Site.LibraryScripts)
            Assert.Contains("export", await app.GetAsync("_content/Civet.Library/" + script));
        Assert.Contains("Civet.Library.", await app.GetAsync("Consumer.modules.json"), "The initializer is listed for Blazor.");
    }
}
