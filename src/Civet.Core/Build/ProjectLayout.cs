namespace Civet.Core.Build;

/// <summary>Decides the URL of each file in a project. For one build.</summary>
internal sealed class ProjectLayout(BuildSettings settings)
{
    private readonly string _sourceDirectory = Paths.Full(settings.ProjectDirectory, settings.SourceDirectory);
    private readonly string _webDirectory = Paths.Join("", settings.WebDirectory);

    public FileFinder Files { get; } = new();

    public string WebRoot { get; } = Paths.Full(settings.ProjectDirectory, "wwwroot");

    /// <summary>Whether ASP.NET Core serves a script from beside its page or component, outside <c>wwwroot</c>.</summary>
    public static bool IsCollocated(string path) => Paths.HasExtension(path, ".razor.js") || Paths.HasExtension(path, ".cshtml.js");

    /// <summary>The modules in path order, less those that cannot have a place, which are reported.</summary>
    public List<Module> PlaceModules(IEnumerable<SourceItem> items, DiagnosticLog log)
    {
        // A file may be listed twice, by the default glob and by hand. The later item has the user's metadata.
        var sources = new Dictionary<string, SourceItem>();
        foreach (var source in items)
            sources[source.FullPath] = source;

        // Routes ignore case, as do the file systems of Windows and macOS.
        var byStem = new Dictionary<string, Module>(StringComparer.OrdinalIgnoreCase);
        var modules = new List<Module>();
        foreach (var path in Paths.Sorted(sources.Keys))
        {
            var source = sources[path];
            if (Place(source) is not { } module)
            {
                log.Add(BuildDiagnostics.InvalidSetting("Link", source.Link, "It must be a path within the project.", source.FullPath));
            }
            else if (byStem.TryGetValue(module.Stem, out var first))
            {
                log.Add(BuildDiagnostics.SameOutput(first, module, ToProjectPath(first.FullPath), ToProjectPath(module.FullPath)));
            }
            else
            {
                byStem.Add(module.Stem, module);
                modules.Add(module);
                ReportClashes(module, log);
            }
        }
        return modules;
    }

    /// <summary>Reports the settings that would put outputs where they do harm.</summary>
    public void CheckDirectories(DiagnosticLog log)
    {
        if (Paths.LeavesRoot(_webDirectory) || _webDirectory.Contains(':'))
            log.Add(BuildDiagnostics.InvalidSetting("CivetWebDir", settings.WebDirectory, "It must be a URL path below the root, such as 'js'."));

        if (settings.OutDirectory is not { } outDirectory)
            return;
        if (settings.IsServed && Paths.Within(WebRoot, outDirectory) is not null)
            log.Add(BuildDiagnostics.InvalidSetting("CivetOutDir", outDirectory, "The outputs are served already, and copies in wwwroot would clash with them. Remove the property or choose a folder outside wwwroot."));
        else if (settings.Sources.FirstOrDefault(source => Paths.Within(outDirectory, source.FullPath) is not null) is { } source)
            log.Add(BuildDiagnostics.InvalidSetting("CivetOutDir", outDirectory, $"That folder holds the source '{ToProjectPath(source.FullPath)}'. Choose a folder for outputs alone."));
    }

    /// <summary>The URL path at which ASP.NET Core serves a file that we do not compile, or null if it does not.</summary>
    public string? StaticWebPath(string fullPath) =>
        Paths.Within(WebRoot, fullPath) ?? (IsCollocated(fullPath) ? Paths.Within(settings.ProjectDirectory, fullPath) : null);

    public string ToProjectPath(string fullPath) => Paths.Relative(settings.ProjectDirectory, fullPath);

    /// <summary>Null if its link leaves the project.</summary>
    public Module? Place(SourceItem source)
    {
        var place = source.Link is null ? source.FullPath : Paths.Full(settings.ProjectDirectory, source.Link);
        var projectPath = Paths.Within(settings.ProjectDirectory, place);
        var sourcePath = Paths.Within(_sourceDirectory, place);
        if (projectPath is null && source.Link is not null)
            return null;

        // What lies outside the project is named by its last parts, so that no output depends on where the checkout is.
        projectPath ??= sourcePath is null ? Path.GetFileName(place) : Paths.Join(Paths.Segments(_sourceDirectory).Last(), sourcePath);
        var rootPath = Paths.Within(WebRoot, place);
        var isSourceRule = sourcePath is not null && (rootPath is null || sourcePath.Length <= rootPath.Length);
        var webPath = isSourceRule ? Paths.Join(_webDirectory, sourcePath!) : rootPath ?? projectPath;
        return new(source, projectPath, Paths.WithoutExtension(webPath));
    }

    private void ReportClashes(Module module, DiagnosticLog log)
    {
        if (!settings.IsServed || settings.Transpiler == Transpiler.None || module.IsDeclaration)
            return;

        Check(WebRoot, module.WebPath);
        if (settings.SourceMap)
            Check(WebRoot, module.WebPath + ".map");
        if (IsCollocated(module.WebPath))
            Check(settings.ProjectDirectory, module.WebPath);

        void Check(string root, string webPath)
        {
            if (Files.Find(root, webPath) is { } file)
                log.Add(BuildDiagnostics.ClashWithStaticFile(module, ToProjectPath(file), webPath));
        }
    }
}
