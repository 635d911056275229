using System.Collections.Concurrent;
using NuGet.Versioning;

namespace Civet.Core.Engines;

/// <summary>Compiles with the project's own <c>@danielx/civet</c>, in as many Node processes as there are threads calling.</summary>
internal sealed class NodeEngine : ICompilerEngine
{
    private const string MinimumNode = "18.6.0";
    private const string MinimumReference = "0.11.0";

    private readonly EngineSettings _settings;
    private readonly NodePackage? _reference;
    private readonly Lazy<Diagnostic?> _obstacle;
    private readonly ConcurrentStack<NodeWorker> _idle = new();

    public NodeEngine(EngineSettings settings)
    {
        _settings = settings;
        _reference = NodePackage.Find(NodePackage.Reference, settings.ProjectDirectory);
        _obstacle = new(() => CheckNode() ?? CheckReference());
    }

    public string Identity => $"node {_reference?.Version} comptime={_settings.Comptime}";

    public IReadOnlyList<Diagnostic> Prepare() => _obstacle.Value is { } error ? [error] : [];

    public CompileResult Compile(string path, string source, CompileOptions options)
    {
        if (_obstacle.Value is { } error)
            return new(null, null, [error]);

        NodeWorker? worker = null;
        try
        {
            worker = _idle.TryPop(out var idle) ? idle : new NodeWorker(_settings, _reference!);
            var result = worker.Compile(path, source, options);
            _idle.Push(worker);
            worker = null;
            return result;
        }
        catch (NodeFailedException failure)
        {
            return new(null, null, [HostDiagnostics.WorkerFailed(options.FileName, failure.Message)]);
        }
        finally
        {
            // One that failed or was cancelled is in mid-conversation and cannot be reused.
            worker?.Dispose();
        }
    }

    public void Dispose()
    {
        while (_idle.TryPop(out var worker))
            worker.Dispose();
    }

    private Diagnostic? CheckReference() =>
        _reference is null ? HostDiagnostics.ReferenceNotInstalled(_settings.ProjectDirectory)
        : _reference.IsAtLeast(MinimumReference) ? null
        : HostDiagnostics.ReferenceTooOld(_reference.Manifest, _reference.Version, MinimumReference);

    private Diagnostic? CheckNode()
    {
        try
        {
            using var node = new NodeProcess(_settings with { Timeout = TimeSpan.FromMinutes(1) }, "--version", messagePrefix: "v");
            var stated = node.Receive(CancellationToken.None);
            return NuGetVersion.TryParse(stated, out var version) && version >= NuGetVersion.Parse(MinimumNode)
                ? null
                : HostDiagnostics.NodeUnusable(_settings.NodePath, $"is version {stated}", MinimumNode);
        }
        catch (NodeFailedException failure)
        {
            return HostDiagnostics.NodeUnusable(_settings.NodePath, failure.Message, MinimumNode);
        }
    }
}
