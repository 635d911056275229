namespace Civet.Core.Build;

/// <summary>The files that a tsconfig selects with <c>files</c>, <c>include</c> and <c>exclude</c>, less what builds wrote. For one build.</summary>
internal sealed class TsConfigFiles(TsConfig config, BuildSettings settings)
{
    private static readonly string[] TypeScriptExtensions = [".ts", ".tsx", ".mts", ".cts"];
    private static readonly string[] JavaScriptExtensions = [".js", ".jsx", ".mjs", ".cjs"];

    private readonly List<string> _searched = [];
    private List<string>? _scripts;

    public IReadOnlyList<PathPattern> Include { get; } =
        config.Include ?? (config is { Files: null, File: { } file } ? [new(Path.GetDirectoryName(file)!, "**/*")] : []);

    public IReadOnlyList<PathPattern> Exclude { get; } =
        config.Exclude ?? [.. ((string?[])[config.PathOf("outDir"), config.PathOf("declarationDir")]).OfType<string>().Select(folder => new PathPattern(folder, ""))];

    /// <summary>The folders in which a build leaves TypeScript that must not pass for a source.</summary>
    public IReadOnlyList<string> BuildFolders { get; } =
        [Paths.Full(settings.ProjectDirectory, "bin"), Paths.Full(settings.ProjectDirectory, "obj"), Paths.TrimEnd(settings.IntermediateDirectory)];

    /// <summary>The TypeScript and JavaScript files, in path order.</summary>
    public IReadOnlyList<string> Scripts => _scripts ??= FindScripts();

    /// <summary>The folders in which <see cref="Scripts"/> were looked for.</summary>
    public IEnumerable<string> Searched => _searched;

    public static bool IsDeclaration(string path) => Paths.HasExtension(Paths.WithoutExtension(path), ".d");

    /// <summary>The Civet modules to check. A pattern for <c>.ts</c> files also selects them, and a config that selects none is taken to be about other files.</summary>
    public List<Module> SelectCivet(IReadOnlyList<Module> modules)
    {
        bool IsListed(Module module) => config.Files?.Contains(module.FullPath) == true;

        bool IsIncluded(Module module) =>
            Include.Any(pattern => pattern.Includes(module.FullPath) || (pattern.Rest.Length > 0 && pattern.Includes(Path.ChangeExtension(module.FullPath, ".ts"))));

        var selectsAll = config is { Files: null, Include: null } || !modules.Any(module => IsListed(module) || IsIncluded(module));
        return [.. modules.Where(module => IsListed(module) || ((selectsAll || IsIncluded(module)) && !IsExcluded(module.FullPath)))];
    }

    public bool IsExcluded(string path) => Exclude.Any(pattern => pattern.Excludes(path));

    private List<string> FindScripts()
    {
        string[] extensions = config.IsOn("allowJs") || config.IsOn("checkJs") ? [.. TypeScriptExtensions, .. JavaScriptExtensions] : TypeScriptExtensions;
        var found = new HashSet<string>();
        foreach (var pattern in Include)
        {
            var rest = Paths.Segments(pattern.Rest);
            Walk(rest.Length > 0 ? pattern.Root : Path.GetDirectoryName(pattern.Root)!, rest.Contains("**") ? int.MaxValue : rest.Length);

            void Consider(string file)
            {
                if (extensions.Any(extension => Paths.HasExtension(file, extension)) && pattern.Includes(file) && !IsExcluded(file))
                    found.Add(file);
            }

            void Walk(string folder, int depth)
            {
                _searched.Add(folder);
                foreach (var entry in FileFinder.Entries(folder))
                {
                    if (entry is FileInfo)
                        Consider(entry.FullName);
                    else if (depth > 1 && (!PathPattern.IsHidden(entry.Name) || rest.Contains(entry.Name)) && !IsOffLimits(entry))
                        Walk(entry.FullName, depth - 1);
                }
            }
        }

        // What TypeScript made of a file does not count beside it.
        bool IsOutputOfAnother(string file) =>
            (IsDeclaration(file) || !TypeScriptExtensions.Contains(Path.GetExtension(file)))
            && Paths.WithoutExtension(IsDeclaration(file) ? Paths.WithoutExtension(file) : file) is var stem && (found.Contains(stem + ".ts") || found.Contains(stem + ".tsx"));

        var listed = config.Files?.Where(file => !Paths.HasExtension(file, ".civet")) ?? [];
        return Paths.Sorted(found.Where(file => !IsOutputOfAnother(file)).Union(listed).Where(file => !IsOurs(file)));
    }

    private bool IsOurs(string path) => BuildFolders.Append(settings.OutDirectory).Any(folder => folder is not null && Paths.Within(folder, path) is not null);

    // NuGet's file marks the intermediate folder of a nested project, or one of ours under another name.
    private bool IsOffLimits(FileSystemInfo folder) =>
        IsOurs(folder.FullName) || IsExcluded(folder.FullName) || folder.Attributes.HasFlag(FileAttributes.ReparsePoint) || File.Exists(Path.Combine(folder.FullName, "project.assets.json"));
}
