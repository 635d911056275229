using Civet.Core.Engines;
using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>
/// Builds a project incrementally: after any changes, the outputs equal those of a clean build. Keep one and call it
/// again to reuse its esbuild process. It runs one build at a time, and waits for other processes that build the same folder.
/// </summary>
internal sealed class ProjectBuilder : IDisposable
{
    private readonly EsbuildHost _esbuild = new();

    /// <summary>Null runs those that belong to <see cref="BuildSettings.Part"/>.</summary>
    public IReadOnlyList<IBuildStep>? Steps { get; init; }

    /// <summary>Called once a build has found that some source must be compiled.</summary>
    public Action? BeforeCompiling { get; init; }

    /// <summary>Problems of the user's, the file system's or a tool's are diagnostics in the result, not exceptions.</summary>
    /// <exception cref="OperationCanceledException">The build was cancelled. The next one picks up from whatever it left.</exception>
    public BuildResult Build(BuildSettings settings, CancellationToken cancellationToken = default)
    {
        var log = new DiagnosticLog();
        var layout = new ProjectLayout(settings);
        layout.CheckDirectories(log);
        if (log.HasErrors)
            return new() { Diagnostics = log.ToList() };

        try
        {
            using var folderLock = FileLock.Acquire(IntermediateFolder.LockPath(settings.IntermediateDirectory), cancellationToken);
            var last = Steps is null ? LastBuild.For(settings) : null;
            return last?.Recall() ?? BuildAnew(settings, layout, log, last, cancellationToken);
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception))
        {
            log.Add(BuildDiagnostics.Unwritable(exception));
            return new() { Diagnostics = log.ToList() };
        }
    }

    public void Dispose() => _esbuild.Dispose();

    private static IBuildStep[] StepsOf(BuildPart part) => part switch
    {
        BuildPart.Types => [new TypeCheck()],
        BuildPart.JavaScript => [new ImportCheck(), new OutDirectoryCopy()],
        _ => [.. StepsOf(BuildPart.Types), .. StepsOf(BuildPart.JavaScript)],
    };

    private static bool IsUpToDate(BuildContext context, ModuleInput input, BuiltModule built) =>
        built.InputHash == input.Hash
        && built.Outputs.All(context.Outputs.IsIntact)
        && built.Imports.All(import => context.Imports.Resolve(input.Module, import.Reference.Specifier).Specifier == import.Emitted);

    /// <summary>Returns when the TypeScript is written. esbuild works on each file while the next ones compile.</summary>
    private static List<PendingModule> Compile(BuildContext context, ICompilerEngine engine, List<ModuleInput> stale)
    {
        if (stale.Count == 0)
            return [];

        // These are said only by a build that compiles.
        var remarks = engine.Prepare().ToList();
        context.Log.AddRange(remarks);
        context.IsRepeatable &= remarks.Count == 0;
        var builder = new ModuleBuilder(context, engine);
        var started = new List<PendingModule>();
        try
        {
            // Largest first, so that no thread is left alone with a big file at the end.
            Workers.ForEach([.. stale.OrderByDescending(input => input.Text.Length)], context.Inputs.Threads, input =>
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                if (builder.Start(input) is { } module)
                {
                    lock (started)
                        started.Add(module);
                }
            });
            return started;
        }
        catch
        {
            // Nothing may still be writing when the lock is released.
            Task.WhenAny(Task.WhenAll(started.Select(module => module.Complete))).Wait(CancellationToken.None);
            throw;
        }
    }

    private static async Task<IReadOnlyList<BuiltModule>> CompleteAsync(BuildContext context, List<BuiltModule> kept, List<PendingModule> pending, string outDirectory)
    {
        var compiled = await Task.WhenAll(pending.Select(module => module.Complete)).ConfigureAwait(false);
        context.CancellationToken.ThrowIfCancellationRequested();

        // A module with errors is left out of the state, so it is compiled, and fails, again.
        var complete = InPathOrder(kept.Concat(compiled.OfType<BuiltModule>()));
        var written = complete.Concat(pending.Select(module => module.TypeScript));
        context.Outputs.KeepOnly(written.SelectMany(built => built.Outputs).Select(output => output.Path));
        new BuildState(outDirectory, complete).Save(context.Settings.IntermediateDirectory);
        return complete;
    }

    private static async Task<Publication> PublishAsync(BuildContext context, Task<IReadOnlyList<BuiltModule>> complete, Task<Bundles?> bundles)
    {
        await Task.WhenAll(complete, bundles).ConfigureAwait(false);
        context.CancellationToken.ThrowIfCancellationRequested();
        return Publication.Of(context, complete.Result, bundles.Result);
    }

    private static List<BuiltModule> InPathOrder(IEnumerable<BuiltModule> modules) => [.. modules.OrderBy(built => built.Module.Stem, StringComparer.Ordinal)];

    private BuildResult BuildAnew(BuildSettings settings, ProjectLayout layout, DiagnosticLog log, LastBuild? last, CancellationToken cancellationToken)
    {
        LastBuild.Forget(settings.IntermediateDirectory);
        using var engine = new EngineSettings(settings.Engine, settings.ProjectDirectory) { Comptime = settings.Comptime }.CreateEngine();
        _esbuild.BeginBuild(settings.Esbuild?.Path + BuildInputs.Identify(settings.Esbuild));
        using var abort = cancellationToken.Register(_esbuild.Abort);

        var tsConfig = TsConfigReader.Read(settings.TsConfigFile, log);
        var tsConfigFiles = new TsConfigFiles(tsConfig, settings);
        var companion = new CompanionCompile(settings, tsConfig, tsConfigFiles);
        var modules = layout.PlaceModules(settings.Sources.Where(source => !companion.Compiles(source.FullPath)), log);
        var context = new BuildContext(_esbuild)
        {
            Settings = settings,
            Layout = layout,
            Inputs = BuildInputs.Read(settings, tsConfig, modules, engine, log, cancellationToken),
            Imports = new(settings, layout, tsConfig, companion, modules),
            TsConfig = tsConfig,
            TsConfigFiles = tsConfigFiles,
            Companion = companion,
            Outputs = new(settings.IntermediateDirectory, OutputTree.TypeScriptFolder, OutputTree.JavaScriptFolder),
            Bundles = new(settings.IntermediateDirectory, Bundler.Folder),
            Declarations = new(settings.IntermediateDirectory, DeclarationWriter.Folder),
            Log = log,
            CancellationToken = cancellationToken,
        };
        var result = Run(modules, engine, context);
        last?.Save(context, result);
        return result;
    }

    private BuildResult Run(List<Module> modules, ICompilerEngine engine, BuildContext context)
    {
        var (settings, log) = (context.Settings, context.Log);
        var state = BuildState.Load(settings.IntermediateDirectory, modules);
        var outDirectory = settings.OutDirectory is null ? "" : context.Layout.ToProjectPath(settings.OutDirectory);
        if (state.OutDirectory != outDirectory)
            IntermediateFolder.CleanFormerOutDirectory(settings.ProjectFile, state, log, context.CancellationToken);

        var previous = state.Modules.ToDictionary(built => built.Module.Stem);
        var (kept, stale) = (new List<BuiltModule>(), new List<ModuleInput>());
        foreach (var input in context.Inputs.Modules)
        {
            if (previous.TryGetValue(input.Module.Stem, out var built) && IsUpToDate(context, input, built))
                kept.Add(built);
            else
                stale.Add(input);
        }
        log.AddRange(kept.SelectMany(built => built.Warnings));

        // Leftovers go before anything is written: where case is ignored, 'App.js' would otherwise live on as the new 'app.js'.
        context.Outputs.KeepOnly(context.Inputs.Modules.SelectMany(input => OutputTree.PossiblePaths(input.Module)));
        if (stale.Count > 0)
            BeforeCompiling?.Invoke();
        var pending = Compile(context, engine, stale);

        var typeScript = InPathOrder(kept.Concat(pending.Select(module => module.TypeScript)));
        var (hasAll, complete) = (typeScript.Count == modules.Count, CompleteAsync(context, kept, pending, outDirectory));
        var progress = new BuildProgress(typeScript, hasAll, complete, PublishAsync(context, complete, Task.Run(() => Bundler.RunAsync(context, typeScript, hasAll))));
        Task.WhenAll((Steps ?? StepsOf(settings.Part)).Select(step => step.RunAsync(context, progress)).Prepend(progress.Published)).GetAwaiter().GetResult();

        return new()
        {
            Diagnostics = log.ToList(),
            Modules = progress.Complete.Result,
            Compiled = [.. stale.Select(input => input.Module)],
            WebFiles = progress.Published.Result.Files,
            Declarations = context.Declarations.Files,
            CompanionConfig = context.Companion.WriteConfig(modules),
            ChangedOutputs = [.. context.Outputs.Changed, .. context.Bundles.Changed, .. context.Declarations.Changed],
            ConfigFiles = context.Inputs.ConfigFiles,
            ToolInputs = [.. context.ToolInputs.Distinct()],
            Notes = [.. context.Inputs.Notes, .. context.Notes],
        };
    }
}
