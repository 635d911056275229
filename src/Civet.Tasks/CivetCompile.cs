using System.Globalization;
using Civet.Core.Build;
using Civet.Core.Configuration;
using Civet.Core.Engines;
using Civet.Core.Tools;
using Civet.Core.Watch;
using Microsoft.Build.Framework;

namespace Civet.Tasks;

/// <summary>Runs <see cref="ProjectBuilder"/>. Parameters are text, so that a bad value is our error and names the user's property.</summary>
[MSBuildMultiThreadableTask]
public sealed class CivetCompile : CivetTask
{
    /// <summary>If set, nothing is built: the settings are saved here, for the watcher.</summary>
    public string? WatchFile { get; set; }

    public ITaskItem[] Sources { get; set; } = [];

    public ITaskItem[] Bundles { get; set; } = [];

    public ITaskItem[] Externals { get; set; } = [];

    public string? SourceDir { get; set; }

    public string? WebDir { get; set; }

    public bool IsServed { get; set; }

    public string? Transpiler { get; set; }

    public string? EsbuildPath { get; set; }

    /// <summary>Used when <see cref="EsbuildPath"/> is not set. It does not exist on a platform that the package leaves out.</summary>
    public string? PackagedEsbuildPath { get; set; }

    public string? PackagedEsbuildVersion { get; set; }

    public string? SourceMap { get; set; }

    public string? Minify { get; set; }

    public string? Target { get; set; }

    public string? TsConfigFile { get; set; }

    public string? TypeCheck { get; set; }

    public string? TypeErrorsAsWarnings { get; set; }

    public string? EmitDeclarations { get; set; }

    public string? UseProjectTypeScript { get; set; }

    /// <summary>The compiler of the project's Microsoft.TypeScript.MSBuild, with its <c>Version</c>, its <c>Node</c> and whether it <c>Compiles</c>.</summary>
    public ITaskItem? ReferencedTsc { get; set; }

    /// <summary>The places in which the downloaded compiler may be, each with its <c>Version</c>.</summary>
    public ITaskItem[] DownloadedTsc { get; set; } = [];

    public string? ConfigFile { get; set; }

    public string? ParseOptions { get; set; }

    public string? Engine { get; set; }

    public string? Comptime { get; set; }

    public string? Threads { get; set; }

    [Output]
    public ITaskItem[] TypeScript { get; private set; } = [];

    [Output]
    public ITaskItem[] JavaScript { get; private set; } = [];

    [Output]
    public ITaskItem[] Declarations { get; private set; } = [];

    /// <summary>The tsconfig for Microsoft.TypeScript.MSBuild to compile in place of the user's.</summary>
    [Output]
    public ITaskItem[] CompanionConfig { get; private set; } = [];

    /// <summary>The files for the browser, with the <c>Link</c> and <c>ContentRoot</c> that make them pass for the project's own static files.</summary>
    [Output]
    public ITaskItem[] WebFiles { get; private set; } = [];

    /// <summary>The configs that applied and the files that tsc and the bundler read, relative to the project.</summary>
    [Output]
    public ITaskItem[] OtherInputs { get; private set; } = [];

    private protected override void Run(CancellationToken cancellationToken)
    {
        var settings = ReadSettings();
        if (Log.HasLoggedErrors)
            return;
        if (ToFullPathIfSet(WatchFile) is { } watchFile)
        {
            Core.Watch.WatchFile.Save(watchFile, new WatchedProject(settings, BuildEngine6.GetGlobalProperties().ToDictionary(pair => pair.Key, pair => pair.Value)));
            return;
        }

        using var builder = new ProjectBuilder();
        var result = builder.Build(settings, cancellationToken);

        foreach (var note in result.Notes)
            Log.LogMessage(MessageImportance.Normal, "{0}", note);
        foreach (var module in result.Compiled)
            Log.LogMessage(MessageImportance.Low, "Compiled {0}", module.ProjectPath);
        Log.LogMessage(MessageImportance.Normal, "Civet: {0} compiled, {1} up to date.", result.Compiled.Count, result.Modules.Select(built => built.Module).Except(result.Compiled).Count());
        foreach (var diagnostic in result.Diagnostics)
            Report(diagnostic);
        SetOutputs(settings, result);
    }

    private static SourceItem ToSource(ITaskItem item, string fullPath, string projectDirectory, string sourceDirectory)
    {
        var link = item.GetMetadata("Link");
        // As for the SDK's own items, a glob outside the project keeps its folders, under LinkBase if that is given.
        if (link.Length == 0 && Paths.Within(projectDirectory, fullPath) is null
            && (item.GetMetadata("LinkBase").Length > 0 || Paths.Within(sourceDirectory, fullPath) is null))
        {
            link = Paths.Join(item.GetMetadata("LinkBase"), item.GetMetadata("RecursiveDir") + Path.GetFileName(fullPath));
        }
        return new(fullPath, link.Length == 0 ? null : link, item.GetMetadata("ParseOptions"));
    }

    /// <summary>Splits metadata at its semicolons, but not at those written as <c>%3B</c>.</summary>
    private static string[] ReadList(ITaskItem item, string name) =>
        [.. ((ITaskItem2)item).GetMetadataValueEscaped(name).Split(';').Select(part => Uri.UnescapeDataString(part.Trim())).Where(part => part.Length > 0)];

