using Civet.Core.Configuration;
using Civet.Core.Engines;
using Civet.Core.Text;
using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>
/// The sources and configs of one build. Every source is read and hashed every time: that is cheap, and unlike a
/// timestamp it cannot be fooled by a checkout, a restored backup or two saves in one tick.
/// </summary>
/// <param name="Modules">The modules that could be read and configured.</param>
/// <param name="EsbuildFlags">The flags for every file.</param>
/// <param name="ToolsHash">Covers those flags, and the versions of the tools.</param>
/// <param name="Threads">How many files to compile at once.</param>
/// <param name="ConfigFiles">The full paths of the configs that were read.</param>
/// <param name="Notes">Lines for the log.</param>
internal sealed record BuildInputs(IReadOnlyList<ModuleInput> Modules, IReadOnlyList<string> EsbuildFlags, string ToolsHash, int Threads, IReadOnlyList<string> ConfigFiles, IReadOnlyList<string> Notes)
{
    public const string ConfigCacheName = "configs";

    public static BuildInputs Read(BuildSettings settings, TsConfig tsConfig, IReadOnlyList<Module> modules, ICompilerEngine engine, DiagnosticLog log, CancellationToken cancellationToken)
    {
        using var configs = new ConfigResolver(new()
        {
            ConfigFile = settings.ConfigFile,
            ParseOptions = settings.ParseOptions,
            ProjectFile = settings.ProjectFile,
            CacheFile = Path.Combine(settings.IntermediateDirectory, ConfigCacheName),
        }, cancellationToken);

        var flags = settings.Transpiler == Transpiler.Esbuild ? ChooseEsbuildFlags(settings, tsConfig) : [];
        var tools = Hash.Of(
        [
            settings.ToolVersion, typeof(BuildInputs).Module.ModuleVersionId.ToString(), engine.Identity, Identify(settings.Esbuild),
            settings.Transpiler.ToString(), settings.Part.ToString(), settings.SourceMap.ToString(), .. flags,
        ]);

        var inputs = new List<ModuleInput>();
        int? threads = null;
        foreach (var module in modules)
        {
            var config = module.IsTypeScript ? null : configs.Resolve(module.FullPath, module.Source.ParseOptions);
            threads ??= config?.Threads;
            var (text, error) = SourceDecoder.Read(module.FullPath);
            if (error is not null)
            {
                log.Add(error);
            }
            else if (config is not { Success: false })
            {
                var options = config?.ParseOptions ?? ParseOptions.Default;
                var hash = Hash.Of(tools, module.ProjectPath, Path.GetExtension(module.FullPath), options.Settings.Count == 0 ? "" : options.ToJson(), text);
                inputs.Add(new(module, text, options, hash));
            }
        }

        log.AddRange(configs.Diagnostics);
        return new(inputs, flags, tools, ThreadCount.Choose(settings.Threads, threads), [.. configs.ConfigPaths, .. tsConfig.ConfigFiles], configs.Notes);
    }

    /// <summary>Changes when the binary does, without starting it.</summary>
    public static string Identify(EsbuildBinary? esbuild) =>
        esbuild?.PackagedVersion ?? (esbuild is not null && new FileInfo(esbuild.Path) is { Exists: true } file ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "");

    private static List<string> ChooseEsbuildFlags(BuildSettings settings, TsConfig tsConfig)
    {
        List<string> flags = [$"--target={settings.Target}"];
        if (settings.Minify)
            flags.Add("--minify");
        if (settings.SourceMap)
            flags.AddRange(["--sourcemap=external", "--sources-content=false"]);
        if (tsConfig.File is not null)
            flags.Add($"--tsconfig-raw={tsConfig.ForEsbuild()}");
        return flags;
    }
}
