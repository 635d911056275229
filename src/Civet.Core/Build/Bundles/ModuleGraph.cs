namespace Civet.Core.Build;

/// <summary>Which modules lead to which.</summary>
internal sealed class ModuleGraph(BuildContext context, IReadOnlyList<BuiltModule> modules)
{
    private readonly Dictionary<string, BuiltModule> _bySource = modules.ToDictionary(built => built.Module.FullPath);
    private readonly Dictionary<string, BuiltModule> _byWebPath = modules.Where(built => !built.Module.IsDeclaration).ToDictionary(built => built.Module.WebPath);

    /// <summary>The modules among <paramref name="files"/>, and all that they import by path, also for types alone.</summary>
    public HashSet<Module> ImportedFrom(IEnumerable<string> files) =>
        Close(files.Select(BySource), built => built.Imports.Select(import => BySource(Resolve(built, import).File)));

    /// <summary>Those modules, and all that a browser fetches when it runs them as they are. It finds no module at <paramref name="takenUrls"/>.</summary>
    public HashSet<Module> LoadedFrom(IEnumerable<BuiltModule> roots, ISet<string> takenUrls)
    {
        IEnumerable<BuiltModule?> Free(IEnumerable<BuiltModule?> candidates) => candidates.Where(built => built is not null && !takenUrls.Contains(built.Module.WebPath));

        return Close(Free(roots), built => Free(built.Imports.Where(import => import.IsLoaded).Select(import => AtUrl(built, import))));
    }

    /// <summary>The modules that one imports by URL, which a bundle leaves to the browser.</summary>
    public IEnumerable<BuiltModule> ImportedByUrl(BuiltModule built) =>
        built.Imports.Where(import => import.IsLoaded && Resolve(built, import) is { Kind: ImportKind.Url, File: null }).Select(import => AtUrl(built, import)).OfType<BuiltModule>();

    private static HashSet<Module> Close(IEnumerable<BuiltModule?> roots, Func<BuiltModule, IEnumerable<BuiltModule?>> next)
    {
        var reached = new HashSet<Module>();
        var waiting = new Stack<BuiltModule?>(roots);
        while (waiting.Count > 0)
        {
            if (waiting.Pop() is not { } built || !reached.Add(built.Module))
                continue;
            foreach (var imported in next(built))
                waiting.Push(imported);
        }
        return reached;
    }

    private ResolvedImport Resolve(BuiltModule built, BuiltImport import) => context.Imports.Resolve(built.Module, import.Reference.Specifier);

    private BuiltModule? BySource(string? file) => file is not null && _bySource.TryGetValue(file, out var built) ? built : null;

    private BuiltModule? AtUrl(BuiltModule importer, BuiltImport import)
    {
        var path = Uri.UnescapeDataString(import.Emitted.Split('?', '#')[0]);
        var webPath = path is ['/', ..] ? Paths.Join("", path) : ImportResolver.IsRelative(path) ? Paths.Join(importer.Module.WebDirectory, path) : "";
        return _byWebPath.TryGetValue(webPath, out var built) ? built : null;
    }
}
