using System.Collections.Concurrent;

namespace Civet.Core.Build;

/// <summary>Finds what imports refer to and the specifier that reaches it from the outputs. For one build; safe from any thread.</summary>
internal sealed class ImportResolver
{
    private static readonly string[] SourceExtensions = [".civet", ".ts", ".tsx"];
    private static readonly string[] ImpliedExtensions = [.. SourceExtensions, ".js", ".d.ts"];

    // ASP.NET Core serves these from packages and from other projects, which we cannot see.
    private static readonly string[] ForeignRoots = ["../", "_content/", "_framework/"];

    private readonly BuildSettings _settings;
    private readonly ProjectLayout _layout;
    private readonly TsConfig _tsConfig;
    private readonly CompanionCompile _companion;
    private readonly ConcurrentDictionary<string, ResolvedImport> _resolved = [];
    private readonly Dictionary<string, Module> _byFullPath = [];
    private readonly Dictionary<string, Module> _byProjectPath = [];
    private readonly HashSet<string> _webPaths = [];

    public ImportResolver(BuildSettings settings, ProjectLayout layout, TsConfig tsConfig, CompanionCompile companion, IEnumerable<Module> modules)
    {
        (_settings, _layout, _tsConfig, _companion) = (settings, layout, tsConfig, companion);
        foreach (var module in modules)
        {
            _byFullPath[module.FullPath] = module;
            _byProjectPath[module.ProjectPath] = module;
            _webPaths.Add(module.WebPath);
        }
    }

    public ResolvedImport Resolve(Module importer, string specifier)
    {
        if (specifier is ['/', ..] || HasScheme(specifier))
            return new(ImportKind.Url, specifier);
        return _resolved.GetOrAdd(importer.Stem + "\0" + specifier, _ => IsRelative(specifier) ? ResolveRelative(importer, specifier) : ResolveBare(importer, specifier));
    }

    /// <summary>The specifier of the module, in the folder that a missing import names, that it most likely misspells.</summary>
    public string? Suggest(Module importer, string specifier)
    {
        var directory = Paths.Join(Paths.Parent(importer.ProjectPath), Paths.Parent(specifier));
        var hasExtension = SourceExtensions.Any(extension => Paths.HasExtension(specifier, extension));
        var names = _byProjectPath.Values
            .Where(module => module != importer && Paths.Parent(module.ProjectPath) == directory)
            .Select(module => Paths.Name(module.ProjectPath));
        return Spelling.Nearest(Paths.Name(specifier), hasExtension ? names : names.Select(Paths.WithoutExtension)) is { } name
            ? AsRelative(Paths.Join(Paths.Parent(specifier), name))
            : null;
    }

    public static bool IsRelative(string specifier) => specifier.Split('/')[0] is "." or "..";

    private static bool HasScheme(string specifier) => specifier.IndexOf(':') is > 0 and var colon && Uri.CheckSchemeName(specifier.Substring(0, colon));

    private static string AsRelative(string webPath) => Paths.LeavesRoot(webPath) ? webPath : "./" + webPath;

    /// <summary>The files that a path may mean, best first, as TypeScript and bundlers understand it.</summary>
    private static IEnumerable<string> Candidates(string path)
    {
        var normal = Paths.Join("", path);
        if (Paths.Name(path) is not ("" or "." or ".."))
        {
            yield return normal;
            var stem = Paths.HasExtension(normal, ".js") || Paths.HasExtension(normal, ".jsx") ? Paths.WithoutExtension(normal) : normal;
            foreach (var extension in ImpliedExtensions)
                yield return stem + extension;
        }
        foreach (var extension in ImpliedExtensions)
            yield return Paths.Join(normal, "index" + extension);
    }

    /// <summary>An alias in the tsconfig becomes a URL if it leads to a script of the project. One that leads to types or to a package stays.</summary>
    private ResolvedImport ResolveBare(Module importer, string specifier)
    {
        foreach (var target in _settings.IsExternal(specifier) || !Paths.IsValid(specifier) ? [] : _tsConfig.ExpandAlias(specifier))
        {
            if (FindFile(importer, Paths.RelativeSpecifier(Path.GetDirectoryName(importer.FullPath)!, target), "") is { Kind: not ImportKind.WrongCase, File: { } file } found)
                return found.Kind == ImportKind.UnservedFile || TsConfigFiles.IsDeclaration(file) ? new(ImportKind.Package, specifier, file) : found;
        }
        return new(ImportKind.Package, specifier);
    }

