using System.Text;
using System.Text.RegularExpressions;
using Civet.Core.Text;
using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>
/// The Civet modules as tsc sees them: TypeScript files in a tree that mirrors the disk, with their imports as they were
/// written. <c>rootDirs</c> lays this tree over the real one, in which tsc reads every other file where it is.
/// </summary>
internal sealed class CheckTree
{
    public const string Folder = "check/";

    private const string MirrorFolder = Folder + "src/";

    private readonly BuildContext _context;
    private readonly Dictionary<string, BuiltModule> _byCheckedPath = [];

    public CheckTree(BuildContext context, IReadOnlyList<BuiltModule> modules)
    {
        _context = context;
        var settings = context.Settings;
        MirrorRoot = Paths.TrimEnd(Paths.Full(settings.IntermediateDirectory, MirrorFolder));
        var files = modules.SelectMany(built => built.Imports.Select(import => context.Imports.Resolve(built.Module, import.Reference.Specifier).File).Append(built.Module.FullPath));
        RealRoot = Paths.CommonFolder([settings.ProjectDirectory, MirrorRoot, .. files.OfType<string>().Select(file => Path.GetDirectoryName(file)!)]);
        var configFolder = context.TsConfig.File is { } file && Paths.Within(RealRoot, file) is not null ? Path.GetDirectoryName(file)! : settings.ProjectDirectory;
        ConfigFile = Path.Combine(ToMirror(configFolder), "tsconfig.civet.json");
        foreach (var built in modules)
            _byCheckedPath[CheckedPath(built)] = built;
    }

    /// <summary>The folder that is mirrored. It holds the modules, what they import and the mirror, so packages in it and above it are found from both.</summary>
    public string RealRoot { get; }

    public string MirrorRoot { get; }

    /// <summary>Where our tsconfig goes: in the place of the user's, from which <c>types</c> are looked up.</summary>
    public string ConfigFile { get; }

    private IEnumerable<BuiltModule> CivetModules => _byCheckedPath.Values.Where(built => !built.Module.IsTypeScript);

    // Each script is loaded as a module, but tsc takes a file without imports or exports to share its names with all others.
    private bool MarksModules => !_context.TsConfig.Options.ContainsKey("moduleDetection");

    // An import of './x.civet' finds a file that forwards to 'x.ts'. Node's rules allow only a declaration file, and the others would grant one a default export.
    private string ForwarderExtension => _context.TsConfig.FollowsNode ? ".d.civet.ts" : ".civet.ts";

    public static void Delete(string intermediateDirectory)
    {
        var folder = Paths.Full(intermediateDirectory, Folder);
        Links.RemoveAll(folder);
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    }

    public string ToMirror(string path) => Paths.TrimEnd(Paths.Full(MirrorRoot, Paths.Within(RealRoot, path) ?? path.Replace(":", "").TrimStart('/', '\\')));

    public string ToReal(string path) => Paths.Within(MirrorRoot, path) is { } relative ? Paths.Full(RealRoot, relative) : path;

    /// <summary>The file that tsc reads for a module.</summary>
    public string CheckedPath(BuiltModule built) =>
        built.Module.IsTypeScript ? built.Module.FullPath : Path.ChangeExtension(ToMirror(built.Module.FullPath), Path.GetExtension(built.TypeScriptPath));

    public bool IsForwarder(string path) => Paths.HasExtension(path, ForwarderExtension) && Paths.Within(MirrorRoot, path) is not null;

    public BuiltModule? ModuleAt(string checkedPath) => _byCheckedPath.TryGetValue(checkedPath, out var built) ? built : null;

    /// <summary>Texts that change when anything that <see cref="Write"/> would write does.</summary>
    public IEnumerable<string> Describe() => _byCheckedPath.Values.SelectMany(built => built.Imports
        .Select(import => $"{import.Emitted} {SpecifierOf(built.Module, import)} {_context.Imports.Resolve(built.Module, import.Reference.Specifier).Kind}")
        .Prepend(_context.Layout.ToProjectPath(built.Module.FullPath) + built.TypeScriptPath + built.InputHash));

    /// <summary>The specifier that tsc sees: as it was written, unless only the project's links or a URL's rules make that right.</summary>
    public string SpecifierOf(Module module, BuiltImport import)
    {
        var written = import.Reference.Specifier;
        if (module.IsTypeScript || !ImportResolver.IsRelative(written) || _context.Imports.Resolve(module, written) is not { Kind: not ImportKind.WrongCase, File: { } file })
            return written;

        var directory = Path.GetDirectoryName(module.FullPath)!;
        var (named, actual) = (Paths.Join("", written), Paths.Relative(directory, file));
        return actual.StartsWith(Paths.HasExtension(named, ".js") ? Paths.WithoutExtension(named) : named, StringComparison.Ordinal) ? written : Paths.RelativeSpecifier(directory, file);
    }