    private BuildSettings ReadSettings()
    {
        var (projectDirectory, sourceDirectory) = (Path.GetDirectoryName(ProjectFile)!, ToFullPath(SourceDir ?? "."));
        return new()
        {
            ProjectFile = ProjectFile,
            IntermediateDirectory = ToFullPath(IntermediateDir),
            Sources = [.. Sources.Select(item => ToSource(item, ToFullPath(item.ItemSpec), projectDirectory, sourceDirectory))],
            Bundles = [.. Bundles.Select(ToBundle)],
            SourceDirectory = sourceDirectory,
            WebDirectory = WebDir ?? "",
            OutDirectory = ToFullPathIfSet(OutDir),
            IsServed = IsServed,
            Transpiler = ReadChoice<Transpiler>("CivetTranspiler", Transpiler),
            Esbuild = ToFullPathIfSet(EsbuildPath) is { } own ? new(own)
                : File.Exists(PackagedEsbuildPath) ? new EsbuildBinary(ToFullPath(PackagedEsbuildPath!), PackagedEsbuildVersion) : null,
            SourceMap = ReadFlag("CivetSourceMap", SourceMap),
            Minify = ReadFlag("CivetMinify", Minify),
            Target = string.IsNullOrEmpty(Target) ? "esnext" : Target!,
            TsConfigFile = ToFullPathIfSet(TsConfigFile),
            Types = new()
            {
                Check = ReadFlag("CivetTypeCheck", TypeCheck),
                ErrorsAsWarnings = ReadFlag("CivetTypeErrorsAsWarnings", TypeErrorsAsWarnings),
                EmitDeclarations = ReadFlag("CivetEmitDeclarations", EmitDeclarations),
                PreferProjectCompiler = ReadFlag("CivetUseProjectTypeScript", UseProjectTypeScript),
                Referenced = ReferencedTsc is null ? null : ToTsc(ReferencedTsc),
                ReferenceCompiles = ReferencedTsc?.GetMetadata("Compiles") == "true",
                Downloaded = DownloadedTsc.Select(ToTsc).FirstOrDefault(tsc => File.Exists(tsc.Path)),
            },
            ConfigFile = ConfigSettings.NoConfig.Equals(ConfigFile, StringComparison.OrdinalIgnoreCase) ? ConfigFile : ToFullPathIfSet(ConfigFile),
            ParseOptions = ParseOptions,
            Engine = ReadChoice<EngineKind>("CivetEngine", Engine),
            Comptime = ReadFlag("CivetComptime", Comptime),
            Externals = [.. Externals.Select(item => item.ItemSpec)],
            Threads = ReadCount("CivetThreads", Threads),
            ToolVersion = typeof(CivetCompile).Module.ModuleVersionId.ToString(),
        };
    }

    private BundleItem ToBundle(ITaskItem item) => new(ToFullPath(item.ItemSpec))
    {
        OutputName = item.GetMetadata("OutputName"),
        Format = item.GetMetadata("Format"),
        GlobalName = item.GetMetadata("GlobalName"),
        Externals = ReadList(item, "Externals"),
        Defines = ReadList(item, "Defines"),
    };

    private Tsc ToTsc(ITaskItem item) =>
        new(ToFullPath(item.ItemSpec), item.GetMetadata("Version")) { Node = item.GetMetadata("Node") is { Length: > 0 } node ? node : "node" };

    private void SetOutputs(BuildSettings settings, BuildResult result)
    {
        string FullPath(string output) => Paths.Full(settings.IntermediateDirectory, output);

        ITaskItem Describe(string? source, string output) =>
            LiteralItem.Create(FullPath(output), ("Source", source ?? ""), ("RelativePath", OutputTree.ToWebPath(output)));

        TypeScript = [.. result.Modules.Select(built => Describe(built.Module.FullPath, built.TypeScriptPath))];
        JavaScript = [.. result.WebFiles.Where(file => Paths.HasExtension(file.Path, ".js")).Select(file => Describe(file.Source, file.Path))];
        WebFiles = [.. result.WebFiles.Select(file => LiteralItem.Create(
            FullPath(file.Path),
            ("Link", file.IsCollocated ? file.WebPath : "wwwroot/" + file.WebPath),
            ("ContentRoot", FullPath(Paths.Segments(file.Path)[0] + "/")),
            ("IsCollocated", file.IsCollocated.ToString())))];
        Declarations = [.. result.Declarations.Select(output => LiteralItem.Create(FullPath(output), ("RelativePath", OutputTree.ToWebPath(output))))];
        CompanionConfig = result.CompanionConfig is { } config ? [LiteralItem.Create(config)] : [];
        OtherInputs = [.. result.ConfigFiles.Union(result.ToolInputs).Select(path => LiteralItem.Create(Paths.Relative(settings.ProjectDirectory, path)))];
    }

    private T ReadChoice<T>(string property, string? value)
        where T : struct, Enum
    {
        var names = typeof(T).GetEnumNames();
        if (names.Contains(value, StringComparer.OrdinalIgnoreCase) && Enum.TryParse<T>(value, ignoreCase: true, out var choice))
            return choice;
        if (!string.IsNullOrEmpty(value))
            Report(BuildDiagnostics.InvalidSetting(property, value, $"It must be one of: {string.Join(", ", names)}."));
        return default;
    }

    private bool ReadFlag(string property, string? value)
    {
        if (!bool.TryParse(value, out var flag) && !string.IsNullOrEmpty(value))
            Report(BuildDiagnostics.InvalidSetting(property, value, "It must be true or false."));
        return flag;
    }

    private int? ReadCount(string property, string? value)
    {
        if (int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out var count))
            return count;
        if (!string.IsNullOrEmpty(value))
            Report(BuildDiagnostics.InvalidSetting(property, value, "It must be a whole number."));
        return null;
    }
}