    private ResolvedImport ResolveRelative(Module importer, string specifier)
    {
        // '?' and '#' may be part of a file's name, or start a URL's query or fragment.
        var suffixStart = specifier.IndexOfAny(['?', '#']);
        var (path, suffix) = suffixStart < 0 ? (specifier, "") : (specifier.Substring(0, suffixStart), specifier.Substring(suffixStart));
        var urlPath = Uri.UnescapeDataString(path);
        return FindFile(importer, specifier, "")
            ?? (urlPath == specifier ? null : FindFile(importer, urlPath, suffix))
            ?? (IsServedUrl(Paths.Join(importer.WebDirectory, urlPath)) ? new(ImportKind.Url, specifier) : new(ImportKind.Missing, specifier));
    }

    private ResolvedImport? FindFile(Module importer, string path, string suffix)
    {
        if (!Paths.IsValid(path))
            return null;

        var directory = Path.GetDirectoryName(importer.FullPath)!;
        var candidates = Candidates(path).ToList();

        // A linked file sees its neighbours on disk, and then its neighbours in the project.
        foreach (var candidate in candidates)
        {
            if (_byFullPath.TryGetValue(Paths.Full(directory, candidate), out var module)
                || _byProjectPath.TryGetValue(Paths.Join(Paths.Parent(importer.ProjectPath), candidate), out module))
            {
                // Types for a script that is served as it is must not hide the script.
                if (module.IsDeclaration && FindOtherFile(importer, directory, candidates, suffix) is { Kind: ImportKind.Url } script)
                    return script;
                return new(ImportKind.Module, UrlFrom(importer, module.WebPath) + suffix, module.FullPath);
            }
        }
        return FindOtherFile(importer, directory, candidates, suffix);
    }

    private ResolvedImport? FindOtherFile(Module importer, string directory, List<string> candidates, string suffix)
    {
        ResolvedImport? wrongCase = null;
        foreach (var candidate in candidates)
        {
            if (_layout.Files.Find(directory, candidate) is not { } file)
                continue;
            if (file != Paths.Full(directory, candidate))
            {
                wrongCase ??= new(ImportKind.WrongCase, AsRelative(candidate) + suffix, file);
                continue;
            }

            // Without our JavaScript, another tool reads the TypeScript and needs the way to the file itself.
            if (_settings.Transpiler == Transpiler.None)
            {
                var tree = _settings.OutDirectory ?? Path.Combine(_settings.IntermediateDirectory, OutputTree.TypeScriptFolder);
                return new(ImportKind.UnservedFile, AsRelative(Paths.Relative(Paths.Full(tree, importer.WebDirectory), file)) + suffix, file);
            }
            var served = _companion.OutputOf(file) ?? file;
            return !SourceExtensions.Any(extension => Paths.HasExtension(served, extension)) && _layout.StaticWebPath(served) is { } webPath
                ? new(ImportKind.Url, UrlFrom(importer, webPath) + suffix, file)
                : new(ImportKind.UnservedFile, AsRelative(candidate) + suffix, file);
        }
        return wrongCase;
    }

    /// <summary>Whether an import that names no file on disk is right as a URL.</summary>
    private bool IsServedUrl(string webPath) =>
        _webPaths.Contains(webPath)
        || (Paths.HasExtension(webPath, ".js") && ForeignRoots.Any(root => webPath.StartsWith(root, StringComparison.Ordinal)))
        || (_layout.Files.Find(_layout.WebRoot, webPath) is { } file && _layout.StaticWebPath(file) == webPath && !SourceExtensions.Any(extension => Paths.HasExtension(file, extension)));

    private string UrlFrom(Module importer, string webPath)
    {
        var path = AsRelative(Paths.RelativeWebPath(importer.WebDirectory, webPath));
        // Browsers escape the rest themselves, and tools that read the TypeScript expect a plain path.
        return _settings.Transpiler == Transpiler.None ? path : path.Replace("%", "%25").Replace("#", "%23").Replace("?", "%3F");
    }
}
