namespace Civet.Core.Build;

/// <summary>Moves tsc's diagnostics to the user's own files, and drops those about imports that are not TypeScript's to judge.</summary>
internal sealed class TypeErrorMapper(BuildContext context, CheckTree tree, TsConfigWriter config)
{
    private const string NoModule = "TS2307", NoModuleWithHint = "TS2792", NoSideEffectModule = "TS2882", NoTypesForModule = "TS7016";

    private static readonly string[] OtherMissingFile = ["TS2688", "TS2726", "TS2875", "TS6053", "TS6231"];

    private readonly Dictionary<Module, Func<int, int, (int Line, int Column)>> _maps = [];

    /// <summary>Whether a file could mend this error by appearing somewhere that no stamp covers.</summary>
    public static bool AwaitsAFile(Diagnostic diagnostic) => IsAboutAnImport(diagnostic) || OtherMissingFile.Contains(diagnostic.Code);

    public Diagnostic? Map(Diagnostic found)
    {
        var (file, line, column) = (found.File, found.Line, found.Column);
        if (file == tree.ConfigFile)
        {
            var option = config.OptionAt(line);
            file = option is not null && context.TsConfig.Options.TryGetValue(option, out var origin) ? origin.File : context.TsConfig.File;
            (line, column) = file is null || option is null ? default : TsConfigReader.Locate(file, option);
        }
        else if (file is not null && tree.ModuleAt(file) is { } built)
        {
            if (IsAboutAnImport(found) && built.Imports.Any(import => IsExcused(found, built.Module, import)))
                return null;
            if (!built.Module.IsTypeScript)
                (file, (line, column)) = (built.Module.FullPath, MapOf(built)(line, column));
        }
        else if (file is not null && (context.Companion.Compiles(file) || tree.IsForwarder(file)))
        {
            return null;
        }
        return new(found.Severity, found.Code, WithRealPaths(found.Message), file is null ? null : tree.ToReal(file), line, column);
    }

    private static bool IsAboutAnImport(Diagnostic diagnostic) => diagnostic.Code is NoModule or NoModuleWithHint or NoSideEffectModule or NoTypesForModule;

    /// <summary>A URL, a stylesheet or an image has no types unless the user declares some, and a missing file has our own error.</summary>
    private bool IsExcused(Diagnostic found, Module module, BuiltImport import) =>
        found.Message.Contains($"'{tree.SpecifierOf(module, import)}'") && context.Imports.Resolve(module, import.Reference.Specifier) switch
        {
            { Kind: ImportKind.Package } => found.Code == NoSideEffectModule || context.Settings.IsExternal(import.Reference.Specifier) || context.Settings.IsExternalToABundle(import.Reference.Specifier),
            { Kind: ImportKind.UnservedFile, File: var file } => found.Code != NoTypesForModule && Path.GetExtension(file) is not (".ts" or ".tsx" or ".json" or ".civet"),
            _ => true,
        };

    private Func<int, int, (int Line, int Column)> MapOf(BuiltModule built) =>
        _maps.TryGetValue(built.Module, out var map) ? map : _maps[built.Module] = tree.MapOf(built);

    private string WithRealPaths(string message)
    {
        var (mirror, real) = (tree.MirrorRoot.Replace('\\', '/') + "/", tree.RealRoot.Replace('\\', '/').TrimEnd('/') + "/");
        // In a type, tsc writes the path as a string, with escapes for all but ASCII.
        var escaped = string.Concat(mirror.Select(c => c > '~' ? $"\\u{(int)c:X4}" : c.ToString()));
        return message.Replace(mirror, real).Replace(escaped, real).Replace(".d.civet", ".civet").Replace(".civet.ts", ".civet");
    }
}
