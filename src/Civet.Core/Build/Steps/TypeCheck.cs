using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>Runs tsc, for its errors and for declarations, unless nothing that it would read has changed.</summary>
internal sealed class TypeCheck : IBuildStep
{
    private const string RunName = "check";

    public static void Clean(string intermediateDirectory)
    {
        ToolRun.Forget(intermediateDirectory, RunName);
        CheckTree.Delete(intermediateDirectory);
    }

    public Task RunAsync(BuildContext context, BuildProgress progress)
    {
        if (context.Settings.Types.Check || context.EmitsDeclarations)
            return Task.Factory.StartNew(() => Publish(context, Check(context, progress)), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        Clean(context.Settings.IntermediateDirectory);
        Publish(context, null);
        return Task.CompletedTask;
    }

    private static ToolRun? Check(BuildContext context, BuildProgress progress)
    {
        // Every importer of a module that did not compile would have errors that mean nothing.
        if (!progress.HasAllTypeScript || context.TsConfig.IsBroken || ChooseCompiler(context) is not { } tsc)
            return null;

        var isDownloaded = tsc == context.Settings.Types.Downloaded;
        var tree = new CheckTree(context, progress.TypeScript);
        var config = CheckConfig.Create(context, tree, isDownloaded);
        var roots = CheckConfig.Roots(context, tree, progress.TypeScript);
        if (roots.Count == 0)
            return null;

        // tsc would not emit a declaration again that it believes to be there, so only a check alone keeps its own state.
        var toolAndOptions = Hash.Of(tsc.Version, context.Layout.ToProjectPath(tsc.Path), config.Options);
        var buildInfo = Paths.Full(context.Settings.IntermediateDirectory, $"{CheckTree.Folder}{Hash.ToName(toolAndOptions)}.tsbuildinfo");
        if (!context.EmitsDeclarations)
        {
            config.Set("incremental", "true");
            config.SetPath("tsBuildInfoFile", buildInfo);
        }
        config.AddSection("files", roots.Select(root => new PathPattern(root, "")));

        var key = Hash.Of([toolAndOptions, config.ToString(), .. tree.Describe(), .. OtherInfluences(context)]);
        if (ToolRun.Recall(context, RunName, key, context.Declarations) is { } recalled)
            return recalled;

        try
        {
            return Run(context, progress, tsc, tree, config, key, buildInfo);
        }
        catch (ToolException exception)
        {
            context.Log.Add(TypeDiagnostics.CompilerFailed(exception, isProjects: !isDownloaded));
            return null;
        }
    }

    /// <summary>What else decides the outcome: where diagnostics and declarations lead, which are dropped, and what <c>typeRoots</c> hold.</summary>
    private static IEnumerable<string> OtherInfluences(BuildContext context)
    {
        var (settings, config) = (context.Settings, context.TsConfig);
        var typePackages = (config.PathOptions.TryGetValue("typeRoots", out var typeRoots) ? typeRoots : []).SelectMany(context.Layout.Files.List);
        return
        [
            settings.OutDirectory is null ? "" : context.Layout.ToProjectPath(settings.OutDirectory), .. typePackages,
            .. settings.Externals, .. settings.Bundles.SelectMany(bundle => bundle.Externals),
            .. config.ConfigFiles.Select(file => Text.SourceDecoder.Read(file).Text), .. context.TsConfigFiles.Scripts.Select(context.Layout.ToProjectPath),
        ];
    }

    private static Tsc? ChooseCompiler(BuildContext context)
    {
        var tsc = context.Settings.Types.FindProjectCompiler(context.Settings) ?? context.Settings.Types.Downloaded;
        if (tsc?.MajorVersion() >= Tsc.OldestMajorVersion)
            return tsc;

        context.Log.Add(tsc is null ? TypeDiagnostics.NoCompiler() : TypeDiagnostics.CompilerTooOld(tsc));
        return null;
    }

    private static ToolRun Run(BuildContext context, BuildProgress progress, Tsc tsc, CheckTree tree, TsConfigWriter config, string key, string buildInfo)
    {
        ToolRun.Forget(context.Settings.IntermediateDirectory, RunName);
        tree.Write(config.ToString());
        foreach (var stale in Directory.GetFiles(Path.GetDirectoryName(buildInfo)!).Where(file => file != buildInfo))
            File.Delete(stale);
        DeleteEmitted(context);

        var started = DateTime.UtcNow;
        var output = tree.WithPackages(() => tsc.Run(tree.ConfigFile, context.CancellationToken));
        context.Note($"Civet: ran TypeScript {tsc.Version}.");

        // The key covers the mirror, and the compiler's version its libraries.
        var libraries = Links.RealPath(Path.GetDirectoryName(tsc.Path)!);
        bool IsLibrary(string file) => Path.GetFileName(file).StartsWith("lib.", StringComparison.Ordinal) && Links.RealPath(Path.GetDirectoryName(file)!) == libraries;

        var inputs = output.FilesRead.Where(file => tree.ModuleAt(file) is null && !IsLibrary(file)).Select(tree.ToReal).Where(File.Exists);
        var diagnostics = output.Diagnostics.Select(new TypeErrorMapper(context, tree, config).Map).OfType<Diagnostic>();
        var run = new ToolRun(key, [.. inputs], [.. diagnostics], context.EmitsDeclarations ? new DeclarationWriter(context, tree, progress.TypeScript).Write() : []);
        DeleteEmitted(context);
        if (run.Diagnostics.Any(TypeErrorMapper.AwaitsAFile))
            context.IsRepeatable = false;
        else
            run.Save(context, RunName, started);
        return run;
    }

    private static void DeleteEmitted(BuildContext context)
    {
        if (CheckConfig.EmitFolder(context.Settings) is var folder && Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    }

    private static void Publish(BuildContext context, ToolRun? run)
    {
        var (settings, outputs) = (context.Settings, run?.Outputs ?? []);
        context.AddInputs(run?.Inputs ?? []);
        foreach (var found in run?.Diagnostics ?? [])
        {
            // Without a check, only what stands in the way of a declaration counts: TS4xxx, TS5xxx for options, and TS9xxx.
            if (settings.Types.Check || found.Code is ['T', 'S', '4' or '5' or '9', _, _, _])
                context.Log.Add(settings.Types.ErrorsAsWarnings ? new(DiagnosticSeverity.Warning, found.Code, found.Message, found.File, found.Line, found.Column) : found);
        }

        context.Declarations.KeepOnly(outputs.Select(output => output.Path));
        if (settings.OutDirectory is null)
            return;
        // With Transpiler.None, a declaration that is a source is among the TypeScript there already.
        var sources = context.Inputs.Modules.Where(input => input.Module.IsDeclaration && settings.Transpiler == Transpiler.None).Select(input => input.Module.Stem + ".ts").ToList();
        var copies = outputs.Where(output => settings.Types.EmitDeclarations && !sources.Contains(OutputTree.ToWebPath(output.Path)))
            .ToDictionary(output => OutputTree.ToWebPath(output.Path), output => File.ReadAllBytes(context.Declarations.FullPath(output.Path)));
        OutDirectory.ForDeclarations(settings.OutDirectory, settings.ProjectFile).Mirror(copies, context.Log, context.CancellationToken);
    }
}
