namespace Civet.Core.Build;

/// <summary>A file for the browser.</summary>
/// <param name="Path">Where it is, relative to the intermediate folder.</param>
/// <param name="Source">The full path of its module or entry point. A chunk or an asset has none.</param>
/// <param name="IsCollocated">Whether it is served from beside a page or a component, rather than as if from <c>wwwroot</c>.</param>
internal sealed record WebFile(string Path, string? Source, bool IsCollocated)
{
    public string WebPath => OutputTree.ToWebPath(Path);
}

/// <summary>What a build gives the browser: the bundles, and the modules that are needed outside them.</summary>
/// <param name="Files">The files.</param>
/// <param name="Standalone">The modules that are served as they are, and so must have imports that a browser can follow.</param>
internal sealed record Publication(IReadOnlyList<WebFile> Files, ISet<Module> Standalone)
{
    public static Publication Of(BuildContext context, IReadOnlyList<BuiltModule> modules, Bundles? bundles)
    {
        // Without the bundles there is no telling which modules are inside them.
        var standalone = bundles is null ? [.. modules.Select(built => built.Module)] : bundles.Run is null ? [] : FindStandalone(context, modules, bundles.Entries, bundles.Run);
        var files = modules.Where(built => standalone.Contains(built.Module))
            .SelectMany(built => built.WebOutputs.Select(output => new WebFile(output.Path, built.Module.FullPath, IsCollocated(built.Module, output.Path)))).ToList();
        if (bundles?.Run is { } run)
            AddBundles(context, modules, bundles.Entries, run, files);
        return new(files, standalone);
    }

    private static bool IsCollocated(Module? module, string output) =>
        module is not null && ProjectLayout.IsCollocated(output) && OutputTree.ToWebPath(output) == Paths.WithoutExtension(module.ProjectPath) + ".js";

    private static HashSet<Module> FindStandalone(BuildContext context, IReadOnlyList<BuiltModule> modules, IReadOnlyList<BundleEntry> entries, ToolRun run)
    {
        var graph = new ModuleGraph(context, modules);
        var bundled = graph.ImportedFrom(run.Inputs);
        // ASP.NET Core and Blazor load these by their names.
        bool IsLoadedByName(Module module) =>
            (ProjectLayout.IsCollocated(module.WebPath) || Paths.HasExtension(module.WebPath, ".lib.module.js")) && entries.All(entry => entry.FullPath != module.FullPath);

        var roots = modules.Where(built => !bundled.Contains(built.Module) || IsLoadedByName(built.Module)).Concat(modules.SelectMany(graph.ImportedByUrl));
        var replaced = modules.Select(built => built.Module).Where(module => entries.Contains(new(module.FullPath, module.Stem))).Select(module => module.WebPath);
        return graph.LoadedFrom(roots, new HashSet<string>(replaced));
    }

    private static void AddBundles(BuildContext context, IReadOnlyList<BuiltModule> modules, IReadOnlyList<BundleEntry> entries, ToolRun run, List<WebFile> files)
    {
        var (settings, layout) = (context.Settings, context.Layout);
        var taken = files.ToDictionary(file => file.WebPath, StringComparer.OrdinalIgnoreCase);
        foreach (var output in run.Outputs)
        {
            var webPath = OutputTree.ToWebPath(output.Path);
            var entry = entries.FirstOrDefault(entry => webPath == entry.Stem + ".js" || webPath == entry.Stem + ".css")?.FullPath;
            var other = taken.TryGetValue(webPath, out var module) ? module.Source
                : !settings.IsServed ? null
                : layout.Files.Find(layout.WebRoot, webPath) ?? (ProjectLayout.IsCollocated(webPath) ? layout.Files.Find(settings.ProjectDirectory, webPath) : null);
            if (other is null)
                files.Add(new(output.Path, entry, IsCollocated(modules.FirstOrDefault(built => built.Module.FullPath == entry)?.Module, output.Path)));
            else if (!Paths.HasExtension(webPath, ".map"))
                context.Log.Add(BundleDiagnostics.SameUrl(webPath, layout.ToProjectPath(other)));
        }
    }
}
