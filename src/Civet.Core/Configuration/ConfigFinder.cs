namespace Civet.Core.Configuration;

/// <summary>Finds config files where the reference compiler finds them, listing each folder at most once.</summary>
internal sealed class ConfigFinder
{
    private const string ConfigFolder = ".config";

    private static readonly string[] DataExtensions = [".yaml", ".yml", ".json"];
    private static readonly string[] AllExtensions = [".civet", ".js", .. DataExtensions];

    private static readonly string[] NamesByPriority =
    [
        .. Names("🐈", AllExtensions),
        .. Names("civetconfig", AllExtensions),
        .. Names("civet.config", AllExtensions),
        .. Names("package", DataExtensions),
    ];

    private readonly Dictionary<string, string?> _byFolder = new(StringComparer.Ordinal);

    /// <summary>Whether a file is a config by its name, and so is not a source.</summary>
    public static bool IsConfigName(string fileName) => Array.IndexOf(NamesByPriority, fileName) >= 0;

    public static bool IsPackageManifest(string path) => Path.GetFileNameWithoutExtension(path).TrimStart('.') == "package";

    /// <summary>The config of each folder from <paramref name="folder"/> upward that has one. The first applies.</summary>
    public IEnumerable<string> FindUpward(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (!_byFolder.TryGetValue(folder, out var config))
                _byFolder[folder] = config = FindIn(folder);
            if (config is not null)
                yield return config;
        }
    }

    private static IEnumerable<string> Names(string stem, string[] extensions) =>
        extensions.SelectMany(extension => new[] { "." + stem + extension, stem + extension });

    private static string? FindIn(string folder)
    {
        // Listing, unlike probing each name, matches letter case exactly on every file system.
        var entries = ListNames(folder);
        return (entries.Contains(ConfigFolder) ? FindIn(Path.Combine(folder, ConfigFolder)) : null)
            ?? NamesByPriority.Where(entries.Contains).Select(name => Path.Combine(folder, name)).FirstOrDefault(IsFile);
    }

    private static HashSet<string> ListNames(string folder)
    {
        try
        {
            return Directory.Exists(folder) ? [.. Directory.EnumerateFileSystemEntries(folder).Select(entry => Path.GetFileName(entry))] : [];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static bool IsFile(string path)
    {
#if NET
        // File.Exists is true for a link to nothing.
        if (new FileInfo(path).LinkTarget is not null)
        {
            try
            {
                return File.ResolveLinkTarget(path, returnFinalTarget: true)!.Exists;
            }
            catch (IOException)
            {
                return false;
            }
        }
#endif
        return File.Exists(path);
    }
}
