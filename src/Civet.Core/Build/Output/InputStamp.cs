namespace Civet.Core.Build;

/// <summary>A hash that changes when a file that a tool read does, or when the tool would now find another in its place. Modules are left to the run's key.</summary>
internal static class InputStamp
{
    private const string Packages = "node_modules";

    // npm, pnpm and Yarn each write one of these when they install anything.
    private static readonly string[] InstallRecords = [".package-lock.json", ".modules.yaml", ".yarn-state.yml", ".yarn-integrity"];

    public static string Of(BuildContext context, IReadOnlyList<string> files)
    {
        var parts = new List<string>();
        var folders = new HashSet<string>();
        var sources = new HashSet<string>(context.Inputs.Modules.Select(input => input.Module.FullPath));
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
                AddRivals(context, file, parts);
            }
            else if (Path.GetFileNameWithoutExtension(file) == "index")
            {
                AddRivals(context, file, parts);
            }
        }

        foreach (var file in files.Concat(sources))
        {
            for (var folder = Path.GetDirectoryName(file); folder is not null && folders.Add(folder); folder = Path.GetDirectoryName(folder))
                AddPackages(context, folder, parts);
        }
        return Hash.Of([.. parts]);
    }

    private static bool IsInstalled(string path) => path.Contains($"{Path.DirectorySeparatorChar}{Packages}{Path.DirectorySeparatorChar}");

    /// <summary>An import of <c>./x</c> prefers <c>x.ts</c> to <c>x.js</c>, and either to <c>x/index.js</c>.</summary>
    private static void AddRivals(BuildContext context, string file, List<string> parts)
    {
        var folder = Path.GetDirectoryName(file)!;
        var stem = Path.GetFileName(file).Split('.')[0] + ".";
        // What TypeScript emits beside a source never takes its place.
        var isPreferred = Paths.HasExtension(file, ".ts") && !TsConfigFiles.IsDeclaration(file);
        AddNames(context, folder, name => name.StartsWith(stem, StringComparison.Ordinal) && !(isPreferred && (name.Contains(".js") || name.Contains(".d.ts"))), parts);
        if (stem == "index." && Path.GetDirectoryName(folder) is { } parent)
            AddNames(context, parent, name => name.StartsWith(Path.GetFileName(folder) + ".", StringComparison.Ordinal), parts);
    }

    private static void AddPackages(BuildContext context, string folder, List<string> parts)
    {
        var manifest = Path.Combine(folder, "package.json");
        if (File.Exists(manifest))
            parts.Add(Path.GetFileName(folder) + Content(manifest));

        var packages = Path.Combine(folder, Packages);
        if (!Directory.Exists(packages))
            return;
        AddNames(context, packages, name => name[0] != '.', parts);
        AddNames(context, Path.Combine(packages, "@types"), _ => true, parts);
        parts.AddRange(InstallRecords.Select(name => LengthAndTime(Path.Combine(packages, name))));
    }

    private static void AddNames(BuildContext context, string folder, Func<string, bool> matters, List<string> parts) =>
        parts.Add(string.Join("/", Paths.Sorted(context.Layout.Files.List(folder).Where(matters))));

    // For a folder that the tool searched. What it took from there is stamped by itself.
    private static string Listing(string folder) => string.Join("/", FileFinder.Entries(folder).OrderBy(entry => entry.Name, StringComparer.Ordinal)
        .Select(entry => entry is DirectoryInfo && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && !PathPattern.IsHidden(entry.Name) ? $"{entry.Name}({Listing(entry.FullName)})" : entry.Name));

    private static string LengthAndTime(string path) => new FileInfo(path) is { Exists: true } file ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "";

    private static string Content(string path)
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
