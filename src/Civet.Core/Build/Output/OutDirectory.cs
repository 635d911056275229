using System.Text;

namespace Civet.Core.Build;

/// <summary>
/// A folder of the user's in which we keep copies of outputs. A list in the folder itself says which files are ours, so
/// that this is still known when <c>obj</c> has been deleted. The list is also the lock among parallel builds.
/// </summary>
internal sealed class OutDirectory(string root, string projectFile, string listKind = "")
{
    private readonly string _listPath = Path.Combine(root, $".{Path.GetFileNameWithoutExtension(projectFile)}{listKind}.civet-outputs");

    private sealed record Entry(string Hash, string Path);

    /// <summary>Declarations have a list of their own, because under watch they are written later than the rest.</summary>
    public static OutDirectory ForDeclarations(string root, string projectFile) => new(root, projectFile, ".types");

    /// <summary>Removes our files of every kind.</summary>
    public static void Clean(string root, string projectFile, DiagnosticLog log, CancellationToken cancellationToken)
    {
        foreach (var list in (OutDirectory[])[new(root, projectFile), ForDeclarations(root, projectFile)])
            list.Mirror(new Dictionary<string, byte[]>(), log, cancellationToken);
    }

    /// <summary>Makes our files in the folder exactly <paramref name="files"/>, which maps relative paths to contents.</summary>
    public void Mirror(IReadOnlyDictionary<string, byte[]> files, DiagnosticLog log, CancellationToken cancellationToken)
    {
        if (files.Count == 0 && !File.Exists(_listPath))
            return;

        var temporaryPath = _listPath + ".tmp";
        using (var list = FileLock.Acquire(_listPath, cancellationToken))
        {
            File.Delete(temporaryPath);
            var before = Read(list);
            DeleteStale(before.Where(entry => !files.ContainsKey(entry.Path)));

            var ours = before.ToLookup(entry => entry.Path);
            var after = new List<Entry>();
            foreach (var file in files.OrderBy(file => file.Key, StringComparer.Ordinal))
            {
                var path = Paths.Full(root, file.Key);
                if (ours.Contains(file.Key) || !File.Exists(path) || AtomicFile.Holds(path, file.Value))
                    after.Add(new(Hash.Of(file.Value), file.Key));
                else
                    log.Add(BuildDiagnostics.ForeignFileInOutDirectory(path));
            }

            // Files are claimed before they are written, so that a killed build leaves none that look like the user's.
            var isListStale = !after.SequenceEqual(before);
            if (isListStale)
                Write(list, before.Union(after));
            foreach (var entry in after)
                AtomicFile.WriteIfDifferent(Paths.Full(root, entry.Path), files[entry.Path], temporaryPath);
            if (isListStale)
                Write(list, after);
        }

        if (files.Count == 0)
            DeleteList();
    }

    private static List<Entry> Read(FileStream list)
    {
        using var reader = new StreamReader(list, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, bufferSize: 4096, leaveOpen: true);
        return [.. reader.ReadToEnd().Split('\r', '\n')
            .Select(line => line.Split([' '], 2))
            .Where(parts => parts.Length == 2 && !Paths.LeavesRoot(parts[1]) && parts[1] == Paths.Join("", parts[1]))
            .Select(parts => new Entry(parts[0], parts[1]))];
    }

    private static void Write(FileStream list, IEnumerable<Entry> entries)
    {
        var bytes = Encoding.UTF8.GetBytes(string.Concat(entries.Select(entry => $"{entry.Hash} {entry.Path}\n")));
        list.Position = 0;
        list.Write(bytes, 0, bytes.Length);
        list.SetLength(bytes.Length);
        list.Flush();
    }

    // A file that was changed after its source went away has become the user's.
    private void DeleteStale(IEnumerable<Entry> entries)
    {
        foreach (var entry in entries)
        {
            var path = Path.Combine(root, entry.Path);
            if (!File.Exists(path) || Hash.Of(File.ReadAllBytes(path)) == entry.Hash)
                AtomicFile.Delete(root, entry.Path);
        }
    }

    private void DeleteList()
    {
        FileLock.TryDelete(_listPath);
        AtomicFile.DeleteIfEmpty(root);
    }
}
