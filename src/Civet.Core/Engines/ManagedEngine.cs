using Civet.Core.Comptime;

namespace Civet.Core.Engines;

/// <summary>Compiles in this process with <see cref="CivetCompiler"/>.</summary>
internal sealed class ManagedEngine(EngineSettings settings) : ICompilerEngine
{
    private readonly ComptimeEvaluator? _comptime = settings.Comptime ? new() : null;

    public string Identity => $"managed {typeof(CivetCompiler).Module.ModuleVersionId} comptime={settings.Comptime}";

    public IReadOnlyList<Diagnostic> Prepare() =>
        NodePackage.Find(NodePackage.Reference, settings.ProjectDirectory) is { } installed && installed.HasOtherMinorVersionThan(CivetCompiler.ReferenceVersion)
            ? [HostDiagnostics.ReferenceVersionDiffers(installed.Manifest, installed.Version)]
            : [];

    public CompileResult Compile(string path, string source, CompileOptions options)
    {
        options.Comptime = _comptime;
        return CivetCompiler.Compile(source, options);
    }

    public void Dispose()
    {
    }
}
