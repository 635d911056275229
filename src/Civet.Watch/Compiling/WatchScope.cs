using System.IO.Enumeration;
using Civet.Core.Configuration;

namespace Civet.Watch.Compiling;

/// <summary>Which folders hold a project's inputs, and which changes in them can matter to its build.</summary>
internal sealed class WatchScope
{
    private static readonly string[] SourceExtensions = [".civet", ".ts", ".tsx"];

    // What a config can be, and what an import that now fails may be waiting for.
    private static readonly string[] InputExtensions =
        [.. SourceExtensions, ".mts", ".cts", ".js", ".mjs", ".cjs", ".jsx", ".json", ".css", ".yaml", ".yml", .. BundlePlan.AssetExtensions.Select(extension => "." + extension)];

    private readonly HashSet<string> _inputs;
    private readonly HashSet<string> _toolInputs;
    private readonly HashSet<string> _inputFolders;
    private readonly string[] _outputFolders;

    /// <param name="settings">The project.</param>
    /// <param name="otherInputs">The full paths of files, besides the sources, that the build depends on.</param>
    /// <param name="toolInputs">Those that tsc and the bundler read, which may be thousands.</param>
    public WatchScope(BuildSettings settings, IEnumerable<string> otherInputs, IEnumerable<string> toolInputs)
    {
        var sources = settings.Sources.Select(source => source.FullPath).ToList();
        _inputs = [.. sources, .. otherInputs];
        _toolInputs = [.. toolInputs];
        _inputFolders = [.. FoldersOf(_inputs.Concat(_toolInputs)).SelectMany(Paths.SelfAndAncestors)];
        string?[] outputFolders = [Paths.Full(settings.ProjectDirectory, "bin"), Paths.Full(settings.ProjectDirectory, "obj"), settings.OutDirectory];
        _outputFolders = [.. outputFolders.OfType<string>()];

        var trees = new List<string>();
        string[] roots = [settings.ProjectDirectory, Paths.Full(settings.ProjectDirectory, settings.SourceDirectory), .. FoldersOf(sources)];
        foreach (var root in roots.Select(Path.TrimEndingDirectorySeparator).OrderBy(root => root.Length))
        {
            if (!trees.Any(tree => Paths.Within(tree, root) is not null))
                trees.Add(root);
        }
        Trees = trees;

        // The system allows few watchers, so what tools read outside is covered by the widest folders that do not hold the project.
        bool IsOutside(string folder) => !trees.Any(tree => Paths.Within(tree, folder) is not null);
        var above = Paths.SelfAndAncestors(settings.ProjectDirectory).ToHashSet();
        var outer = FoldersOf(_toolInputs).Where(IsOutside).ToList();
        OuterTrees = [.. outer.Where(folder => !above.Contains(folder)).Select(folder => Paths.SelfAndAncestors(folder).Last(ancestor => !above.Contains(ancestor))).Distinct()];
        Folders = [.. FoldersOf(_inputs).Where(IsOutside).Union(outer.Where(above.Contains))];
    }

    /// <summary>Folders to watch with all that is below them.</summary>
    public IReadOnlyList<string> Trees { get; }

    /// <summary>More of those, which hold no sources but files that tools read, such as a <c>node_modules</c> above the project.</summary>
    public IReadOnlyList<string> OuterTrees { get; }

    /// <summary>Whether the project has errors, which installing a package may mend.</summary>
    public bool AwaitsPackages { get; init; }

    /// <summary>Folders to watch by themselves, such as that of a config above the project.</summary>
    public IReadOnlyList<string> Folders { get; }

    public bool Concerns(string path)
    {
        // A folder that is moved in or out is reported once, and not file by file.
        if (_inputs.Contains(path) || _toolInputs.Contains(path) || (_inputFolders.Contains(path) && !IsOutput(path)))
            return true;
        if (AwaitsPackages && Paths.Segments(path).Contains("node_modules") && !IsOutput(path))
            return true;
        if (Trees.Select(tree => Paths.Within(tree, path)).FirstOrDefault(relative => relative is not null) is not { } relative)
            return ConfigFinder.IsConfigName(Path.GetFileName(path));
        if (IsOutput(path) || Paths.Segments(Paths.Parent(relative)).Any(folder => IsSkipped(folder) && folder != ".config"))
            return false;
        return InputExtensions.Any(extension => Paths.HasExtension(path, extension)) || Directory.Exists(path);
    }

    /// <summary>The files that look like sources and are not among the inputs. Only MSBuild can say whether they are.</summary>
    public HashSet<string> FindUnlistedSources() =>
    [
        .. Trees.Where(Directory.Exists).SelectMany(tree => new FileSystemEnumerable<string>(tree, (ref entry) => entry.ToFullPath(), new() { RecurseSubdirectories = true, AttributesToSkip = 0 })
        {
            ShouldRecursePredicate = (ref entry) => !IsSkipped(entry.FileName.ToString()) && !IsOutput(entry.ToFullPath()) && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && LooksLikeSource(entry.FileName.ToString()),
        }).Where(path => !_inputs.Contains(path)),
    ];

    private static IEnumerable<string> FoldersOf(IEnumerable<string> files) => files.Select(file => Path.GetDirectoryName(file)!).Distinct();

    private static bool IsSkipped(string folderName) => folderName == "node_modules" || folderName.StartsWith('.');

    private static bool LooksLikeSource(string name) =>
        SourceExtensions.Any(extension => Paths.HasExtension(name, extension)) && !name.StartsWith('.') && !ConfigFinder.IsConfigName(name);

    private bool IsOutput(string path) => _outputFolders.Any(folder => Paths.Within(folder, path) is not null);
}
