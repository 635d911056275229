namespace Civet.Watch.Compiling;

/// <summary>
/// One project under watch, with a warm builder. It builds into a folder of its own, so that a <c>dotnet build</c> at the
/// same time never hashes, compresses or copies a file that is being replaced.
/// </summary>
internal sealed class LiveProject : IDisposable
{
    private readonly ProjectBuilder _builder;
    private readonly object _scopeGate = new();
    private readonly LiveTypeCheck _types;
    private readonly AssetFolder _outputs;
    private readonly string _file;
    private readonly string _dotnetPath;
    private WatchedProject _project;
    private IReadOnlyList<string> _configFiles = [];
    private IReadOnlyList<string> _bundleInputs = [];
    private BuildSettings? _unchecked;
    private HashSet<string> _declined = [];
    private HashSet<string> _hollow = [];

    public LiveProject(WatchMember member, WatchedProject project, string dotnetPath, Terminal terminal)
    {
        (_file, _project, _dotnetPath) = (member.File, project, dotnetPath);
        _types = new(terminal);
        // A check of the last save would take the cores from this one.
        _builder = new() { BeforeCompiling = _types.Abandon };
        Scope = new(project.Settings, [_file], []);
        _outputs = new(member.BasePath);
        try
        {
            _outputs.ReadAll(project.Settings.IntermediateDirectory);
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception))
        {
            // Another build is at work there. The app serves its files until our first build is done.
        }
    }

    public WatchScope Scope { get; private set; }

    /// <summary>The outputs of the last build that had no errors. At first, those that the app was built with.</summary>
    public IEnumerable<Asset> Assets => _project.Settings.IsServed ? _outputs.Assets : [];

    /// <summary>The errors and warnings of the last build.</summary>
    public IReadOnlyList<Problem> Problems { get; private set; } = [];

    /// <summary>Whether a source is gone or empty that was not so at the last build, as one is halfway through a save.</summary>
    public bool MayBeMidSave() => FindHollowSources().Any(path => !_hollow.Contains(path));

    /// <summary>Brings <see cref="Assets"/> and <see cref="Problems"/> up to date, and names the sources that it compiled.</summary>
    public IEnumerable<string> Build(CancellationToken cancellationToken)
    {
        try
        {
            if (FindSources(cancellationToken) is { } failure)
                return Fail(failure);

            _hollow = [.. FindHollowSources()];
            var settings = _project.Settings with
            {
                Part = BuildPart.JavaScript,
                IntermediateDirectory = Path.GetDirectoryName(_file)!,
                Sources = [.. _project.Settings.Sources.Where(source => File.Exists(source.FullPath))],
            };
            var result = _builder.Build(settings, cancellationToken);
            _configFiles = result.ConfigFiles;
            Problems = [.. result.Diagnostics.Select(Problem.From)];
            // A bundle that failed does not say what it read, and the mistake may be in a file that it had not read before.
            _bundleInputs = result.Success ? result.ToolInputs : [.. _bundleInputs.Union(result.Diagnostics.Select(found => found.File).OfType<string>())];
            UpdateScope();
            _unchecked = result.Success ? settings : null;
            if (result.Success)
                _outputs.Read(settings.IntermediateDirectory, result.WebFiles.Select(file => file.Path), result.ChangedOutputs);
            return result.Compiled.Select(module => module.ProjectPath);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // This is the user's process, and it must outlive any failure of ours.
            return Fail(BuildDiagnostics.IsFileError(exception) ? BuildDiagnostics.Unwritable(exception) : WatchDiagnostics.Crashed(_project.Settings.ProjectFile, exception));
        }
    }

    /// <summary>Starts to check the types of what was built since the last call. <paramref name="onChecked"/> runs on another thread.</summary>
    public void CheckTypes(Action onChecked)
    {
        if (_unchecked is { Types: { Check: true } or { EmitDeclarations: true } } settings)
        {
            _types.Request(settings with { Part = BuildPart.Types, IntermediateDirectory = Path.Combine(settings.IntermediateDirectory, "typecheck") }, () =>
            {
                UpdateScope();
                onChecked();
            });
        }
        _unchecked = null;
    }

    public void Dispose()
    {
        _types.Dispose();
        _builder.Dispose();
    }

    private string[] Fail(Diagnostic cause)
    {
        Problems = [Problem.From(cause)];
        return [];
    }

    private IEnumerable<string> FindHollowSources() =>
        _project.Settings.Sources.Select(source => source.FullPath).Where(path => new FileInfo(path) is not { Exists: true, Length: > 0 });

    private Diagnostic? FindSources(CancellationToken cancellationToken)
    {
        // dotnet watch has the file written again when the project file changes.
        Reload();
        var unlisted = Scope.FindUnlistedSources();
        if (unlisted.IsSubsetOf(_declined))
            return null;
        if (ProjectEvaluator.Evaluate(_dotnetPath, _project, cancellationToken) is { } failure)
            return failure;

        Reload();
        _declined = [.. unlisted.Where(File.Exists).Except(_project.Settings.Sources.Select(source => source.FullPath))];
        return null;
    }

    private void Reload()
    {
        _project = WatchFile.Load<WatchedProject>(_file) ?? _project;
        UpdateScope();
    }

    private void UpdateScope()
    {
        lock (_scopeGate)
            Scope = new(_project.Settings, [_file, .. _configFiles], [.. _bundleInputs, .. _types.Inputs]) { AwaitsPackages = _types.HasProblems || Problems.Any(problem => problem.IsError) };
    }
}
