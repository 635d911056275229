namespace Civet.Core.Build;

/// <summary>A file in the <see cref="OutputTree"/>. One whose length or time is no longer this is not what we wrote.</summary>
internal sealed record OutputFile(string Path, long Length, long WriteTicks);

/// <summary>Some folders of outputs under the intermediate folder. Paths are relative to that folder. Safe from any thread.</summary>
internal sealed class OutputTree
{
    public const string TypeScriptFolder = "ts/";
    public const string JavaScriptFolder = "js/";

    private readonly string _root;
    private readonly Dictionary<string, OutputFile> _files = [];
    private readonly SortedSet<string> _changed = new(StringComparer.Ordinal);

    /// <summary>Lists what is on disk now, once.</summary>
    public OutputTree(string root, params string[] folders)
    {
        _root = root;
        foreach (var folder in folders)
            List(folder);
    }

    public IReadOnlyList<string> Changed => [.. _changed];

    /// <summary>Every file, in path order. Nothing else may be writing.</summary>
    public IReadOnlyList<string> Files => Paths.Sorted(_files.Keys);

    public static bool IsJavaScript(string path) => path.StartsWith(JavaScriptFolder, StringComparison.Ordinal);

    /// <summary>The URL path of a file in any of the folders.</summary>
    public static string ToWebPath(string path) => path.Substring(path.IndexOf('/') + 1);

    public static string TypeScriptPath(Module module, bool hasJsx) => TypeScriptFolder + module.Stem + (hasJsx ? ".tsx" : ".ts");

    public static string JavaScriptPath(Module module) => JavaScriptFolder + module.Stem + ".js";

    /// <summary>Every file that compiling <paramref name="module"/> might write.</summary>
    public static IEnumerable<string> PossiblePaths(Module module) =>
        new[] { TypeScriptPath(module, hasJsx: false), TypeScriptPath(module, hasJsx: true), JavaScriptPath(module) }.SelectMany(path => new[] { path, path + ".map" });

    /// <summary>Text that changes when any file does. Nothing else may be writing.</summary>
    public string Describe() => string.Join("\n", Files.Select(path => _files[path]).Select(file => file.Path + " " + file.Length + " " + file.WriteTicks));

    public string FullPath(string path) => Paths.Full(_root, path);

    public bool IsIntact(OutputFile output)
    {
        lock (_files)
            return _files.TryGetValue(output.Path, out var actual) && actual == output;
    }

    /// <summary>Leaves a file that already holds <paramref name="content"/> untouched, so that nothing downstream runs again.</summary>
    public OutputFile Write(string path, byte[] content)
    {
        var fullPath = FullPath(path);
        var isChanged = AtomicFile.WriteIfDifferent(fullPath, content, fullPath + ".tmp");
        var output = Describe(path, new(fullPath));
        lock (_files)
        {
            _files[path] = output;
            if (isChanged)
                _changed.Add(path);
        }
        return output;
    }

    /// <summary>Deletes every other file. Nothing else may be writing.</summary>
    public void KeepOnly(IEnumerable<string> paths)
    {
        foreach (var path in _files.Keys.Except(paths).ToList())
        {
            AtomicFile.Delete(_root, path);
            _files.Remove(path);
            _changed.Add(path);
        }
    }

    private static OutputFile Describe(string path, FileInfo file) => new(path, file.Length, file.LastWriteTimeUtc.Ticks);

    private void List(string folder)
    {
        var directory = new DirectoryInfo(FullPath(folder));
        if (!directory.Exists)
            return;
        foreach (var entry in directory.EnumerateFileSystemInfos())
        {
            if (entry is FileInfo file)
                _files.Add(folder + file.Name, Describe(folder + file.Name, file));
            else if (!entry.Attributes.HasFlag(FileAttributes.ReparsePoint))
                List(folder + entry.Name + "/");
        }
    }
}
