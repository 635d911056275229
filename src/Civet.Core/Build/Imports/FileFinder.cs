using System.Collections.Concurrent;

namespace Civet.Core.Build;

/// <summary>Finds files by listing folders, so that letter case is judged alike on every file system. For one build; safe from any thread.</summary>
internal sealed class FileFinder
{
    private readonly ConcurrentDictionary<string, string[]> _listings = [];

    /// <summary>The folders whose names were asked for.</summary>
    public IEnumerable<string> Listed => _listings.Keys;

    /// <summary>The file at a relative path, spelled as on disk: the exact name if there is one, else one that differs only in case.</summary>
    public string? Find(string directory, string webPath)
    {
        var path = directory;
        foreach (var segment in Paths.Segments(webPath))
        {
            var names = segment == ".." ? [segment] : List(path);
            var name = names.Contains(segment) ? segment : Array.Find(names, name => string.Equals(name, segment, StringComparison.OrdinalIgnoreCase));
            if (name is null)
                return null;
            path = Paths.Full(path, name);
        }
        return File.Exists(path) ? path : null;
    }

    /// <summary>The names in a folder, as they were when this build first asked.</summary>
    public string[] List(string directory) => _listings.GetOrAdd(directory, static directory => Array.ConvertAll(Entries(directory), entry => entry.Name));

    /// <summary>What is in a folder, or nothing if it is missing or cannot be read.</summary>
    public static FileSystemInfo[] Entries(string directory)
    {
        try
        {
            return Directory.Exists(directory) ? new DirectoryInfo(directory).GetFileSystemInfos() : [];
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception))
        {
            return [];
        }
    }
}
