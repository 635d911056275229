using Civet.Core.Engines;
using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>What turns the TypeScript into JavaScript.</summary>
internal enum Transpiler { Esbuild, Civet, None }

/// <summary>How much of a build to do. The watcher does the two parts apart, so that no reload waits for tsc.</summary>
internal enum BuildPart { All, JavaScript, Types }

/// <summary>A file to compile.</summary>
/// <param name="FullPath">Where it is.</param>
/// <param name="Link">The path within the project at which it counts as being, if that is not where it is.</param>
/// <param name="ParseOptions">Directive text for this file alone.</param>
internal sealed record SourceItem(string FullPath, string? Link = null, string? ParseOptions = null);

/// <summary>Everything that decides a build, besides the contents of files. Paths are full unless they say otherwise.</summary>
internal sealed record BuildSettings
{
    /// <summary>The project file, which need not exist. Its name tells its files from another's in a shared <see cref="OutDirectory"/>.</summary>
    public required string ProjectFile { get; init; }

    public string ProjectDirectory => Path.GetDirectoryName(ProjectFile)!;

    /// <summary>A folder that is ours alone, for the outputs and the state.</summary>
    public required string IntermediateDirectory { get; init; }

    /// <summary>The <c>.civet</c>, <c>.ts</c> and <c>.tsx</c> files.</summary>
    public IReadOnlyList<SourceItem> Sources { get; init; } = [];

    public IReadOnlyList<BundleItem> Bundles { get; init; } = [];

    /// <summary>The folder, relative to the project, whose files are served under <see cref="WebDirectory"/>.</summary>
    public string SourceDirectory { get; init; } = "Scripts";

    /// <summary>A URL path.</summary>
    public string WebDirectory { get; init; } = "js";

    /// <summary>A folder in which to keep a copy of the final outputs.</summary>
    public string? OutDirectory { get; init; }

    /// <summary>Whether the outputs are served beside the project's own static files, so that names can clash and URLs must resolve.</summary>
    public bool IsServed { get; init; } = true;

    public BuildPart Part { get; init; }

    public Transpiler Transpiler { get; init; }

    /// <summary>Null on a platform for which there is none.</summary>
    public EsbuildBinary? Esbuild { get; init; }

    public bool SourceMap { get; init; }

    public bool Minify { get; init; }

    public string Target { get; init; } = "es2022";

    /// <summary>The <c>tsconfig.json</c> that tsc, esbuild and the imports follow.</summary>
    public string? TsConfigFile { get; init; }

    public TypeSettings Types { get; init; } = new();

    /// <summary>The one Civet config for all sources, or "none". Null: search from each source.</summary>
    public string? ConfigFile { get; init; }

    public EngineKind Engine { get; init; }

    public bool Comptime { get; init; }

    /// <summary>Directive text for every file.</summary>
    public string? ParseOptions { get; init; }

    /// <summary>Packages that the page's import map provides.</summary>
    public IReadOnlyList<string> Externals { get; init; } = [];

    /// <summary>Null leaves it to the config, then to the environment.</summary>
    public int? Threads { get; init; }

    /// <summary>The version of the product. Outputs of another version are built again.</summary>
    public string ToolVersion { get; init; } = "";

    /// <summary>Whether an import is of one of the <see cref="Externals"/>, or of a file in one.</summary>
    public bool IsExternal(string specifier) => Externals.Any(package => Covers(package, specifier));

    /// <summary>Whether a bundle leaves an import out.</summary>
    public bool IsExternalToABundle(string specifier) => Bundles.SelectMany(bundle => bundle.Externals).Any(package => Covers(package, specifier));

    private static bool Covers(string package, string specifier) => (specifier + "/").StartsWith(package.TrimEnd('/') + "/", StringComparison.Ordinal);
}
