namespace Civet.Core.Build;

/// <summary>A hash that changes when a file that a tool read does, or when the tool would now find another in its place. The sources are left to the caller.</summary>
internal static class InputStamp
{
    private const string Packages = "node_modules";

    // npm, pnpm and Yarn each write one of these when they install anything.
    private static readonly string[] InstallRecords = [".package-lock.json", ".modules.yaml", ".yarn-state.yml", ".yarn-integrity"];

    public static string Of(FileFinder finder, HashSet<string> sources, IReadOnlyList<string> files)
    {
        var parts = new List<string>();
        var folders = new HashSet<string>();
        foreach (var file in files)
        {
            if (IsInstalled(file))
            {
                // Packages may be thousands of files, which installers write anew. For those the time will do.
                parts.Add(LengthAndTime(file));
            }
            else if (!sources.Contains(file))
            {
                parts.Add(Directory.Exists(file) ? Listing(file) : Content(file));
                AddRivals(finder, file, parts);
            }
            else if (Path.GetFileNameWithoutExtension(file) == "index")
            {
                AddRivals(finder, file, parts);
            }
        }

        foreach (var file in files.Concat(sources))
        {
            for (var folder = Path.GetDirectoryName(file); folder is not null && folders.Add(folder); folder = Path.GetDirectoryName(folder))
                AddPackages(finder, folder, parts);
        }
        return Hash.Of([.. parts]);
    }

    /// <summary>Whether a stamp taken now may not be of what was read. A time in the future tells nothing.</summary>
    public static bool AnyWrittenSince(DateTime startedUtc, IEnumerable<string> paths) =>
        paths.Any(path => File.GetLastWriteTimeUtc(path) is var written && written > startedUtc && written <= DateTime.UtcNow);

    private static bool IsInstalled(string path) => path.Contains($"{Path.DirectorySeparatorChar}{Packages}{Path.DirectorySeparatorChar}");

    /// <summary>An import of <c>./x</c> prefers <c>x.ts</c> to <c>x.js</c>, and either to <c>x/index.js</c>.</summary>
    private static void AddRivals(FileFinder finder, string file, List<string> parts)
    {
        var folder = Path.GetDirectoryName(file)!;
        var stem = Path.GetFileName(file).Split('.')[0] + ".";
        // What TypeScript emits beside a source never takes its place.
        var isPreferred = Paths.HasExtension(file, ".ts") && !TsConfigFiles.IsDeclaration(file);
        AddNames(finder, folder, name => name.StartsWith(stem, StringComparison.Ordinal) && !(isPreferred && (name.Contains(".js") || name.Contains(".d.ts"))), parts);
        if (stem == "index." && Path.GetDirectoryName(folder) is { } parent)
            AddNames(finder, parent, name => name.StartsWith(Path.GetFileName(folder) + ".", StringComparison.Ordinal), parts);
    }

    private static void AddPackages(FileFinder finder, string folder, List<string> parts)
    {
        var manifest = Path.Combine(folder, "package.json");
        if (File.Exists(manifest))
            parts.Add(Path.GetFileName(folder) + Content(manifest));

        var packages = Path.Combine(folder, Packages);
        if (!Directory.Exists(packages))
            return;
        AddNames(finder, packages, name => name[0] != '.', parts);
        AddNames(finder, Path.Combine(packages, "@types"), _ => true, parts);
        parts.AddRange(InstallRecords.Select(name => LengthAndTime(Path.Combine(packages, name))));
    }

    private static void AddNames(FileFinder finder, string folder, Func<string, bool> matters, List<string> parts) =>
        parts.Add(string.Join("/", Paths.Sorted(finder.List(folder).Where(matters))));

    // For a folder that the tool searched. What it took from there is stamped by itself.
    private static string Listing(string folder) => string.Join("/", FileFinder.Entries(folder).OrderBy(entry => entry.Name, StringComparer.Ordinal)
        .Select(entry => entry is DirectoryInfo && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && !PathPattern.IsHidden(entry.Name) ? $"{entry.Name}({Listing(entry.FullName)})" : entry.Name));

    private static string LengthAndTime(string path) => new FileInfo(path) is { Exists: true } file ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "";

    /// <summary>A hash of a file, or "" if it cannot be read.</summary>
    public static string Content(string path)
    {
        try
        {
            return Hash.Of(File.ReadAllBytes(path));
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception))
        {
            return "";
        }
    }
}
