namespace Civet.Watch.Compiling;

/// <summary>Reads a build's web outputs into memory, where a later build cannot change them under a request.</summary>
internal sealed class AssetFolder(string basePath)
{
    private Dictionary<(string Path, long Length, DateTime Written), Asset> _known = [];

    public IReadOnlyCollection<Asset> Assets => _known.Values;

    /// <summary>Reads all that another build left. A bundle takes the place of its entry's module.</summary>
    public void ReadAll(string intermediateDirectory) =>
        Read(intermediateDirectory, new OutputTree(intermediateDirectory, Bundler.Folder, OutputTree.JavaScriptFolder).Files.DistinctBy(OutputTree.ToWebPath), []);

    /// <summary>Reads those of <paramref name="outputs"/> that are new since the last call, or are among <paramref name="changedOutputs"/>.</summary>
    public void Read(string intermediateDirectory, IEnumerable<string> outputs, IEnumerable<string> changedOutputs)
    {
        var changed = changedOutputs.ToHashSet();
        var known = new Dictionary<(string, long, DateTime), Asset>();
        foreach (var output in outputs)
        {
            var file = new FileInfo(Paths.Full(intermediateDirectory, output));
            var key = (file.FullName, file.Length, file.LastWriteTimeUtc);
            known[key] = !changed.Contains(output) && _known.TryGetValue(key, out var asset) ? asset
                : new(Paths.Join(basePath, OutputTree.ToWebPath(output)), File.ReadAllBytes(file.FullName));
        }
        _known = known;
    }
}
