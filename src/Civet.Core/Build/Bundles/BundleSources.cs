using System.Collections.Concurrent;
using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>
/// Gives esbuild each module's TypeScript as the content of its source file. Packages, stylesheets and the rest are then
/// found from where the source is, and the maps lead there.
/// </summary>
internal sealed class BundleSources : IEsbuildPlugin
{
    private const string AssetSpace = "asset";

    private static readonly string AssetPattern = $@"\.({string.Join("|", BundlePlan.AssetExtensions)})$";

    private readonly BuildContext _context;
    private readonly Dictionary<string, BuiltModule> _byRealPath = [];
    private readonly Dictionary<string, string> _texts = [];
    private readonly ConcurrentDictionary<string, EsbuildSource> _assets = [];

    public BundleSources(BuildContext context, IReadOnlyList<BuiltModule> modules, UrlImports urls)
    {
        (_context, Urls) = (context, urls);
        Directory = Links.RealPath(context.Settings.ProjectDirectory);
        foreach (var built in modules)
            _byRealPath[Links.RealPath(built.Module.FullPath)] = built;
        foreach (var input in context.Inputs.Modules)
            _texts[input.Module.FullPath] = input.Text;
    }

    /// <summary>The project's folder. Like every path that esbuild sees, it has its links resolved.</summary>
    public string Directory { get; }

    public UrlImports Urls { get; }

    /// <summary>Whether the bundle being built is an ES module, which can find its assets beside itself.</summary>
    public bool IsModule { get; set; }

    public string ResolveFilter => $"^[./]|{AssetPattern}";

    public string LoadFilter => $@"(?i)\.(civet|tsx?)$|{AssetPattern}";

    /// <summary>The full path of a file that esbuild names, as the project knows it, or null if the name is not a file's.</summary>
    public string? FindFile(string name)
    {
        // A stylesheet's URL may have a query or a fragment.
        var real = ((string[])[name, name.Split('?', '#')[0]]).Where(Paths.IsValid).Select(path => Paths.Full(Directory, path)).FirstOrDefault(File.Exists);
        return real is null ? null : _byRealPath.TryGetValue(real, out var built) ? built.Module.FullPath : ToProjectView(real);
    }

    public string ToProjectView(string realPath) => Paths.Within(Directory, realPath) is { } relative ? Paths.Full(_context.Settings.ProjectDirectory, relative) : realPath;

    public EsbuildTarget? Resolve(EsbuildImport import)
    {
        if (import.Kind == "entry-point" || import.Namespace == AssetSpace)
            return null;
        if (import.Specifier is ['/', ..])
            return new(import.Specifier, IsExternal: true);
        if (!_byRealPath.TryGetValue(import.Importer, out var importer) || importer.Imports.FirstOrDefault(known => known.Emitted == import.Specifier) is not { } found)
            return AsAsset(import, import.Specifier, import.ResolveDirectory);

        var target = _context.Imports.Resolve(importer.Module, found.Reference.Specifier);
        return target switch
        {
            { Kind: ImportKind.Package } => AsAsset(import, import.Specifier, import.ResolveDirectory),
            // These have their errors already.
            { Kind: ImportKind.Missing or ImportKind.WrongCase } => new(import.Specifier, IsExternal: true),
            { File: { } file } when !TsConfigFiles.IsDeclaration(file) => AsAsset(import, Paths.RelativeSpecifier(Directory, Links.RealPath(file)), Directory) ?? new(Links.RealPath(file)),
            _ => new(ImportResolver.IsRelative(import.Specifier) ? Urls.Hold(importer.Module, import.Specifier) : import.Specifier, IsExternal: true),
        };
    }

    public EsbuildSource? Load(string path, string space)
    {
        if (space == AssetSpace)
            return _assets[path];
        if (!_byRealPath.TryGetValue(path, out var built))
            return null;

        var text = File.ReadAllText(_context.Outputs.FullPath(built.TypeScriptPath));
        if (_context.Settings.SourceMap)
        {
            var source = _texts[built.Module.FullPath];
            var map = MapOf(built).ToDataUrl(Paths.Name(built.TypeScriptPath), Paths.ToUrl(Path.GetFileName(path)), source);
            text += $"//# sourceMappingURL={map}";
        }
        return new(text, Path.GetExtension(built.TypeScriptPath).TrimStart('.'), Path.GetDirectoryName(built.Module.FullPath)!);
    }

    /// <summary>Moves one of esbuild's messages to the user's source.</summary>
    public Diagnostic Locate(EsbuildMessage message)
    {
        var file = message.File is null ? null : FindFile(message.File);
        var (line, column) = file is null ? default
            : _byRealPath.TryGetValue(Links.RealPath(file), out var built) ? MapOf(built).FindOriginal(message.Line, message.Column)
            : (message.Line, message.Column);
        var isPackage = message.Text.Split('"') is ["Could not resolve ", [not '.', ..], ""];
        return BuildDiagnostics.FromEsbuild(message.Severity, message.Text + (isPackage ? ". Install the package with npm, or name it in the bundle's Externals." : ""), file, line, column);
    }

    private SourceMap MapOf(BuiltModule built) => SourceMap.Parse(File.ReadAllText(_context.Outputs.FullPath(built.TypeScriptPath + ".map")));

    /// <summary>esbuild gives an asset's path from the script, but a page would take it from itself. A small module makes it a full URL.</summary>
    private EsbuildTarget? AsAsset(EsbuildImport import, string specifier, string directory)
    {
        var isFromScript = import.Kind is "import-statement" or "dynamic-import";
        if (!IsModule || !isFromScript || specifier.Contains(':') || !Paths.IsValid(specifier) || !BundlePlan.AssetExtensions.Contains(Path.GetExtension(specifier).TrimStart('.')))
            return null;
        if (ImportResolver.IsRelative(specifier) && !File.Exists(Paths.Full(directory, specifier)))
            return null;

        var name = Paths.Join(Paths.Relative(Directory, Links.RealPath(directory)), specifier);
        _assets[name] = new($"import path from {TsConfigWriter.Quote(specifier)};\nexport default /* @__PURE__ */ String(/* @__PURE__ */ new URL(path, import.meta.url));\n", "js", directory);
        return new(name, AssetSpace);
    }
}
