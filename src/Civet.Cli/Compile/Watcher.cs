using Civet.Core.Configuration;

namespace Civet.Cli.Compile;

/// <summary>
/// Compiles whenever a source or a config changes. It polls, because that treats saving by rename, new folders, configs
/// far up the tree and mounted volumes alike.
/// </summary>
internal sealed class Watcher(Request request, CompileCommand command, Terminal terminal)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(150);

    public bool Run(CancellationToken stop)
    {
        command.Compiled = source => terminal.Errors.WriteLine($"Compiled {terminal.Display(source.Path)}");
        List<(string, DateTime, long)>? seen = null;
        do
        {
            var sources = request.FindSources();
            var current = sources.Select(source => source.Path).Concat(FindConfigs(sources)).Select(Stamp).ToList();
            if (seen?.SequenceEqual(current) != true)
            {
                command.Run(sources, stop);
                terminal.Errors.WriteLine("Watching for changes. Press Ctrl+C to stop.");
            }
            seen = current;
        }
        while (!stop.WaitHandle.WaitOne(Interval));
        return true;
    }

    private IEnumerable<string> FindConfigs(IReadOnlyList<Source> sources)
    {
        var finder = new ConfigFinder();
        return request.Config.ConfigFile is { } named ? [named] : sources.SelectMany(source => finder.FindUpward(source.Folder).Take(1)).Distinct();
    }

    private static (string Path, DateTime Written, long Length) Stamp(string path) =>
        new FileInfo(path) is { Exists: true } file ? (path, file.LastWriteTimeUtc, file.Length) : (path, default, -1);
}