    /// <summary>Makes the tree hold the modules and <paramref name="config"/>, and nothing else.</summary>
    public void Write(string config)
    {
        var files = new Dictionary<string, string> { [ConfigFile] = config };
        foreach (var built in CivetModules)
        {
            var path = CheckedPath(built);
            var code = RedirectReferences(Restore(built).Text, Path.GetDirectoryName(built.Module.FullPath)!, Path.GetDirectoryName(path)!);
            files[path] = MarksModules && !built.Module.IsDeclaration ? code + "\nexport {}\n" : code;
            var target = TsConfigWriter.Quote($"./{Path.GetFileNameWithoutExtension(path)}.js");
            if (!built.Module.IsDeclaration)
                files[Paths.WithoutExtension(path) + ForwarderExtension] = $"export * from {target};\n{(HasDefaultExport(code) ? $"export {{ default }} from {target};\n" : "")}";
        }
        foreach (var manifest in MirroredFolders().Select(folder => Path.Combine(folder, "package.json")).Where(File.Exists))
            files[ToMirror(manifest)] = SourceDecoder.Read(manifest).Text;

        Links.RemoveAll(MirrorRoot);
        var tree = new OutputTree(_context.Settings.IntermediateDirectory, MirrorFolder);
        var written = files.ToDictionary(file => Paths.Relative(_context.Settings.IntermediateDirectory, file.Key), file => file.Value);
        tree.KeepOnly(written.Keys);
        foreach (var file in written)
            tree.Write(file.Key, Encoding.UTF8.GetBytes(file.Value));
    }

    /// <summary>Runs <paramref name="work"/> while the packages that the sources see, and the mirror would not, are linked into it.</summary>
    public T WithPackages<T>(Func<T> work)
    {
        try
        {
            foreach (var packages in MirroredFolders().Select(folder => Path.Combine(folder, "node_modules")).Where(Directory.Exists))
                Links.LinkFolder(ToMirror(packages), packages);
            return work();
        }
        finally
        {
            Links.RemoveAll(MirrorRoot);
        }
    }

    /// <summary>Gives the place in a Civet module's source for each line and column of its checked file.</summary>
    public Func<int, int, (int Line, int Column)> MapOf(BuiltModule built)
    {
        var restored = Restore(built);
        var (before, after) = (ReadOutput(built.TypeScriptPath).Split('\n'), restored.Text.Split('\n'));
        var map = SourceMap.Parse(ReadOutput(built.TypeScriptPath + ".map"));
        return (line, column) => map.FindOriginal(
            line, before.ElementAtOrDefault(line - 1) == after.ElementAtOrDefault(line - 1) ? column : restored.Map.FindOriginal(line, column).Column);
    }

    /// <summary><c>rootDirs</c> does not apply to <c>/// &lt;reference path="…" /&gt;</c>, so those are pointed at the real files.</summary>
    private static string RedirectReferences(string code, string realFolder, string mirrorFolder) => !code.Contains("<reference") ? code : Regex.Replace(
        code,
        """(?m)(?<=^\s*///\s*<reference\s+path\s*=\s*["'])[^"'\r\n]+""",
        path => Paths.IsValid(path.Value) ? Paths.Relative(mirrorFolder, Paths.Full(realFolder, path.Value)) : path.Value);

    private static bool HasDefaultExport(string code)
    {
        if (!code.Contains("default"))
            return false;
        var tokens = TypeScriptTokens.Of(code + "\n;").ConvertAll(token => token.Text);
        return Enumerable.Range(1, Math.Max(0, tokens.Count - 2))
            .Any(i => tokens[i] == "default" && (tokens[i - 1] == "export" || (tokens[i - 1] is "as" or "{" or "," && tokens[i + 1] is "," or "}" or "from")));
    }

    private IEnumerable<string> MirroredFolders() => CivetModules
        .Select(built => Path.GetDirectoryName(built.Module.FullPath)!).Append(ToReal(Path.GetDirectoryName(ConfigFile)!)).Distinct()
        .SelectMany(Paths.SelfAndAncestors).Distinct()
        .Where(folder => Paths.Within(RealRoot, folder) is { Length: > 0 } relative && !Paths.Segments(relative).Contains("node_modules"));

    private GeneratedCode Restore(BuiltModule built)
    {
        // Several specifiers may have become one URL. They come in the order of the source.
        var waiting = built.Imports.ToList();
        return TypeScriptImportRewriter.Rewrite(ReadOutput(built.TypeScriptPath), hasJsx: false, found =>
        {
            if ((waiting.Find(IsFound) ?? built.Imports.FirstOrDefault(IsFound)) is not { } import)
                return found.Specifier;
            waiting.Remove(import);
            return SpecifierOf(built.Module, import);

            bool IsFound(BuiltImport import) => import.Emitted == found.Specifier;
        });
    }

    private string ReadOutput(string path) => File.ReadAllText(_context.Outputs.FullPath(path));
}
