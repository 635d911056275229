namespace Civet.Watch.Compiling;

/// <summary>Reads a build's web outputs into memory, where a later build cannot change them under a request.</summary>
internal sealed class AssetFolder(string basePath)
{
    private Dictionary<(string Path, long Length, DateTime Written), Asset> _known = [];

    public IReadOnlyCollection<Asset> Assets => _known.Values;

    /// <summary>Reads the files that are new since the last call, or are among <paramref name="changedOutputs"/>.</summary>
    public void Read(string intermediateDirectory, IEnumerable<string> changedOutputs)
    {
        var folder = new DirectoryInfo(Paths.Full(intermediateDirectory, OutputTree.JavaScriptFolder));
        var changed = changedOutputs.Select(output => Paths.Full(intermediateDirectory, output)).ToHashSet();
        var known = new Dictionary<(string, long, DateTime), Asset>();
        foreach (var file in folder.Exists ? folder.EnumerateFiles("*", SearchOption.AllDirectories) : [])
        {
            var key = (file.FullName, file.Length, file.LastWriteTimeUtc);
            known[key] = !changed.Contains(file.FullName) && _known.TryGetValue(key, out var asset) ? asset
                : new(Paths.Join(basePath, Paths.Relative(folder.FullName, file.FullName)), File.ReadAllBytes(file.FullName));
        }
        _known = known;
    }
}
