using System.Runtime.InteropServices;
using System.Security;

namespace Civet.Sdk.Tests.Support;

/// <summary>A user's folder outside the checkout, set up to find the packed SDK. Its path has spaces and a non-ASCII letter.</summary>
internal sealed class Workspace : IDisposable
{
    /// <summary>Where a default Debug build puts our outputs, within a project.</summary>
    public const string Outputs = "obj/Debug/net10.0/civet";

    public const string StaticFileServer = """
        var app = WebApplication.Create(args);
        app.MapStaticAssets();
        app.Run();
        """;

    public Workspace()
    {
        Write("nuget.config", $"""<configuration><packageSources><add key="civet" value="{SecurityElement.Escape(PackedSdk.Feed)}" /></packageSources></configuration>""");
        Write("global.json", $$"""{ "msbuild-sdks": { "Civet.Sdk": "{{PackedSdk.Version}}" } }""");
    }

    public static string DotnetPath { get; } =
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));

    public TempFolder Files { get; } = new();

    /// <summary>Environment variables for every command.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    public string this[string relativePath] => Files[relativePath];

    public static string? FindOnPath(params string[] names) =>
        Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .SelectMany(folder => names, (folder, name) => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);

    public string Write(string relativePath, string text) => Files.Write(relativePath, text);

    public string Read(string relativePath) => Files.Read(relativePath);

    /// <summary>Writes <c>folder/name.csproj</c>, and for a web project a program that serves its static assets.</summary>
    public void WriteProject(string folder, string sdk = "Civet.Sdk", string properties = "", string items = "", string rest = "")
    {
        Write($"{folder}/{Path.GetFileName(folder)}.csproj", $"""
            <Project Sdk="{sdk}">
              <PropertyGroup>
                {(properties.Contains("<TargetFramework") ? "" : "<TargetFramework>net10.0</TargetFramework>")}
                <ImplicitUsings>enable</ImplicitUsings>
                <NuGetAudit>false</NuGetAudit>
                <RunAnalyzers>false</RunAnalyzers>
                {properties}
              </PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
              {rest}
            </Project>
            """);
        if ((sdk.StartsWith("Civet.Sdk", StringComparison.Ordinal) || sdk.Contains(".Web")) && !File.Exists(this[$"{folder}/Program.cs"]))
            Write($"{folder}/Program.cs", StaticFileServer);
    }

    public CommandResult Dotnet(params string[] arguments) => new Command(Files.Root, DotnetPath, arguments) { Variables = Variables }.Run();

    /// <summary>Runs the <c>CivetCompile</c> target alone, which needs no restore, and logs which files it compiled.</summary>
    public CommandResult Compile(string project, params string[] arguments) => Dotnet(["msbuild", project, "-t:CivetCompile", "-v:d", "-clp:NoSummary", .. arguments]);

    /// <summary>Starts a project that has been built, as a developer does.</summary>
    public Task<RunningApp> RunAsync(string project, params string[] arguments) =>
        RunningApp.StartAsync(Files.Root, "Development", ["run", "--project", project, "--no-build", "--no-launch-profile", "--", .. arguments]);

    /// <summary>Starts a published app, as a server does.</summary>
    public Task<RunningApp> RunPublishedAsync(string assembly, params string[] arguments) =>
        RunningApp.StartAsync(Path.GetDirectoryName(this[assembly])!, "Production", [this[assembly], .. arguments]);

    /// <summary>Every file below a folder, with a hash of its bytes.</summary>
    public string Snapshot(string folder) => string.Join('\n', Files.List(folder).Select(file =>
        $"{file} {Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(this[$"{folder}/{file}"])))}"));

    public void DeleteFolders(params string[] folders)
    {
        foreach (var folder in folders)
            Directory.Delete(this[folder], recursive: true);
    }

    public void Dispose() => Files.Dispose();
}
