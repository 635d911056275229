using System.Diagnostics;

namespace Civet.Watch.Compiling;

/// <summary>
/// Says which projects may need building. It is only a hint: the build decides by content, so a needless one costs
/// little, and events that the system dropped are made up for by building everything.
/// </summary>
internal sealed class ChangeMonitor(IReadOnlyList<LiveProject> projects, Terminal terminal) : IDisposable
{
    private static readonly TimeSpan PollingInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestBurst = TimeSpan.FromSeconds(2);

    private readonly Dictionary<(string Folder, bool IsTree), FileSystemWatcher?> _watchers = [];
    private readonly HashSet<LiveProject> _changed = [.. projects];
    private readonly ManualResetEventSlim _signal = new(initialState: true);

    // The variable with which dotnet watch itself is told to poll, as on a mounted volume.
    private bool _isPolling = Environment.GetEnvironmentVariable("DOTNET_USE_POLLING_FILE_WATCHER")?.ToUpperInvariant() is "1" or "TRUE";

    public bool HasChanges => _signal.IsSet;

    /// <summary>Starts to watch the folders that the projects have gained. Safe from any thread.</summary>
    public void Follow()
    {
        var wanted = projects.Select(project => project.Scope)
            .SelectMany(scope => scope.Trees.Concat(scope.OuterTrees).Select(tree => (Folder: tree, IsTree: true)).Concat(scope.Folders.Select(folder => (Folder: folder, IsTree: false))));
        lock (_watchers)
        {
            foreach (var key in wanted.Where(key => !_isPolling && !_watchers.ContainsKey(key) && Directory.Exists(key.Folder)))
                _watchers[key] = Watch(key.Folder, key.IsTree);
        }
    }

    public void WaitForChange(CancellationToken cancellationToken)
    {
        if (!_signal.Wait(_isPolling ? PollingInterval : Timeout.InfiniteTimeSpan, cancellationToken))
            Mark(projects);
    }

    /// <summary>Waits until nothing has changed for <paramref name="quiet"/>, and gives the projects that changed since the last call.</summary>
    public HashSet<LiveProject> TakeChanges(TimeSpan quiet, CancellationToken cancellationToken)
    {
        var burst = Stopwatch.StartNew();
        do
        {
            _signal.Reset();
        }
        while (_signal.Wait(quiet, cancellationToken) && burst.Elapsed < LongestBurst);

        lock (_changed)
        {
            HashSet<LiveProject> changed = [.. _changed];
            _changed.Clear();
            _signal.Reset();
            return changed;
        }
    }

    // The signal is left to the collector: an event may still be on its way to it.
    public void Dispose()
    {
        foreach (var watcher in _watchers.Values)
            watcher?.Dispose();
    }

    private FileSystemWatcher? Watch(string folder, bool isTree)
    {
        var watcher = new FileSystemWatcher { IncludeSubdirectories = isTree, NotifyFilter = NotifyFilters.FileName | NotifyFilters.DirectoryName | NotifyFilters.LastWrite | NotifyFilters.Size };
        watcher.Changed += (_, change) => Notice(change.FullPath);
        watcher.Created += (_, change) => Notice(change.FullPath);
        watcher.Deleted += (_, change) => Notice(change.FullPath);
        watcher.Renamed += (_, change) => Notice(change.OldFullPath, change.FullPath);
        watcher.Error += (_, error) =>
        {
            // Too many events at once lose some. A folder that cannot be watched loses all of its own.
            if (error.GetException() is not (InternalBufferOverflowException or UnauthorizedAccessException))
                StartPolling(folder, error.GetException());
            Mark(projects);
        };
        try
        {
            watcher.Path = folder;
            watcher.EnableRaisingEvents = true;
            return watcher;
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception) || exception is ArgumentException)
        {
            watcher.Dispose();
            StartPolling(folder, exception);
            return null;
        }
    }

    private void StartPolling(string folder, Exception cause)
    {
        if (!_isPolling)
            terminal.Report(WatchDiagnostics.Polling(folder, cause));
        _isPolling = true;
    }

    private void Notice(params string[] paths) => Mark([.. projects.Where(project => paths.Any(project.Scope.Concerns))]);

    private void Mark(IReadOnlyList<LiveProject> changed)
    {
        lock (_changed)
        {
            _changed.UnionWith(changed);
            if (changed.Count > 0)
                _signal.Set();
        }
    }
}
