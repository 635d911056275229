using System.Reflection;
using System.Runtime.InteropServices;
using Civet.Core.Build;
using Civet.Core.Tests.Support;
using Civet.Core.Tools;

namespace Civet.Core.Tests.Build;

/// <summary>A project in a temporary folder, built with the real compiler and the real esbuild.</summary>
internal sealed class TestProject : IDisposable
{
    private static readonly Lazy<EsbuildBinary> Esbuild = new(() => new(InstalledEsbuild.Path, new EsbuildBinary(InstalledEsbuild.Path).Prepare(CancellationToken.None)));

    private readonly ProjectBuilder _builder = new();

    public TestProject() => Settings = new() { ProjectFile = Files["App.csproj"], IntermediateDirectory = Files["obj/civet"], Esbuild = Esbuild.Value, SourceMap = true };

    /// <summary>The TypeScript that the SDK downloads.</summary>
    public static Tsc DownloadedTsc { get; } = FindDownloadedTsc();

    public TempFolder Files { get; } = new();

    /// <summary>The settings, less the sources, which each build finds anew.</summary>
    public BuildSettings Settings { get; set; }

    public static bool IsSource(string file) => !IsOutput(file) && !file.Contains("node_modules/") && !file.Contains("civetconfig") && (file.EndsWith(".civet", StringComparison.Ordinal) || (file.StartsWith("Scripts/", StringComparison.Ordinal) && Path.GetExtension(file) is ".ts" or ".tsx"));

    public static bool IsOutput(string file) => file.StartsWith("obj/", StringComparison.Ordinal) || file.StartsWith("out", StringComparison.Ordinal);

    public BuildSettings WithSources() => Settings with { Sources = [.. Files.List().Where(IsSource).Select(file => new SourceItem(Files[file]))] };

    public BuildResult Build(CancellationToken cancellationToken = default) => _builder.Build(WithSources(), cancellationToken);

    /// <summary>Builds, and gives the diagnostics a line each, with paths relative to the project.</summary>
    public string Diagnose() => Describe(Build());

    public string Describe(BuildResult result) => string.Join('\n', result.Diagnostics).Replace(Files.Root + Path.DirectorySeparatorChar, "").Replace('\\', '/');

    public string JavaScript(string webPath) => Files.Read("obj/civet/js/" + webPath);

    public void Dispose()
    {
        _builder.Dispose();
        Files.Dispose();
    }

    private static Tsc FindDownloadedTsc()
    {
        var package = typeof(TestProject).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(attribute => attribute.Key == "DownloadedTypeScript").Value!;
        var system = OperatingSystem.IsWindows() ? "win32" : OperatingSystem.IsMacOS() ? "darwin" : "linux";
        var architecture = RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "arm64" : "x64";
        return new(Path.GetFullPath($"{package}/tools/runtimes/{system}-{architecture}/tsc{(OperatingSystem.IsWindows() ? ".exe" : "")}"), Path.GetFileName(package));
    }
}
