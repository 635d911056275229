namespace Civet.Core.Tools;

/// <summary>Starts esbuild when it is first needed and keeps it running from one build to the next.</summary>
internal sealed class EsbuildHost : IDisposable
{
    private readonly object _gate = new();
    private Lazy<EsbuildService>? _service;
    private string? _identity;

    /// <summary>Call between builds: lets go of a process that has ended or is another binary than <paramref name="identity"/>.</summary>
    public void BeginBuild(string identity)
    {
        if (_identity != identity || _service is not { IsValueCreated: true, Value.HasEnded: false })
            Dispose();
        _identity = identity;
    }

    /// <summary>The running service. A failure to start is remembered until the next build, not tried again for each file.</summary>
    /// <exception cref="ToolException">The binary could not start.</exception>
    public EsbuildService Get(EsbuildBinary binary, CancellationToken cancellationToken)
    {
        lock (_gate)
            _service ??= new(() => new(binary, cancellationToken));
        var service = _service.Value;
        // A cancellation while it was starting found nothing to abort.
        if (cancellationToken.IsCancellationRequested)
            service.Abort();
        return service;
    }

    public void Abort()
    {
        if (_service is { IsValueCreated: true } service)
            service.Value.Abort();
    }

    public void Dispose()
    {
        if (_service is { IsValueCreated: true } service)
            service.Value.Dispose();
        _service = null;
    }
}
