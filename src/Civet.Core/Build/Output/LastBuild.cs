using Civet.Core.Configuration;
using Civet.Core.Engines;
using static Civet.Core.Build.StateFile;

namespace Civet.Core.Build;

/// <summary>
/// The result of the last build, which stands for the next while all that it looked at is the same. Even with nothing to
/// do, a build would spend most of its time having its own code compiled, in each new MSBuild process. Any doubt leads to a real build.
/// </summary>
internal sealed class LastBuild
{
    private readonly BuildSettings _settings;
    private readonly DateTime _startedUtc = DateTime.UtcNow;
    private readonly string _key;

    private LastBuild(BuildSettings settings)
    {
        _settings = settings;
        _key = Hash.Of(
        [
            typeof(LastBuild).Module.ModuleVersionId.ToString(), BuildInputs.Identify(settings.Esbuild), settings.Types.FindProjectCompiler(settings)?.ToString(),
            // A record's text has all its values, but not the items of its lists.
            (settings with { Sources = [], Bundles = [], Externals = [], Esbuild = null }).ToString(), .. settings.Externals,
            .. settings.Bundles.Select(bundle => $"{bundle with { Externals = [], Defines = [] }}{Hash.Of([.. bundle.Externals, "", .. bundle.Defines])}"),
            .. settings.Sources.Select(source => source + InputStamp.Content(source.FullPath)), .. DescribeConfigs(settings),
        ]);
    }

    /// <summary>Call under the build's lock, before anything is read. Null for a build that depends on more than is kept here, or whose host is warm.</summary>
    public static LastBuild? For(BuildSettings settings) => settings is { Part: BuildPart.All, Engine: EngineKind.Managed, OutDirectory: null } ? new(settings) : null;

    public static void Forget(string intermediateDirectory) => File(intermediateDirectory).Delete();

    public BuildResult? Recall() => File(_settings.IntermediateDirectory).Load(reader =>
    {
        string[] ReadPaths() => ReadList(reader, () => ReadPath(reader, _settings.ProjectDirectory)!);

        if (reader.ReadString() != _key)
            return null;
        var (configFiles, toolInputs, folders) = (ReadPaths(), ReadPaths(), ReadPaths());
        if (reader.ReadString() != Stamp(configFiles, toolInputs, folders))
            return null;

        var modules = ReadList(reader, () => new Module(_settings.Sources[reader.ReadInt32()], reader.ReadString(), reader.ReadString()));
        var built = BuildState.Load(_settings.IntermediateDirectory, modules).Modules;
        return built.Count != modules.Length ? null : new BuildResult
        {
            Modules = built,
            ConfigFiles = configFiles,
            ToolInputs = toolInputs,
            Diagnostics = ReadDiagnostics(reader, _settings.ProjectDirectory),
            WebFiles = ReadList(reader, () => new WebFile(reader.ReadString(), ReadPath(reader, _settings.ProjectDirectory), reader.ReadBoolean())),
            Declarations = ReadList(reader, reader.ReadString),
            CompanionConfig = ReadPath(reader, _settings.ProjectDirectory),
            Notes = ReadList(reader, reader.ReadString),
        };
    });

    public void Save(BuildContext context, BuildResult result)
    {
        if (!result.Success || !context.IsRepeatable)
            return;

        var folders = Paths.Sorted(context.Layout.Files.Listed.Union(context.TsConfigFiles.Searched));
        var stamp = Stamp(result.ConfigFiles, result.ToolInputs, folders);
        if (InputStamp.AnyWrittenSince(_startedUtc, [.. _settings.Sources.Select(source => source.FullPath), .. result.ConfigFiles, .. result.ToolInputs, .. folders]))
            return;

        var indexOfSource = new Dictionary<SourceItem, int>();
        for (var i = 0; i < _settings.Sources.Count; i++)
            indexOfSource[_settings.Sources[i]] = i;
        File(_settings.IntermediateDirectory).Save(writer =>
        {
            void Write(string? path) => WritePath(writer, _settings.ProjectDirectory, path);

            writer.Write(_key);
            foreach (var paths in (IReadOnlyList<string>[])[result.ConfigFiles, result.ToolInputs, folders])
                WriteList(writer, paths, Write);
            writer.Write(stamp);
            WriteList(writer, result.Modules, built =>
            {
                writer.Write(indexOfSource[built.Module.Source]);
                writer.Write(built.Module.ProjectPath);
                writer.Write(built.Module.Stem);
            });
            WriteDiagnostics(writer, _settings.ProjectDirectory, result.Diagnostics);
            WriteList(writer, result.WebFiles, file =>
            {
                writer.Write(file.Path);
                Write(file.Source);
                writer.Write(file.IsCollocated);
            });
            WriteList(writer, result.Declarations, writer.Write);
            Write(result.CompanionConfig);
            WriteList(writer, context.Inputs.Notes, writer.Write);
        });
    }

    private static StateFile File(string intermediateDirectory) => new(intermediateDirectory, "last.state", "Civet last build 1");

    /// <summary>A config may appear in any folder above a source, or in its <c>.config</c>.</summary>
    private static List<string> DescribeConfigs(BuildSettings settings)
    {
        var (files, configs) = (new FileFinder(), new List<string>());
        foreach (var folder in settings.Sources.Select(source => Path.GetDirectoryName(source.FullPath)!).Distinct().SelectMany(Paths.SelfAndAncestors).Distinct())
        {
            foreach (var place in (string[])[folder, Path.Combine(folder, ".config")])
                configs.AddRange(Paths.Sorted(files.List(place).Where(ConfigFinder.IsConfigName)).Select(name => place + name + InputStamp.Content(Path.Combine(place, name))));
        }
        return configs;
    }

    /// <summary>Covers the files that were read besides the sources, the names in the folders that were searched, and the outputs.</summary>
    private string Stamp(IReadOnlyList<string> configFiles, IReadOnlyList<string> toolInputs, IReadOnlyList<string> folders)
    {
        var files = new FileFinder();
        var sources = new HashSet<string>(_settings.Sources.Select(source => source.FullPath));
        List<string> parts = [InputStamp.Of(files, sources, toolInputs), .. configFiles.Select(InputStamp.Content)];
        foreach (var folder in folders)
            parts.Add(string.Join("/", Paths.Sorted(files.List(folder))));
        return Hash.Of([.. parts, IntermediateFolder.AllOutputs(_settings.IntermediateDirectory).Describe()]);
    }
}
