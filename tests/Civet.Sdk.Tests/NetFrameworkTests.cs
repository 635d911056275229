namespace Civet.Sdk.Tests;

/// <summary>The <c>net472</c> task, which is the one that Visual Studio loads.</summary>
[TestClass]
public sealed class NetFrameworkTests : IDisposable
{
    // Loads the task as MSBuild.exe does, by path and with none of its dependencies beside the host.
    private const string Host = """
        using System.Collections;
        using System.Reflection;
        using Microsoft.Build.Framework;
        using Microsoft.Build.Utilities;

        var task = (ITask)Activator.CreateInstance(Assembly.LoadFrom(args[0]).GetType("Civet.Tasks.CivetCompile"));
        void Set(string name, object value) => task.GetType().GetProperty(name).SetValue(task, value);
        task.BuildEngine = new Engine();
        Set("ProjectFile", Path.GetFullPath("App.csproj"));
        Set("IntermediateDir", args[1]);
        Set("EsbuildPath", args[2]);
        Set("SourceDir", "Scripts");
        Set("WebDir", "js");
        Set("Target", "es2022");
        Set("SourceMap", "true");
        Set("Sources", args.Skip(3).Select(file => new TaskItem(file)).ToArray<ITaskItem>());
        return task.Execute() ? 0 : 1;

        class Engine : IBuildEngine
        {
            public bool ContinueOnError => false;
            public int LineNumberOfTaskNode => 0;
            public int ColumnNumberOfTaskNode => 0;
            public string ProjectFileOfTaskNode => "";
            public void LogErrorEvent(BuildErrorEventArgs e) => Console.WriteLine($"{e.File}({e.LineNumber}): error {e.Code}: {e.Message}");
            public void LogWarningEvent(BuildWarningEventArgs e) => Console.WriteLine($"{e.File}({e.LineNumber}): warning {e.Code}: {e.Message}");
            public void LogMessageEvent(BuildMessageEventArgs e) => Console.WriteLine(e.Message);
            public void LogCustomEvent(CustomBuildEventArgs e) => Console.WriteLine(e.Message);
            public bool BuildProjectFile(string file, string[] targets, IDictionary properties, IDictionary outputs) => throw new NotSupportedException();
        }
        """;

    private readonly Workspace _workspace = new();

    public NetFrameworkTests()
    {
        _workspace.WriteProject("App");
        _workspace.Write("App/Scripts/app.civet", "export { b } from './sub/b'\nexport { c } from './c.ts'");
        _workspace.Write("App/Scripts/sub/b.civet", "export b := 'naïve'");
        _workspace.Write("App/Scripts/c.ts", "export const c: number = 3;");
        // Each kind of config needs another of the task's dependencies.
        _workspace.Write("App/civetconfig.yaml", "parseOptions:\n  tab: 2");
        _workspace.Write("App/Scripts/sub/civetconfig.js", "export default { parseOptions: { tab: 2 * 2 } }");
    }

    public void Dispose() => _workspace.Dispose();

    [TestMethod]
    public void TheTaskCompilesToTheSameBytesAsUnderDotnet()
    {
        var mono = Workspace.FindOnPath("mono");
        if (mono is null && !OperatingSystem.IsWindows())
            Assert.Inconclusive("Mono is not installed.");

        _workspace.WriteProject("Host", "Microsoft.NET.Sdk", "<TargetFramework>net472</TargetFramework><OutputType>Exe</OutputType><LangVersion>latest</LangVersion>",
            """<PackageReference Include="Microsoft.Build.Utilities.Core" Version="17.14.28" /><Using Remove="System.Net.Http" />""");
        _workspace.Write("Host/Program.cs", Host);
        _workspace.Dotnet("build", "Host", "-o", "Host/bin").Succeeded();
        string[] arguments = [Path.Combine(PackedSdk.Folder, "tools/net472/Civet.Tasks.dll"), "framework", InstalledEsbuild.Path, "Scripts/app.civet", "Scripts/sub/b.civet", "Scripts/c.ts"];
        var host = OperatingSystem.IsWindows()
            ? new Command(_workspace["App"], _workspace["Host/bin/Host.exe"], arguments)
            : new Command(_workspace["App"], mono!, [_workspace["Host/bin/Host.exe"], .. arguments]);

        Assert.AreEqual("Scripts/app.civet Scripts/c.ts Scripts/sub/b.civet", host.Run().Succeeded().CompiledFiles());
        _workspace.Write("App/Scripts/sub/b.civet", "export b := 'café'");
        Assert.AreEqual("Scripts/sub/b.civet", host.Run().Succeeded().CompiledFiles());
        _workspace.Compile("App").Succeeded();
        Assert.AreEqual(_workspace.Snapshot($"App/{Workspace.Outputs}/js"), _workspace.Snapshot("App/framework/js"));

        _workspace.Write("App/Scripts/sub/b.civet", "\nbroken := )");
        Assert.MatchesRegex(@"^b\.civet\(2\): error CVT1\d{3}$", host.Run().Failed().Diagnostics());
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Windows)]
    public void MSBuildExeBuildsTheProject()
    {
        if (Workspace.FindOnPath("MSBuild") is null)
            Assert.Inconclusive("MSBuild.exe is not on PATH.");

        // These variables lead to the .NET SDK's MSBuild. The test runner sets them for itself.
        var log = new Command(_workspace.Files.Root, "cmd", "/c", "set MSBUILD_EXE_PATH=& set MSBuildExtensionsPath=& set MSBuildSDKsPath=& msbuild App -restore -v:d").Run().Succeeded();

        Assert.Contains("net472", log);
        Assert.AreEqual("Scripts/app.civet Scripts/c.ts Scripts/sub/b.civet", log.CompiledFiles());
        Assert.Contains("js/sub/b.js", _workspace.Read("App/bin/Debug/net10.0/App.staticwebassets.endpoints.json"));
    }
}
