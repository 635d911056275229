using System.Text;

namespace Civet.Core.Build;

/// <summary>Lays the declarations that tsc emitted out by URL, as the JavaScript is, and makes their imports lead there.</summary>
internal sealed class DeclarationWriter(BuildContext context, CheckTree tree, IReadOnlyList<BuiltModule> modules)
{
    public const string Folder = "types/";

    private readonly Dictionary<string, Module> _bySource = modules.ToDictionary(built => built.Module.FullPath, built => built.Module);

    public List<OutputFile> Write()
    {
        var emitFolder = CheckConfig.EmitFolder(context.Settings);
        var files = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var built in modules)
        {
            var (module, checkedPath) = (built.Module, tree.CheckedPath(built));
            var emitted = module.IsDeclaration ? checkedPath : Path.ChangeExtension(Paths.Full(emitFolder, Paths.Relative(Path.GetPathRoot(checkedPath)!, checkedPath)), ".d.ts");
            if (File.Exists(emitted))
            {
                files[Folder + Paths.WithoutExtension(module.WebPath) + ".d.ts"] =
                    TypeScriptImportRewriter.Rewrite(File.ReadAllText(emitted), hasJsx: false, import => Redirect(module, checkedPath, import.Specifier)).Text;
            }
        }

        context.Declarations.KeepOnly(files.Keys);
        return [.. files.Select(file => context.Declarations.Write(file.Key, Encoding.UTF8.GetBytes(file.Value)))];
    }

    private string Redirect(Module module, string checkedPath, string specifier)
    {
        // For an inferred type, tsc makes up an import of its own, which may lead from one tree into the other.
        var onDisk = ImportResolver.IsRelative(specifier) && Paths.IsValid(specifier)
            ? Paths.RelativeSpecifier(Path.GetDirectoryName(module.FullPath)!, tree.ToReal(Paths.Full(Path.GetDirectoryName(checkedPath)!, specifier)))
            : specifier;
        if (context.Imports.Resolve(module, onDisk).File is not { } file)
            return specifier;

        var root = context.Settings.OutDirectory ?? context.Declarations.FullPath(Folder);
        var target = _bySource.TryGetValue(file, out var imported) ? Paths.Full(root, imported.WebPath)
            : Paths.HasExtension(file, ".ts") || Paths.HasExtension(file, ".tsx") ? Paths.WithoutExtension(TsConfigFiles.IsDeclaration(file) ? Paths.WithoutExtension(file) : file) + ".js"
            : file;
        return Paths.RelativeSpecifier(Paths.Full(root, module.WebDirectory), target);
    }
}
