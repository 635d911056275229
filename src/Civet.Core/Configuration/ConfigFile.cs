namespace Civet.Core.Configuration;

/// <summary>What a config file says.</summary>
/// <param name="ParseOptions">Its language options, without unknown ones.</param>
/// <param name="Threads">Its <c>threads</c>, if it sets them.</param>
/// <param name="IsPlainManifest">Whether it is a package manifest that says nothing about Civet.</param>
internal sealed record ConfigFile(ParseOptions ParseOptions, int? Threads = null, bool IsPlainManifest = false)
{
    public static ConfigFile Empty { get; } = new(ParseOptions.Default);

    /// <inheritdoc cref="ResolvedConfig.Js" />
    public bool Js { get; init; }

    /// <inheritdoc cref="ResolvedConfig.InlineMap" />
    public bool InlineMap { get; init; }
}
