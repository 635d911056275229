using Civet.Core;
using Civet.Core.Build;
using Microsoft.Build.Framework;

namespace Civet.Tasks;

/// <summary>What our tasks share: the project's folders, cancellation and logging.</summary>
public abstract class CivetTask : Microsoft.Build.Utilities.Task, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource _cancellation = new();

#if NETFRAMEWORK
    static CivetTask() => DependencyResolver.Install();
#endif

    [Required]
    public string ProjectFile { get; set; } = "";

    [Required]
    public string IntermediateDir { get; set; } = "";

    public string? OutDir { get; set; }

    public sealed override bool Execute()
    {
        try
        {
            Run(_cancellation.Token);
            return !Log.HasLoggedErrors;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    public void Cancel() => _cancellation.Cancel();

    public void Dispose()
    {
        _cancellation.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected abstract void Run(CancellationToken cancellationToken);

    private protected string ToFullPath(string path) => Paths.Full(Path.GetDirectoryName(ProjectFile)!, path);

    private protected string? ToFullPathIfSet(string? path) => string.IsNullOrEmpty(path) ? null : ToFullPath(path!);

    private protected void Report(Diagnostic diagnostic)
    {
        // Without a file, MSBuild would point at our targets. The message is an argument because it may hold braces.
        // No end is given: with one, MSBuild prints a range, which fewer editors and CI systems read than file(line,col).
        var file = diagnostic.File ?? ProjectFile;
        if (diagnostic.Severity == DiagnosticSeverity.Error)
            Log.LogError(null, diagnostic.Code, null, file, diagnostic.Line, diagnostic.Column, 0, 0, "{0}", diagnostic.Message);
        else
            Log.LogWarning(null, diagnostic.Code, null, file, diagnostic.Line, diagnostic.Column, 0, 0, "{0}", diagnostic.Message);
    }
}
