using Civet.Core.Text;

namespace Civet.Core.Configuration;

/// <summary>
/// Works out each source's options during one build. It reads every folder and config once, and reports every problem
/// once, so make a new one to see changes. Not for use from several threads at a time.
/// </summary>
internal sealed class ConfigResolver(ConfigSettings settings, CancellationToken cancellationToken = default) : IDisposable
{
    private readonly ConfigFinder _finder = new();
    private readonly ConfigCache _cache = new(settings.CacheFile);
    private readonly Dictionary<string, ConfigFile?> _configs = new(StringComparer.Ordinal);
    private readonly Dictionary<string, ParseOptions?> _directives = new(StringComparer.Ordinal);
    private readonly List<Diagnostic> _diagnostics = [];
    private readonly List<string> _notes = [];

    /// <summary>The errors and warnings found so far.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    /// <summary>Lines for the log: which configs applied, and which were hidden.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The config files read so far, broken ones included. They are inputs of the build.</summary>
    public IEnumerable<string> ConfigPaths => _configs.Keys;

    /// <param name="sourcePath">The source file, which need not exist.</param>
    /// <param name="itemParseOptions">Directive text for this file alone, stronger than the project's.</param>
    public ResolvedConfig Resolve(string sourcePath, string? itemParseOptions = null) =>
        ResolveFolder(Path.GetDirectoryName(Path.GetFullPath(sourcePath))!, itemParseOptions);

    /// <summary>The configuration of any source in <paramref name="folder"/>, a full path.</summary>
    public ResolvedConfig ResolveFolder(string folder, string? itemParseOptions = null)
    {
        var path = string.IsNullOrEmpty(settings.ConfigFile) ? _finder.FindUpward(folder).FirstOrDefault()
            : ConfigSettings.NoConfig.Equals(settings.ConfigFile, StringComparison.OrdinalIgnoreCase) ? null
            : settings.ConfigFile;
        var config = path is null ? ConfigFile.Empty : Load(path, folder);
        var project = ReadDirective(settings.ParseOptions);
        var item = ReadDirective(itemParseOptions);
        return config is null || project is null || item is null
            ? new(false, ParseOptions.Default, null, path)
            : new(true, config.ParseOptions.With(project).With(item), config.Threads, path) { Js = config.Js, InlineMap = config.InlineMap };
    }

    /// <summary>Saves <see cref="ConfigSettings.CacheFile"/>.</summary>
    public void Dispose() => _cache.Save();

    private ConfigFile? Load(string path, string folder)
    {
        if (_configs.TryGetValue(path, out var config))
            return config;

        if (File.Exists(path))
            config = ConfigReader.Read(path, _cache, _diagnostics, cancellationToken);
        else
            _diagnostics.Add(HostDiagnostics.MissingConfig(path));

        if (config is { IsPlainManifest: false })
            _notes.Add($"Using the Civet config {path}.");
        else if (config is not null && path != settings.ConfigFile && _finder.FindUpward(folder).Skip(1).FirstOrDefault(ConfiguresCivet) is { } hidden)
            _notes.Add($"{path} has no \"civetConfig\" and hides {hidden}, as it does in the editor: the search for a config stops at the first package manifest.");
        return _configs[path] = config;
    }

    private static bool ConfiguresCivet(string path) =>
        !ConfigFinder.IsPackageManifest(path) || SourceDecoder.Read(path).Text.Contains("civetConfig");

    private ParseOptions? ReadDirective(string? directive)
    {
        if (string.IsNullOrEmpty(directive))
            return ParseOptions.Default;
        if (_directives.TryGetValue(directive!, out var options))
            return options;

        var found = new List<Diagnostic>();
        options = OptionChecker.FromDirective(directive, settings.ProjectFile, found);
        _diagnostics.AddRange(found);
        return _directives[directive!] = found.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) ? null : options;
    }
}
