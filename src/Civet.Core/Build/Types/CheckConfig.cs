namespace Civet.Core.Build;

/// <summary>Makes the tsconfig that tsc is run with: the user's options, with defaults for a browser, over the <see cref="CheckTree"/>.</summary>
internal static class CheckConfig
{
    // Where tsc writes and what it prints are ours to choose.
    private static readonly string[] Overridden =
    [
        "composite", "declarationDir", "declarationMap", "diagnostics", "emitBOM", "emitDeclarationOnly", "explainFiles", "extendedDiagnostics",
        "generateCpuProfile", "generateTrace", "incremental", "inlineSourceMap", "inlineSources", "listEmittedFiles", "listFiles", "locale", "mapRoot",
        "noEmit", "noEmitOnError", "out", "outDir", "outFile", "pretty", "rewriteRelativeImportExtensions", "rootDir", "sourceMap", "sourceRoot",
        "traceResolution", "tsBuildInfoFile",
    ];

    /// <summary>The folder below which tsc writes declarations, each at the full path of its file.</summary>
    public static string EmitFolder(BuildSettings settings) => Paths.Full(settings.IntermediateDirectory, CheckTree.Folder + "emit");

    /// <param name="context">The build.</param>
    /// <param name="tree">The modules.</param>
    /// <param name="isForDownloaded">Whether the compiler is of our choosing, so that the config may be written for an older one.</param>
    public static TsConfigWriter Create(BuildContext context, CheckTree tree, bool isForDownloaded)
    {
        var config = context.TsConfig;
        var writer = new TsConfigWriter(Path.GetDirectoryName(tree.ConfigFile)!);
        writer.CopyAll(config);
        writer.Remove(Overridden);
        if (isForDownloaded)
            Modernize(writer, config);
        AddDefaults(writer, config);

        IEnumerable<string> BothPlaces(string path) => Paths.Within(tree.RealRoot, path) is null ? [path] : [path, tree.ToMirror(path)];

        writer.SetPaths("rootDirs", (config.PathOptions.TryGetValue("rootDirs", out var roots) ? roots : []).Append(tree.RealRoot).Distinct().SelectMany(BothPlaces));
        writer.SetAliases([.. config.Aliases.Select(alias => alias with { Targets = [.. alias.Targets.SelectMany(target => BothPlaces(target.Root).Select(root => target with { Root = root }))] })]);
        writer.Set("allowArbitraryExtensions", "true");
        writer.Set("allowImportingTsExtensions", "true");
        if (config.IsOn("composite") || context.EmitsDeclarations)
            writer.Set("declaration", "true");
        writer.SetPath("rootDir", Path.GetPathRoot(tree.MirrorRoot)!);
        writer.SetPath("outDir", EmitFolder(context.Settings));
        writer.Set(context.EmitsDeclarations ? "emitDeclarationOnly" : "noEmit", "true");
        return writer;
    }

    /// <summary>The files to start from. Those of a Microsoft.TypeScript.MSBuild that compiles are its own to check.</summary>
    public static List<string> Roots(BuildContext context, CheckTree tree, IReadOnlyList<BuiltModule> modules)
    {
        var files = context.TsConfigFiles;
        var selected = new HashSet<Module>(files.SelectCivet([.. modules.Select(built => built.Module).Where(module => !module.IsTypeScript)]));
        var takesAllTypeScript = context.TsConfig is { Files: null, Include: null };
        var roots = modules
            .Where(built => context.EmitsDeclarations || selected.Contains(built.Module) || (built.Module.IsTypeScript && takesAllTypeScript && !files.IsExcluded(built.Module.FullPath)))
            .Select(tree.CheckedPath);
        return [.. roots.Union(files.Scripts.Where(file => !context.Companion.Compiles(file)))];
    }

    private static void AddDefaults(TsConfigWriter writer, TsConfig config)
    {
        if (config.File is null)
        {
            foreach (var flag in (string[])["strict", "skipLibCheck", "isolatedModules"])
                writer.Set(flag, "true");
            writer.Set("moduleDetection", "\"force\"");
        }

        writer.SetDefault("target", "\"esnext\"");
        writer.SetDefault("jsx", "\"preserve\"");
        if (!config.FollowsNode)
            writer.SetDefault("module", "\"esnext\"");
        if (config.Text("module")?.ToLowerInvariant() is null or "preserve" or ['e', 's', ..])
            writer.SetDefault("moduleResolution", "\"bundler\"");
    }

    /// <summary>Replaces what version 7 removed with its nearest equal.</summary>
    private static void Modernize(TsConfigWriter writer, TsConfig config)
    {
        writer.Remove("downlevelIteration", "ignoreDeprecations", "importsNotUsedAsValues", "preserveValueImports", "suppressImplicitAnyIndexErrors");
        writer.Remove("esModuleInterop", "allowSyntheticDefaultImports", "alwaysStrict");
        if (config.Text("target")?.ToLowerInvariant() is "es3" or "es5")
            writer.Set("target", "\"es2015\"");
        if (config.Text("moduleResolution")?.ToLowerInvariant() is "node" or "node10" or "classic")
            writer.Remove("moduleResolution");
        if (config.Text("module")?.ToLowerInvariant() is "amd" or "umd" or "system" or "none")
            writer.Remove("module");
        writer.SetDefault("types", "[\"*\"]");
    }
}
