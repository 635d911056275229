using Civet.Core.Tools;

namespace Civet.Core.Build;

/// <summary>What the parts of one build share.</summary>
internal sealed class BuildContext(EsbuildHost esbuild)
{
    public required BuildSettings Settings { get; init; }

    public required ProjectLayout Layout { get; init; }

    public required BuildInputs Inputs { get; init; }

    public required ImportResolver Imports { get; init; }

    public required OutputTree Outputs { get; init; }

    public required DiagnosticLog Log { get; init; }

    public required CancellationToken CancellationToken { get; init; }

    /// <summary>The one esbuild process, started by the first call. <see cref="BuildSettings.Esbuild"/> must be set.</summary>
    /// <exception cref="ToolException">It could not start.</exception>
    public EsbuildService GetEsbuild() => esbuild.Get(Settings.Esbuild!, CancellationToken);
}
