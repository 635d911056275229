using System.Text;

namespace Civet.Core.Build;

/// <summary>
/// The compile that a reference to Microsoft.TypeScript.MSBuild runs after ours. The files that it emits are left to it,
/// and it is given a copy of the tsconfig that keeps it out of our folders and shows it our declarations. For one build.
/// </summary>
internal sealed class CompanionCompile
{
    public const string Folder = "companion/";

    private readonly BuildSettings _settings;
    private readonly TsConfig _config;
    private readonly TsConfigFiles _files;
    private readonly HashSet<string> _compiled = [];

    public CompanionCompile(BuildSettings settings, TsConfig config, TsConfigFiles files)
    {
        (_settings, _config, _files) = (settings, config, files);
        IsActive = settings.Types.ReferenceCompiles && config is { File: not null, IsBroken: false };
        if (!IsActive)
            return;

        // Where it emits nothing, our sources stay ours and it only checks the rest.
        var emits = !config.IsOn("noEmit") && !config.IsOn("emitDeclarationOnly");
        _compiled = [.. files.Scripts.Where(file => !TsConfigFiles.IsDeclaration(file)).Except(emits ? [] : settings.Sources.Select(source => source.FullPath))];
    }

    public bool IsActive { get; }

    /// <summary>Whether it has files that may import ours. Without our JavaScript, it reads our TypeScript instead.</summary>
    public bool NeedsDeclarations => _compiled.Count > 0 && _settings.Transpiler != Transpiler.None;

    // Since version 6, outputs are laid out from the config's folder rather than from the one that the sources share.
    private string RootDirectory => _config.PathOf("rootDir")
        ?? (IsRootedAtConfig ? Path.GetDirectoryName(_config.File)! : Paths.CommonFolder([.. _compiled.Select(file => Path.GetDirectoryName(file)!)]));

    private bool IsRootedAtConfig => _settings.Types.Referenced?.MajorVersion() >= 6 || _config.IsOn("composite");

    public bool Compiles(string file) => _compiled.Contains(file);

    /// <summary>The full path of the JavaScript that it makes of a file, or null if it makes none.</summary>
    public string? OutputOf(string file) =>
        !Compiles(file) || _config.IsOn("noEmit") || _config.IsOn("emitDeclarationOnly") || _config.Options.ContainsKey("outFile") ? null
        : Path.ChangeExtension(_config.PathOf("outDir") is { } folder ? Paths.Full(folder, Paths.Relative(RootDirectory, file)) : file, ".js");

    /// <summary>Writes its tsconfig, and gives the full path, or null if there is no such compile.</summary>
    public string? WriteConfig(IEnumerable<Module> modules)
    {
        var tree = new OutputTree(_settings.IntermediateDirectory, Folder);
        if (!IsActive)
        {
            tree.KeepOnly([]);
            return null;
        }

        var writer = new TsConfigWriter(tree.FullPath(Folder));
        writer.CopyAll(_config);
        if (IsRootedAtConfig)
            writer.SetPath("rootDir", RootDirectory);
        if (NeedsDeclarations)
            writer.SetPaths("rootDirs", RootsByUrl());

        // tsc refuses a project with no files, which is what remains when all the sources are ours.
        var placeholder = tree.FullPath(tree.Write(Folder + "empty.d.ts", []).Path);
        var ours = modules.Where(module => module is { IsTypeScript: true, IsDeclaration: false }).Select(module => module.FullPath).ToList();
        var listed = (_config.Files ?? []).Where(file => !Paths.HasExtension(file, ".civet")).Except(ours);
        // A config that names a place in 'obj' means to compile what is there.
        var folders = _files.BuildFolders.Where(folder => !_files.Include.Any(pattern => Paths.Within(folder, pattern.Root) is not null))
            .Concat(_settings is { OutDirectory: { } outDirectory, Transpiler: not Transpiler.None } ? [outDirectory] : []);
        writer.AddSection("files", listed.Append(placeholder).Select(file => new PathPattern(file, "")));
        writer.AddSection("include", _files.Include);
        writer.AddSection("exclude", _files.Exclude.Concat(folders.Concat(ours).Select(path => new PathPattern(path, ""))));
        writer.AddReferences(_config.References);
        return tree.FullPath(tree.Write(Folder + "tsconfig.civet.json", Encoding.UTF8.GetBytes(writer.ToString())).Path);
    }

    /// <summary>Folders that tsc is to see as one, so that an import finds our declarations where the browser will find our scripts.</summary>
    private IEnumerable<string> RootsByUrl()
    {
        var (project, declarations) = (_settings.ProjectDirectory, Paths.Full(_settings.IntermediateDirectory, DeclarationWriter.Folder));
        string[] roots = [project, Paths.Full(project, "wwwroot"), Paths.Full(project, _settings.SourceDirectory), declarations, Paths.Full(declarations, Paths.Join("", _settings.WebDirectory))];
        return (_config.PathOptions.TryGetValue("rootDirs", out var own) ? own : []).Union(roots.Append(RootDirectory).Select(Paths.TrimEnd));
    }
}
