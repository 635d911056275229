using System.Collections.Concurrent;
using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>What the parts of one build share.</summary>
internal sealed class BuildContext(EsbuildHost esbuild)
{
    private readonly ConcurrentQueue<string> _notes = [];
    private readonly ConcurrentQueue<string> _toolInputs = [];

    public required BuildSettings Settings { get; init; }

    public required ProjectLayout Layout { get; init; }

    public required BuildInputs Inputs { get; init; }

    public required ImportResolver Imports { get; init; }

    public required TsConfig TsConfig { get; init; }

    public required TsConfigFiles TsConfigFiles { get; init; }

    public required CompanionCompile Companion { get; init; }

    /// <summary>The modules' TypeScript and JavaScript.</summary>
    public required OutputTree Outputs { get; init; }

    public required OutputTree Bundles { get; init; }

    public required OutputTree Declarations { get; init; }

    public required DiagnosticLog Log { get; init; }

    public required CancellationToken CancellationToken { get; init; }

    public bool EmitsDeclarations => Settings.Types.EmitDeclarations || Companion.NeedsDeclarations;

    /// <summary>Cleared when the next build must not take this one's result for its own. See <see cref="LastBuild"/>.</summary>
    public bool IsRepeatable { get; set; } = true;

    public IEnumerable<string> Notes => _notes;

    /// <summary>The full paths of the files that tsc and the bundler found and read.</summary>
    public IEnumerable<string> ToolInputs => _toolInputs;

    /// <summary>Adds a line for the log.</summary>
    public void Note(string line) => _notes.Enqueue(line);

    public void AddInputs(IEnumerable<string> files)
    {
        foreach (var file in files)
            _toolInputs.Enqueue(file);
    }

    /// <summary>The one esbuild process, started by the first call. <see cref="BuildSettings.Esbuild"/> must be set.</summary>
    /// <exception cref="ToolException">It could not start.</exception>
    public EsbuildService GetEsbuild() => esbuild.Get(Settings.Esbuild!, CancellationToken);
}
