namespace Civet.Watch.Compiling;

/// <summary>Checks one project's types in the background, with a builder and a folder of its own, so that no save waits for it.</summary>
internal sealed class LiveTypeCheck(Terminal terminal) : IDisposable
{
    private readonly ProjectBuilder _builder = new();
    private CancellationTokenSource _current = new();
    private Task _last = Task.CompletedTask;
    private int _lastRequest;
    private IReadOnlyList<Problem>? _reported;

    /// <summary>The full paths of the files that the last check read.</summary>
    public IReadOnlyList<string> Inputs { get; private set; } = [];

    public bool HasProblems => _reported is { Count: > 0 };

    /// <summary>Ends a check of sources that have since changed.</summary>
    public void Abandon()
    {
        // Killing tsc can take longer than compiling a file, so the save does not wait for it.
        _ = _current.CancelAsync();
        _current = new();
    }

    /// <summary>Checks once the check before has ended, unless another request has come by then, and then calls <paramref name="onChecked"/>.</summary>
    public void Request(BuildSettings settings, Action onChecked)
    {
        var (request, cancellationToken) = (Interlocked.Increment(ref _lastRequest), _current.Token);
        _last = _last.ContinueWith(_ =>
        {
            if (request == Volatile.Read(ref _lastRequest) && Check(settings, cancellationToken) is { } problems)
            {
                var former = _reported;
                _reported = problems;
                onChecked();
                Report(problems, former);
            }
        }, CancellationToken.None, TaskContinuationOptions.LongRunning, TaskScheduler.Default);
    }

    public void Dispose()
    {
        _current.Cancel();
        Task.WhenAny(_last).Wait();
        _current.Dispose();
        _builder.Dispose();
    }

    /// <summary>Null if the check came to no verdict.</summary>
    private List<Problem>? Check(BuildSettings settings, CancellationToken cancellationToken)
    {
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            var result = _builder.Build(settings, cancellationToken);
            Inputs = result.ToolInputs;
            // A source was broken after the build that asked for this check. The next build reports that.
            return result.Diagnostics.Any(found => found.Severity == DiagnosticSeverity.Error && !TypeDiagnostics.IsFromCheck(found) && found.File is not null)
                ? null
                : [.. result.Diagnostics.Where(found => TypeDiagnostics.IsFromCheck(found) || found.Severity == DiagnosticSeverity.Error).Select(Problem.From)];
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (Exception exception)
        {
            // This is the user's process, and it must outlive any failure of ours.
            return [Problem.From(WatchDiagnostics.Crashed(settings.ProjectFile, exception))];
        }
    }

    private void Report(List<Problem> problems, IReadOnlyList<Problem>? former)
    {
        // What the first check has to warn of, the app's own build has just said.
        if (problems.SequenceEqual(former ?? problems.FindAll(problem => !problem.IsError)))
            return;

        foreach (var problem in problems)
            terminal.Report(problem);
        terminal.Say(problems.Count == 0 ? "The type errors are fixed." : $"{Terminal.Count(problems.Count, "type error")}. The new code is served.");
    }
}
