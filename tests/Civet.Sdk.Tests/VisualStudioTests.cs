using Microsoft.Build.Execution;

namespace Civet.Sdk.Tests;

/// <summary>What Visual Studio asks of a project, asked through the same MSBuild API.</summary>
[TestClass]
[DoNotParallelize] // A build in this process changes its current directory and environment.
public sealed class VisualStudioTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public VisualStudioTests()
    {
        _workspace.WriteProject("App");
        _workspace.Write("App/Scripts/app.civet", "export a := 1");
        _workspace.Write("App/Scripts/typed.ts", "export const b = 2;");
        _workspace.Write("App/Pages/Index.cshtml", "@page");
        _workspace.Write("App/Pages/Index.cshtml.civet", "export c := 3");
        _workspace.Write("App/wwwroot/root.civet", "export d := 4");
    }

    private string ProjectFile => _workspace["App/App.csproj"];

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public void EachFileHasOneItemTypeAndCollocatedFilesNest()
    {
        _workspace.Write("App/civetconfig.json", "{}");
        _workspace.Write("App/🐈.civet", "");

        var project = InProcess.Evaluate(ProjectFile);

        var shown = project.Items.Where(item => item.ItemType is "Civet" or "None" or "Content")
            .Select(item => $"{item.ItemType} {item.EvaluatedInclude.Replace('\\', '/')} {item.GetMetadataValue("DependentUpon")}".TrimEnd());
        Assert.AreEqual("""
            Civet Pages/Index.cshtml.civet Index.cshtml
            Civet Scripts/app.civet
            Civet wwwroot/root.civet
            Content Pages/Index.cshtml
            None Scripts/typed.ts
            None civetconfig.json
            None 🐈.civet
            """, string.Join('\n', shown.Order(StringComparer.Ordinal)));
    }

    [TestMethod]
    public void TheDefaultItemsAndPrivateFilesCanBeOverridden()
    {
        _workspace.Write("App/package.json", "{}");
        _workspace.Write("App/secret.json", "{}");
        _workspace.WriteProject("App", items: """<Civet Include="Scripts/app.civet" />""",
            properties: "<EnableDefaultCivetItems>false</EnableDefaultCivetItems><CivetPrivateFiles>secret.json;**/*.civet</CivetPrivateFiles>");

        var project = InProcess.Evaluate(ProjectFile);

        Assert.HasCount(1, project.GetItems("Civet"));
        Assert.IsEmpty(project.GetItems("CivetTypeScriptSource"));
        Assert.AreEqual("Pages/Index.cshtml\npackage.json", project.GetItems("Content").Select(item => item.EvaluatedInclude.Replace('\\', '/')).AsListing());
    }

    [TestMethod]
    public void TheSchemaMakesCivetAnItemTypeThatIsNoInputOfTheAssembly()
    {
        var project = InProcess.Evaluate(ProjectFile);

        var schema = project.GetItems("PropertyPageSchema").Where(item => item.EvaluatedInclude.StartsWith(PackedSdk.Folder, StringComparison.OrdinalIgnoreCase))
            .SelectMany(item => System.Xml.Linq.XDocument.Load(item.EvaluatedInclude).Descendants()).ToLookup(element => element.Name.LocalName);
        Assert.Contains(item => item.EvaluatedInclude == "Civet", project.GetItems("AvailableItemName"));
        Assert.AreEqual("false", (string?)schema["ItemType"].Single().Attribute("UpToDateCheckInput"));
        Assert.AreEqual((string?)schema["ContentType"].Single().Attribute("Name"), (string?)schema["FileExtension"].Single(element => (string?)element.Attribute("Name") == ".civet").Attribute("ContentType"));
        Assert.AreEqual("Civet", (string?)schema["DataSource"].Single().Attribute("ItemType"));
    }

    [TestMethod]
    public void NodeModulesAndOutputFoldersAreNeverWalked()
    {
        string[] folders = ["Scripts/nested/node_modules/x", "node_modules/x", "obj/x", "bin/x"];
        foreach (var folder in folders.Append("Scripts/.hidden"))
        {
            _workspace.Write($"App/{folder}/no.civet", "");
            _workspace.Write($"App/{folder}/no.ts", "");
        }
        // Listing a folder moves a last access time that is this old.
        foreach (var folder in folders.Append("Scripts/nested"))
            Directory.SetLastAccessTimeUtc(_workspace[$"App/{folder}"], DateTime.UnixEpoch);
        bool WasListed(string folder) => Directory.GetLastAccessTimeUtc(_workspace[$"App/{folder}"]) != DateTime.UnixEpoch;

        var project = InProcess.Evaluate(ProjectFile);

        Assert.HasCount(3, project.GetItems("Civet"));
        Assert.HasCount(1, project.GetItems("CivetTypeScriptSource"));
        if (!WasListed("Scripts/nested"))
            Assert.Inconclusive("This file system keeps no access times, so a walk cannot be seen.");
        Assert.AreEqual("", string.Join(' ', folders.Where(WasListed)));
    }

    [TestMethod]
    public void ADesignTimeBuildIgnoresASyntaxErrorAndCompilesNothing()
    {
        _workspace.Write("App/Scripts/app.civet", "broken := )");
        _workspace.Dotnet("restore", "App").Succeeded();

        var project = DesignTimeBuild("Compile", "UpdateStaticWebAssetsDesignTime", "CivetCompile");

        Assert.IsNotEmpty(project.GetItems("CscCommandLineArgs"));
        Assert.IsFalse(Directory.Exists(_workspace[$"App/{Workspace.Outputs}"]));
    }

    [TestMethod]
    public void AnEditTriggersOneBuildAndTheNextIsSkipped()
    {
        var config = _workspace.Write("civetconfig.json", "{}");
        Assert.IsFalse(IsUpToDate());
        Build().Succeeded();
        Assert.IsTrue(IsUpToDate());

        // The last two edits change no output at all.
        foreach (var (file, text) in (ReadOnlySpan<(string, string)>)[("App/Scripts/app.civet", "export a := 2"), ("App/Scripts/typed.ts", "export const b = 2;"), (config, "{ }")])
        {
            Edit(file, text);
            Assert.IsFalse(IsUpToDate(), file);
            Build().Succeeded();
            Assert.IsTrue(IsUpToDate(), file);
        }

        Edit("App/Scripts/civetconfig.json", "not JSON");
        Assert.IsFalse(IsUpToDate(), "A config was added.");
        Build().Failed();
        Assert.IsFalse(IsUpToDate(), "The build failed.");
    }

    [TestMethod]
    public void AnEditToWhatABundleReadTriggersABuild()
    {
        _workspace.WriteProject("App", items: """<CivetBundle Include="Scripts/app.civet" />""");
        _workspace.Write("App/Scripts/app.civet", "import pkg");
        _workspace.Write("App/node_modules/pkg/index.js", "console.log(1)");
        Build().Succeeded();
        Assert.IsTrue(IsUpToDate());

        Edit("App/node_modules/pkg/index.js", "console.log(2)");

        Assert.IsFalse(IsUpToDate());
    }

    // Waits out the file system's clock, which may tick slowly.
    private void Edit(string file, string text)
    {
        var stamp = File.GetLastWriteTimeUtc(_workspace["App/obj/Debug/net10.0/civet.stamp"]);
        SpinWait.SpinUntil(() => File.GetLastWriteTimeUtc(_workspace.Write(file, text)) > stamp);
    }

    private CommandResult Build() => _workspace.Compile("App", "-p:BuildingInsideVisualStudio=true");

    /// <summary>Applies Visual Studio's rule to our set: every output exists and is no older than any input.</summary>
    private bool IsUpToDate()
    {
        var project = DesignTimeBuild("CollectInputsAndOutputs");
        List<string> Files(string type, string set) => [.. project.GetItems(type).Where(item => item.GetMetadataValue("Set") == set).Select(item => item.GetMetadataValue("FullPath"))];

        Assert.DoesNotContain(file => file.EndsWith(".civet", StringComparison.Ordinal), Files("UpToDateCheckInput", ""));
        var newestInput = Files("UpToDateCheckInput", "Civet").Max(File.GetLastWriteTimeUtc);
        return Files("UpToDateCheckOutput", "Civet").Min(File.GetLastWriteTimeUtc) >= newestInput;
    }

    private ProjectInstance DesignTimeBuild(params string[] targets)
    {
        // Visual Studio's own design-time targets are not in the .NET SDK. This stands in for the two that collect these items.
        _workspace.Write("Directory.Build.targets", """
            <Project>
              <Target Name="CollectInputsAndOutputs" DependsOnTargets="$(CollectUpToDateCheckInputDesignTimeDependsOn);$(CollectUpToDateCheckOutputDesignTimeDependsOn)" />
            </Project>
            """);
        return InProcess.Build(ProjectFile, new()
        {
            ["DesignTimeBuild"] = "true",
            ["BuildingInsideVisualStudio"] = "true",
            ["SkipCompilerExecution"] = "true",
            ["ProvideCommandLineArgs"] = "true",
        }, targets);
    }
}
