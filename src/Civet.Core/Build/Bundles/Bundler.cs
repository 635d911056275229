using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>The bundles of one build.</summary>
/// <param name="Entries">Their entry points.</param>
/// <param name="Run">Their files and inputs, or null if they could not be built.</param>
internal sealed record Bundles(IReadOnlyList<BundleEntry> Entries, ToolRun? Run);

/// <summary>Has esbuild bundle the project's entry points, unless nothing that it would read has changed.</summary>
internal static class Bundler
{
    public const string Folder = "bundles/";

    private const string RunName = "bundles";

    public static void Clean(string intermediateDirectory) => ToolRun.Forget(intermediateDirectory, RunName);

    /// <summary>Null if the project has no bundles.</summary>
    public static async Task<Bundles?> RunAsync(BuildContext context, IReadOnlyList<BuiltModule> modules, bool hasAllTypeScript)
    {
        var isWanted = context.Settings is { Bundles.Count: > 0, Part: not BuildPart.Types };
        var groups = isWanted && hasAllTypeScript && !context.TsConfig.IsBroken ? BundlePlan.Create(context, modules) : null;
        var run = groups is null ? null : await RecallOrBundleAsync(context, modules, groups).ConfigureAwait(false);
        if (run is null)
            Clean(context.Settings.IntermediateDirectory);

        context.Bundles.KeepOnly(run?.Outputs.Select(output => output.Path) ?? []);
        context.Log.AddRange(run?.Diagnostics ?? []);
        context.AddInputs(run?.Inputs ?? []);
        return isWanted ? new([.. groups?.SelectMany(group => group.Entries) ?? []], run) : null;
    }

    private static async Task<ToolRun?> RecallOrBundleAsync(BuildContext context, IReadOnlyList<BuiltModule> modules, List<BundleGroup> groups)
    {
        // An edit to a module that no entry imports changes nothing, unless a plain script or a computed name leads to such modules.
        var imported = new ModuleGraph(context, modules).ImportedFrom(groups.SelectMany(group => group.Entries).Select(entry => entry.FullPath));
        var narrowKey = Key(context, groups, modules.Where(built => imported.Contains(built.Module)));
        string WideKey() => Key(context, groups, modules);

        if ((ToolRun.Recall(context, RunName, narrowKey, context.Bundles) ?? ToolRun.Recall(context, RunName, WideKey(), context.Bundles)) is { } recalled)
            return recalled;

        Clean(context.Settings.IntermediateDirectory);
        var started = DateTime.UtcNow;
        try
        {
            if (await BundleAsync(context, modules, groups, narrowKey).ConfigureAwait(false) is not { } run)
                return null;
            var inputs = new HashSet<string>(run.Inputs);
            var isWide = modules.Any(built => !imported.Contains(built.Module) && inputs.Contains(built.Module.FullPath));
            (isWide ? run with { Key = WideKey() } : run).Save(context, RunName, started);
            return run;
        }
        catch (ToolException exception)
        {
            context.Log.Add(BuildDiagnostics.EsbuildFailed(exception));
            return null;
        }
    }

    private static string Key(BuildContext context, List<BundleGroup> groups, IEnumerable<BuiltModule> modules)
    {
        string Target(Module module, BuiltImport import) =>
            context.Imports.Resolve(module, import.Reference.Specifier) is var target && target.File is { } file ? $"{target.Kind} {context.Layout.ToProjectPath(file)}" : $"{target.Kind}";

        return Hash.Of(
        [
            context.Inputs.ToolsHash,
            .. groups.SelectMany(group => group.Flags.Concat(group.Entries.Select(entry => $"{entry.Stem} {context.Layout.ToProjectPath(entry.FullPath)}"))),
            .. modules.SelectMany(built => built.Imports.Select(import => Target(built.Module, import)).Prepend($"{built.InputHash} {built.Module.Stem} {context.Layout.ToProjectPath(built.Module.FullPath)}")),
        ]);
    }

    private static async Task<ToolRun?> BundleAsync(BuildContext context, IReadOnlyList<BuiltModule> modules, List<BundleGroup> groups, string key)
    {
        var depth = groups.SelectMany(group => group.Entries).Select(entry => entry.Stem).Append(context.Settings.WebDirectory).Max(path => Paths.Segments(path).Length) + 1;
        var sources = new BundleSources(context, modules, new(depth));
        var files = new SortedDictionary<string, byte[]>(StringComparer.Ordinal);
        var (inputs, diagnostics) = (new SortedSet<string>(StringComparer.Ordinal), new List<Diagnostic>());
        foreach (var group in groups)
        {
            sources.IsModule = group.IsModule;
            var entries = group.Entries.Select(entry => (entry.Stem, Links.RealPath(entry.FullPath)));
            var bundle = await context.GetEsbuild().BundleAsync(sources.Directory, entries, group.Flags, sources).ConfigureAwait(false);
            diagnostics.AddRange(bundle.Messages.Select(sources.Locate));
            if (bundle.Metafile is null)
                continue;

            var metafile = BundleMetafile.Parse(bundle.Metafile);
            inputs.UnionWith(metafile.Inputs.Select(sources.FindFile).OfType<string>());
            inputs.UnionWith(metafile.SearchedFolders.Select(folder => sources.ToProjectView(Paths.Full(sources.Directory, folder))));
            diagnostics.AddRange(metafile.Requires.Where(_ => !group.IsModule)
                .Select(call => BundleDiagnostics.ImportInClassicScript(sources.FindFile(call.Entry)!, sources.Urls.AsWritten(call.Specifier))));
            foreach (var file in bundle.Files)
            {
                var webPath = Paths.Relative(sources.Directory, file.Key);
                files[Folder + webPath] = Paths.HasExtension(webPath, ".js") ? sources.Urls.Fill(webPath, file.Value) : file.Value;
            }
        }

        if (diagnostics.Exists(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        {
            context.Log.AddRange(diagnostics);
            return null;
        }
        context.Note($"Civet: bundled {string.Join(", ", groups.SelectMany(group => group.Entries).Select(entry => context.Layout.ToProjectPath(entry.FullPath)))}.");
        context.Bundles.KeepOnly(files.Keys);
        return new(key, [.. inputs], diagnostics, [.. files.Select(file => context.Bundles.Write(file.Key, file.Value))]);
    }
}
