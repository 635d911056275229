namespace Civet.Core.Build;

/// <summary>An entry point, and the URL path of its bundle without the extension.</summary>
internal sealed record BundleEntry(string FullPath, string Stem);

/// <summary>Entry points with the same options. One run of esbuild builds them, so they can share chunks.</summary>
internal sealed record BundleGroup(bool IsModule, IReadOnlyList<string> Flags, List<BundleEntry> Entries);

/// <summary>Turns the project's bundle items into runs of esbuild.</summary>
internal static class BundlePlan
{
    /// <summary>Files that an import or a stylesheet refers to by URL.</summary>
    public static readonly string[] AssetExtensions =
        ["avif", "bmp", "eot", "gif", "ico", "jpeg", "jpg", "mp3", "mp4", "ogg", "otf", "png", "svg", "ttf", "wasm", "wav", "webm", "webp", "woff", "woff2"];

    /// <summary>Null if an item cannot work, which is reported.</summary>
    public static List<BundleGroup>? Create(BuildContext context, IReadOnlyList<BuiltModule> modules)
    {
        var settings = context.Settings;
        var problems = new List<Diagnostic>();
        if (settings.Transpiler != Transpiler.Esbuild)
            problems.Add(BuildDiagnostics.InvalidSetting("CivetTranspiler", settings.Transpiler.ToString(), "CivetBundle items need Esbuild."));
        else if (settings.Esbuild is null)
            problems.Add(BuildDiagnostics.NoEsbuild());

        // An entry may be listed twice, by a glob and by hand. The later item has the user's metadata.
        var byStem = new Dictionary<string, Placed>(StringComparer.OrdinalIgnoreCase);
        foreach (var item in settings.Bundles)
        {
            if (Place(context, modules, item, problems) is not { } entry)
                continue;
            if (byStem.TryGetValue(entry.Stem, out var first) && first.Entry.FullPath != entry.FullPath)
                problems.Add(BundleDiagnostics.SameUrl(entry.Stem + ".js", context.Layout.ToProjectPath(first.Entry.FullPath)));
            byStem[entry.Stem] = new(item, entry);
        }

        var groups = new List<BundleGroup>();
        foreach (var stem in Paths.Sorted(byStem.Keys))
        {
            var (item, entry) = byStem[stem];
            var group = Describe(context, item, problems);
            // esbuild takes an entry point once.
            if (groups.Find(other => other.Flags.SequenceEqual(group.Flags) && other.Entries.TrueForAll(known => known.FullPath != entry.FullPath)) is { } same)
                group = same;
            else
                groups.Add(group);
            group.Entries.Add(entry);
        }
        context.Log.AddRange(problems);
        return problems.Count == 0 ? groups : null;
    }

    private static BundleEntry? Place(BuildContext context, IReadOnlyList<BuiltModule> modules, BundleItem item, List<Diagnostic> problems)
    {
        var module = modules.FirstOrDefault(built => string.Equals(built.Module.FullPath, item.FullPath, Paths.FileSystemComparison))?.Module;
        if (module is null && (!File.Exists(item.FullPath) || Paths.HasExtension(item.FullPath, ".civet")))
        {
            problems.Add(BundleDiagnostics.NoEntry(context.Layout.ToProjectPath(item.FullPath), File.Exists(item.FullPath)));
            return null;
        }

        module ??= context.Layout.Place(new(item.FullPath))!;
        if (item.OutputName is not { Length: > 0 } name)
            return new(module.FullPath, module.Stem);

        var path = Paths.Join(name[0] is '/' or '\\' ? "" : module.WebDirectory, name);
        var stem = Paths.HasExtension(path, ".js") ? Paths.WithoutExtension(path) : path;
        if (Paths.Name(stem).Length > 0 && !Paths.LeavesRoot(stem) && stem.IndexOfAny([':', '*', '?', '"', '<', '>', '|']) < 0)
            return new(module.FullPath, stem);
        problems.Add(BuildDiagnostics.InvalidSetting("OutputName", name, "It must be a file name, or a URL path below the root.", item.FullPath));
        return null;
    }

    private static BundleGroup Describe(BuildContext context, BundleItem item, List<Diagnostic> problems)
    {
        var settings = context.Settings;
        var format = string.IsNullOrEmpty(item.Format) ? "esm" : item.Format!.ToLowerInvariant();
        var isModule = format == "esm";
        if (format is not ("esm" or "iife"))
            problems.Add(BuildDiagnostics.InvalidSetting("Format", item.Format, "It must be esm or iife.", item.FullPath));
        if (isModule && !string.IsNullOrEmpty(item.GlobalName))
            problems.Add(BuildDiagnostics.InvalidSetting("GlobalName", item.GlobalName, "It needs Format=\"iife\".", item.FullPath));
        problems.AddRange(item.Defines.Where(define => define.IndexOf('=') < 1)
            .Select(define => BuildDiagnostics.InvalidSetting("Defines", define, "Each must be name=value, and they are separated by semicolons.", item.FullPath)));

        List<string> flags =
        [
            $"--format={format}", $"--target={settings.Target}", "--resolve-extensions=.civet,.tsx,.ts,.jsx,.js,.css,.json",
            // Nothing is written there. With this, the maps show each source at its path in the project.
            "--outdir=.", $"--tsconfig-raw={context.TsConfig.ForEsbuild(settings.ProjectDirectory)}",
            $"--chunk-names={Paths.Join(settings.WebDirectory, "chunks/[name]-[hash]")}", $"--asset-names={Paths.Join(settings.WebDirectory, "assets/[name]-[hash]")}",
            // A classic script cannot tell where it was loaded from, so it carries its assets with it.
            .. AssetExtensions.Select(extension => $"--loader:.{extension}={(isModule ? "file" : "dataurl")}"),
            .. Paths.Sorted(settings.Externals.Union(item.Externals)).Select(name => $"--external:{name.TrimEnd('/')}"),
            .. item.Defines.Select(define => $"--define:{define}"),
        ];
        // Assets need import.meta, and chunks import(), whatever CivetTarget is.
        if (isModule)
            flags.AddRange(["--splitting", "--supported:import-meta=true"]);
        else if (!string.IsNullOrEmpty(item.GlobalName))
            flags.Add($"--global-name={item.GlobalName}");
        flags.Add("--supported:dynamic-import=true");
        if (settings.Minify)
            flags.Add("--minify");
        if (settings.SourceMap)
            flags.Add("--sourcemap=linked");
        return new(isModule, flags, []);
    }

    private sealed record Placed(BundleItem Item, BundleEntry Entry);
}
